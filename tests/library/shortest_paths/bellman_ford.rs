//! `BellmanFord` and `Graph::negative_cycle`.

use crate::twins::every_path::{Case, HUGE};
use contest_kit::{bellman_ford::BellmanFord, graph::Graph};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;
use rstest::rstest;

#[rstest]
fn bellman_ford_matches_trying_every_path(#[values(1, HUGE)] unit: i64) {
    let mut rng = Rng::with_seed(14);
    for _ in 0..500 {
        let case = Case::random(&mut rng, unit);
        let sources = (0..rng.usize(..3)).map(|_| rng.usize(..case.nodes)).collect_vec();
        let paths = case.simple_paths();
        let least = case.least_costs(&paths);
        let cycles = paths.iter().filter(|path| case.is_a_negative_cycle(path)).collect_vec();

        let found = BellmanFord::from(sources.clone()).on_graph(&case.graph());
        for node in 0..case.nodes {
            let is_on_the_way = |(&source, cycle): (&usize, &&Vec<usize>)| {
                least[source][cycle[0]].is_some() && least[cycle[0]][node].is_some()
            };
            assert_eq!(found.is_unbounded(node), iproduct!(&sources, &cycles).any(is_on_the_way));
            if !found.is_unbounded(node) {
                let cost = sources.iter().filter_map(|&source| least[source][node]).min();
                let path = found.path(node);
                assert_eq!(found.cost(node), cost);
                assert_eq!(found.previous(node), path.iter().flatten().copied().nth_back(1));
                assert_eq!(path.as_ref().map(|path| case.cost_along(path).unwrap()), cost);
                assert!(path.is_none_or(|it| sources.contains(&it[0]) && it.ends_with(&[node])));
            }
        }
    }
}

#[test]
fn a_negative_cycle_is_found_wherever_there_is_one() {
    let mut rng = Rng::with_seed(15);
    for _ in 0..500 {
        let case = Case::random(&mut rng, HUGE);
        let mut cycles = case.simple_paths();
        cycles.retain(|path| case.is_a_negative_cycle(path));
        match case.graph().negative_cycle() {
            Some(cycle) => assert!(cycles.contains(&cycle), "{cycle:?} in {:?}", case.edges),
            None => assert!(cycles.is_empty(), "{:?}", case.edges),
        }
    }
}

#[test]
fn a_cost_that_fits_is_given_though_the_way_to_it_overflows() {
    let edges = [(0, 1, i64::MAX), (1, 2, i64::MAX), (2, 3, i64::MIN), (4, 4, i64::MIN)];
    let found = BellmanFord::from([0, 4]).on_graph(&Graph::one_way(5, &edges));
    assert_eq!((found.cost(3), found.is_unbounded(4)), (Some(i64::MAX - 1), true));
}

#[test]
fn bellman_ford_takes_floats() {
    let graph = Graph::one_way(4, &[(0, 1, 0.5), (1, 2, -0.75), (2, 3, 1.0), (3, 3, -0.125)]);
    let found = BellmanFord::from([0]).on_graph(&graph);
    assert_eq!(format!("{:?}", found.clone()), "{0: 0.0, 1: 0.5, 2: -0.25, 3: unbounded}");
    assert_eq!((found.cost(2), graph.negative_cycle()), (Some(-0.25), Some(vec![3])));
}

/// Every odd node has a negative loop. To remove one cycle at a time would take 10¹¹ steps.
#[test]
fn many_separate_cycles_are_all_found() {
    let nodes = 400_000;
    let edges = (1..nodes).flat_map(|node| [(0, node, 1), (node, node, -(node as i64 % 2))]);
    let found = BellmanFord::from([0]).on_graph(&Graph::one_way(nodes, &edges.collect_vec()));
    assert!((0..nodes).all(|node| found.is_unbounded(node) == (node % 2 == 1)));
}
