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

impl Weight for usize {
    const MISSING: usize = usize::MAX / 2;
}

impl Weight for u32 {
    const MISSING: u32 = u32::MAX / 2;
}

impl Weight for u64 {
    const MISSING: u64 = u64::MAX / 2;
}

macro_rules! signed_weight {
    ($cost:ty) => {
        impl Weight for $cost {
            const MISSING: $cost = <$cost>::MAX / 2;

            fn is_usable(self) -> bool {
                -Self::MISSING < self && self < Self::MISSING
            }
        }
    };
}
signed_weight!(isize);
signed_weight!(i32);
signed_weight!(i64);

impl Weight for f64 {
    const MISSING: f64 = f64::INFINITY;

    fn is_usable(self) -> bool {
        // Far enough from the end of the range that negative costs cannot add up to it.
        self.abs() < f64::MAX / 32.0
    }
}
