//! The kinds of cost, and the form in which each waits in the queue.

use super::queue::Entry;
use crate::graph::Node;
use std::cmp::Ordering;

/// A cost that steps add to: `usize`, `u32`, `u64`, `isize`, `i32`, `i64` or `f64`.
///
/// [`Dijkstra::on_totals`](super::Dijkstra::on_totals) takes any other.
pub trait Number: Copy + Default + PartialOrd {
    #[doc(hidden)]
    type Queued: Entry<Priority = Self>;
    /// The sum, unless it is past the type's range.
    #[doc(hidden)]
    fn total(so_far: Self, step: Self) -> Option<Self>;
}

impl<C: Integer> Number for C {
    type Queued = Packed<C>;

    fn total(so_far: C, step: C) -> Option<C> {
        so_far.checked_add(step)
    }
}

impl Number for f64 {
    type Queued = Compared<f64>;

    fn total(so_far: f64, step: f64) -> Option<f64> {
        Some(so_far + step).filter(|total| total.is_finite())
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

/// An integer cost. It packs into one word with a state, so one comparison orders both.
#[doc(hidden)]
pub trait Integer: Copy + Default + Ord {
    /// A word with a cost in its high bits and a state in its low ones.
    type Entry: Copy + Ord;
    fn entry(self, state: Node) -> Self::Entry;
    fn state(entry: Self::Entry) -> Node;
    fn checked_add(self, other: Self) -> Option<Self>;
    /// The cost in an entry, counted up from the least of its type.
    fn rank_of_entry(entry: Self::Entry) -> u64;
}

macro_rules! integer {
    ($cost:ty, $entry:ty) => {
        impl Integer for $cost {
            type Entry = $entry;
            fn entry(self, state: Node) -> $entry {
                (self as $entry) << 32 | <$entry>::from(state)
            }
            fn state(entry: $entry) -> Node {
                entry as Node
            }
            fn checked_add(self, other: Self) -> Option<Self> {
                <$cost>::checked_add(self, other)
            }
            fn rank_of_entry(entry: $entry) -> u64 {
                ((entry >> 32) - <$cost>::MIN as $entry) as u64
            }
        }
    };
}
integer!(usize, u128);
integer!(u32, u64);
integer!(u64, u128);
integer!(isize, i128);
integer!(i32, i64);
integer!(i64, i128);

/// The entry for an integer cost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Packed<C: Integer>(C::Entry);

impl<C: Integer> Entry for Packed<C> {
    type Priority = C;

    fn new(cost: C, state: Node) -> Self {
        Packed(cost.entry(state))
    }

    fn state(self) -> Node {
        C::state(self.0)
    }

    fn rank(self) -> u64 {
        C::rank_of_entry(self.0)
    }
}

/// The entry for any ordered cost. The search lets no NaN in.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Compared<C>(C, Node);

impl<C: PartialOrd> Eq for Compared<C> {}

/// The derived partial order is total here, since no cost is NaN.
#[allow(clippy::derive_ord_xor_partial_ord)]
impl<C: PartialOrd> Ord for Compared<C> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

impl<C: Copy + PartialOrd> Entry for Compared<C> {
    type Priority = C;

    fn new(cost: C, state: Node) -> Self {
        Compared(cost, state)
    }

    fn state(self) -> Node {
        self.1
    }

    fn rank(self) -> u64 {
        0
    }
}
