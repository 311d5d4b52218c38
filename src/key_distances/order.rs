//! An order of the nodes in which shortest paths seldom turn.
//!
//! Dijkstra's order follows the lie of a graph, until it crosses a far hub: that lets it into a
//! region at every node at once, and scatters the region. So this order is Dijkstra's along light
//! edges only. It takes a heavy edge when nothing else is left, and counts from 0 again behind it.

use super::blocks::Blocks;
use crate::graph::{FAR, Graph, Length, Node};

/// Where a node stands in the order.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub rank: Node,
    /// The rank from which the order last counted from 0.
    origin: Node,
    /// The length of a path from there.
    distance: Length,
}

impl Place {
    /// Whether the way round through a common origin is shorter than an edge between the two.
    #[inline(always)]
    pub fn has_shorter_way(self, other: Place, length: Length) -> bool {
        (self.origin == other.origin) & (self.distance + other.distance < length)
    }
}

/// Each node's place in the order that begins at `root`. Every edge must be shorter than `FAR`.
/// It is heavy if it is longer than the `light_limit` of the node that it leads to.
pub fn light_edges_first(
    graph: &Graph,
    root: usize,
    light_limit: impl Fn(usize) -> Length,
) -> Vec<Place> {
    let mut places = vec![Place::default(); graph.nodes()];
    // A priority is a distance, or from `FAR` up a fresh start.
    let mut queue = Blocks::new(graph.nodes());
    let mut rank = 0;
    let mut origin = 0;
    for start in (root..graph.nodes()).chain(0..root) {
        if queue.has_taken(start) {
            continue;
        }
        queue.offer(start, FAR);
        while let Some((node, mut distance)) = queue.pop() {
            if distance >= FAR {
                origin = rank;
                distance = 0;
            }
            places[node] = Place { rank, origin, distance };
            rank += 1;
            for &(next, length) in graph.arcs(node) {
                let is_heavy = length > light_limit(next as usize);
                queue.offer(next as usize, length + if is_heavy { FAR } else { distance });
            }
        }
    }
    places
}
