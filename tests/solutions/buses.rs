//! The earliest arrival at the last stop, on bus lines that each keep a timetable.
//!
//! Input: `stops lines`, then `from to first period ride` per one-way line. Output: the time, or
//! `-1`. Each of 200,000 rides and its wait take at most 2 × 10⁹, so a time fits `u64`.

use contest_kit::{dijkstra::Dijkstra, graph::Graph};
use proconio::{input, marker::Usize1};

/// The first bus that leaves at `now` or later. With a period of 0 there is only one.
fn next_bus(now: u64, first: u64, period: u64) -> Option<u64> {
    if now <= first {
        return Some(first);
    }
    let missed = (now - first - 1).checked_div(period)? + 1;
    Some(first + missed * period)
}

fn main() {
    input! { stops: usize, count: usize, lines: [(Usize1, Usize1, (u64, u64, u64)); count] }
    let lines = Graph::one_way(stops, &lines);
    let arrivals = Dijkstra::from([0]).on_totals(stops, |stop, now| {
        lines.neighbours(stop).filter_map(move |(next, (first, period, ride))| {
            Some((next, next_bus(now, first, period)? + ride))
        })
    });
    match arrivals.cost(stops - 1) {
        Some(time) => println!("{}", time),
        None => println!("-1"),
    }
}
