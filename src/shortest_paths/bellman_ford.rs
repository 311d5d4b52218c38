//! Shortest paths where edges may be negative, and the negative cycles that those can form.

mod search;

use self::search::Search;
use super::graph::Graph;
use super::state::checked_number;
use super::sum::{Sum, Summable};
use std::fmt::{self, Debug};
use std::iter::successors;

/// A search that allows negative edges: where it starts, and then the graph that it runs on.
///
/// It takes O(n (n + m)) at worst for `n` nodes and `m` edges, and usually far less.
///
/// ```
/// use contest_kit::{bellman_ford::BellmanFord, graph::Graph};
///
/// // Node 3 has a negative loop, which can be taken for ever.
/// let graph = Graph::one_way(5, &[(0, 1, 4), (0, 2, 5), (2, 1, -3), (1, 3, 0), (3, 3, -1)]);
/// let found = BellmanFord::from([0]).on_graph(&graph);
/// assert_eq!((found.cost(1), found.path(1)), (Some(2), Some(vec![0, 2, 1])));
/// assert_eq!(found.previous(1), Some(2));
/// assert!(found.is_unbounded(3));
/// assert_eq!(found.cost(4), None);
/// ```
pub struct BellmanFord {
    sources: Vec<usize>,
}

/// What [`BellmanFord`] found. Each method panics if its argument is not a node.
#[derive(Clone)]
pub struct BellmanFordPaths<C: Summable> {
    costs: Vec<C::Sum>,
    previous: Vec<Option<usize>>,
    is_unbounded: Vec<bool>,
}

impl BellmanFord {
    /// Starts at each of the `sources`, at no cost.
    pub fn from(sources: impl IntoIterator<Item = usize>) -> Self {
        BellmanFord { sources: sources.into_iter().collect() }
    }

    /// Searches a graph whose costs are `usize`, `u32`, `u64`, `isize`, `i32`, `i64` or `f64`.
    ///
    /// Panics if a source is not one of its nodes, or if a cost is NaN or is 10²⁸⁸ or more in size.
    #[track_caller]
    pub fn on_graph<C: Summable>(self, graph: &Graph<C>) -> BellmanFordPaths<C> {
        // A margin may tip the choice between two paths, so floats get one only if a cycle needs it.
        let mut search = Search::new(graph, &self.sources, 0.0);
        if C::MARGIN > 0.0 && !search.next_cycles().is_empty() {
            search = Search::new(graph, &self.sources, C::MARGIN);
        }
        loop {
            match search.next_cycles() {
                on_cycles if on_cycles.is_empty() => return search.found,
                on_cycles => search.mark_unbounded_from(on_cycles),
            }
        }
    }
}

impl<C: Summable> BellmanFordPaths<C> {
    /// Whether a negative cycle lies on a way from a source to `node`, so that its cost has no
    /// lower bound. A cycle that does not lead to `node` does not affect it.
    #[track_caller]
    pub fn is_unbounded(&self, node: usize) -> bool {
        let nodes = self.costs.len();
        self.is_unbounded[checked_number(node, nodes, nodes)]
    }

    /// The least cost of a path to `node`, or `None` if no path leads there.
    ///
    /// Panics if the node [`is_unbounded`](Self::is_unbounded), or if `C` cannot hold that cost.
    #[track_caller]
    pub fn cost(&self, node: usize) -> Option<C> {
        if self.has_a_path(node) { Some(C::narrow(self.costs[node])) } else { None }
    }

    /// The node before `node` on that path, in O(1). It is `None` for the path's source, and if no
    /// path leads there.
    ///
    /// Panics if the node [`is_unbounded`](Self::is_unbounded).
    #[track_caller]
    pub fn previous(&self, node: usize) -> Option<usize> {
        if self.has_a_path(node) { self.previous[node] } else { None }
    }

    /// The nodes of that path, from its source to `node`.
    ///
    /// Panics if the node [`is_unbounded`](Self::is_unbounded).
    #[track_caller]
    pub fn path(&self, node: usize) -> Option<Vec<usize>> {
        self.has_a_path(node).then(|| {
            let mut path: Vec<usize> = self.walk_back(node).collect();
            path.reverse();
            path
        })
    }

    /// The node, the one before it, and so on. On a cycle, this has no end.
    fn walk_back(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        successors(Some(node), move |&later| self.previous[later])
    }

    #[track_caller]
    fn has_a_path(&self, node: usize) -> bool {
        if self.is_unbounded(node) {
            panic!("a negative cycle lies on the way to {}: ask `is_unbounded` first", node);
        }
        self.costs[node].is_a_path()
    }
}

/// Each node that a path leads to, with its cost or the word `unbounded`.
impl<C: Summable> Debug for BellmanFordPaths<C> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut map = out.debug_map();
        for (node, cost) in self.costs.iter().enumerate() {
            if self.is_unbounded[node] {
                map.entry(&node, &format_args!("unbounded"));
            } else if self.has_a_path(node) {
                map.entry(&node, cost);
            }
        }
        map.finish()
    }
}

impl<C: Summable> Graph<C> {
    /// The nodes of one negative cycle anywhere in the graph, each once and in the order of its
    /// edges. In a two-way graph, any negative edge is such a cycle: there and back.
    ///
    /// With `f64` costs, a cycle is negative only if its sum is below 0 by more than 10⁻¹² of the sum
    /// of its costs' sizes, so `0.3 - 0.1 - 0.2` is not. [`BellmanFord`] and [`all_pairs`](Self::all_pairs)
    /// decide alike, and the costs that they give are plain sums along paths.
    ///
    /// It takes the time of a [`BellmanFord`] search, and panics on the same costs.
    ///
    /// ```
    /// use contest_kit::graph::Graph;
    ///
    /// let mut cycle = Graph::one_way(3, &[(0, 1, 1), (1, 2, 2), (2, 1, -3)]).negative_cycle();
    /// cycle.iter_mut().for_each(|nodes| nodes.sort());
    /// assert_eq!(cycle, Some(vec![1, 2]));
    /// assert_eq!(Graph::one_way(2, &[(0, 1, -1), (1, 0, 1)]).negative_cycle(), None);
    /// ```
    #[track_caller]
    pub fn negative_cycle(&self) -> Option<Vec<usize>> {
        let all: Vec<usize> = (0..self.nodes()).collect();
        let mut search = Search::new(self, &all, C::MARGIN);
        let first = search.next_cycles().pop()?;
        let others = search.found.walk_back(first).skip(1).take_while(|&node| node != first);
        let mut cycle: Vec<usize> = others.chain(Some(first)).collect();
        cycle.reverse();
        Some(cycle)
    }
}
