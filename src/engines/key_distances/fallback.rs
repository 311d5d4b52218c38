//! The last resort: a plain Dijkstra, for a table that has given up on sweeps.

use super::blocks::Blocks;
use crate::graph::{FAR, Graph, Length};

/// The distance to each node, or `FAR` past the limit. The limit and every edge must be below `FAR`.
pub fn distances_from(graph: &Graph, source: usize, limit: Length) -> Vec<Length> {
    let mut distances = vec![FAR; graph.nodes()];
    let mut queue = Blocks::new(graph.nodes());
    queue.offer(source, 0);
    while let Some((node, distance)) = queue.pop() {
        if distance > limit {
            break;
        }
        distances[node] = distance;
        queue.offer_along(graph.arcs(node), |length| distance + length);
    }
    distances
}
