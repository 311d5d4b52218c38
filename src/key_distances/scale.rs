//! Guesses at how long an edge can be and still count as light. They affect only the speed.

use super::order::light_edges_first;
use crate::graph::{FAR, Graph, Length};

/// This many nodes in a row of Prim's order share a guess.
const REGION: usize = 32;

/// A quick guess for the whole graph: eight times the median of each node's second lightest edge,
/// since a path enters a node and leaves it. It fails on parts of unlike scales, and on clumps.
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
    lengths.get(lengths.len() / 2).map_or(0, |median| median.saturating_mul(8))
}

/// A slower guess for each node: three times one of the longer edges of a minimum spanning tree
/// around it. Those lead from clump to clump, while the very longest may lead to a hub.
pub fn light_limit_by_node(graph: &Graph) -> Vec<Length> {
    // With every edge heavy the order is Prim's, which keeps each close-knit part together.
    let places = light_edges_first(graph, 0, |_| 0);
    let mut tree_edges = vec![0; places.len()];
    for (node, place) in places.iter().enumerate() {
        let to_earlier = graph.neighbours(node).filter(|&(next, _)| places[next].rank < place.rank);
        tree_edges[place.rank as usize] = to_earlier.map(|(_, length)| length).min().unwrap_or(0);
    }
    let longer_edge = |region: &mut [Length]| *region.select_nth_unstable(region.len() * 7 / 8).1;
    let by_region: Vec<Length> = tree_edges.chunks_mut(REGION).map(longer_edge).collect();
    places.iter().map(|place| by_region[place.rank as usize / REGION].saturating_mul(3)).collect()
}
