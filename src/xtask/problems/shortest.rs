//! The references' shortest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Out of reach. Two of it still fit a `u32`.
pub const NEVER: u32 = 2_000_000_000;

/// For each node, its arcs' ends and lengths.
pub type Arcs = Vec<Vec<(u32, u32)>>;

/// From two ends, counted from 0, and a length.
pub fn two_way(nodes: usize, edges: impl IntoIterator<Item = [usize; 3]>) -> Arcs {
    let mut arcs = vec![Vec::new(); nodes];
    for [a, b, length] in edges {
        arcs[a].push((b as u32, length as u32));
        arcs[b].push((a as u32, length as u32));
    }
    arcs
}

/// Dijkstra with a binary heap, which follows no path past `limit`.
pub fn dijkstra(arcs: &Arcs, source: usize, limit: usize) -> Vec<u32> {
    let mut best = vec![NEVER; arcs.len()];
    let mut heap = BinaryHeap::from([Reverse((0, source))]);
    best[source] = 0;
    while let Some(Reverse((distance, node))) = heap.pop() {
        if distance == best[node] {
            for &(next, length) in &arcs[node] {
                let total = distance + length;
                if total as usize <= limit && total < best[next as usize] {
                    best[next as usize] = total;
                    heap.push(Reverse((total, next as usize)));
                }
            }
        }
    }
    best
}
