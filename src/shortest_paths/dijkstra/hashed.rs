//! A search on states of any type, which get their numbers as they are met.

use super::Dijkstra;
use super::cost::Number;
use super::frontier::Frontier;
use crate::shortest_paths::paths::Paths;
use std::collections::hash_map::{Entry, HashMap};
use std::fmt::{self, Debug};
use std::hash::Hash;

/// The search that [`Dijkstra::hashed`] begins.
pub struct HashedDijkstra<'a, C, S>(pub(super) Dijkstra<'a, C, S>);

/// Takes the moves out of the state that [`on_moves`](HashedDijkstra::on_moves) has just reached.
pub struct HashedMoves<'a, C: Number, S> {
    frontier: &'a mut Frontier<C>,
    met: &'a mut Met<S>,
    from: usize,
    so_far: C,
}

/// What a [`HashedDijkstra`] found. Each method means what that of [`Paths`] does, and a state that was
/// never met is not reached.
#[derive(Clone)]
pub struct HashedPaths<C: Copy, S> {
    by_number: Paths<C>,
    met: Met<S>,
}

/// The states that the search has met, and their numbers. The map is never iterated over, so no result
/// depends on its random seed.
#[derive(Clone)]
struct Met<S> {
    numbers: HashMap<S, u32>,
    states: Vec<S>,
}

impl<'a, C: Number, S: Clone + Hash + Eq> HashedDijkstra<'a, C, S> {
    /// Reaches only what costs at most `limit`. Panics if that is NaN.
    #[track_caller]
    pub fn within(self, limit: C) -> Self {
        HashedDijkstra(self.0.within(limit))
    }

    /// Stops at the nearest goal.
    pub fn until(self, is_goal: impl Fn(S) -> bool + 'a) -> Self {
        HashedDijkstra(self.0.until(is_goal))
    }

    /// Searches, where `push(state, moves)` calls [`HashedMoves::step`] for each move out of a state.
    ///
    /// Panics if a step is negative or NaN, or on meeting the 2³²nd state.
    #[track_caller]
    pub fn on_moves(self, mut push: impl FnMut(S, &mut HashedMoves<C, S>)) -> HashedPaths<C, S> {
        let Dijkstra { sources, limit, is_goal } = self.0;
        let mut frontier = Frontier::new(0, limit);
        let mut met = Met { numbers: HashMap::new(), states: Vec::new() };
        for (source, cost) in sources {
            let number = met.meet(source, &mut frontier);
            frontier.offer(number, number, cost);
        }
        while let Some((from, so_far)) = frontier.settle_nearest() {
            let state = met.states[from].clone();
            if is_goal.as_ref().map_or(false, |is_goal| is_goal(state.clone())) {
                frontier.goal = Some(from);
                break;
            }
            push(state, &mut HashedMoves { frontier: &mut frontier, met: &mut met, from, so_far });
        }
        HashedPaths { by_number: frontier.finish(met.states.len()), met }
    }
}

impl<C: Number, S: Clone + Hash + Eq> HashedMoves<'_, C, S> {
    /// A move to `next`, which adds `cost`. Panics if that is negative or NaN.
    #[inline]
    #[track_caller]
    pub fn step(&mut self, next: S, cost: C) {
        let to = self.met.meet(next, self.frontier);
        self.frontier.relax(self.from, self.so_far, to, cost);
    }

    /// The least cost of the state that these moves leave.
    pub fn so_far(&self) -> C {
        self.so_far
    }
}

impl<S: Clone + Hash + Eq> Met<S> {
    /// The state's number. A new state gets the next one, and a place on the frontier.
    #[inline]
    #[track_caller]
    fn meet<C>(&mut self, state: S, frontier: &mut Frontier<C>) -> usize {
        match self.numbers.entry(state) {
            Entry::Occupied(known) => *known.get() as usize,
            Entry::Vacant(slot) => {
                let number = self.states.len();
                assert!(number < u32::MAX as usize, "too many states");
                self.states.push(slot.key().clone());
                slot.insert(number as u32);
                frontier.labels.push(None);
                number
            }
        }
    }
}

impl<C: Copy, S: Clone + Hash + Eq> HashedPaths<C, S> {
    /// The least cost of a path to `state`, if it was reached.
    #[track_caller]
    pub fn cost(&self, state: S) -> Option<C> {
        self.by_number.cost(self.number_of(&state)?)
    }

    /// The state before `state` on that path, unless it is the source or was not reached.
    #[track_caller]
    pub fn previous(&self, state: S) -> Option<S> {
        let previous = self.by_number.previous(self.number_of(&state)?)?;
        Some(self.met.states[previous].clone())
    }

    /// The states of that path, from its source to `state`.
    #[track_caller]
    pub fn path(&self, state: S) -> Option<Vec<S>> {
        Some(self.states_of(&self.by_number.path(self.number_of(&state)?)?))
    }

    /// The goal at which the search stopped.
    #[track_caller]
    pub fn goal(&self) -> Option<S> {
        Some(self.met.states[self.by_number.goal()?].clone())
    }

    /// The states reached, nearest first, in a new list.
    #[track_caller]
    pub fn reached(&self) -> Vec<S> {
        self.states_of(self.by_number.reached())
    }

    /// The state's number, if it was met. If not, this panics after an overflow, since the state may
    /// lie behind one that the overflow left out.
    #[track_caller]
    fn number_of(&self, state: &S) -> Option<usize> {
        self.by_number.unless_overflowed(self.met.numbers.get(state).map(|&it| it as usize))
    }

    fn states_of(&self, numbers: &[usize]) -> Vec<S> {
        numbers.iter().map(|&number| self.met.states[number].clone()).collect()
    }
}

/// Each state that was reached, with its cost, nearest first.
impl<C: Copy + Debug, S: Debug> Debug for HashedPaths<C, S> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Paths { labels, reached, .. } = &self.by_number;
        let entry = |&number: &usize| Some((&self.met.states[number], labels[number]?.cost));
        out.debug_map().entries(reached.iter().filter_map(entry)).finish()
    }
}
