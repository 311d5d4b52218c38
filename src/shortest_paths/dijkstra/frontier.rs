//! The labels and the queue of a Dijkstra search, which know a state only by its number.

use super::cost::{Number, assert_a_step};
use super::queue::Queue;
use crate::shortest_paths::paths::{Label, Paths};

/// The best paths known so far, and the states that may still be improved.
pub struct Frontier<C> {
    pub labels: Vec<Option<Label<C>>>,
    /// The goal at which the search has stopped.
    pub goal: Option<usize>,
    queue: Queue,
    limit: Option<C>,
    /// The states that are settled, nearest first.
    reached: Vec<usize>,
    /// The states to which a move led with a total that `C` cannot hold.
    past_the_range: Vec<usize>,
}

impl<C: Number> Frontier<C> {
    pub fn new(states: usize, limit: Option<C>) -> Self {
        Frontier {
            labels: vec![None; states],
            goal: None,
            queue: Queue::new(),
            limit,
            reached: Vec::with_capacity(states),
            past_the_range: Vec::new(),
        }
    }

    /// Relaxes a move that adds `step` to the cost `so_far`. Panics if that is negative or NaN.
    #[inline(always)]
    #[track_caller]
    pub fn relax(&mut self, from: usize, so_far: C, to: usize, step: C) {
        assert_a_step(step);
        match C::total(so_far, step) {
            Some(total) => self.offer(from, to, total),
            None => self.past_the_range.push(to),
        }
    }

    /// Keeps a path of this `total` if it is the best so far. A source is offered from itself.
    #[inline(always)]
    pub fn offer(&mut self, from: usize, to: usize, total: C) {
        if is_better(total, self.labels[to], self.limit) {
            self.improve(from, to, total);
        }
    }

    /// Records a better path. It is not inlined, so that a caller's loop over its moves stays small enough to unroll.
    #[inline(never)]
    fn improve(&mut self, from: usize, to: usize, total: C) {
        self.labels[to] = Label::new(total, from);
        self.queue.push(C::rank(total), to as u32);
    }

    /// The nearest state that waits, and its cost, which is now final.
    #[inline(always)]
    pub fn settle_nearest(&mut self) -> Option<(usize, C)> {
        loop {
            let (rank, state) = self.queue.pop()?;
            let cost = self.labels[state as usize]?.cost;
            // An entry stays in the queue when a cheaper one of its state is pushed, and is then stale.
            if C::rank(cost) == rank {
                self.reached.push(state as usize);
                return Some((state as usize, cost));
            }
        }
    }

    /// The result. The states that still wait have no final cost, so they lose their labels.
    pub fn finish<S>(mut self, bounds: S) -> Paths<C, S> {
        let settled = self.reached.len();
        while self.settle_nearest().is_some() {}
        let Frontier { mut labels, mut reached, goal, limit, past_the_range, .. } = self;
        for state in reached.drain(settled..) {
            labels[state] = None;
        }
        let is_exhaustive = goal.is_none() && limit.is_none();
        let missed_a_state = past_the_range.iter().any(|&state| labels[state].is_none());
        Paths { bounds, labels, reached, goal, overflowed: is_exhaustive && missed_a_state }
    }
}

/// Whether a path of this `total` beats the `known` one, or is the first and within the `limit`.
#[inline(always)]
pub fn is_better<C: PartialOrd>(total: C, known: Option<Label<C>>, limit: Option<C>) -> bool {
    match known {
        Some(known) => total < { known.cost },
        None => limit.map_or(true, |limit| total <= limit),
    }
}
