//! A small graph whose edges may be negative, in which every path that repeats no node is tried.

use contest_kit::graph::Graph;
use fastrand::Rng;
use itertools::Itertools;

/// So large that an `f64` cannot hold its multiples exactly.
pub const HUGE: i64 = (1 << 56) + 1;

pub struct Case {
    pub nodes: usize,
    pub edges: Vec<(usize, usize, i64)>,
}

impl Case {
    pub fn random(rng: &mut Rng, unit: i64) -> Case {
        let nodes = rng.usize(1..7);
        let cheapest = rng.i64(-9..=0);
        let count = rng.usize(..3 * nodes);
        let edge = |_| (rng.usize(..nodes), rng.usize(..nodes), unit * rng.i64(cheapest..9));
        Case { nodes, edges: (0..count).map(edge).collect() }
    }

    pub fn graph(&self) -> Graph<i64> {
        Graph::one_way(self.nodes, &self.edges)
    }

    /// The cost of going through these nodes by the cheapest edges, if there are any.
    pub fn cost_along(&self, nodes: &[usize]) -> Option<i64> {
        let cheapest_edge = |(&from, &to): (&usize, &usize)| {
            self.edges.iter().filter(|it| (it.0, it.1) == (from, to)).map(|it| it.2).min()
        };
        nodes.iter().tuple_windows().map(cheapest_edge).sum()
    }

    pub fn is_a_negative_cycle(&self, nodes: &[usize]) -> bool {
        self.cost_along(&[nodes, &nodes[..1]].concat()).is_some_and(|cost| cost < 0)
    }

    pub fn simple_paths(&self) -> Vec<Vec<usize>> {
        let orders = (1..=self.nodes).flat_map(|length| (0..self.nodes).permutations(length));
        orders.filter(|order| self.cost_along(order).is_some()).collect()
    }

    pub fn least_costs(&self, simple_paths: &[Vec<usize>]) -> Vec<Vec<Option<i64>>> {
        let mut least = vec![vec![None; self.nodes]; self.nodes];
        for path in simple_paths {
            let known = &mut least[path[0]][path[path.len() - 1]];
            *known = known.iter().copied().chain(self.cost_along(path)).min();
        }
        least
    }
}
