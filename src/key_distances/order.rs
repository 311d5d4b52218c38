//! An order of the nodes in which shortest paths seldom turn.
//!
//! Dijkstra's order follows the lie of a graph, until it crosses a far hub: that lets it into a
//! region at every node at once, and scatters the region. So this order is Dijkstra's along light
//! edges only. It takes a heavy edge when nothing else is left, and counts from 0 again behind it.

use super::blocks::Blocks;
use crate::graph::{FAR, Graph, Length, Node};

/// The limits on a light edge that make the order Dijkstra's own, and Prim's.
pub const ALL_LIGHT: Length = FAR - 1;
pub const ALL_HEAVY: Length = 0;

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
/// It is heavy if it is longer than `light_limit`.
pub fn light_edges_first(graph: &Graph, root: usize, light_limit: Length) -> Vec<Place> {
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
            let priority = |length| length + distance.max(far_if_over(light_limit, length));
            queue.offer_along(graph.arcs(node), priority);
        }
    }
    places
}

/// `FAR` or 0, for two lengths below `FAR`. A comparison would become a branch that is hard to predict.
#[inline(always)]
fn far_if_over(limit: Length, length: Length) -> Length {
    limit.wrapping_sub(length) & FAR
}

/// A guess at the longest light edge, which affects only the speed: eight times the median of each
/// node's second lightest edge, since a path enters a node and leaves it. It fails on parts of
/// unlike scales, and on clumps.
pub fn light_limit(graph: &Graph) -> Length {
    let second_lightest = |node: usize| {
        let mut lightest = Length::MAX;
        let mut second = Length::MAX;
        for (_, length) in graph.neighbours(node) {
            second = second.min(lightest.max(length));
            lightest = lightest.min(length);
        }
        second
    };
    // Some 64 nodes tell as much as all of them.
    let sample = (0..graph.nodes()).step_by(graph.nodes() / 64 + 1);
    let mut lengths: Vec<Length> = sample.map(second_lightest).filter(|&it| it < FAR).collect();
    lengths.sort_unstable();
    lengths.get(lengths.len() / 2).map_or(0, |median| median.saturating_mul(8).min(ALL_LIGHT))
}
