//! An order of the nodes in which shortest paths seldom turn.
//!
//! Dijkstra's order follows the lie of a graph, until it crosses a far hub: that lets it into a
//! region at every node at once, and scatters the region. So this order is Dijkstra's along light
//! edges only. It takes a heavy edge when nothing else is left, and counts from 0 again behind it.

use super::tournament::Tournament;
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
    // A distance, or from `FAR` up a fresh start, and 0 once the node has its place.
    let mut priorities = vec![Length::MAX; graph.nodes()];
    let mut queue = Tournament::new(graph.nodes());
    let mut lowered = Vec::new();
    let mut rank = 0;
    let mut origin = 0;
    for start in (root..graph.nodes()).chain(0..root) {
        if priorities[start] == Length::MAX {
            queue.lower(start, FAR);
        }
        while let Some(node) = queue.pop() {
            let mut distance = std::mem::take(&mut priorities[node]);
            if distance >= FAR {
                origin = rank;
                distance = 0;
            }
            places[node] = Place { rank, origin, distance };
            rank += 1;
            let offer = |next: usize, length: Length| {
                length + if length > light_limit(next) { FAR } else { distance }
            };
            for &next in lower_priorities(graph.arcs(node), offer, &mut priorities, &mut lowered) {
                queue.lower(next, priorities[next]);
            }
        }
    }
    places
}

/// Makes each arc's offer, and lists the nodes that took one. Queueing those afterwards saves a
/// branch for each arc.
#[inline(always)]
pub fn lower_priorities<'a>(
    arcs: &[(Node, Length)],
    offer: impl Fn(usize, Length) -> Length,
    priorities: &mut [Length],
    lowered: &'a mut Vec<usize>,
) -> &'a [usize] {
    lowered.resize(lowered.len().max(arcs.len()), 0);
    let mut count = 0;
    for &(next, length) in arcs {
        let next = next as usize;
        let offered = offer(next, length);
        let known = &mut priorities[next];
        lowered[count] = next;
        count += usize::from(offered < *known);
        *known = offered.min(*known);
    }
    &lowered[..count]
}
