//! A weighted graph in two flat arrays.

pub use super::sum::Summable;

use std::convert::TryInto;
use std::fmt::{self, Debug, Display};

/// A node's number, counted from 0, in the compact form that the specialised helpers take.
pub type Node = u32;
/// The length of an edge or a path in the specialised helpers.
pub type Length = u32;
/// From, to and length.
pub type Edge<C = Length> = (Node, Node, C);

/// What the specialised helpers give for a distance out of reach. It exceeds 10⁹, and three of it
/// still fit a [`Length`].
pub const FAR: Length = 1 << 30;

/// Adjacency lists laid end to end, built by a counting sort in O(nodes + edges).
///
/// The ends of an edge may be of any integer type, and its cost may be anything that is `Copy`.
/// Self-loops and repeated edges are fine.
///
/// ```
/// use contest_kit::graph::Graph;
///
/// let edges: Vec<(usize, usize, i64)> = vec![(0, 1, 5), (1, 2, 4)];
/// assert!(Graph::one_way(3, &edges).neighbours(2).eq([]));
/// assert!(Graph::two_way(3, &edges).neighbours(2).eq([(1, 4)]));
/// ```
#[derive(Clone)]
pub struct Graph<C = Length> {
    /// The arcs out of `node` are `arcs[starts[node]..starts[node + 1]]`.
    starts: Vec<u32>,
    arcs: Vec<(Node, C)>,
}

impl<C: Copy> Graph<C> {
    /// A graph of one-way edges `(from, to, cost)`. Panics if an end is not in `0..nodes`.
    #[track_caller]
    pub fn one_way<N: Copy + Display + TryInto<Node>>(nodes: usize, edges: &[(N, N, C)]) -> Self {
        assert_ends(nodes, edges.iter().map(|edge| (edge.0, edge.1)));
        Graph::from_arcs(nodes, edges.iter().map(|&edge| compact(edge)))
    }

    /// A graph of two-way edges `(a, b, cost)`. Panics if an end is not in `0..nodes`.
    #[track_caller]
    pub fn two_way<N: Copy + Display + TryInto<Node>>(nodes: usize, edges: &[(N, N, C)]) -> Self {
        assert_ends(nodes, edges.iter().map(|edge| (edge.0, edge.1)));
        Graph::from_arcs(nodes, edges.iter().flat_map(|&edge| both_ways(compact(edge))))
    }

    /// The count of its nodes.
    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where each edge out of `node` leads, and its cost, in no set order. Panics if there is no
    /// such node.
    #[inline]
    #[track_caller]
    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = (usize, C)> + '_ {
        assert!(node < self.nodes(), "{} is not a node; they count from 0", node);
        self.arcs(node).iter().map(|&(next, cost)| (next as usize, cost))
    }

    /// The counting sort. Its last loop works on slices, which stay in registers, whereas the vectors
    /// would be read again after each store.
    #[inline(always)]
    pub(crate) fn from_arcs(nodes: usize, edges: impl Iterator<Item = Edge<C>> + Clone) -> Self {
        let mut starts = vec![0; nodes + 1];
        edges.clone().for_each(|(from, _, _)| starts[from as usize] += 1);
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut arcs = match edges.clone().next() {
            Some((_, to, cost)) => vec![(to, cost); starts[nodes] as usize],
            None => Vec::new(),
        };
        let ends = &mut starts[..];
        let cells = &mut arcs[..];
        edges.for_each(move |(from, to, cost)| {
            let start = &mut ends[from as usize];
            *start -= 1;
            cells[*start as usize] = (to, cost);
        });
        Graph { starts, arcs }
    }

    pub(crate) fn costs(&self) -> impl Iterator<Item = C> + '_ {
        self.arcs.iter().map(|&(_, cost)| cost)
    }

    #[inline(always)]
    pub(crate) fn arcs(&self, node: usize) -> &[(Node, C)] {
        &self.arcs[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}

/// Graphs whose edges all cost 1, so that the cost of a path is its count of edges.
impl Graph {
    /// A graph of one-way edges `(from, to)`. Panics if an end is not in `0..nodes`.
    ///
    /// ```
    /// let graph = contest_kit::graph::Graph::unweighted_one_way(2, &[(0, 1)]);
    /// assert!(graph.neighbours(0).eq([(1, 1)]));
    /// assert!(graph.neighbours(1).eq([]));
    /// ```
    #[track_caller]
    pub fn unweighted_one_way<N>(nodes: usize, pairs: &[(N, N)]) -> Self
    where
        N: Copy + Display + TryInto<Node>,
    {
        assert_ends(nodes, pairs.iter().copied());
        Graph::from_arcs(nodes, pairs.iter().map(|&(from, to)| compact((from, to, 1))))
    }

    /// A graph of two-way edges `(a, b)`. Panics if an end is not in `0..nodes`.
    #[track_caller]
    pub fn unweighted_two_way<N>(nodes: usize, pairs: &[(N, N)]) -> Self
    where
        N: Copy + Display + TryInto<Node>,
    {
        assert_ends(nodes, pairs.iter().copied());
        Graph::from_arcs(nodes, pairs.iter().flat_map(|&(a, b)| both_ways(compact((a, b, 1)))))
    }
}

/// Each node, with where its edges lead and their costs.
impl<C: Copy + Debug> Debug for Graph<C> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_map().entries((0..self.nodes()).map(|node| (node, self.arcs(node)))).finish()
    }
}

/// Panics if an end is not in `0..nodes`.
#[track_caller]
pub(crate) fn assert_ends<N>(nodes: usize, mut edges: impl Iterator<Item = (N, N)>)
where
    N: Copy + Display + TryInto<Node>,
{
    let is_a_node = |end: N| end.try_into().map_or(false, |node: Node| (node as usize) < nodes);
    if let Some((from, to)) = edges.find(|&(from, to)| !(is_a_node(from) && is_a_node(to))) {
        panic!("edge {} to {} leaves the {} nodes, which count from 0", from, to, nodes);
    }
}

/// The two arcs of a two-way edge.
#[inline(always)]
pub(crate) fn both_ways<C: Copy>((a, b, cost): Edge<C>) -> [Edge<C>; 2] {
    [(a, b, cost), (b, a, cost)]
}

/// The edge with its ends as [`Node`]s. [`assert_ends`] has checked that they fit.
#[inline(always)]
fn compact<N: TryInto<Node>, C>((from, to, cost): (N, N, C)) -> Edge<C> {
    (from.try_into().unwrap_or(0), to.try_into().unwrap_or(0), cost)
}
