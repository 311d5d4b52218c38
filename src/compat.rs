//! Names that programs may still use, for things that have better ones. The other modules export
//! them, hidden from the docs.
//!
//! The items here have nothing to do with each other. So each names what it needs in full, and this
//! file has no import that they share.

pub use crate::dijkstra::cost::Integer as Cost;

/// The distance from `source` to every node, or `FAR` where it would exceed `limit`.
#[track_caller]
pub fn distances(graph: &crate::graph::Graph, source: u32, limit: u32) -> Vec<u32> {
    use crate::{dijkstra::Dijkstra, graph::FAR};
    assert!(limit < FAR, "the limit must be below FAR; `Dijkstra` takes any");
    let paths = Dijkstra::from([source as usize]).within(limit).on_graph(graph);
    (0..graph.nodes()).map(|node| paths.cost(node).unwrap_or(FAR)).collect()
}

/// The members of a subset, least first.
#[inline(always)]
pub fn members(subset: u32) -> impl Iterator<Item = usize> {
    crate::subset::Bits::members(subset)
}

#[doc(hidden)]
impl<C: Copy> crate::graph::Graph<C> {
    #[track_caller]
    pub fn directed(nodes: usize, edges: &[crate::graph::Edge<C>]) -> Self {
        Self::one_way(nodes, edges)
    }

    #[track_caller]
    pub fn undirected(nodes: usize, edges: &[crate::graph::Edge<C>]) -> Self {
        Self::two_way(nodes, edges)
    }
}

#[doc(hidden)]
impl<C: crate::held_karp::Weight> crate::held_karp::Tours<C> {
    #[track_caller]
    pub fn path(&self, subset: u32) -> Option<crate::held_karp::Tour<'_, C>> {
        self.cheapest_path(subset)
    }

    #[track_caller]
    pub fn path_to(&self, subset: u32, end: usize) -> Option<crate::held_karp::Tour<'_, C>> {
        self.cheapest_path_to(subset, end)
    }

    #[track_caller]
    pub fn round_trip(&self, subset: u32) -> Option<crate::held_karp::Tour<'_, C>> {
        self.cheapest_round_trip(subset)
    }
}
