//! The cheapest round trip through up to 20 towns.
//!
//! Input: `towns`, then a matrix of costs, with `-1` for no road. Output: `-1`, or the least cost
//! and the stops, from town 0. A trip costs at most 20 × 10¹², so it takes `i64`.

use contest_kit::held_karp::Tours;
use itertools::Itertools;
use proconio::input;

fn main() {
    input! { towns: usize, matrix: [[i64; towns]; towns] }
    let road = |&cost: &i64| Some(cost).filter(|&cost| cost >= 0);
    let roads: Vec<Vec<_>> = matrix.iter().map(|row| row.iter().map(road).collect()).collect();
    match Tours::from(0, &roads).cheapest_round_trip((1 << towns) - 1) {
        None => println!("-1"),
        Some(trip) => println!("{}\n{}", trip.cost, trip.stops().iter().join(" ")),
    }
}
