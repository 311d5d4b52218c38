//! The time of the stand-in for itertools, over the real crate's.

#[allow(unused)]
#[path = "../../../bundle/stand_ins/itertools/mod.rs"]
mod itertools;

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 9;

fn seconds<T>(work: impl Fn() -> T) -> f64 {
    let time = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..ROUNDS).map(time).fold(f64::INFINITY, f64::min)
}

fn list(iterator: impl Iterator) {
    for item in iterator {
        black_box(item);
    }
}

/// Hides that it has a `fold` of its own.
fn by_next<T>(mut iterator: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    std::iter::from_fn(move || iterator.next())
}

fn print(name: &str, ours: f64, other: f64) {
    println!("{name:<64}{:6.1} ms of {:6.1} ms: {:.2}", ours * 1e3, other * 1e3, ours / other);
}

macro_rules! compare {
    ($work:expr) => {{
        let ours = {
            use crate::itertools::*;
            seconds(|| $work)
        };
        let real = {
            use ::itertools::*;
            seconds(|| $work)
        };
        print(stringify!($work), ours, real);
    }};
}

/// An override of `fold` must earn its place.
macro_rules! compare_folds {
    ($tuples:expr, $score:expr) => {{
        let real = {
            use ::itertools::*;
            seconds(|| $tuples.map($score).max())
        };
        let (ours, unfolded) = {
            use crate::itertools::*;
            (seconds(|| $tuples.map($score).max()), seconds(|| by_next($tuples).map($score).max()))
        };
        print(concat!("the max of ", stringify!($tuples)), ours, real);
        print("    and beside our own `next`", ours, unfolded);
    }};
}

fn main() {
    let to = |end: u32| black_box(0..end);
    compare!(list(to(10).permutations(black_box(10))));
    compare!(list(to(150).permutations(black_box(3))));
    compare!(list(to(24).combinations(black_box(12))));
    compare!(list(to(300).combinations(black_box(3))));
    compare!(list(to(12).combinations_with_replacement(black_box(12))));
    compare_folds!(to(5000).cartesian_product(to(5000)), |(a, b)| a ^ b);
    compare_folds!(to(7000).tuple_combinations(), |(a, b)| a ^ b);
    compare_folds!(to(500).tuple_combinations(), |(a, b, c)| a ^ b ^ c);
}
