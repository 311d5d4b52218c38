//! `cargo bench --package xtask`: the time of the stand-in for itertools, over the real crate's.

#[allow(unused)]
#[path = "../../bundle/itertools/mod.rs"]
mod itertools;

use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 9;

fn seconds(iterator: impl Iterator) -> f64 {
    let start = Instant::now();
    for item in iterator {
        black_box(item);
    }
    start.elapsed().as_secs_f64()
}

macro_rules! compare {
    ($items:literal, $method:ident($size:literal)) => {{
        let mut ours = f64::INFINITY;
        let mut real = f64::INFINITY;
        for _ in 0..ROUNDS {
            let (items, size) = black_box((0_usize..$items, $size));
            ours = ours.min(seconds(crate::itertools::Itertools::$method(items.clone(), size)));
            real = real.min(seconds(::itertools::Itertools::$method(items, size)));
        }
        let call = format!("(0..{}).{}({})", $items, stringify!($method), $size);
        println!("{call:<46}{:6.1} ms of {:6.1} ms: {:.2}", ours * 1e3, real * 1e3, ours / real);
    }};
}

fn main() {
    compare!(10, permutations(10));
    compare!(150, permutations(3));
    compare!(24, combinations(12));
    compare!(300, combinations(3));
    compare!(12, combinations_with_replacement(12));
}
