//! From which town each town should be supplied, where a road may earn a subsidy.
//!
//! Input: `towns roads`, then `from to cost` per one-way road. Output: for each town, the one before
//! it on a cheapest way from the first town, or 0 if there is none. A cost fits `i64`.

use contest_kit::bellman_ford::BellmanFord;
use contest_kit::graph::{Graph, Summable};
use itertools::Itertools;
use proconio::{input, marker::Usize1};

/// It serves any type of cost, so a problem with fractions needs only another type in `main`.
fn suppliers<C: Summable>(roads: &Graph<C>) -> Vec<Option<usize>> {
    let found = BellmanFord::from([0]).on_graph(roads);
    let supplier = |town: usize| if found.is_unbounded(town) { None } else { found.previous(town) };
    (0..roads.nodes()).map(supplier).collect()
}

fn main() {
    input! { towns: usize, count: usize, roads: [(Usize1, Usize1, i64); count] }
    let suppliers = suppliers(&Graph::one_way(towns, &roads));
    println!("{}", suppliers.iter().map(|supplier| supplier.map_or(0, |town| town + 1)).join(" "));
}
