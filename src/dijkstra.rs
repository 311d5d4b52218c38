//! Shortest paths on a [`Graph`], or on numbered states whose moves a closure gives.

mod queue;

pub use self::queue::Cost;

pub(crate) use self::queue::Queue;

use self::queue::NONE;
use super::graph::{FAR, Graph, Length, Node};

/// A search: where it starts, and when it may stop.
///
/// Running it takes O(states + m log states) for the `m` moves out of the states that it reaches.
///
/// ```
/// use contest_kit::{dijkstra::Dijkstra, graph::Graph};
///
/// let graph = Graph::one_way(4, &[(0, 1, 9_u32), (0, 2, 2), (2, 1, 3), (1, 3, 1)]);
/// let paths = Dijkstra::from([0]).within(5).on_graph(&graph);
/// assert_eq!((paths.cost(1), paths.cost(3)), (Some(5), None));
/// assert_eq!(paths.path(1), Some(vec![0, 2, 1]));
///
/// // From 1 or 3 to a multiple of 7, where adding one costs 2 and doubling costs 3.
/// let moves = |number: usize| [((number + 1) % 70, 2_u64), (number * 2 % 70, 3)];
/// let paths = Dijkstra::from([1, 3]).until(|number| number % 7 == 0).on_states(70, moves);
/// assert_eq!((paths.goal(), paths.cost(7)), (Some(7), Some(5)));
/// ```
pub struct Dijkstra<'a, C> {
    sources: Vec<usize>,
    limit: Option<C>,
    is_goal: Box<dyn Fn(usize) -> bool + 'a>,
}

impl<'a, C: Cost> Dijkstra<'a, C> {
    /// Starts at each of the `sources`, at no cost.
    pub fn from(sources: impl IntoIterator<Item = usize>) -> Self {
        let sources = sources.into_iter().collect();
        Dijkstra { sources, limit: None, is_goal: Box::new(|_| false) }
    }

    /// Reaches only what costs at most `limit`.
    pub fn within(self, limit: C) -> Self {
        Dijkstra { limit: Some(limit), ..self }
    }

    /// Stops at the nearest goal.
    pub fn until(self, is_goal: impl Fn(usize) -> bool + 'a) -> Self {
        Dijkstra { is_goal: Box::new(is_goal), ..self }
    }

    /// Searches a graph. Panics if a source is not one of its nodes.
    pub fn on_graph(self, graph: &Graph<C>) -> Paths<C> {
        let moves = |node| graph.arcs(node).iter().map(|&(next, cost)| (next as usize, cost));
        self.on_states(graph.nodes(), moves)
    }

    /// Searches the states `0..states`, where `moves(state)` lists each next state and its cost.
    ///
    /// Panics if a source or a next state is not below `states`, or if `states` is 2³² or more.
    pub fn on_states<M>(self, states: usize, mut moves: impl FnMut(usize) -> M) -> Paths<C>
    where
        M: IntoIterator<Item = (usize, C)>,
    {
        assert!(states <= NONE as usize, "too many states: {}", states);
        let unreached = Label { cost: self.limit.unwrap_or(C::MAX), previous: NONE };
        let (mut labels, mut queue) = (vec![unreached; states], Queue::new(states));
        for &source in &self.sources {
            label(&mut labels, source).offer(source, source, C::default(), &mut queue);
        }
        let (mut reached, mut goal, mut past_the_range) = (Vec::new(), None, Vec::new());
        while let Some(state) = queue.pop() {
            reached.push(state);
            if (self.is_goal)(state) {
                goal = Some(state);
                queue.waiting().for_each(|unsettled| labels[unsettled] = unreached);
                break;
            }
            let cost = labels[state].cost;
            for (next, step) in moves(state) {
                let label = label(&mut labels, next);
                match cost.checked_add(step) {
                    Some(total) => label.offer(state, next, total, &mut queue),
                    None => past_the_range.push(next),
                }
            }
        }
        let missed = past_the_range.iter().any(|&state| labels[state].previous == NONE);
        let overflowed = missed && goal.is_none() && self.limit.is_none();
        Paths { labels, reached, goal, overflowed }
    }
}

/// The best path known to one state.
#[derive(Clone, Copy)]
struct Label<C> {
    /// The limit, until the state is reached.
    cost: C,
    /// `NONE` until then. A source is its own.
    previous: Node,
}

impl<C: Cost> Label<C> {
    #[inline(always)]
    fn offer(&mut self, from: usize, state: usize, cost: C, queue: &mut Queue<C>) {
        if cost <= self.cost && (cost < self.cost || self.previous == NONE) {
            *self = Label { cost, previous: from as Node };
            queue.lower(state, cost);
        }
    }
}

#[inline(always)]
fn label<C>(labels: &mut [Label<C>], state: usize) -> &mut Label<C> {
    let states = labels.len();
    assert!(state < states, "{} is not one of the {} states, which count from 0", state, states);
    &mut labels[state]
}

/// The cheapest paths to the states that a search reached.
///
/// A state is not reached if no path leads to it, if it is past the limit, or if the goal came
/// first. A cost that overflows is never taken for one of these: if a search with no limit left
/// a state out for that reason, a method that would return `None` panics instead.
pub struct Paths<C> {
    labels: Vec<Label<C>>,
    reached: Vec<usize>,
    goal: Option<usize>,
    overflowed: bool,
}

impl<C: Cost> Paths<C> {
    /// The least cost of a path to `state`, if it was reached. Panics if there is no such state.
    pub fn cost(&self, state: usize) -> Option<C> {
        let label = self.labels[state];
        self.checked((label.previous != NONE).then(|| label.cost))
    }

    /// The states of that path, from its source to `state`.
    pub fn path(&self, mut state: usize) -> Option<Vec<usize>> {
        self.cost(state)?;
        let mut path = vec![state];
        while self.labels[state].previous as usize != state {
            state = self.labels[state].previous as usize;
            path.push(state);
        }
        path.reverse();
        Some(path)
    }

    /// The goal at which the search stopped.
    pub fn goal(&self) -> Option<usize> {
        self.checked(self.goal)
    }

    /// The states reached, nearest first. Panics if an overflow left one out.
    pub fn reached(&self) -> &[usize] {
        assert!(!self.overflowed, "{}", OVERFLOW);
        &self.reached
    }

    fn checked<T>(&self, found: Option<T>) -> Option<T> {
        assert!(found.is_some() || !self.overflowed, "{}", OVERFLOW);
        found
    }
}

const OVERFLOW: &str = "a path's cost overflows: use a wider type, or set a limit with `within`";

/// The distance from `source` to every node, or [`FAR`] where it would exceed `limit`.
///
/// Panics unless `limit < FAR` and `source` is a node. [`Dijkstra`] has no such limit.
///
/// ```
/// use contest_kit::{dijkstra::distances, graph::{Graph, FAR}};
///
/// let graph = Graph::one_way(4, &[(0, 1, 9), (0, 2, 2), (2, 1, 3), (1, 3, 1)]);
/// assert_eq!(distances(&graph, 0, 5), [0, 5, 2, FAR]);
/// ```
pub fn distances(graph: &Graph, source: Node, limit: Length) -> Vec<Length> {
    assert!(limit < FAR, "the limit must be below FAR; `Dijkstra` takes any");
    let paths = Dijkstra::from([source as usize]).within(limit).on_graph(graph);
    (0..graph.nodes()).map(|node| paths.cost(node).unwrap_or(FAR)).collect()
}
