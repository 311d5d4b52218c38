//! Dijkstra's search on states of any type.

use super::Dijkstra;
use super::cost::Number;
use super::frontier::Frontier;
use crate::shortest_paths::hashed::{HashedPaths, Met};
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
        let mut met = Met::new();
        for (source, cost) in sources {
            let number = met.meet(source, &mut frontier.labels, None);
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
        let to = self.met.meet(next, &mut self.frontier.labels, None);
        self.frontier.relax(self.from, self.so_far, to, cost);
    }

    /// The least cost of the state that these moves leave.
    pub fn so_far(&self) -> C {
        self.so_far
    }
}
