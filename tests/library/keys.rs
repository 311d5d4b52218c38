//! `KeyDistances`, on random graphs and on those that stall its sweeps.

use super::bellman_ford_twin::least_costs;
use super::{floyd_warshall, random_edges};
use contest_kit::graph::{Edge, FAR, Length, Node};
use contest_kit::key_distances::KeyDistances;
use fastrand::Rng;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;

#[rstest]
fn key_distances_match_floyd_warshall(#[values(3, 1000, FAR - 1)] longest: Length) {
    let mut rng = Rng::with_seed(2);
    for _ in 0..150 {
        let nodes = rng.usize(1..40);
        let limit = rng.u32(0..FAR.min(3 * longest));
        let edges = random_edges(&mut rng, nodes, longest);
        let keys: Vec<Node> = (0..rng.usize(1..30)).map(|_| rng.u32(0..nodes as Node)).collect();
        let all = floyd_warshall(nodes, &edges, true, limit);
        let mut table =
            KeyDistances::<7>::new(nodes, &edges, &keys, rng.usize(..keys.len()), limit);
        let mut order = (0..keys.len()).collect_vec();
        rng.shuffle(&mut order);
        for key in order {
            let expected = keys.iter().map(|&to| all[keys[key] as usize][to as usize]);
            assert_eq!(table.row(key), expected.collect_vec());
        }
    }
}

/// A chain that is a little quicker than a rail of lighter edges beside it, under a far hub. The
/// spokes and the rungs are long and short by turns, so the chain zigzags in Prim's order, and in
/// Dijkstra's from outside. Gives the chain's nodes.
fn add_ladder(edges: &mut Vec<Edge>, hub: Node, rungs: Node, unit: Length) -> Vec<Node> {
    let (chain, rail): (Vec<Node>, Vec<Node>) =
        (hub + 1..=hub + 3 * rungs).partition(|node| (node - hub) % 3 == 0);
    edges.push((0, hub, 1));
    edges.extend(chain.iter().map(|&node| (hub, node, unit * (4 * rungs + node % 2))));
    edges.extend(chain.iter().map(|&node| (node - 1, node, unit * (5 + node % 2))));
    edges.extend(chain.iter().tuple_windows().map(|(&a, &b)| (a, b, 7 * unit)));
    edges.extend(rail.iter().tuple_windows().map(|(&a, &b)| (a, b, 4 * unit)));
    chain
}

/// Each ladder is its count of rungs and its scale.
#[rstest]
#[case::no_stall(&[(50, 1)])]
#[case::one_stall(&[(60, 100), (50, 1)])]
#[case::two_stalls(&[(200, 100), (80, 1), (80, 1)])]
#[case::the_last_resort(&[(140, 100), (140, 100), (140, 100), (500, 12), (100, 1)])]
fn key_distances_match_bellman_ford_where_sweeps_stall(
    #[case] ladders: &[(Node, Length)],
    #[values(FAR - 1, 60_000)] limit: Length,
) {
    let mut edges: Vec<Edge> = Vec::new();
    let mut keys: Vec<Node> = vec![0];
    let mut hub = 1;
    for &(rungs, unit) in ladders {
        let chain = add_ladder(&mut edges, hub, rungs, unit);
        keys.extend([0, 1, chain.len() / 2, chain.len() - 1].map(|rung| chain[rung]));
        hub += 3 * rungs + 1;
    }
    let nodes = hub as usize;
    let both_ways = edges.iter().flat_map(|&(a, b, length)| [(a, b, length), (b, a, length)]);
    let arcs =
        both_ways.map(|(from, to, length)| (from as usize, to as usize, length)).collect_vec();
    let mut table = KeyDistances::<16>::new(nodes, &edges, &keys, 0, limit);
    for (key, &node) in keys.iter().enumerate() {
        let all = least_costs(nodes, &arcs, &[(node as usize, 0)], |a, b| a + b);
        let expected =
            keys.iter().map(|&to| all[to as usize].filter(|&it| it <= limit).unwrap_or(FAR));
        assert_eq!(table.row(key), expected.collect_vec());
    }
}
