//! An order of the nodes in which shortest paths seldom turn.
//!
//! Dijkstra's order follows the lie of a graph, until it crosses a far hub: that lets it into a
//! region at every node at once, and scatters the region. So this order is Dijkstra's along *light*
//! edges only, which are those up to some length. When no light edge leads further, it takes the
//! shortest heavy one, and makes a *fresh start*: it counts distances from 0 again behind that edge.

use super::blocks::Blocks;
use crate::graph::{FAR, Graph, Length, Node};

/// With this limit every edge is light, and the order is Dijkstra's own.
pub const ALL_LIGHT: Length = FAR - 1;
/// With this limit every node is a fresh start, and the order is that of Prim's spanning tree.
pub const ALL_HEAVY: Length = 0;

/// Where a node stands in the order.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// How many nodes come before it.
    pub rank: Node,
    /// The rank of the last fresh start.
    origin: Node,
    /// The length of a path to it from that start.
    distance: Length,
}

impl Place {
    /// Whether an edge of this `length` between the two nodes is on no shortest path, since the way
    /// round through their common origin is shorter.
    #[inline(always)]
    pub fn has_shorter_way(self, other: Place, length: Length) -> bool {
        (self.origin == other.origin) & (self.distance + other.distance < length)
    }
}

/// Each node's place in the order that begins at `root`. Every edge must be shorter than `FAR`.
///
/// One queue serves both kinds of edge. A node behind a light edge waits at its distance, and a node
/// behind a heavy one at `FAR` plus that edge's length. So a fresh start comes only when no light
/// edge is left, and takes the shortest heavy one.
pub fn light_edges_first(graph: &Graph, root: usize, light_limit: Length) -> Vec<Place> {
    let mut places = vec![Place::default(); graph.nodes()];
    let mut queue = Blocks::new(graph.nodes());
    let mut rank = 0;
    let mut origin = 0;
    // Each connected component begins with a fresh start, and the root's comes first.
    for start in (root..graph.nodes()).chain(0..root) {
        if queue.has_taken(start) {
            continue;
        }
        queue.offer(start, FAR);
        while let Some((node, priority)) = queue.pop() {
            let is_a_fresh_start = priority >= FAR;
            let distance = if is_a_fresh_start { 0 } else { priority };
            if is_a_fresh_start {
                origin = rank;
            }
            places[node] = Place { rank, origin, distance };
            rank += 1;
            let priority_behind = |length| length + distance.max(far_if_heavy(length, light_limit));
            queue.offer_along(graph.arcs(node), priority_behind);
        }
    }
    places
}

/// `FAR` for a heavy edge, and 0 for a light one. The subtraction wraps, and so sets the bit of
/// `FAR`, just when the edge is heavy. A comparison would become a branch that is hard to predict.
#[inline(always)]
fn far_if_heavy(length: Length, light_limit: Length) -> Length {
    light_limit.wrapping_sub(length) & FAR
}

/// A guess at the longest light edge, which affects only the speed: eight times the median of each
/// node's second lightest edge, since a path enters a node and leaves it. The guess is poor
/// where parts of the graph differ in scale, or where nodes come in tight clumps.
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
    // A sample of some 64 nodes gives nearly the same median.
    let sample = (0..graph.nodes()).step_by(graph.nodes() / 64 + 1);
    let mut lengths: Vec<Length> = sample.map(second_lightest).filter(|&it| it < FAR).collect();
    lengths.sort_unstable();
    lengths.get(lengths.len() / 2).map_or(0, |median| median.saturating_mul(8).min(ALL_LIGHT))
}
