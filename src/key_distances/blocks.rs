//! A queue of nodes that lowers a priority in O(1), and takes the least in O(√n).
//!
//! The nodes lie in about √n blocks, each of which knows its least entry. To lower one is to take
//! two minima, so it hardly matters how often that happens.

use crate::graph::{Length, Node};

/// A priority above a node, so that one comparison orders both.
type Entry = u64;

/// For a node that has had no offer.
const UNSEEN: Entry = i64::MAX as Entry;
/// For a node that has left. With a sign it is the least entry, so no offer is better. Without one
/// it is the greatest, so no scan finds it.
const TAKEN: Entry = Entry::MAX;

/// A scan keeps so many minima, none of which waits for another.
const WAYS: usize = 8;

pub struct Blocks {
    /// By node.
    entries: Vec<Entry>,
    /// By block.
    least: Vec<Entry>,
    /// A node's block is its number without so many low bits.
    shift: u32,
    /// Room for the offers that `offer_along` finds to be better.
    better: Vec<Entry>,
}

impl Blocks {
    pub fn new(nodes: usize) -> Self {
        let bits = nodes.max(WAYS * WAYS).next_power_of_two().trailing_zeros();
        let shift = (bits + 1) / 2;
        let least = vec![UNSEEN; 1 << (bits - shift)];
        Blocks { entries: vec![UNSEEN; 1 << bits], least, shift, better: Vec::new() }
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
        let mut count = 0;
        for &(next, length) in arcs {
            let offered = entry(next, priority(length));
            better[count] = offered;
            count += usize::from((offered as i64) < self.entries[next as usize] as i64);
        }
        for at in 0..count {
            self.lower(self.better[at]);
        }
    }

    #[inline(always)]
    fn lower(&mut self, entry: Entry) {
        let node = entry as Node as usize;
        self.entries[node] = entry.min(self.entries[node]);
        let least = &mut self.least[node >> self.shift];
        *least = entry.min(*least);
    }

    pub fn has_taken(&self, node: usize) -> bool {
        self.entries[node] == TAKEN
    }

    /// Removes the node of the least priority, and gives both.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, Length)> {
        let entry = least_of(&self.least);
        if entry >= UNSEEN {
            return None;
        }
        let node = entry as Node as usize;
        let block = node >> self.shift;
        self.entries[node] = TAKEN;
        self.least[block] = least_of(&self.entries[block << self.shift..][..1 << self.shift]);
        Some((node, (entry >> 32) as Length))
    }
}

#[inline(always)]
fn entry(node: Node, priority: Length) -> Entry {
    Entry::from(priority) << 32 | Entry::from(node)
}

#[inline(always)]
fn least_of(entries: &[Entry]) -> Entry {
    let mut least = [TAKEN; WAYS];
    for run in entries.chunks_exact(WAYS) {
        for (least, &entry) in least.iter_mut().zip(run) {
            *least = entry.min(*least);
        }
    }
    let [a, b, c, d, e, f, g, h] = least;
    a.min(b).min(c.min(d)).min(e.min(f).min(g.min(h)))
}
