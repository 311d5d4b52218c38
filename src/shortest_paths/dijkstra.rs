//! Shortest paths on a [`Graph`], or on states whose moves a closure gives.

mod cost;
mod frontier;
mod hashed;
mod moves;
mod queue;
mod totals;

pub use self::cost::Number;
pub use self::hashed::{HashedDijkstra, HashedMoves};
pub use self::moves::Moves;
pub use super::hashed::HashedPaths;
pub use super::paths::Paths;

use self::cost::{assert_a_step, is_ordered};
use self::frontier::Frontier;
use super::graph::Graph;
use super::state::{State, checked_count, checked_number};

/// A search: where it starts, when it may stop, and then what it runs on.
///
/// It takes O(states + m log m) for the `m` moves out of the states that it reaches. Of two states
/// that wait at one cost, the lower is reached first.
///
/// ```
/// use contest_kit::{dijkstra::Dijkstra, graph::Graph};
///
/// let graph = Graph::one_way(4, &[(0, 1, 9), (0, 2, 2), (2, 1, 3), (1, 3, 1)]);
/// let paths = Dijkstra::from([0]).within(5).on_graph(&graph);
/// assert_eq!((paths.cost(1), paths.cost(3)), (Some(5), None));
/// assert_eq!(paths.path(1), Some(vec![0, 2, 1]));
/// ```
///
/// A state is a `usize`, or a pair or a triple of them. The count of states has the same shape, and
/// gives each part's bound. The search keeps an array of them all. For any other state, and for
/// numbers that are few and far between, begin with [`hashed`](Self::hashed).
///
/// ```
/// use contest_kit::{dijkstra::Dijkstra, graph::Graph};
///
/// // A state is a town and the coupons that are left, each of which halves one fare.
/// let fares = Graph::one_way(3, &[(0, 1, 4), (1, 2, 10)]);
/// let paths = Dijkstra::from([(0, 1)]).on_moves((3, 2), |(town, coupons), moves| {
///     for (next, fare) in fares.neighbours(town) {
///         moves.step((next, coupons), fare);
///         if coupons > 0 {
///             moves.step((next, coupons - 1), fare / 2);
///         }
///     }
/// });
/// assert_eq!(paths.cost((2, 0)), Some(9));
/// assert_eq!(paths.path((2, 0)), Some(vec![(0, 1), (1, 1), (2, 0)]));
/// ```
pub struct Dijkstra<'a, C, S = usize> {
    sources: Vec<(S, C)>,
    limit: Option<C>,
    is_goal: Option<Box<dyn Fn(S) -> bool + 'a>>,
}

impl<'a, C: Copy + PartialOrd, S> Dijkstra<'a, C, S> {
    /// Starts at each of the `sources`, at no cost. For a state of four parts, or one with a `bool`
    /// or any other part that is no `usize`, begin with [`hashed`](Self::hashed).
    pub fn from(sources: impl IntoIterator<Item = S>) -> Self
    where
        C: Default,
        S: State, // For any other state, begin with `Dijkstra::hashed`. The compiler shows this line.
    {
        Dijkstra::from_costs(sources.into_iter().map(|source| (source, C::default())))
    }

    /// Starts at each `(source, cost)`. A cost may be negative. Panics if one is NaN.
    #[track_caller]
    pub fn from_costs(sources: impl IntoIterator<Item = (S, C)>) -> Self
    where
        S: State, // For any other state, begin with `Dijkstra::hashed`. The compiler shows this line.
    {
        let sources: Vec<(S, C)> = sources.into_iter().collect();
        assert!(sources.iter().all(|&(_, cost)| is_ordered(cost)), "a source's cost is NaN");
        Dijkstra { sources, limit: None, is_goal: None }
    }

    /// Reaches only what costs at most `limit`. Panics if that is NaN.
    #[track_caller]
    pub fn within(self, limit: C) -> Self {
        assert!(is_ordered(limit), "the limit is NaN");
        Dijkstra { limit: Some(limit), ..self }
    }

    /// Stops at the nearest goal.
    pub fn until(self, is_goal: impl Fn(S) -> bool + 'a) -> Self {
        Dijkstra { is_goal: Some(Box::new(is_goal)), ..self }
    }

    /// Starts at each of the `sources`, at no cost, on states of any type. There is no count of them,
    /// and with `until` or `within` there may be endlessly many.
    ///
    /// A move takes one look-up in a `HashMap`, and each state that is met is kept twice. Of two
    /// that wait at one cost, the one that was met first is reached first.
    ///
    /// ```
    /// use contest_kit::dijkstra::Dijkstra;
    ///
    /// // To spell a word, where adding an `a` costs 1 and doubling the text costs 2.
    /// let search = Dijkstra::hashed([String::new()]).until(|text| text == "aaaaaaaa");
    /// let paths = search.on_moves(|text, moves| {
    ///     moves.step(text.repeat(2), 2);
    ///     moves.step(text + "a", 1);
    /// });
    /// assert_eq!(paths.cost("a".repeat(8)), Some(6));
    ///
    /// // Arithmetic on `so_far()` needs the cost's type. A limit gives it, or `Dijkstra::<u64, _>`.
    /// let paths = Dijkstra::hashed([(0, false)]).within(9_u64).on_moves(|(x, is_lit), moves| {
    ///     moves.step((x - 1, !is_lit), 1 + moves.so_far() % 2);
    /// });
    /// assert_eq!(paths.reached().last(), Some(&(-5, true)));
    /// ```
    pub fn hashed(sources: impl IntoIterator<Item = S>) -> HashedDijkstra<'a, C, S>
    where
        C: Number,
        S: Clone + std::hash::Hash + Eq,
    {
        let sources = sources.into_iter().map(|source| (source, C::default())).collect();
        HashedDijkstra(Dijkstra { sources, limit: None, is_goal: None })
    }
}

impl<C: Number, S: State> Dijkstra<'_, C, S> {
    /// Searches the states below `states`, where `moves(state)` lists each next state and the cost of
    /// the step to it. If the moves differ in number, [`on_moves`](Self::on_moves) is handier.
    ///
    /// Panics if a step is negative or NaN, if any part of a source or a next state is not below
    /// its bound in `states`, or if there are 2³² states or more.
    ///
    /// ```
    /// use contest_kit::dijkstra::Dijkstra;
    ///
    /// // From 1 or 3 to a multiple of 7, where adding one costs 2 and doubling costs 3.
    /// let moves = |number: usize| [((number + 1) % 70, 2), (number * 2 % 70, 3)];
    /// let paths = Dijkstra::from([1, 3]).until(|number| number % 7 == 0).on_states(70, moves);
    /// assert_eq!((paths.goal(), paths.cost(7)), (Some(7), Some(5)));
    /// ```
    #[track_caller]
    pub fn on_states<M>(self, states: S, mut moves: impl FnMut(S) -> M) -> Paths<C, S>
    where
        M: IntoIterator<Item = (S, C)>,
    {
        let mut frontier = self.start(states);
        while let Some((state, from, so_far)) = self.settle_next(&mut frontier, states) {
            for (next, step) in moves(state) {
                let to = checked_number(next, states, frontier.labels.len());
                frontier.relax(from, so_far, to, step);
            }
        }
        frontier.finish(states)
    }

    /// Searches the states below `states`, where `push(state, moves)` calls [`Moves::step`] for each
    /// move out of a state. It may loop, return early, and change what it captures.
    ///
    /// Panics as [`on_states`](Self::on_states) does.
    ///
    /// ```
    /// use contest_kit::dijkstra::Dijkstra;
    ///
    /// // A step along the shore takes 3. From cell 1, a ferry to cell 9 leaves every 10 and takes 2.
    /// // Arithmetic on `so_far()` needs the cost's type, which the start's cost gives.
    /// let paths = Dijkstra::from_costs([(0, 0_u64)]).on_moves(10, |cell, moves| {
    ///     if cell < 9 {
    ///         moves.step(cell + 1, 3);
    ///     }
    ///     if cell == 1 {
    ///         let wait = (10 - moves.so_far() % 10) % 10;
    ///         moves.step(9, wait + 2);
    ///     }
    /// });
    /// assert_eq!(paths.cost(9), Some(12));
    /// ```
    #[track_caller]
    pub fn on_moves(self, states: S, mut push: impl FnMut(S, &mut Moves<C, S>)) -> Paths<C, S> {
        let mut frontier = self.start(states);
        while let Some((state, from, so_far)) = self.settle_next(&mut frontier, states) {
            push(state, &mut Moves { frontier: &mut frontier, bounds: states, from, so_far });
        }
        frontier.finish(states)
    }

    /// A frontier on which the sources wait.
    #[track_caller]
    fn start(&self, bounds: S) -> Frontier<C> {
        let count = checked_count(bounds);
        let mut frontier = Frontier::new(count, self.limit);
        for &(source, cost) in &self.sources {
            let number = checked_number(source, bounds, count);
            frontier.offer(number, number, cost);
        }
        frontier
    }

    /// The next state to leave, with its number and its cost. There is none once a goal is settled.
    #[inline(always)]
    fn settle_next(&self, frontier: &mut Frontier<C>, bounds: S) -> Option<(S, usize, C)> {
        let (number, cost) = frontier.settle_nearest()?;
        let state = S::of(number as u32, bounds);
        if self.is_goal.as_ref().map_or(false, |is_goal| is_goal(state)) {
            frontier.goal = Some(number);
            return None;
        }
        Some((state, number, cost))
    }
}

impl<C: Number> Dijkstra<'_, C> {
    /// Searches a graph.
    ///
    /// Each call first checks all `m` edges in O(m), even if the search then stops early. For many
    /// short searches of one large graph, `on_states(graph.nodes(), |node| graph.neighbours(node))`
    /// checks only the edges that it meets.
    ///
    /// Panics if a source is not one of its nodes, or if any edge's cost is negative or NaN.
    #[track_caller]
    pub fn on_graph(self, graph: &Graph<C>) -> Paths<C> {
        assert_no_negative_edge(graph);
        self.on_states(graph.nodes(), |node| graph.neighbours(node))
    }
}

/// A search that stops early could miss the negative edge that makes its answer wrong.
#[track_caller]
fn assert_no_negative_edge<C: Number>(graph: &Graph<C>) {
    for cost in graph.costs() {
        assert_a_step(cost);
    }
}

impl<C: Number> Graph<C> {
    /// The least cost from each of the `places` to each, or `None` where no path leads: the matrix
    /// that [`Tours`](crate::held_karp::Tours) takes. Places may repeat. It takes a search for each.
    ///
    /// Panics if a place is not a node, if an edge's cost is negative or NaN, or on an overflow as
    /// [`Paths::cost`] does.
    ///
    /// ```
    /// use contest_kit::{graph::Graph, held_karp::Tours};
    ///
    /// let ring = Graph::one_way(4, &[(0, 1, 1), (1, 2, 2), (2, 3, 3), (3, 0, 4)]);
    /// let costs = ring.costs_between(&[0, 2]);
    /// assert_eq!(costs, [[Some(0), Some(3)], [Some(7), Some(0)]]);
    /// assert_eq!(Tours::from(0, &costs).cheapest_round_trip(0b11).unwrap().cost, 10);
    /// ```
    #[track_caller]
    pub fn costs_between(&self, places: &[usize]) -> Vec<Vec<Option<C>>> {
        assert_no_negative_edge(self);
        // These are `for` loops, since a panic in a closure would not name the caller's line.
        let mut costs = vec![vec![None; places.len()]; places.len()];
        for (row, &from) in costs.iter_mut().zip(places) {
            let paths = Dijkstra::from([from]).on_states(self.nodes(), |it| self.neighbours(it));
            for (cost, &to) in row.iter_mut().zip(places) {
                *cost = paths.cost(to);
            }
        }
        costs
    }
}
