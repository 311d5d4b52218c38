//! A queue of nodes in blocks of 32, each of which knows its least entry, as do blocks of those.
//!
//! Up to 1024 nodes there are two levels. To offer a priority is then to take two minima, and to
//! remove a node is to scan two blocks.

use crate::graph::{Length, Node};
use crate::simd::lesser;

/// A priority above a node, so that one comparison orders both. Read as an `f64` it keeps its
/// order, and every CPU has a vector minimum for those, as few have for 64-bit integers.
type Entry = u64;
const NODE_BITS: u32 = 31;
/// The bits of the least normal `f64`. Smaller ones can be slow.
const LEAST_ENTRY: Entry = 1 << 52;

/// For a node that has had no offer: the bits of infinity.
const UNSEEN: Entry = 0x7ff << 52;
/// For a node that has left. As an `i64` it is -1, so no offer is better. As an `f64` it is NaN, so
/// no scan finds it.
const TAKEN: Entry = Entry::MAX;

const BLOCK: usize = 32;
/// The highest level is the one that lies below this cell. It is within one block.
const TOP_END: usize = 2 * BLOCK;

pub struct Blocks {
    /// Cell `i` holds the least of block `i`. The second half holds the nodes.
    cells: Vec<Entry>,
    /// The block that holds the highest level.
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

    /// Lowers a node's priority to this one, which is below 2³¹, unless the node has left.
    pub fn offer(&mut self, node: usize, priority: Length) {
        self.offer_along(&[(node as Node, 0)], |_| priority);
    }

    /// Offers the end of each arc the `priority` for its length. That takes the same two minima,
    /// and no branch, whether the offer is better or not.
    #[inline(always)]
    pub fn offer_along(&mut self, arcs: &[(Node, Length)], priority: impl Fn(Length) -> Length) {
        let first_node = self.cell_of(0);
        let (above, nodes) = self.cells.split_at_mut(first_node);
        let blocks = &mut above[first_node / BLOCK..];
        for &(next, length) in arcs {
            let known = &mut nodes[next as usize];
            *known = (entry(next, priority(length)) as i64).min(*known as i64) as Entry;
            let least = &mut blocks[next as usize / BLOCK];
            *least = (*known).min(*least);
        }
        let has_more_levels = first_node / BLOCK >= TOP_END;
        if has_more_levels {
            arcs.iter().for_each(|&(next, _)| self.lower_the_levels_above(next as usize));
        }
    }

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
        // Eight minima at once, none of which waits for another.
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
fn node_of(entry: Entry) -> usize {
    (entry % (1 << NODE_BITS)) as usize
}
