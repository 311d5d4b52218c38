//! The one search loop, behind every form of [`Dijkstra`].

use super::Dijkstra;
use super::misuse::{Checked, check_state, or_panic};
use super::paths::{Label, Paths};
use super::queue::{Entry, Queue};
use super::state::{State, text};

/// The best paths known so far, and the states that may still be improved, by their numbers.
pub struct Frontier<C, E, S> {
    bounds: S,
    labels: Vec<Option<Label<C>>>,
    queue: Queue<E>,
    limit: Option<C>,
    /// Where a move led whose total was past the range of `C`.
    past_the_range: Vec<usize>,
}

/// `expand(frontier, state, number, cost)` offers each move out of a state.
#[track_caller]
pub fn run<C, E, S, F>(search: Dijkstra<C, S>, bounds: S, mut expand: F) -> Paths<C, S>
where
    C: Copy + PartialOrd,
    E: Entry<Cost = C>,
    S: State,
    F: FnMut(&mut Frontier<C, E, S>, S, usize, C) -> Checked,
{
    let states = S::parts(bounds).into_iter().fold(1, usize::saturating_mul);
    assert!(states <= u32::MAX as usize, "too many states: {}", text(bounds));
    let mut frontier = Frontier {
        bounds,
        labels: vec![None; states],
        queue: Queue::new(),
        limit: search.limit,
        past_the_range: Vec::new(),
    };
    for &(source, cost) in &search.sources {
        or_panic(frontier.offer(S::number(source, bounds), source, Some(cost)));
    }
    let mut reached = Vec::with_capacity(states);
    while let Some((number, cost)) = frontier.take_nearest() {
        let state = S::of(number as u32, bounds);
        reached.push(number);
        if search.is_goal.as_ref().map_or(false, |is_goal| is_goal(state)) {
            return frontier.finish(reached, Some(state));
        }
        or_panic(expand(&mut frontier, state, number, cost));
    }
    frontier.finish(reached, None)
}

impl<C: Copy + PartialOrd, E: Entry<Cost = C>, S: State> Frontier<C, E, S> {
    /// A `total` of `None` is past the range of `C`.
    #[inline(always)]
    pub fn offer(&mut self, from: usize, to: S, total: Option<C>) -> Checked {
        let to = check_state(to, self.bounds, self.labels.len())?;
        let total = match total {
            Some(total) => total,
            None => {
                self.past_the_range.push(to);
                return Ok(());
            }
        };
        let is_better = match self.labels[to] {
            Some(known) => total < { known.cost },
            None => self.limit.map_or(true, |limit| total <= limit),
        };
        if is_better {
            self.improve(from, to, total);
        }
        Ok(())
    }

    /// Out of line, so that a caller's loop over its moves stays small enough to unroll.
    #[inline(never)]
    fn improve(&mut self, from: usize, to: usize, total: C) {
        self.labels[to] = Label::new(total, from);
        self.queue.push(E::new(total, to as u32));
    }

    #[inline(always)]
    fn take_nearest(&mut self) -> Option<(usize, C)> {
        let labels = &self.labels;
        let best = |state: u32| Some(E::new(labels[state as usize]?.cost, state));
        let state = self.queue.pop(best)? as usize;
        labels[state].map(|label| (state, label.cost))
    }

    fn finish(mut self, reached: Vec<usize>, goal: Option<S>) -> Paths<C, S> {
        let unsettled: Vec<(usize, C)> = std::iter::from_fn(|| self.take_nearest()).collect();
        let mut labels = self.labels;
        for (state, _) in unsettled {
            labels[state] = None;
        }
        let is_exhaustive = goal.is_none() && self.limit.is_none();
        let missed_a_state = self.past_the_range.iter().any(|&state| labels[state].is_none());
        let overflowed = is_exhaustive && missed_a_state;
        Paths { bounds: self.bounds, labels, reached, goal, overflowed }
    }
}
