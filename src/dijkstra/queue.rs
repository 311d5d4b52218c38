//! The states that wait to be settled, in a tournament tree, which mispredicts far less than a heap.

use crate::graph::Node;

/// `u32` or `u64`, over its whole range.
pub trait Cost: Copy + Default + Ord {
    /// The greatest cost.
    const MAX: Self;
    /// A cost above a state, in one word.
    #[doc(hidden)]
    type Entry: Copy + Ord;
    #[doc(hidden)]
    fn entry(self, state: Node) -> Self::Entry;
    #[doc(hidden)]
    fn state(entry: Self::Entry) -> Node;
    /// The sum, unless it overflows.
    fn checked_add(self, other: Self) -> Option<Self>;
}

macro_rules! cost {
    ($cost:ty, $entry:ty) => {
        impl Cost for $cost {
            const MAX: Self = <$cost>::MAX;
            type Entry = $entry;
            fn entry(self, state: Node) -> $entry {
                <$entry>::from(self) << 32 | <$entry>::from(state)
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
cost!(u32, u64);
cost!(u64, u128);

/// No state has this number.
pub const NONE: Node = Node::MAX;

/// Each waiting state has a seat, which is a leaf. The tree grows only when all are taken.
pub struct Queue<C: Cost> {
    /// Cell `i` is the lesser of cells `2i` and `2i + 1`. The second half holds the leaves.
    tree: Vec<C::Entry>,
    vacant: Vec<u32>,
    /// By state: one more than its seat, or 0.
    seats: Vec<u32>,
}

impl<C: Cost> Queue<C> {
    pub fn new(states: usize) -> Self {
        Queue { tree: vec![C::MAX.entry(NONE); 2], vacant: vec![1], seats: vec![0; states] }
    }

    /// Adds a state, or lowers its cost.
    #[inline(always)]
    pub fn lower(&mut self, state: usize, cost: C) {
        if self.seats[state] == 0 {
            self.seats[state] = self.vacant.pop().unwrap_or_else(|| self.grow());
        }
        let (entry, mut cell) = (cost.entry(state as Node), self.leaf(state));
        while cell > 0 {
            self.tree[cell] = self.tree[cell].min(entry);
            cell /= 2;
        }
    }

    /// Removes the cheapest state.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<usize> {
        let state = Some(C::state(self.tree[1])).filter(|&state| state != NONE)? as usize;
        let (mut least, mut cell) = (C::MAX.entry(NONE), self.leaf(state));
        while cell > 0 {
            self.tree[cell] = least;
            least = least.min(self.tree[cell ^ 1]);
            cell /= 2;
        }
        self.vacant.push(self.seats[state]);
        Some(state)
    }

    /// The states that still wait, in no order.
    pub fn waiting(&self) -> impl Iterator<Item = usize> + '_ {
        let states = self.tree[self.tree.len() / 2..].iter().map(|&entry| C::state(entry));
        states.filter(|&state| state != NONE).map(|state| state as usize)
    }

    fn leaf(&self, state: usize) -> usize {
        self.tree.len() / 2 + self.seats[state] as usize - 1
    }

    /// Doubles the seats, and takes one of the new ones.
    #[cold]
    fn grow(&mut self) -> u32 {
        let seats = self.tree.len() / 2;
        self.tree.extend_from_within(seats..);
        self.tree.resize(4 * seats, C::MAX.entry(NONE));
        for cell in (1..2 * seats).rev() {
            self.tree[cell] = self.tree[2 * cell].min(self.tree[2 * cell + 1]);
        }
        self.vacant.extend(seats as u32 + 2..=2 * seats as u32);
        seats as u32 + 1
    }
}
