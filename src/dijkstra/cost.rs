//! The kinds of cost, and the form in which each waits in the queue.

use super::queue::{Entry, NONE};
use crate::graph::Node;

/// A cost that steps add to: `usize`, `u32`, `u64`, `i32`, `i64` or `f64`.
///
/// [`Dijkstra::on_totals`](super::Dijkstra::on_totals) takes any other.
pub trait Number: Copy + Default + PartialOrd {
    #[doc(hidden)]
    type Queued: Entry<Cost = Self>;
    /// The sum, unless it is past the type's range.
    #[doc(hidden)]
    fn total(so_far: Self, step: Self) -> Option<Self>;
}

impl<C: Cost> Number for C {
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

/// An integer cost. It packs into one word with a state, so a queue needs no branch to order it.
#[doc(hidden)]
pub trait Cost: Copy + Default + Ord {
    const MAX: Self;
    /// A cost above a state.
    type Entry: Copy + Ord;
    fn entry(self, state: Node) -> Self::Entry;
    fn state(entry: Self::Entry) -> Node;
    fn checked_add(self, other: Self) -> Option<Self>;
}

macro_rules! cost {
    ($cost:ty, $entry:ty) => {
        impl Cost for $cost {
            const MAX: Self = <$cost>::MAX;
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
        }
    };
}
cost!(usize, u128);
cost!(u32, u64);
cost!(u64, u128);
cost!(i32, i64);
cost!(i64, i128);

/// The entry for an integer cost.
#[derive(Clone, Copy)]
pub struct Packed<C: Cost>(C::Entry);

impl<C: Cost> Entry for Packed<C> {
    type Cost = C;

    fn new(cost: C, state: Node) -> Self {
        Packed(cost.entry(state))
    }

    fn vacant() -> Self {
        Packed(C::MAX.entry(NONE))
    }

    fn state(self) -> Node {
        C::state(self.0)
    }

    fn lesser(self, other: Self) -> Self {
        Packed(self.0.min(other.0))
    }
}

/// The entry for any ordered cost.
#[derive(Clone, Copy)]
pub struct Compared<C>(Option<(C, Node)>);

impl<C: Copy + PartialOrd> Entry for Compared<C> {
    type Cost = C;

    fn new(cost: C, state: Node) -> Self {
        Compared(Some((cost, state)))
    }

    fn vacant() -> Self {
        Compared(None)
    }

    fn state(self) -> Node {
        self.0.map_or(NONE, |(_, state)| state)
    }

    fn lesser(self, other: Self) -> Self {
        match (self.0, other.0) {
            (Some(this), Some(that)) if that < this => other,
            (Some(_), _) => self,
            (None, _) => other,
        }
    }
}
