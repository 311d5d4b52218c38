//! Sums of costs that may be negative, in a type so wide that no path overflows it.

use std::convert::TryFrom;
use std::ops::Add;

/// A cost that can be summed along any path: `usize`, `u32`, `u64`, `isize`, `i32`, `i64` or `f64`.
pub trait Summable: Copy {
    /// `i128` for an integer. A cost has 64 bits, so a sum of 2⁶² of them still fits.
    type Sum: Sum;
    /// Panics if the cost is NaN, or so large that a sum of floats could overflow.
    #[track_caller]
    fn widen(cost: Self) -> Self::Sum;
    /// Panics if the sum does not fit the cost's type.
    #[track_caller]
    fn narrow(sum: Self::Sum) -> Self;
}

/// The type in which costs are summed.
pub trait Sum: Copy + Default + PartialOrd + Add<Output = Self> {
    /// Stands for no path. It is far above any real sum, and a real sum can be added to it.
    const INFINITE: Self;
    /// False for `INFINITE`, even after negative costs have been added to it.
    fn is_a_path(self) -> bool;
    /// These two conversions are exact for any `f64`, and for an integer of up to 53 bits.
    fn to_float(self) -> f64;
    fn from_float(sum: f64) -> Self;
}

impl Sum for i128 {
    const INFINITE: i128 = i128::MAX / 2;

    fn is_a_path(self) -> bool {
        self < Self::INFINITE / 2
    }

    fn to_float(self) -> f64 {
        self as f64
    }

    fn from_float(sum: f64) -> i128 {
        i128::from(sum as i64)
    }
}

impl Sum for f64 {
    const INFINITE: f64 = f64::INFINITY;

    fn is_a_path(self) -> bool {
        self.is_finite()
    }

    fn to_float(self) -> f64 {
        self
    }

    fn from_float(sum: f64) -> f64 {
        sum
    }
}

macro_rules! summable_integers {
    ($($cost:ty),*) => {$(
        impl Summable for $cost {
            type Sum = i128;

            #[inline]
            fn widen(cost: $cost) -> i128 {
                cost as i128
            }

            #[inline]
            fn narrow(sum: i128) -> $cost {
                <$cost>::try_from(sum).ok().expect("a least cost overflows: use a wider type")
            }
        }
    )*};
}
summable_integers!(usize, u32, u64, isize, i32, i64);

impl Summable for f64 {
    type Sum = f64;

    #[inline]
    fn widen(cost: f64) -> f64 {
        assert!(cost.abs() < 1e288, "an edge's cost is NaN, or so large that a sum could overflow");
        cost
    }

    #[inline]
    fn narrow(sum: f64) -> f64 {
        sum
    }
}
