//! A weighted graph in two flat arrays.

/// A node's number, counted from 0.
pub type Node = u32;
/// The length of an edge or a path.
pub type Length = u32;
/// From, to and length.
pub type Edge = (Node, Node, Length);

/// The distance of what is out of reach. It exceeds 10⁹, and three of it still fit a [`Length`].
pub const FAR: Length = 1 << 30;

/// Adjacency lists laid end to end, built by a counting sort in O(nodes + edges).
///
/// Self-loops and repeated edges are fine. No length may exceed [`FAR`].
///
/// ```
/// use contest_kit::{dijkstra::distances, graph::{Graph, FAR}};
///
/// let edges = [(0, 1, 5), (1, 2, 4)];
/// assert_eq!(distances(&Graph::directed(3, &edges), 1, 100), [FAR, 0, 4]);
/// assert_eq!(distances(&Graph::undirected(3, &edges), 1, 100), [5, 0, 4]);
/// ```
pub struct Graph {
    /// The arcs out of `node` are `arcs[starts[node]..starts[node + 1]]`.
    starts: Vec<u32>,
    arcs: Vec<(Node, Length)>,
}

impl Graph {
    /// One-way edges. Panics if an end is not below `nodes`.
    pub fn directed(nodes: usize, edges: &[Edge]) -> Graph {
        Graph::from_arcs(nodes, edges.iter().copied())
    }

    /// Two-way edges. Panics if an end is not below `nodes`.
    pub fn undirected(nodes: usize, edges: &[Edge]) -> Graph {
        let reversed = edges.iter().map(|&(from, to, length)| (to, from, length));
        Graph::from_arcs(nodes, edges.iter().copied().chain(reversed))
    }

    pub(crate) fn from_arcs(nodes: usize, edges: impl Iterator<Item = Edge> + Clone) -> Graph {
        let mut starts = vec![0; nodes + 1];
        edges.clone().for_each(|(from, _, _)| starts[from as usize] += 1);
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut arcs = vec![(0, 0); starts[nodes] as usize];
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

    #[inline(always)]
    pub(crate) fn arcs(&self, node: Node) -> &[(Node, Length)] {
        &self.arcs[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}
