//! Breadth-first search: shortest paths where every move is one step.

mod hashed;

pub use self::hashed::{HashedBfs, HashedBfsMoves};
use super::graph::Graph;
use super::paths::Label;
pub use super::paths::Paths;
use super::state::{State, checked_count, checked_number};

/// A search for the fewest steps: where it starts, when it may stop, and then what it runs on.
///
/// It takes O(states + m) for the `m` moves out of the states that it reaches. A state is a
/// `usize`, or a pair or a triple of them, as for [`Dijkstra`](crate::dijkstra::Dijkstra). Of two
/// states that are equally far, the one that was met first is reached first.
///
/// ```
/// use contest_kit::{bfs::Bfs, graph::Graph};
///
/// let chain = Graph::unweighted_two_way(4, &[(0, 1), (1, 2), (2, 3)]);
/// let paths = Bfs::from([0]).within(2).on_graph(&chain);
/// assert_eq!((paths.cost(2), paths.cost(3)), (Some(2), None));
/// assert_eq!(paths.path(2), Some(vec![0, 1, 2]));
/// ```
pub struct Bfs<'a, S = usize> {
    sources: Vec<S>,
    limit: usize,
    is_goal: Option<Box<dyn Fn(S) -> bool + 'a>>,
}

/// Takes the moves out of the state that [`Bfs::on_moves`] has just reached.
pub struct BfsMoves<S = usize> {
    /// What the search has found. Its list of reached states is also the search's queue.
    paths: Paths<usize, S>,
    /// The label that a state gets if one of these moves is the first to meet it.
    next_label: Option<Label<usize>>,
}

impl<'a, S> Bfs<'a, S> {
    /// Starts at each of the `sources`. For a state of four parts, or one with a `bool` or any other
    /// part that is no `usize`, begin with [`hashed`](Self::hashed).
    pub fn from(sources: impl IntoIterator<Item = S>) -> Self
    where
        S: State, // For any other state, begin with `Bfs::hashed`. The compiler shows this line.
    {
        Bfs { sources: sources.into_iter().collect(), limit: usize::MAX, is_goal: None }
    }

    /// Starts at each of the `sources`, on states of any type, as [`Dijkstra::hashed`] does. A move
    /// takes one look-up in a `HashMap`, and each state that is met is kept twice.
    ///
    /// ```
    /// // The fewest flips of a prefix that sort a stack of pancakes.
    /// let search = contest_kit::bfs::Bfs::hashed([[2, 4, 1, 3]]).until(|stack| stack == [1, 2, 3, 4]);
    /// let paths = search.on_moves(|stack, moves| {
    ///     for count in 2..=4 {
    ///         let mut next = stack;
    ///         next[..count].reverse();
    ///         moves.step(next);
    ///     }
    /// });
    /// assert_eq!(paths.cost([1, 2, 3, 4]), Some(4));
    /// ```
    ///
    /// [`Dijkstra::hashed`]: crate::dijkstra::Dijkstra::hashed
    pub fn hashed(sources: impl IntoIterator<Item = S>) -> HashedBfs<'a, S>
    where
        S: Clone + std::hash::Hash + Eq,
    {
        HashedBfs(Bfs { sources: sources.into_iter().collect(), limit: usize::MAX, is_goal: None })
    }

    /// Reaches only the states that are at most `limit` steps away.
    pub fn within(self, limit: usize) -> Self {
        Bfs { limit, ..self }
    }

    /// Stops at the nearest goal.
    pub fn until(self, is_goal: impl Fn(S) -> bool + 'a) -> Self {
        Bfs { is_goal: Some(Box::new(is_goal)), ..self }
    }
}

impl<S: State> Bfs<'_, S> {
    /// Searches the states below `states`, where `push(state, moves)` calls [`BfsMoves::step`] for
    /// each move out of a state.
    ///
    /// Panics if any part of a source or a next state is not below its bound in `states`, or if
    /// there are 2³² states or more.
    ///
    /// ```
    /// use contest_kit::{bfs::Bfs, grid};
    ///
    /// let maze = [b".#.", b"..."];
    /// let paths = Bfs::from([(0, 0)]).until(|cell| cell == (0, 2)).on_moves((2, 3), |cell, moves| {
    ///     for (row, column) in grid::sides(cell, (2, 3)) {
    ///         if maze[row][column] != b'#' {
    ///             moves.step((row, column));
    ///         }
    ///     }
    /// });
    /// assert_eq!(paths.cost((0, 2)), Some(4));
    /// ```
    #[track_caller]
    pub fn on_moves(self, states: S, mut push: impl FnMut(S, &mut BfsMoves<S>)) -> Paths<usize, S> {
        let labels = vec![None; checked_count(states)];
        let reached = Vec::with_capacity(labels.len());
        let paths = Paths { bounds: states, labels, reached, goal: None, overflowed: false };
        let mut moves = BfsMoves { paths, next_label: None };
        for &source in &self.sources {
            moves.next_label = Label::new(0, S::number(source, states));
            moves.step(source);
        }
        let mut queue_head = 0;
        while let Some(&number) = moves.paths.reached.get(queue_head) {
            queue_head += 1;
            let state = S::of(number as u32, states);
            if self.is_goal.as_ref().map_or(false, |is_goal| is_goal(state)) {
                moves.paths.goal = Some(number);
                break;
            }
            let so_far = moves.paths.labels[number].map_or(0, |label| label.cost);
            if so_far < self.limit {
                moves.next_label = Label::new(so_far + 1, number);
                push(state, &mut moves);
            }
        }
        // The states that still wait in the queue lie behind the goal, and are not reached.
        for number in moves.paths.reached.drain(queue_head..) {
            moves.paths.labels[number] = None;
        }
        moves.paths
    }
}

impl Bfs<'_> {
    /// Searches a graph, and ignores its costs. Panics if a source is not one of its nodes.
    #[track_caller]
    pub fn on_graph<C: Copy>(self, graph: &Graph<C>) -> Paths<usize> {
        self.on_moves(graph.nodes(), |node, moves| {
            graph.neighbours(node).for_each(|(next, _)| moves.step(next));
        })
    }
}

impl<S: State> BfsMoves<S> {
    /// A move to `next`. Panics if there is no such state.
    #[inline(always)]
    #[track_caller]
    pub fn step(&mut self, next: S) {
        let number = checked_number(next, self.paths.bounds, self.paths.labels.len());
        if self.paths.labels[number].is_none() {
            self.paths.labels[number] = self.next_label;
            self.paths.reached.push(number);
        }
    }

    /// The fewest steps to the state that these moves leave.
    pub fn so_far(&self) -> usize {
        self.next_label.map_or(0, |label| label.cost - 1)
    }
}
