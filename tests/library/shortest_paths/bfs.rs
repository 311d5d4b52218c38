//! `Bfs`, on graphs and on states.

use crate::twins::floyd_warshall::{floyd_warshall, random_edges};
use contest_kit::bfs::Bfs;
use contest_kit::graph::{FAR, Graph};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;
use rstest::rstest;

#[rstest]
fn the_fewest_steps_match_floyd_warshall(#[values(false, true)] two_way: bool) {
    let mut rng = Rng::with_seed(13);
    for _ in 0..500 {
        let nodes = rng.usize(1..16);
        let edges = random_edges(&mut rng, nodes, 0).iter().map(|it| (it.0, it.1, 1)).collect_vec();
        let sources = (0..rng.usize(..4)).map(|_| rng.usize(..nodes)).collect_vec();
        let goals = (0..rng.usize(..3)).map(|_| rng.usize(..nodes)).collect_vec();
        let limit = rng.u32(..8);
        let all = floyd_warshall(nodes, &edges, two_way, limit);
        let fewest = |node: usize| {
            let from_each = sources.iter().map(|&source| all[source][node]);
            from_each.filter(|&steps| steps < FAR).min().map(|steps| steps as usize)
        };

        let pairs = edges.iter().map(|edge| (edge.0, edge.1)).collect_vec();
        let build = if two_way { Graph::unweighted_two_way } else { Graph::unweighted_one_way };
        let search = Bfs::from(sources.clone()).until(|node| goals.contains(&node));
        let paths = search.within(limit as usize).on_graph(&build(nodes, &pairs));

        let nearest_goal = goals.iter().filter_map(|&goal| fewest(goal)).min();
        assert_eq!(paths.goal().and_then(fewest), nearest_goal);
        assert!(
            paths.goal().is_none_or(|it| goals.contains(&it) && paths.reached().ends_with(&[it]))
        );
        assert!(paths.reached().is_sorted_by_key(|&node| fewest(node)));
        assert!(paths.reached().iter().all_unique());
        for node in 0..nodes {
            assert_eq!(paths.cost(node).is_some(), paths.reached().contains(&node));
            let Some(path) = paths.path(node) else {
                let is_behind_the_goal = nearest_goal.is_some() && fewest(node) >= nearest_goal;
                assert!(fewest(node).is_none() || is_behind_the_goal);
                continue;
            };
            assert_eq!((paths.cost(node), Some(path.len() - 1)), (fewest(node), fewest(node)));
            assert!(sources.contains(&path[0]) && path.ends_with(&[node]));
            assert!(path.iter().tuple_windows().all(|(&from, &to)| all[from][to] == 1));
        }
    }
}

#[test]
fn a_search_of_a_graph_ignores_its_costs() {
    let graph = Graph::one_way(3, &[(0, 1, -1.0), (1, 2, f64::NAN), (0, 2, 9.0)]);
    assert_eq!(Bfs::from([0]).on_graph(&graph).path(2), Some(vec![0, 2]));
}

#[test]
fn each_edge_of_an_unweighted_graph_costs_1() {
    let chain = Graph::unweighted_one_way(3, &[(0, 1), (1, 2)]);
    assert_eq!(chain.costs_between(&[0, 2]), [[Some(0), Some(2)], [None, Some(0)]]);
}

/// In an empty box, the fewest steps are the sum of the coordinates.
#[test]
fn a_state_may_be_a_triple() {
    let paths = Bfs::from([(0, 0, 0)]).on_moves((2, 3, 4), |(x, y, z), moves| {
        assert_eq!(moves.so_far(), x + y + z);
        moves.step(((x + 1) % 2, y, z));
        moves.step((x, (y + 1) % 3, z));
        moves.step((x, y, (z + 1) % 4));
    });
    for (x, y, z) in iproduct!(0..2, 0..3, 0..4) {
        assert_eq!(paths.cost((x, y, z)), Some(x + y + z));
    }
}

/// Each state is a text that is as long as its node's number.
#[test]
fn a_hashed_search_matches_floyd_warshall() {
    let mut rng = Rng::with_seed(19);
    let text = |node: usize| "x".repeat(node);
    for _ in 0..500 {
        let nodes = rng.usize(1..16);
        let edges = random_edges(&mut rng, nodes, 0).iter().map(|it| (it.0, it.1, 1)).collect_vec();
        let sources = (0..rng.usize(..4)).map(|_| rng.usize(..nodes)).collect_vec();
        let goal = rng.usize(..2 * nodes);
        let limit = rng.u32(..8);
        let all = floyd_warshall(nodes, &edges, false, limit);
        let fewest = |node: usize| {
            let from_each = sources.iter().filter_map(|&source| all[source].get(node));
            from_each.filter(|&&steps| steps < FAR).min().map(|&steps| steps as usize)
        };

        let search = Bfs::hashed(sources.iter().map(|&node| text(node))).within(limit as usize);
        let paths = search.until(|state| state.len() == goal).on_moves(|state, moves| {
            assert_eq!(Some(moves.so_far()), fewest(state.len()));
            let out = edges.iter().filter(|edge| edge.0 as usize == state.len());
            out.for_each(|edge| moves.step(text(edge.1 as usize)));
        });

        let reached = paths.reached();
        assert_eq!(paths.goal(), fewest(goal).map(|_| text(goal)));
        assert!(paths.goal().is_none_or(|it| reached.ends_with(&[it])));
        assert!(reached.iter().all_unique() && reached.is_sorted_by_key(|it| fewest(it.len())));
        for node in 0..=nodes {
            assert_eq!(paths.cost(text(node)).is_some(), reached.contains(&text(node)));
            let Some(path) = paths.path(text(node)) else {
                let is_behind_the_goal = fewest(goal).is_some() && fewest(node) >= fewest(goal);
                assert!(fewest(node).is_none() || is_behind_the_goal);
                continue;
            };
            let path = path.iter().map(String::len).collect_vec();
            assert_eq!([paths.cost(text(node)), Some(path.len() - 1)], [fewest(node); 2]);
            assert!(sources.contains(&path[0]) && path.ends_with(&[node]));
            assert!(path.iter().tuple_windows().all(|(&from, &to)| all[from][to] == 1));
        }
    }
}
