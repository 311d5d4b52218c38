//! Bellman-Ford with a queue of the nodes whose costs have fallen.
//!
//! Each node remembers the node before it on its best path. If those links form a cycle, the cycle
//! is negative. If costs still fall after n passes through the queue, the links must form one. So
//! the search looks for cycles after every 4n falls, which adds O(1) to each fall, and usually ends
//! long before the nth pass.

use super::BellmanFordPaths;
use crate::graph::Graph;
use crate::shortest_paths::state::checked_number;
use crate::shortest_paths::sum::{Sum, Summable};
use std::collections::VecDeque;

pub struct Search<'a, C: Summable> {
    pub found: BellmanFordPaths<C>,
    graph: &'a Graph<C>,
    /// The share of its size by which each edge counts as dearer.
    margin: f64,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl<'a, C: Summable> Search<'a, C> {
    /// Panics if a source is not a node, or if an edge's cost cannot be summed.
    #[track_caller]
    pub fn new(graph: &'a Graph<C>, sources: &[usize], margin: f64) -> Self {
        for cost in graph.costs() {
            C::widen(cost, margin);
        }
        let nodes = graph.nodes();
        let found = BellmanFordPaths {
            costs: vec![C::Sum::INFINITE; nodes],
            previous: vec![None; nodes],
            is_unbounded: vec![false; nodes],
        };
        let mut search =
            Search { found, graph, margin, queue: VecDeque::new(), is_queued: vec![false; nodes] };
        for &source in sources {
            search.lower(checked_number(source, nodes, nodes), C::Sum::default(), None);
        }
        search
    }

    /// Goes on until it finds negative cycles, and gives a node of each. After none, every cost is final.
    pub fn next_cycles(&mut self) -> Vec<usize> {
        loop {
            self.relax_for_a_while();
            let on_cycles = self.cycles_of_links();
            if !on_cycles.is_empty() || self.queue.is_empty() {
                return on_cycles;
            }
        }
    }

    /// Takes these nodes of negative cycles out of the search, with all that they lead to.
    pub fn mark_unbounded_from(&mut self, mut stack: Vec<usize>) {
        while let Some(node) = stack.pop() {
            if !self.found.is_unbounded[node] {
                self.found.is_unbounded[node] = true;
                self.found.previous[node] = None;
                stack.extend(self.graph.neighbours(node).map(|(next, _)| next));
            }
        }
    }

    /// Relaxes the edges of queued nodes, until costs have fallen 4n times or the queue is empty.
    fn relax_for_a_while(&mut self) {
        let mut falls = 0;
        while let Some(node) = self.queue.pop_front() {
            self.is_queued[node] = false;
            if self.found.is_unbounded[node] {
                continue;
            }
            let so_far = self.found.costs[node];
            for (next, cost) in self.graph.neighbours(node) {
                let total = so_far + C::widen(cost, self.margin);
                if total < self.found.costs[next] && !self.found.is_unbounded[next] {
                    self.lower(next, total, Some(node));
                    falls += 1;
                }
            }
            if falls >= 4 * self.graph.nodes() {
                return;
            }
        }
    }

    #[inline(always)]
    fn lower(&mut self, node: usize, cost: C::Sum, previous: Option<usize>) {
        self.found.costs[node] = cost;
        self.found.previous[node] = previous;
        if !self.is_queued[node] {
            self.is_queued[node] = true;
            self.queue.push_back(node);
        }
    }

    /// Follows the links back from each node in turn, in O(n) for all of them. A walk that meets
    /// its own trail has found a cycle, and one that meets an earlier walk's trail can stop.
    fn cycles_of_links(&self) -> Vec<usize> {
        let mut on_cycles = Vec::new();
        let mut visited_from: Vec<Option<usize>> = vec![None; self.graph.nodes()];
        for start in 0..self.graph.nodes() {
            for node in self.found.walk_back(start) {
                if let Some(walk) = visited_from[node] {
                    on_cycles.extend(Some(node).filter(|_| walk == start));
                    break;
                }
                visited_from[node] = Some(start);
            }
        }
        on_cycles
    }
}
