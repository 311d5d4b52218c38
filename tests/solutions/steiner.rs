//! The cheapest roads that join up to 10 chosen towns.
//!
//! Input: `towns roads chosen`, then `a b cost` per two-way road, then the chosen towns. Output:
//! the cost, or `-1`. It is at most 1,000 × 10⁹, so it takes `u64`.
//!
//! `trees[set][town]` is the cheapest tree that joins a set of chosen towns to one more town. It
//! forks at that town into two smaller sets, or leaves it by a path, which Dijkstra finds.

use contest_kit::{dijkstra::Dijkstra, graph::Graph, subset::Bits};
use proconio::{input, marker::Usize1};

fn main() {
    input! {
        towns: usize, road_count: usize, chosen_count: usize,
        roads: [(Usize1, Usize1, u64); road_count],
        chosen: [Usize1; chosen_count],
    }
    let roads = Graph::two_way(towns, &roads);
    let all: usize = (1 << chosen_count) - 1;
    let mut trees: Vec<Vec<Option<u64>>> = vec![Vec::new(); all + 1];
    for set in 1..=all {
        let mut forks: Vec<(usize, u64)> = Vec::new();
        if set.is_power_of_two() {
            forks.extend(set.members().map(|only| (chosen[only], 0)));
        }
        // Each split once, by its lesser part.
        for part in set.submasks().filter(|&part| 0 < part && part < set ^ part) {
            let (left, right) = (&trees[part], &trees[set ^ part]);
            forks.extend((0..towns).filter_map(|town| Some((town, left[town]? + right[town]?))));
        }
        let paths = Dijkstra::from_costs(forks).on_graph(&roads);
        trees[set] = (0..towns).map(|town| paths.cost(town)).collect();
    }
    match trees[all][chosen[0]] {
        Some(cost) => println!("{}", cost),
        None => println!("-1"),
    }
}
