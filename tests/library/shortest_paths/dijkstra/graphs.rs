//! Dijkstra on numbered states: limits, goals, overflows and the order of ties.

use crate::twins::bellman_ford;
use crate::twins::floyd_warshall::{Table, floyd_warshall, random_edges};
use contest_kit::dijkstra::{Dijkstra, Number};
use contest_kit::graph::{Edge, FAR, Graph, Length, Node};
use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;

#[rstest]
fn distances_match_floyd_warshall(
    #[values(false, true)] two_way: bool,
    #[values(3, FAR - 1)] longest: Length,
) {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let nodes = rng.usize(1..20);
        let limit = rng.u32(0..FAR.min(3 * longest));
        let edges = random_edges(&mut rng, nodes, longest);
        let graph = if two_way { Graph::two_way } else { Graph::one_way }(nodes, &edges);
        let distances = |from: usize| {
            let paths = Dijkstra::from([from]).within(limit).on_graph(&graph);
            (0..nodes).map(|to| paths.cost(to).unwrap_or(FAR)).collect()
        };
        let found: Table = (0..nodes).map(distances).collect();
        assert_eq!(found, floyd_warshall(nodes, &edges, two_way, limit));
    }
}

#[test]
fn costs_between_places_match_floyd_warshall() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..200 {
        let nodes = rng.usize(1..12);
        let edges = random_edges(&mut rng, nodes, 9);
        let places = (0..rng.usize(0..15)).map(|_| rng.usize(..nodes)).collect_vec();
        let all = floyd_warshall(nodes, &edges, false, FAR - 1);
        let half = |length: Length| (length < FAR).then(|| f64::from(length) / 2.0);
        let row = |&from: &usize| places.iter().map(|&to| half(all[from][to])).collect_vec();
        let halved = edges.iter().map(|&(a, b, length)| (a, b, f64::from(length) / 2.0));
        let graph = Graph::one_way(nodes, &halved.collect_vec());
        assert_eq!(graph.costs_between(&places), places.iter().map(row).collect_vec());
        assert_eq!(graph.nodes(), nodes);
    }
}

/// The least costs, in a type too wide to overflow.
fn least_costs(nodes: usize, edges: &[Edge<u128>], sources: &[usize]) -> Vec<Option<u128>> {
    let edges = edges.iter().map(|&(from, to, cost)| (from as usize, to as usize, cost));
    let sources = sources.iter().map(|&source| (source, 0)).collect_vec();
    bellman_ford::least_costs(nodes, &edges.collect_vec(), &sources, |a, b| a + b)
}

#[rstest]
#[case::u32(u32::MAX)]
#[case::u64(u64::MAX)]
fn dijkstra_matches_bellman_ford<C: Number + Into<u128> + TryFrom<u128>>(#[case] max: C) {
    let mut rng = Rng::with_seed(6);
    let max = max.into();
    let narrow = |cost: u128| C::try_from(cost).ok().unwrap();
    for _ in 0..1500 {
        let nodes = rng.usize(1..24);
        let top = [0, 3, max / 4, max][rng.usize(..4)];
        let mut cost = || if rng.u8(..8) == 0 { top } else { rng.u128(..=top) };
        let limit = cost();
        let costs = (0..4 * nodes).map(|_| cost()).collect_vec();
        let ends = random_edges(&mut rng, nodes, 0);
        let wide = ends.iter().zip(costs).map(|(&(a, b, _), cost)| (a, b, cost)).collect_vec();
        let edges = wide.iter().map(|&(a, b, cost)| (a, b, narrow(cost))).collect_vec();
        let sources = (0..rng.usize(0..4)).map(|_| rng.usize(..nodes)).collect_vec();
        let goals = (0..rng.usize(0..3)).map(|_| rng.usize(..nodes)).collect_vec();
        let mut expected = least_costs(nodes, &wide, &sources);
        let mut search = Dijkstra::from(sources.clone()).until(|node| goals.contains(&node));
        if rng.bool() || expected.iter().flatten().any(|&cost| cost > max) {
            expected.iter_mut().for_each(|cost| *cost = cost.filter(|&cost| cost <= limit));
            search = search.within(narrow(limit));
        }
        let paths = search.on_graph(&Graph::one_way(nodes, &edges));

        let nearest_goal = goals.iter().filter_map(|&goal| expected[goal]).min();
        assert_eq!(paths.goal().and_then(|goal| expected[goal]), nearest_goal);
        assert!(paths.reached().is_sorted_by_key(|&node| expected[node]));
        for (node, &expected) in expected.iter().enumerate() {
            assert_eq!(paths.cost(node).is_some(), paths.reached().contains(&node));
            let before_the_last = paths.path(node).and_then(|path| path.into_iter().nth_back(1));
            assert_eq!(paths.previous(node), before_the_last);
            let Some(path) = paths.path(node) else {
                assert!(expected.is_none() || nearest_goal.is_some() && expected >= nearest_goal);
                continue;
            };
            let step = |(&a, &b): (&usize, &usize)| {
                let between = wide.iter().filter(|edge| (edge.0, edge.1) == (a as Node, b as Node));
                between.map(|edge| edge.2).min()
            };
            assert_eq!(paths.cost(node).map(Into::into), expected);
            assert_eq!(path.iter().tuple_windows().map(step).sum::<Option<u128>>(), expected);
            assert!(sources.contains(&path[0]) && path.ends_with(&[node]));
        }
    }
}

#[test]
fn an_overflow_that_hides_nothing_is_harmless() {
    let graph = Graph::one_way(4, &[(0, 1, 5), (1, 2, u32::MAX), (0, 2, u32::MAX)]);
    let paths = Dijkstra::from([0]).on_graph(&graph);
    assert_eq!([1, 2, 3].map(|node| paths.cost(node)), [Some(5), Some(u32::MAX), None]);
}

#[test]
fn pushed_moves_match_bellman_ford() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..500 {
        let nodes = rng.usize(1..20);
        let edges = random_edges(&mut rng, nodes, 9);
        let (limit, goal) = (rng.u32(0..40), rng.usize(0..2 * nodes));
        let wide = edges.iter().map(|&(a, b, cost)| (a, b, cost.into())).collect_vec();
        let expected = least_costs(nodes, &wide, &[0]);
        let expected =
            |node: usize| expected.get(node)?.map(|it| it as u32).filter(|&it| it <= limit);

        let mut left = Vec::new();
        let search = Dijkstra::from([0]).within(limit).until(|node| node == goal);
        let paths = search.on_moves(nodes, |node, moves| {
            left.push(node);
            assert_eq!(Some(moves.so_far()), expected(node));
            for &(_, next, cost) in edges.iter().filter(|edge| edge.0 as usize == node) {
                moves.step(next as usize, cost);
            }
        });
        assert_eq!(paths.goal(), expected(goal).map(|_| goal));
        assert_eq!(paths.reached(), left.into_iter().chain(paths.goal()).collect_vec());
        for node in
            (0..nodes).filter(|&node| paths.goal().is_none() || expected(node) < expected(goal))
        {
            assert_eq!(paths.cost(node), expected(node));
        }
    }
}

/// Costs of every width, with many ties and free steps, against a search by linear scans.
#[test]
fn states_are_reached_by_cost_and_then_by_number() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..600 {
        let nodes = rng.usize(1..60);
        let unit: i64 = 1 << rng.u32(0..54);
        let mut edges = random_edges(&mut rng, nodes, 3)
            .into_iter()
            .map(|(a, b, cost)| (a, b, i64::from(cost) * unit))
            .collect_vec();
        edges.iter_mut().step_by(5).for_each(|edge| edge.2 = rng.i64(0..=unit));
        let start = [0, -1, -5 * unit, i64::MIN][rng.usize(..4)];

        let mut best = vec![None; nodes];
        best[0] = Some(start);
        let mut order: Vec<usize> = Vec::new();
        while let Some((cost, node)) = (0..nodes)
            .filter(|node| !order.contains(node))
            .filter_map(|node| Some((best[node]?, node)))
            .min()
        {
            order.push(node);
            for &(_, next, step) in edges.iter().filter(|edge| edge.0 as usize == node) {
                best[next as usize] = best[next as usize].into_iter().chain([cost + step]).min();
            }
        }
        let paths = Dijkstra::from_costs([(0, start)]).on_graph(&Graph::one_way(nodes, &edges));
        assert_eq!(paths.reached(), order);
        assert_eq!((0..nodes).map(|node| paths.cost(node)).collect_vec(), best);
    }
}
