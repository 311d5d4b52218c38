//! A queue of nodes in blocks of 32, each of which knows its least entry, as do blocks of those.
//!
//! Up to 1024 nodes there are two levels. To lower a priority is then to take two minima, so it
//! hardly matters how often that happens, and to remove a node is to scan two blocks.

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
    /// Room for the offers that `offer_along` finds to be better.
    better: Vec<Entry>,
}

impl Blocks {
    pub fn new(nodes: usize) -> Self {
        let cells = vec![UNSEEN; 2 * nodes.max(TOP_END).next_power_of_two()];
        let mut top = cells.len() / 2;
        while top >= TOP_END {
            top /= BLOCK;
        }
        Blocks { cells, top: top / BLOCK, better: Vec::new() }
    }

    /// Lowers a node's priority to this one, which is below 2³¹. The node must not have left.
    pub fn offer(&mut self, node: usize, priority: Length) {
        self.lower(entry(node as Node, priority));
    }

    /// Offers the end of each arc the `priority` for its length, unless that node has left. To list
    /// the better offers first takes no branch, and spares the blocks the others.
    #[inline(always)]
    pub fn offer_along(&mut self, arcs: &[(Node, Length)], priority: impl Fn(Length) -> Length) {
        self.better.resize(self.better.len().max(arcs.len()), UNSEEN);
        let better = &mut self.better[..];
        let known = &self.cells[self.cells.len() / 2..];
        let mut count = 0;
        for &(next, length) in arcs {
            let offered = entry(next, priority(length));
            better[count] = offered;
            count += usize::from((offered as i64) < known[next as usize] as i64);
        }
        for at in 0..count {
            self.lower(self.better[at]);
        }
    }

    #[inline(always)]
    fn lower(&mut self, entry: Entry) {
        let mut cell = self.cell_of(node_of(entry));
        self.cells[cell] = entry.min(self.cells[cell]);
        // There are always two levels, so most graphs never enter the loop.
        cell /= BLOCK;
        self.cells[cell] = entry.min(self.cells[cell]);
        while cell >= TOP_END {
            cell /= BLOCK;
            self.cells[cell] = entry.min(self.cells[cell]);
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
