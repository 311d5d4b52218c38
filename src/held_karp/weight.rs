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

impl Weight for isize {
    const MISSING: isize = isize::MAX / 2;

    fn is_usable(self) -> bool {
        -Self::MISSING < self && self < Self::MISSING
    }
}

impl Weight for i32 {
    const MISSING: i32 = i32::MAX / 2;

    fn is_usable(self) -> bool {
        -Self::MISSING < self && self < Self::MISSING
    }
}

impl Weight for i64 {
    const MISSING: i64 = i64::MAX / 2;

    fn is_usable(self) -> bool {
        -Self::MISSING < self && self < Self::MISSING
    }
}

impl Weight for f64 {
    const MISSING: f64 = f64::INFINITY;

    fn is_usable(self) -> bool {
        // Far enough from the end of the range that negative costs cannot add up to it.
        self.abs() < f64::MAX / 32.0
    }
}
