//! A weighted graph in two flat arrays.

/// A node's number, counted from 0.
pub type Node = u32;
/// The usual length of an edge or a path.
pub type Length = u32;
/// From, to and length.
pub type Edge<C = Length> = (Node, Node, C);

/// What the specialised helpers give for a distance out of reach. It exceeds 10⁹, and three of it
/// still fit a [`Length`].
pub const FAR: Length = 1 << 30;

/// Adjacency lists laid end to end, built by a counting sort in O(nodes + edges).
///
/// Self-loops and repeated edges are fine.
///
/// ```
/// use contest_kit::{dijkstra::Dijkstra, graph::Graph};
///
/// let edges = [(0, 1, 5_u64), (1, 2, 4)];
/// assert_eq!(Dijkstra::from([2]).on_graph(&Graph::directed(3, &edges)).cost(0), None);
/// assert_eq!(Dijkstra::from([2]).on_graph(&Graph::undirected(3, &edges)).cost(0), Some(9));
/// ```
pub struct Graph<C = Length> {
    /// The arcs out of `node` are `arcs[starts[node]..starts[node + 1]]`.
    starts: Vec<u32>,
    arcs: Vec<(Node, C)>,
}

impl<C: Copy + Default> Graph<C> {
    /// One-way edges. Panics if an end is not below `nodes`.
    pub fn directed(nodes: usize, edges: &[Edge<C>]) -> Self {
        assert_ends_below(nodes, edges);
        Graph::from_arcs(nodes, edges.iter().copied())
    }

    /// Two-way edges. Panics if an end is not below `nodes`.
    pub fn undirected(nodes: usize, edges: &[Edge<C>]) -> Self {
        assert_ends_below(nodes, edges);
        let reversed = edges.iter().map(|&(from, to, length)| (to, from, length));
        Graph::from_arcs(nodes, edges.iter().copied().chain(reversed))
    }

    pub(crate) fn from_arcs(nodes: usize, edges: impl Iterator<Item = Edge<C>> + Clone) -> Self {
        let mut starts = vec![0; nodes + 1];
        edges.clone().for_each(|(from, _, _)| starts[from as usize] += 1);
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut arcs = vec![(0, C::default()); starts[nodes] as usize];
        edges.for_each(|(from, to, length)| {
            let start = &mut starts[from as usize];
            *start -= 1;
            arcs[*start as usize] = (to, length);
        });
        Graph { starts, arcs }
    }

    pub(crate) fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many arcs leave each node.
    #[inline(always)]
    pub(crate) fn degrees(&self) -> impl Iterator<Item = u32> + '_ {
        self.starts[1..].iter().zip(&self.starts).map(|(end, start)| end - start)
    }

    #[inline(always)]
    pub(crate) fn arcs(&self, node: usize) -> &[(Node, C)] {
        &self.arcs[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}

pub(crate) fn assert_ends_below<C>(nodes: usize, edges: &[Edge<C>]) {
    for &(from, to, _) in edges {
        let inside = (from as usize) < nodes && (to as usize) < nodes;
        assert!(inside, "edge {} to {} leaves the {} nodes, which count from 0", from, to, nodes);
    }
}
