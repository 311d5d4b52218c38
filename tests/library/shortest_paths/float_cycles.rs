//! Cycles of `f64` costs that sum to 0 on paper, and may not in binary.

use crate::twins::every_path::Case;
use contest_kit::{bellman_ford::BellmanFord, graph::Graph};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::panic::catch_unwind;

/// The same graph in integers says which cycles are negative on paper, and what the costs are.
#[rstest]
#[case::tenths(10.0, 1e-14)]
#[case::sevenths(7.0, 1e-14)]
#[case::exact_in_binary(8.0, 0.0)]
fn all_three_calls_match_the_graph_in_integers(#[case] divisor: f64, #[case] tolerance: f64) {
    let mut rng = Rng::with_seed(17);
    let is_near = |found: Option<f64>, exact: Option<i64>| match (found, exact) {
        (Some(found), Some(exact)) => (found - exact as f64 / divisor).abs() <= tolerance,
        _ => found.is_none() && exact.is_none(),
    };
    for _ in 0..600 {
        // An edge costs the rise between its ends, so most cycles sum to 0.
        let mut case = Case::random(&mut rng, 1);
        let heights = (0..case.nodes).map(|_| rng.i64(0..30)).collect_vec();
        for (from, to, cost) in &mut case.edges {
            *cost = heights[*to] - heights[*from] + *cost / 7;
        }
        let paths = case.simple_paths();
        let least = case.least_costs(&paths);
        let cycles = paths.iter().filter(|path| case.is_a_negative_cycle(path)).collect_vec();
        let edges = case.edges.iter().map(|&(from, to, cost)| (from, to, cost as f64 / divisor));
        let graph = Graph::one_way(case.nodes, &edges.collect_vec());

        let cycle = graph.negative_cycle();
        assert!(cycle.as_ref().map_or(cycles.is_empty(), |it| cycles.contains(&it)), "{graph:?}");
        let all_pairs = catch_unwind(|| graph.all_pairs()).ok();
        assert_eq!(all_pairs.is_some(), cycles.is_empty(), "{graph:?}");
        for (from, to) in iproduct!(0..case.nodes, 0..case.nodes) {
            let found = BellmanFord::from([from]).on_graph(&graph);
            let is_on_the_way =
                |cycle: &&Vec<usize>| least[from][cycle[0]].and(least[cycle[0]][to]).is_some();
            assert_eq!(found.is_unbounded(to), cycles.iter().any(is_on_the_way), "{graph:?}");
            assert!(
                found.is_unbounded(to) || is_near(found.cost(to), least[from][to]),
                "{graph:?}"
            );
            if let Some(costs) = &all_pairs {
                assert!(is_near(costs[from][to], least[from][to]), "{graph:?}");
                assert_eq!([costs[from][from], found.cost(from)], [Some(0.0); 2]);
            }
        }
    }
}

/// However dear the way to it, a cycle is judged by its own costs.
#[rstest]
#[case::zero_on_paper(0.3, false)]
#[case::within_the_margin(0.3 - 5e-13, false)]
#[case::past_the_margin(0.3 - 7e-13, true)]
fn the_threshold_is_a_share_of_the_cycles_own_costs(
    #[case] back: f64,
    #[case] is_negative: bool,
    #[values(0.1, 1e9, -1e9)] way_there: f64,
) {
    let graph = Graph::one_way(4, &[(0, 1, way_there), (1, 2, -0.1), (2, 3, -0.2), (3, 1, back)]);
    let verdicts = [
        graph.negative_cycle().is_some(),
        BellmanFord::from([0]).on_graph(&graph).is_unbounded(1),
        catch_unwind(|| graph.all_pairs()).is_err(),
    ];
    assert_eq!(verdicts, [is_negative; 3]);
}

/// Rounding errors would double in each round of Floyd-Warshall, if it went round these cycles.
#[test]
fn exchange_rates_with_no_arbitrage_stay_accurate() {
    let mut rng = Rng::with_seed(18);
    let prices = (0..120).map(|_| f64::from(rng.u32(1..1000))).collect_vec();
    let pairs = iproduct!(0..prices.len(), 0..prices.len());
    let cost = |from: usize, to: usize| (prices[to] / prices[from]).ln();
    let graph =
        Graph::one_way(prices.len(), &pairs.clone().map(|(a, b)| (a, b, cost(a, b))).collect_vec());
    assert_eq!(graph.negative_cycle(), None);
    let costs = graph.all_pairs();
    assert!(pairs.into_iter().all(|(a, b)| (costs[a][b].unwrap() - cost(a, b)).abs() < 1e-13));
}

/// A margin of one part in 10¹² would make the way up and down seem the dearer.
#[test]
fn large_costs_that_are_exact_in_binary_stay_exact() {
    let peak = 2_f64.powi(50);
    let graph = Graph::one_way(3, &[(0, 1, peak), (1, 2, -peak), (0, 2, 1.0)]);
    let found = BellmanFord::from([0]).on_graph(&graph);
    assert_eq!([found.cost(2), graph.all_pairs()[0][2]], [Some(0.0); 2]);
}
