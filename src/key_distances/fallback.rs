//! A plain Dijkstra, for a graph on which sweeps stall in either order.

use super::order::lower_priorities;
use super::tournament::Tournament;
use crate::graph::{Graph, Length};

/// The distance to each node, or one over the limit. That and every edge must be below `FAR`.
pub fn distances_from(graph: &Graph, source: usize, limit: Length) -> Vec<Length> {
    let mut distances = vec![limit + 1; graph.nodes()];
    let mut queue = Tournament::new(graph.nodes());
    let mut lowered = Vec::new();
    distances[source] = 0;
    queue.lower(source, 0);
    while let Some(node) = queue.pop() {
        let so_far = distances[node];
        let offer = |_, length: Length| so_far + length;
        for &next in lower_priorities(graph.arcs(node), offer, &mut distances, &mut lowered) {
            queue.lower(next, distances[next]);
        }
    }
    distances
}
