//! The table of the cheapest journeys between all towns, where some flights pay the traveller.
//!
//! Input: `towns flights`, then `from to fare` per flight. Output: the table, with `-` where no
//! journey leads. If a round trip makes a profit, it is `profit` and that trip's towns instead. A
//! journey costs at most 10⁹ times the towns, which fits `i64`.

use contest_kit::graph::Graph;
use itertools::Itertools;
use proconio::{input, marker::Usize1};

fn main() {
    input! { towns: usize, count: usize, flights: [(Usize1, Usize1, i64); count] }
    let graph = Graph::one_way(towns, &flights);
    if let Some(trip) = graph.negative_cycle() {
        return println!("profit {}", trip.iter().map(|town| town + 1).join(" "));
    }
    let shown = |fare: Option<i64>| fare.map_or("-".to_owned(), |fare| fare.to_string());
    for row in graph.all_pairs() {
        println!("{}", row.into_iter().map(shown).join(" "));
    }
}
