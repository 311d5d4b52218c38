//! Graphs on which the sweeps stall. Only a unit test can see that they do.

#[path = "../../../tests/library/twins/bellman_ford.rs"]
mod bellman_ford_twin;

use super::{Edge, FAR, KeyDistances, Length, MOST_STALLS, Node};
use crate::graph::both_ways;
use bellman_ford_twin::least_costs;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;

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

/// What a table has left once it has given all its rows.
struct Spent {
    stalls: usize,
    budget: usize,
}

/// Checks every row of a table on these ladders, each of which is its count of rungs and its scale.
fn check_all_rows(ladders: &[(Node, Length)], limit: Length, budget: usize) -> Spent {
    let mut edges: Vec<Edge> = Vec::new();
    let mut keys: Vec<Node> = vec![0];
    let mut hub = 1;
    for &(rungs, unit) in ladders {
        let chain = add_ladder(&mut edges, hub, rungs, unit);
        keys.extend([0, 1, chain.len() / 2, chain.len() - 1].map(|rung| chain[rung]));
        hub += 3 * rungs + 1;
    }
    let nodes = hub as usize;
    let arcs = edges.iter().copied().flat_map(both_ways);
    let arcs = arcs.map(|(from, to, length)| (from as usize, to as usize, length)).collect_vec();
    let mut table =
        KeyDistances { budget, ..KeyDistances::<16>::new(nodes, &edges, &keys, 0, limit) };
    for (key, &node) in keys.iter().enumerate() {
        let all = least_costs(nodes, &arcs, &[(node as usize, 0)], |a, b| a + b);
        let expected = keys.iter().map(|&to| all[to as usize].filter(|&it| it <= limit));
        assert_eq!(table.row(key), expected.map(|it| it.unwrap_or(FAR)).collect_vec());
    }
    Spent { stalls: table.stalls, budget: table.budget }
}

const FIVE_LADDERS: [(Node, Length); 5] = [(140, 100), (140, 100), (140, 100), (500, 12), (100, 1)];

#[rstest]
#[case::no_stall(&[(50, 1)], 0)]
#[case::one_stall(&[(60, 100), (50, 1)], 1)]
#[case::two_stalls(&[(200, 100), (80, 1), (80, 1)], 2)]
#[case::the_last_resort(&FIVE_LADDERS, MOST_STALLS)]
fn rows_are_right_after_any_count_of_stalls(
    #[case] ladders: &[(Node, Length)],
    #[case] stalls: usize,
) {
    assert_eq!(check_all_rows(ladders, FAR - 1, usize::MAX).stalls, stalls);
    check_all_rows(ladders, 60_000, usize::MAX);
}

#[rstest]
fn rows_are_right_wherever_the_budget_ends(#[values(0, 1, 50_000, 200_000)] budget: usize) {
    let spent = check_all_rows(&FIVE_LADDERS, FAR - 1, budget);
    assert!(spent.budget == 0 && spent.stalls < MOST_STALLS);
}
