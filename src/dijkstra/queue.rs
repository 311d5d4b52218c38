//! The states that wait to be settled, in a tournament tree. It mispredicts far less than a heap.

use crate::graph::Node;

/// No state has this number.
pub const NONE: Node = Node::MAX;

/// A state at a cost, as a queue holds it. Of two at one cost, the lower state is the lesser.
pub trait Entry: Copy {
    type Cost;
    fn new(cost: Self::Cost, state: Node) -> Self;
    /// It is greater than any other, and its state is `NONE`.
    fn vacant() -> Self;
    fn state(self) -> Node;
    fn lesser(self, other: Self) -> Self;
}

/// Each waiting state has a seat, which is a leaf. The tree grows only when all are taken.
pub struct Queue<E> {
    /// Cell `i` is the lesser of cells `2i` and `2i + 1`. The second half holds the leaves.
    tree: Vec<E>,
    free_seats: Vec<u32>,
    /// By state: one more than its seat, or 0.
    seats: Vec<u32>,
}

impl<E: Entry> Queue<E> {
    /// Panics if `states` is 2³² or more.
    #[track_caller]
    pub fn new(states: usize) -> Self {
        assert!(states <= NONE as usize, "too many states: {}", states);
        Queue { tree: vec![E::vacant(); 2], free_seats: vec![1], seats: vec![0; states] }
    }

    pub fn states(&self) -> usize {
        self.seats.len()
    }

    /// Adds a state that has never left the queue, or lowers its cost.
    #[inline(always)]
    pub fn lower(&mut self, state: usize, cost: E::Cost) {
        if self.seats[state] == 0 {
            self.seats[state] = self.free_seats.pop().unwrap_or_else(|| self.grow());
        }
        let entry = E::new(cost, state as Node);
        let mut cell = self.leaf(state);
        while cell > 0 {
            self.tree[cell] = self.tree[cell].lesser(entry);
            cell /= 2;
        }
    }

    /// Removes the cheapest state.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<usize> {
        let state = match self.tree[1].state() {
            NONE => return None,
            state => state as usize,
        };
        let mut least = E::vacant();
        let mut cell = self.leaf(state);
        while cell > 0 {
            self.tree[cell] = least;
            least = least.lesser(self.tree[cell ^ 1]);
            cell /= 2;
        }
        self.free_seats.push(self.seats[state]);
        Some(state)
    }

    /// The states that still wait, in no order.
    pub fn waiting(&self) -> impl Iterator<Item = usize> + '_ {
        let states = self.tree[self.tree.len() / 2..].iter().map(|entry| entry.state());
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
        self.tree.resize(4 * seats, E::vacant());
        for cell in (1..2 * seats).rev() {
            self.tree[cell] = self.tree[2 * cell].lesser(self.tree[2 * cell + 1]);
        }
        self.free_seats.extend(seats as u32 + 2..=2 * seats as u32);
        seats as u32 + 1
    }
}
