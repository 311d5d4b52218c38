//! The kinds of cost that steps add to.

/// A cost that steps add to: `usize`, `u32`, `u64`, `isize`, `i32`, `i64` or `f64`.
///
/// [`Dijkstra::on_totals`](super::Dijkstra::on_totals) takes any other.
pub trait Number: Copy + Default + PartialOrd {
    /// The sum, unless it is past the type's range.
    #[doc(hidden)]
    fn total(so_far: Self, step: Self) -> Option<Self>;
    /// A `u64` that is ordered as the costs are, so that one queue serves every type.
    #[doc(hidden)]
    fn rank(cost: Self) -> u64;
}

macro_rules! integers {
    ($($cost:ty),*) => {$(
        impl Number for $cost {
            #[inline]
            fn total(so_far: $cost, step: $cost) -> Option<$cost> {
                so_far.checked_add(step)
            }

            #[inline]
            fn rank(number: $cost) -> u64 {
                (number as u64).wrapping_sub(<$cost>::MIN as u64)
            }
        }
    )*};
}
integers!(usize, u32, u64, isize, i32, i64);

impl Number for f64 {
    #[inline]
    fn total(so_far: f64, step: f64) -> Option<f64> {
        Some(so_far + step).filter(|total| total.is_finite())
    }

    /// A float's bits rise with its size. So they count up from the middle for a positive cost, and
    /// down for a negative one, and both zeros have one rank.
    #[inline]
    fn rank(cost: f64) -> u64 {
        let size = cost.abs().to_bits();
        if cost < 0.0 { (1 << 63) - size } else { (1 << 63) + size }
    }
}

#[inline(always)]
#[track_caller]
pub(super) fn assert_a_step<C: Number>(step: C) {
    assert!(step >= C::default(), "a step's cost is negative or NaN, which Dijkstra cannot take");
}

/// Whether a cost can be compared at all: false for NaN, and for anything that holds one.
pub(super) fn is_ordered<C: PartialOrd>(cost: C) -> bool {
    cost.partial_cmp(&cost).is_some()
}
