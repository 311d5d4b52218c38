//! One sweep of Bellman-Ford for a batch of sources at once, one in each vector lane.
//!
//! Both kinds of sweep mark the nodes that they lower, and return how many distances changed.

use crate::graph::{Graph, Length};
use crate::simd::relax;

/// One node's distances from a batch, on cache lines of its own.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes<const BATCH: usize>(pub [Length; BATCH]);

impl<const BATCH: usize> Lanes<BATCH> {
    /// Lowers each lane to `row + offset` where that is less, and counts those lanes.
    #[inline(always)]
    fn lower_to(&mut self, row: &[Length; BATCH], offset: Length) -> usize {
        let mut changes: u32 = 0;
        for (known, &distance) in self.0.iter_mut().zip(row) {
            let least = (distance + offset).min(*known);
            changes += u32::from(least != *known);
            *known = least;
        }
        changes as usize
    }
}

/// Lowers each node in turn by its arcs to those `behind` it.
#[inline(always)]
pub fn pull<const BATCH: usize>(
    lanes: &mut [Lanes<BATCH>],
    order: impl Iterator<Item = usize>,
    behind: &Graph,
    lowered: &mut [bool],
) -> usize {
    let mut total = 0;
    for node in order {
        let mut best = lanes[node].0;
        for pair in behind.arcs(node).chunks(2) {
            let ((a, to_a), (b, to_b)) = (pair[0], pair[pair.len() - 1]);
            relax(&mut best, [&lanes[a as usize].0, &lanes[b as usize].0], [to_a, to_b]);
        }
        let changes = lanes[node].lower_to(&best, 0);
        lowered[node] = changes > 0;
        total += changes;
    }
    total
}

/// Lowers the nodes `ahead` of each one that this sweep or the last has lowered.
///
/// The distances end as after [`pull`]. An arc costs more here, but the others' arcs are skipped.
#[inline(always)]
pub fn push<const BATCH: usize>(
    lanes: &mut [Lanes<BATCH>],
    order: impl Iterator<Item = usize>,
    ahead: &Graph,
    lowered: &mut Vec<bool>,
) -> usize {
    let lowered_before = std::mem::replace(lowered, vec![false; lanes.len()]);
    let mut total = 0;
    for node in order {
        if lowered_before[node] | lowered[node] {
            let from = lanes[node].0;
            for &(next, length) in ahead.arcs(node) {
                let changes = lanes[next as usize].lower_to(&from, length);
                lowered[next as usize] |= changes > 0;
                total += changes;
            }
        }
    }
    total
}
