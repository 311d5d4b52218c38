//! How many people hear a rumour that person 1 starts, if it takes a day to pass each link.
//!
//! Input: `people links days`, then `a b` per link. Output: the count of those who know after so
//! many days, first if only `a` tells `b`, and then if each tells the other.

use contest_kit::{bfs::Bfs, graph::Graph};
use proconio::{input, marker::Usize1};

fn main() {
    input! { people: usize, count: usize, days: usize, links: [(Usize1, Usize1); count] }
    let hearers = |graph: Graph| Bfs::from([0]).within(days).on_graph(&graph).reached().len();
    println!("{}", hearers(Graph::unweighted_one_way(people, &links)));
    println!("{}", hearers(Graph::unweighted_two_way(people, &links)));
}
