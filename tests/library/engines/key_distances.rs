//! `KeyDistances`, on random graphs. Its own unit tests have the graphs that stall its sweeps.

use crate::twins::floyd_warshall::{floyd_warshall, random_edges};
use contest_kit::graph::{FAR, Length, Node};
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
