//! The least distance from the first town to the last, and how many routes are that short.
//!
//! Input: `towns roads`, then `a b length` per two-way road. Output: the distance and the count
//! modulo 10⁹ + 7, or `-1`. A distance is at most 200,000 × 10⁹, so it takes `u64`.

use contest_kit::{dijkstra::Dijkstra, graph::Graph};
use proconio::{input, marker::Usize1};

const MODULUS: u64 = 1_000_000_007;

fn main() {
    input! { towns: usize, count: usize, roads: [(Usize1, Usize1, u64); count] }
    let roads = Graph::two_way(towns, &roads);
    let paths = Dijkstra::from([0]).on_graph(&roads);
    let mut routes = vec![0; roads.nodes()];
    routes[0] = 1;
    // Lengths are positive, so a town's count is complete once all nearer towns have had a turn.
    for &town in paths.reached() {
        for (next, length) in roads.neighbours(town) {
            if paths.cost(next) == paths.cost(town).map(|distance| distance + length) {
                routes[next] = (routes[next] + routes[town]) % MODULUS;
            }
        }
    }
    match paths.cost(towns - 1) {
        Some(distance) => println!("{} {}", distance, routes[towns - 1]),
        None => println!("-1"),
    }
}
