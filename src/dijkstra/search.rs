//! The one search loop, behind every form of [`Dijkstra`].

use super::Dijkstra;
use super::paths::{Label, Paths};
use super::queue::{Entry, Queue};

/// The best paths known so far, and the states that may still be improved.
struct Frontier<C, E> {
    labels: Vec<Option<Label<C>>>,
    queue: Queue<E>,
    limit: Option<C>,
    /// Where a move led whose total was past the range of `C`.
    past_the_range: Vec<usize>,
}

/// `moves(state, cost)` lists each next state and its total, which is `None` past the range of `C`.
pub fn run<C, E, M>(
    search: Dijkstra<C>,
    queue: Queue<E>,
    mut moves: impl FnMut(usize, C) -> M,
) -> Paths<C>
where
    C: Copy + PartialOrd,
    E: Entry<Cost = C>,
    M: Iterator<Item = (usize, Option<C>)>,
{
    let labels = vec![None; queue.states()];
    let mut frontier = Frontier { labels, queue, limit: search.limit, past_the_range: Vec::new() };
    for &(source, cost) in &search.sources {
        frontier.offer(source, source, Some(cost));
    }
    let mut reached = Vec::new();
    while let Some((state, cost)) = frontier.take_nearest() {
        reached.push(state);
        if (search.is_goal)(state) {
            return frontier.finish(reached, Some(state));
        }
        for (next, total) in moves(state, cost) {
            frontier.offer(state, next, total);
        }
    }
    frontier.finish(reached, None)
}

impl<C: Copy + PartialOrd, E: Entry<Cost = C>> Frontier<C, E> {
    #[inline(always)]
    fn offer(&mut self, from: usize, to: usize, total: Option<C>) {
        if to >= self.labels.len() {
            no_such_state(to, self.labels.len());
        }
        let total = match total {
            Some(total) => total,
            None => return self.past_the_range.push(to),
        };
        let is_better = match self.labels[to] {
            Some(known) => total < known.cost,
            None => self.limit.map_or(true, |limit| total <= limit),
        };
        if is_better {
            self.labels[to] = Label::new(total, from);
            self.queue.lower(to, total);
        }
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

#[cold]
fn no_such_state(state: usize, states: usize) -> ! {
    panic!("{} is not one of the {} states, which count from 0", state, states)
}
