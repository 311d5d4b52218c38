//! Nodes that wait by priority, in a tournament tree. It mispredicts far less than a heap.

use crate::graph::Length;

/// A priority above a node, so that one comparison orders both.
type Entry = u64;
const VACANT: Entry = Entry::MAX;

/// Each waiting node has a seat, which is a leaf. The tree grows only when all are taken.
pub struct Tournament {
    /// Cell `i` is the lesser of cells `2i` and `2i + 1`. The second half holds the leaves.
    tree: Vec<Entry>,
    free_seats: Vec<u32>,
    /// By node: one more than its seat, or 0.
    seats: Vec<u32>,
}

impl Tournament {
    pub fn new(nodes: usize) -> Self {
        Tournament { tree: vec![VACANT; 2], free_seats: vec![1], seats: vec![0; nodes] }
    }

    /// Adds a node that has never left the queue, or lowers its priority.
    #[inline(always)]
    pub fn lower(&mut self, node: usize, priority: Length) {
        if self.seats[node] == 0 {
            self.seats[node] = self.free_seats.pop().unwrap_or_else(|| self.grow());
        }
        let entry = Entry::from(priority) << 32 | node as Entry;
        let mut cell = self.leaf(node);
        while cell > 0 {
            self.tree[cell] = self.tree[cell].min(entry);
            cell /= 2;
        }
    }

    /// Removes the node of the least priority.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<usize> {
        let node = match self.tree[1] {
            VACANT => return None,
            winner => winner as u32 as usize,
        };
        let mut least = VACANT;
        let mut cell = self.leaf(node);
        while cell > 0 {
            self.tree[cell] = least;
            least = least.min(self.tree[cell ^ 1]);
            cell /= 2;
        }
        self.free_seats.push(self.seats[node]);
        Some(node)
    }

    fn leaf(&self, node: usize) -> usize {
        self.tree.len() / 2 + self.seats[node] as usize - 1
    }

    /// Doubles the seats, and takes one of the new ones.
    #[cold]
    fn grow(&mut self) -> u32 {
        let seats = self.tree.len() / 2;
        self.tree.extend_from_within(seats..);
        self.tree.resize(4 * seats, VACANT);
        for cell in (1..2 * seats).rev() {
            self.tree[cell] = self.tree[2 * cell].min(self.tree[2 * cell + 1]);
        }
        self.free_seats.extend(seats as u32 + 2..=2 * seats as u32);
        seats as u32 + 1
    }
}
