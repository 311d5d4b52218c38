//! The one search loop, behind every form of [`Dijkstra`].

use super::Dijkstra;
use super::misuse::{Checked, check_state, or_panic};
use super::paths::{Label, Paths};
use super::queue::{Entry, Queue};

/// The best paths known so far, and the states that may still be improved.
pub struct Frontier<C, E> {
    labels: Vec<Option<Label<C>>>,
    queue: Queue<E>,
    limit: Option<C>,
    /// Where a move led whose total was past the range of `C`.
    past_the_range: Vec<usize>,
}

/// `expand(frontier, state, cost)` offers each move out of a state.
#[track_caller]
pub fn run<C, E>(
    search: Dijkstra<C>,
    queue: Queue<E>,
    mut expand: impl FnMut(&mut Frontier<C, E>, usize, C) -> Checked,
) -> Paths<C>
where
    C: Copy + PartialOrd,
    E: Entry<Cost = C>,
{
    let labels = vec![None; queue.states()];
    let mut frontier = Frontier { labels, queue, limit: search.limit, past_the_range: Vec::new() };
    for &(source, cost) in &search.sources {
        or_panic(frontier.offer(source, source, Some(cost)));
    }
    let mut reached = Vec::new();
    while let Some((state, cost)) = frontier.take_nearest() {
        reached.push(state);
        if (search.is_goal)(state) {
            return frontier.finish(reached, Some(state));
        }
        or_panic(expand(&mut frontier, state, cost));
    }
    frontier.finish(reached, None)
}

impl<C: Copy + PartialOrd, E: Entry<Cost = C>> Frontier<C, E> {
    /// A `total` of `None` is past the range of `C`.
    #[inline(always)]
    pub fn offer(&mut self, from: usize, to: usize, total: Option<C>) -> Checked {
        check_state(to, self.labels.len())?;
        let total = match total {
            Some(total) => total,
            None => {
                self.past_the_range.push(to);
                return Ok(());
            }
        };
        let is_better = match self.labels[to] {
            Some(known) => total < known.cost,
            None => self.limit.map_or(true, |limit| total <= limit),
        };
        if is_better {
            self.labels[to] = Label::new(total, from);
            self.queue.lower(to, total);
        }
        Ok(())
    }

    #[inline(always)]
    fn take_nearest(&mut self) -> Option<(usize, C)> {
        let state = self.queue.pop()?;
        self.labels[state].map(|label| (state, label.cost))
    }

    fn finish(self, reached: Vec<usize>, goal: Option<usize>) -> Paths<C> {
        let mut labels = self.labels;
        for unsettled in self.queue.waiting() {
            labels[unsettled] = None;
        }
        let is_exhaustive = goal.is_none() && self.limit.is_none();
        let missed_a_state = self.past_the_range.iter().any(|&state| labels[state].is_none());
        Paths { labels, reached, goal, overflowed: is_exhaustive && missed_a_state }
    }
}
