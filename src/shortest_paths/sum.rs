//! Sums of costs that may be negative, in a type so wide that no path overflows it.

use std::cmp::Ordering;
use std::convert::TryFrom;
use std::fmt::{self, Debug};
use std::ops::Add;

/// A cost that can be summed along any path: `usize`, `u32`, `u64`, `isize`, `i32`, `i64` or `f64`.
///
/// ```
/// use contest_kit::graph::{Graph, Summable};
///
/// fn there_and_back<C: Summable>(graph: &Graph<C>) -> [Option<C>; 2] {
///     let costs = graph.all_pairs();
///     [costs[0][1], costs[1][0]]
/// }
/// assert_eq!(there_and_back(&Graph::one_way(2, &[(0, 1, -2.5)])), [Some(-2.5), None]);
/// ```
pub trait Summable: Copy {
    /// `i128` for an integer. A cost has 64 bits, so a sum of 2⁶² of them still fits.
    #[doc(hidden)]
    type Sum: Sum;
    /// The share of its size by which rounding may have made a cost too low. It is 0 for an integer.
    #[doc(hidden)]
    const MARGIN: f64;
    /// The cost as a sum, which compares as if it were dearer by this `margin`. Panics if the cost is
    /// NaN, or so large that a sum of floats could overflow.
    #[doc(hidden)]
    #[track_caller]
    fn widen(cost: Self, margin: f64) -> Self::Sum;
    /// The sum without any margin. Panics if it does not fit the cost's type.
    #[doc(hidden)]
    #[track_caller]
    fn narrow(sum: Self::Sum) -> Self;
}

/// The type in which costs are summed.
pub trait Sum: Copy + Debug + Default + PartialOrd + Add<Output = Self> {
    /// Stands for no path. It is far above any real sum, and a real sum can be added to it.
    const INFINITE: Self;
    /// These two conversions are exact for any `f64`, and for an integer of up to 53 bits.
    fn to_float(self) -> f64;
    fn from_float(sum: f64) -> Self;

    /// False for `INFINITE`, even after negative costs have been added to it.
    fn is_a_path(self) -> bool {
        self.to_float() < Self::INFINITE.to_float() / 2.0
    }
}

impl Sum for i128 {
    const INFINITE: i128 = i128::MAX / 2;

    fn to_float(self) -> f64 {
        self as f64
    }

    fn from_float(sum: f64) -> i128 {
        i128::from(sum as i64)
    }
}

impl Sum for f64 {
    const INFINITE: f64 = f64::INFINITY;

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
            const MARGIN: f64 = 0.0;

            #[inline]
            fn widen(cost: $cost, _: f64) -> i128 {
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
    type Sum = Compensated;
    const MARGIN: f64 = 1e-12;

    #[inline]
    fn widen(cost: f64, margin: f64) -> Compensated {
        assert!(cost.abs() < 1e288, "a cost is NaN, or so large that a sum could overflow");
        Compensated { rounded: cost, rest: cost.abs() * margin }
    }

    #[inline]
    fn narrow(sum: Compensated) -> f64 {
        sum.rounded
    }
}

/// A compensated sum of floats, which compares as `rounded + rest` would with no rounding. A plain
/// sum can fall round a cycle of 0: `0.1 + 0.4 - 0.4 < 0.1`.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Compensated {
    /// The plain sum.
    rounded: f64,
    /// All that its additions have rounded off, and the margins of its costs.
    rest: f64,
}

impl Add for Compensated {
    type Output = Self;

    /// This is Knuth's *two-sum*. The rests are rounded up, so that no sum is ever taken for too low.
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let rounded = self.rounded + other.rounded;
        let added = rounded - self.rounded;
        let lost = (self.rounded - (rounded - added)) + (other.rounded - added);
        let up = |rest: f64| rest + rest.abs() * f64::EPSILON;
        Compensated { rounded, rest: up(self.rest + up(other.rest + lost)) }
    }
}

impl PartialOrd for Compensated {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.rounded - other.rounded).partial_cmp(&(other.rest - self.rest))
    }
}

impl Debug for Compensated {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.rounded.fmt(out)
    }
}

impl Sum for Compensated {
    const INFINITE: Self = Compensated { rounded: 1e300, rest: 0.0 };

    fn to_float(self) -> f64 {
        self.rounded
    }

    fn from_float(sum: f64) -> Self {
        Compensated { rounded: sum, rest: 0.0 }
    }
}
