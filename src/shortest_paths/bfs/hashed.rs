//! Breadth-first search on states of any type.

use super::Bfs;
use crate::shortest_paths::hashed::{HashedPaths, Met};
use crate::shortest_paths::paths::{Label, Paths};
use std::hash::Hash;

/// The search that [`Bfs::hashed`] begins.
pub struct HashedBfs<'a, S>(pub(super) Bfs<'a, S>);

/// Takes the moves out of the state that [`on_moves`](HashedBfs::on_moves) has just reached.
pub struct HashedBfsMoves<S> {
    /// States are numbered in the order in which they are met, so their list is the search's queue.
    met: Met<S>,
    labels: Vec<Option<Label<usize>>>,
    /// The label that a state gets if one of these moves is the first to meet it.
    next_label: Option<Label<usize>>,
}

impl<'a, S: Clone + Hash + Eq> HashedBfs<'a, S> {
    /// Reaches only the states that are at most `limit` steps away.
    pub fn within(self, limit: usize) -> Self {
        HashedBfs(self.0.within(limit))
    }

    /// Stops at the nearest goal.
    pub fn until(self, is_goal: impl Fn(S) -> bool + 'a) -> Self {
        HashedBfs(self.0.until(is_goal))
    }

    /// Searches, where `push(state, moves)` calls [`HashedBfsMoves::step`] for each move out of a state.
    #[track_caller]
    pub fn on_moves(
        self,
        mut push: impl FnMut(S, &mut HashedBfsMoves<S>),
    ) -> HashedPaths<usize, S> {
        let Bfs { sources, limit, is_goal } = self.0;
        let mut moves = HashedBfsMoves { met: Met::new(), labels: Vec::new(), next_label: None };
        for source in sources {
            moves.next_label = Label::new(0, moves.labels.len());
            moves.step(source);
        }
        let mut reached = Vec::new();
        let mut goal = None;
        while let Some(&Some(label)) = moves.labels.get(reached.len()) {
            let number = reached.len();
            reached.push(number);
            let state = moves.met.states[number].clone();
            if is_goal.as_ref().map_or(false, |is_goal| is_goal(state.clone())) {
                goal = Some(number);
                break;
            }
            if label.cost < limit {
                moves.next_label = Label::new(label.cost + 1, number);
                push(state, &mut moves);
            }
        }
        // The states that still wait in the queue lie behind the goal, and are not reached.
        let HashedBfsMoves { met, mut labels, .. } = moves;
        labels[reached.len()..].fill(None);
        let by_number = Paths { bounds: labels.len(), labels, reached, goal, overflowed: false };
        HashedPaths { by_number, met }
    }
}

impl<S: Clone + Hash + Eq> HashedBfsMoves<S> {
    /// A move to `next`. Panics on meeting the 2³²nd state.
    #[inline]
    #[track_caller]
    pub fn step(&mut self, next: S) {
        self.met.meet(next, &mut self.labels, self.next_label);
    }

    /// The fewest steps to the state that these moves leave.
    pub fn so_far(&self) -> usize {
        self.next_label.map_or(0, |label| label.cost - 1)
    }
}
