//! The earliest arrival at the last star from the first, where a wormhole may lead back in time.
//!
//! Input: `stars wormholes`, then `from to years` per wormhole. Output: the years and then the
//! route, or `never`, or `any time` if there is no earliest. The years are at most 10⁹ times the
//! stars, which fits `i64`.

use contest_kit::{bellman_ford::BellmanFord, graph::Graph};
use itertools::Itertools;
use proconio::{input, marker::Usize1};

fn main() {
    input! { stars: usize, count: usize, wormholes: [(Usize1, Usize1, i64); count] }
    let found = BellmanFord::from([0]).on_graph(&Graph::one_way(stars, &wormholes));
    let last = stars - 1;
    if found.is_unbounded(last) {
        println!("any time");
    } else if let Some((years, route)) = found.cost(last).zip(found.path(last)) {
        println!("{}\n{}", years, route.iter().map(|star| star + 1).join(" "));
    } else {
        println!("never");
    }
}
