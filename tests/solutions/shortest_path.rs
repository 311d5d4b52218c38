//! The cheapest path from one node of a one-way graph to another.
//!
//! Input: `nodes edges start goal`, then `from to cost` per edge, counted from 0. Output: `-1`, or
//! `distance count` and the path's edges. A distance is at most 500,000 × 10⁹, so it takes `u64`.

use contest_kit::{dijkstra::Dijkstra, graph::Graph};
use itertools::Itertools;
use proconio::{fastout, input};

#[fastout]
fn main() {
    input! {
        nodes: usize, count: usize, start: usize, goal: usize,
        edges: [(u32, u32, u64); count],
    }
    let graph = Graph::one_way(nodes, &edges);
    let paths = Dijkstra::from([start]).until(|node| node == goal).on_graph(&graph);
    match paths.cost(goal).zip(paths.path(goal)) {
        None => println!("-1"),
        Some((distance, path)) => {
            println!("{} {}", distance, path.len() - 1);
            for (from, to) in path.iter().tuple_windows() {
                println!("{} {}", from, to);
            }
        }
    }
}
