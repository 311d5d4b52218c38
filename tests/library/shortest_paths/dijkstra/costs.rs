//! Dijkstra with each kind of cost, from sources that start at a cost.

use crate::twins::bellman_ford::least_costs;
use contest_kit::dijkstra::{Dijkstra, Number, Paths};
use contest_kit::graph::Graph;
use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::cmp::Reverse;
use std::fmt::Debug;
use std::ops::Add;

struct Case<C> {
    nodes: usize,
    edges: Vec<(usize, usize, C)>,
    sources: Vec<(usize, C)>,
    limit: Option<C>,
}

impl<C: Copy + Debug + PartialOrd> Case<C> {
    fn random(rng: &mut Rng, start: fn(u8) -> C, step: fn(u8) -> C) -> Case<C> {
        let nodes = rng.usize(1..25);
        let edges = (0..rng.usize(..4 * nodes))
            .map(|_| (rng.usize(..nodes), rng.usize(..nodes), step(rng.u8(..16))))
            .collect();
        let sources =
            (0..rng.usize(..4)).map(|_| (rng.usize(..nodes), start(rng.u8(..16)))).collect();
        Case { nodes, edges, sources, limit: rng.bool().then(|| start(rng.u8(..16))) }
    }

    fn search(&self) -> Dijkstra<'_, C> {
        let search = Dijkstra::from_costs(self.sources.clone());
        match self.limit {
            Some(limit) => search.within(limit),
            None => search,
        }
    }

    fn bellman_ford(&self, extend: fn(C, C) -> C) -> Vec<Option<C>> {
        let all = least_costs(self.nodes, &self.edges, &self.sources, extend).into_iter();
        all.map(|cost| cost.filter(|&cost| self.limit.is_none_or(|it| cost <= it))).collect()
    }

    fn check(&self, paths: &Paths<C>, extend: fn(C, C) -> C) {
        let best = self.bellman_ford(extend);
        assert_eq!((0..self.nodes).map(|node| paths.cost(node)).collect_vec(), best);
        assert!(paths.reached().is_sorted_by_key(|&node| best[node]));
        for &node in paths.reached() {
            let path = paths.path(node).unwrap();
            assert!(self.sources.contains(&(path[0], best[path[0]].unwrap())));
            for (&from, &to) in path.iter().tuple_windows() {
                let leads_on = |&(a, b, step): &(usize, usize, C)| {
                    (a, b) == (from, to) && best[a].map(|cost| extend(cost, step)) == best[b]
                };
                assert!(self.edges.iter().any(leads_on));
            }
        }
    }
}

#[rstest]
#[case::usize(usize::from, usize::from)]
#[case::isize(|cost| (isize::from(cost) - 9) << 50, |cost| isize::from(cost) << 50)]
#[case::i32(|cost| i32::from(cost) - 9, i32::from)]
#[case::i64(|cost| (i64::from(cost) - 9) << 50, |cost| i64::from(cost) << 50)]
#[case::f64(|cost| f64::from(cost) / 7.0 - 1.0, |cost| f64::from(cost) / 11.0)]
fn sums_match_bellman_ford<C: Number + Debug + Add<Output = C>>(
    #[case] start: fn(u8) -> C,
    #[case] step: fn(u8) -> C,
) {
    let mut rng = Rng::with_seed(8);
    for _ in 0..300 {
        let case = Case::random(&mut rng, start, step);
        case.check(&case.search().on_graph(&Graph::one_way(case.nodes, &case.edges)), C::add);
    }
}

fn add_pairs(a: (u32, f64), b: (u32, f64)) -> (u32, f64) {
    (a.0 + b.0, a.1 + b.1)
}

fn multiply_chances(a: Reverse<f64>, b: Reverse<f64>) -> Reverse<f64> {
    Reverse(a.0 * b.0)
}

#[rstest]
#[case::minimax(|cost| cost, u8::max)]
#[case::pairs(|cost| (u32::from(cost / 4), f64::from(cost % 4)), add_pairs)]
#[case::chances(|cost| Reverse(f64::from(cost) / 15.0), multiply_chances)]
fn totals_match_bellman_ford<C: Copy + Debug + PartialOrd>(
    #[case] cost: fn(u8) -> C,
    #[case] extend: fn(C, C) -> C,
) {
    let mut rng = Rng::with_seed(9);
    for _ in 0..300 {
        let case = Case::random(&mut rng, cost, cost);
        let graph = Graph::one_way(case.nodes, &case.edges);
        let paths = case.search().on_totals(case.nodes, |node, so_far| {
            graph.neighbours(node).map(move |(next, step)| (next, extend(so_far, step)))
        });
        case.check(&paths, extend);
    }
}

/// The two zeros are one cost, so the lower of their states comes first.
#[test]
fn floats_are_reached_in_their_order() {
    let costs = [1e300, 0.0, -0.0, 0.0, 5e-324, -5e-324, f64::NEG_INFINITY, -1.0, f64::INFINITY];
    let paths = Dijkstra::from_costs(costs.into_iter().enumerate()).on_states(9, |_| []);
    assert_eq!(paths.reached(), [6, 7, 5, 1, 2, 3, 4, 0, 8]);
}

#[test]
fn a_search_of_totals_reaches_nothing_behind_its_goal() {
    let search = Dijkstra::from_costs([(0, 'a'), (2, 'c')]).until(|state| state == 1);
    let paths = search.on_totals(4, |_, _| [(3, 'z'), (3, 'y'), (1, 'b')]);
    assert_eq!([0, 1, 2, 3].map(|state| paths.cost(state)), [Some('a'), Some('b'), None, None]);
    assert_eq!((paths.goal(), paths.reached()), (Some(1), &[0, 1][..]));
}

#[test]
fn signed_costs_span_their_whole_range() {
    let graph = Graph::one_way(4, &[(0, 1, i32::MAX), (1, 2, i32::MAX), (2, 3, 1)]);
    let paths = Dijkstra::from_costs([(0, i32::MIN)]).on_graph(&graph);
    let expected = [i32::MIN, -1, i32::MAX - 1, i32::MAX].map(Some);
    assert_eq!([0, 1, 2, 3].map(|node| paths.cost(node)), expected);
}
