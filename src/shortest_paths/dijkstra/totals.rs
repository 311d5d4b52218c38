//! A search on costs of any ordered type. Those have no rank, so they wait in a binary heap.

use super::Dijkstra;
use super::cost::is_ordered;
use super::frontier::is_better;
use crate::shortest_paths::paths::{Label, Paths};
use crate::shortest_paths::state::{State, checked_count, checked_number};
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

/// A cost, and the number of the state that waits at it.
#[derive(PartialEq, PartialOrd)]
struct Entry<C>(C, u32);

impl<C: PartialOrd> Eq for Entry<C> {}

/// The derived partial order is total here, since the search lets no NaN in.
#[allow(clippy::derive_ord_xor_partial_ord)]
impl<C: PartialOrd> Ord for Entry<C> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

/// The best paths known so far, and the states that may still be improved.
struct Waiting<C> {
    labels: Vec<Option<Label<C>>>,
    heap: BinaryHeap<Reverse<Entry<C>>>,
    limit: Option<C>,
}

impl<C: Copy + PartialOrd> Waiting<C> {
    fn offer(&mut self, from: usize, to: usize, total: C) {
        if is_better(total, self.labels[to], self.limit) {
            self.labels[to] = Label::new(total, from);
            self.heap.push(Reverse(Entry(total, to as u32)));
        }
    }

    /// The nearest state that waits, and its cost. This skips each entry that a cheaper one has made stale.
    fn settle_nearest(&mut self) -> Option<(usize, C)> {
        loop {
            let Reverse(Entry(cost, state)) = self.heap.pop()?;
            if cost == { self.labels[state as usize]?.cost } {
                return Some((state as usize, cost));
            }
        }
    }
}

impl<C: Copy + PartialOrd, S: State> Dijkstra<'_, C, S> {
    /// The general form, for any ordered cost: `moves(state, so_far)` lists each next state and
    /// the new total there.
    ///
    /// Reaching a state at a lower cost must never make a total after it higher. That holds for
    /// waiting for a bus, for the heaviest edge of a path, and for sums of pairs. To maximise, as
    /// with a probability, wrap the cost in [`Reverse`](std::cmp::Reverse).
    ///
    /// Begin with [`from_costs`](Self::from_costs). It gives `so_far` its type, and
    /// [`from`](Self::from) would start at 0, which is wrong for a product or a greatest width.
    ///
    /// Panics if a total is NaN or is lower than `so_far`, and on bad states as
    /// [`on_states`](Self::on_states) does. The closure does the arithmetic, so overflow is its
    /// concern.
    ///
    /// ```
    /// use contest_kit::{dijkstra::Dijkstra, graph::Graph};
    /// use std::cmp::Reverse;
    ///
    /// // The route that is likeliest to be open. The inner closure needs `move` to keep `so_far`.
    /// let roads = Graph::two_way(3, &[(0, 2, 0.25), (0, 1, 0.5), (1, 2, 0.75)]);
    /// let paths = Dijkstra::from_costs([(0, Reverse(1.0))]).on_totals(3, |town, Reverse(so_far)| {
    ///     roads.neighbours(town).map(move |(next, chance)| (next, Reverse(so_far * chance)))
    /// });
    /// assert_eq!(paths.cost(2), Some(Reverse(0.375)));
    /// ```
    #[track_caller]
    pub fn on_totals<M>(self, states: S, mut moves: impl FnMut(S, C) -> M) -> Paths<C, S>
    where
        M: IntoIterator<Item = (S, C)>,
    {
        let count = checked_count(states);
        let mut waiting =
            Waiting { labels: vec![None; count], heap: BinaryHeap::new(), limit: self.limit };
        for &(source, cost) in &self.sources {
            let number = checked_number(source, states, count);
            waiting.offer(number, number, cost);
        }
        let mut reached = Vec::new();
        let mut goal = None;
        while let Some((from, so_far)) = waiting.settle_nearest() {
            reached.push(from);
            let state = S::of(from as u32, states);
            if self.is_goal.as_ref().map_or(false, |is_goal| is_goal(state)) {
                goal = Some(from);
                break;
            }
            for (next, total) in moves(state, so_far) {
                let goes_forward = is_ordered(total) && total >= so_far;
                assert!(goes_forward, "a total is NaN, or lower than the cost before the move");
                waiting.offer(from, checked_number(next, states, count), total);
            }
        }
        // The states that still wait have no final cost, so they lose their labels.
        let unsettled: Vec<(usize, C)> = std::iter::from_fn(|| waiting.settle_nearest()).collect();
        unsettled.into_iter().for_each(|(state, _)| waiting.labels[state] = None);
        Paths { bounds: states, labels: waiting.labels, reached, goal, overflowed: false }
    }
}
