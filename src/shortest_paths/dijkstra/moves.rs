//! The moves out of one state, as a closure pushes them.

use super::cost::Number;
use super::frontier::Frontier;
use crate::shortest_paths::state::{State, checked_number};

/// Takes the moves out of the state that [`on_moves`](super::Dijkstra::on_moves) has just reached.
pub struct Moves<'a, C: Number, S = usize> {
    pub(super) frontier: &'a mut Frontier<C>,
    pub(super) bounds: S,
    pub(super) from: usize,
    pub(super) so_far: C,
}

impl<C: Number, S: State> Moves<'_, C, S> {
    /// A move to `next`, which adds `cost`.
    ///
    /// Panics if the cost is negative or NaN, or if there is no such state.
    #[inline(always)]
    #[track_caller]
    pub fn step(&mut self, next: S, cost: C) {
        let to = checked_number(next, self.bounds, self.frontier.labels.len());
        self.frontier.relax(self.from, self.so_far, to, cost);
    }

    /// The least cost of the state that these moves leave: the time of arrival, if costs are times.
    pub fn so_far(&self) -> C {
        self.so_far
    }
}
