//! The costs that a Held-Karp table can hold.

use std::ops::Add;

/// A cost of a tour: `usize`, `u32`, `u64`, `isize`, `i32`, `i64` or `f64`.
pub trait Weight: Copy + Default + PartialOrd + Add<Output = Self> {
    /// Stands for no path. It is over any real cost, and two of it can be added.
    const MISSING: Self;

    /// Whether this can be a real cost.
    fn is_usable(self) -> bool {
        self < Self::MISSING
    }
}

macro_rules! integer_weights {
    ($($cost:ty),*) => {$(
        impl Weight for $cost {
            const MISSING: $cost = <$cost>::MAX / 2;

            fn is_usable(self) -> bool {
                (<$cost>::MIN / 2..Self::MISSING).contains(&self)
            }
        }
    )*};
}
integer_weights!(usize, u32, u64, isize, i32, i64);

impl Weight for f64 {
    const MISSING: f64 = f64::INFINITY;

    fn is_usable(self) -> bool {
        // Far enough from the end of the range that negative costs cannot add up to it.
        self.abs() < f64::MAX / 32.0
    }
}
