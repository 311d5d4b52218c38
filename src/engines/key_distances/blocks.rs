//! A priority queue of nodes: a tournament tree in which each cell has 32 children.
//!
//! The cells lie in one array, as a binary heap's do. A *block* is 32 cells in a row, and cell `i`
//! holds the least entry of block `i`, which is cells `32 i` to `32 i + 31`. The second half of the
//! array has a cell for each node. For 1024 nodes:
//!
//! ```text
//! cell   0 … 31 | 32 … 63        | 64 … 1023 | 1024 … 1055 | 1056 … 1087 | … 2047
//! block  0      | 1, the top     |           | 32          | 33          | … 63
//! holds  unused | the least of   | unused    | nodes       | nodes       | …
//!               | blocks 32 … 63 |           | 0 … 31      | 32 … 63     |
//! ```
//!
//! To offer a priority is then to take two minima, and to remove a node is to scan two blocks. Each
//! further factor of 32 in the count of nodes adds a level.

use crate::graph::{Length, Node};
use crate::simd::lesser;

/// A priority in the bits above a node's number, so that one comparison orders both.
///
/// The same bits are compared as three types. A real entry has the same order in all of them, and
/// they differ only in where they put [`TAKEN`]:
///
/// | As | Where | `TAKEN` is | So that |
/// |---|---|---|---|
/// | `i64` | An offer to a node | -1, the least | No offer replaces it |
/// | `u64` | The update of a block's least entry | The greatest | It never becomes that entry |
/// | `f64` | The scan of a block | NaN | The scan skips it. Every CPU has a vector minimum for `f64` |
type Entry = u64;
const NODE_BITS: u32 = 31;
/// It is added to every entry, which makes that a normal `f64`. Subnormal ones can be slow.
const LEAST_ENTRY: Entry = 1 << 52;

/// The entry of a node that has had no offer. As an `f64` it is infinity.
const UNSEEN: Entry = 0x7ff << 52;
/// The entry of a node that has left the queue.
const TAKEN: Entry = Entry::MAX;

const BLOCK: usize = 32;
/// The tree ends at the first level that lies below this cell, and so within block 0 or block 1.
const TOP_END: usize = 2 * BLOCK;

pub struct Blocks {
    cells: Vec<Entry>,
    /// The number of the block that holds the highest level.
    top: usize,
}

impl Blocks {
    pub fn new(nodes: usize) -> Self {
        let cells = vec![UNSEEN; 2 * nodes.max(TOP_END).next_power_of_two()];
        let mut top = cells.len() / 2;
        while top >= TOP_END {
            top /= BLOCK;
        }
        Blocks { cells, top: top / BLOCK }
    }

    /// Lowers a node's priority to this one, which must be below 2³¹, unless the node has left.
    pub fn offer(&mut self, node: usize, priority: Length) {
        self.offer_along(&[(node as Node, 0)], |_| priority);
    }

    /// For each arc, offers `priority(length)` to the node at its end. That takes two minima and no
    /// branch, whether the offer is better or not: one for the node's cell, and one for its block's.
    #[inline(always)]
    pub fn offer_along(&mut self, arcs: &[(Node, Length)], priority: impl Fn(Length) -> Length) {
        let first_node = self.cell_of(0);
        let (above, nodes) = self.cells.split_at_mut(first_node);
        let blocks = &mut above[first_node / BLOCK..];
        for &(next, length) in arcs {
            let known = &mut nodes[next as usize];
            *known = lesser_unless_taken(*known, entry(next, priority(length)));
            let least = &mut blocks[next as usize / BLOCK];
            *least = (*known).min(*least);
        }
        let has_more_levels = first_node / BLOCK >= TOP_END;
        if has_more_levels {
            arcs.iter().for_each(|&(next, _)| self.lower_the_levels_above(next as usize));
        }
    }

    /// Passes the least entry of a node's block on up the tree, if that has over two levels.
    fn lower_the_levels_above(&mut self, node: usize) {
        let mut cell = self.cell_of(node) / BLOCK;
        while cell >= TOP_END {
            self.cells[cell / BLOCK] = self.cells[cell].min(self.cells[cell / BLOCK]);
            cell /= BLOCK;
        }
    }

    pub fn has_taken(&self, node: usize) -> bool {
        self.cells[self.cell_of(node)] == TAKEN
    }

    /// Removes the node of the least priority, and gives both.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, Length)> {
        let entry = self.least_in(self.top);
        if entry == UNSEEN {
            return None;
        }
        let node = node_of(entry);
        let mut cell = self.cell_of(node);
        self.cells[cell] = TAKEN;
        while cell >= TOP_END {
            cell /= BLOCK;
            self.cells[cell] = self.least_in(cell);
        }
        Some((node, ((entry - LEAST_ENTRY) >> NODE_BITS) as Length))
    }

    #[inline(always)]
    fn cell_of(&self, node: usize) -> usize {
        self.cells.len() / 2 + node
    }

    #[inline(always)]
    fn least_in(&self, block: usize) -> Entry {
        // Eight running minima, so that no comparison waits for the one before it.
        let mut least = [f64::INFINITY; 8];
        for run in self.cells[block * BLOCK..][..BLOCK].chunks_exact(8) {
            for (least, &entry) in least.iter_mut().zip(run) {
                *least = lesser(*least, f64::from_bits(entry));
            }
        }
        let [a, b, c, d, e, f, g, h] = least;
        let [a, b, c, d] = [lesser(a, e), lesser(b, f), lesser(c, g), lesser(d, h)];
        lesser(lesser(a, c), lesser(b, d)).to_bits()
    }
}

#[inline(always)]
fn entry(node: Node, priority: Length) -> Entry {
    LEAST_ENTRY + (Entry::from(priority) << NODE_BITS) + Entry::from(node)
}

#[inline(always)]
fn lesser_unless_taken(known: Entry, offer: Entry) -> Entry {
    (offer as i64).min(known as i64) as Entry
}

#[inline(always)]
fn node_of(entry: Entry) -> usize {
    (entry % (1 << NODE_BITS)) as usize
}
