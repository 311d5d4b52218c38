//! The fewest tables for up to 20 guests, where only friends may share one.
//!
//! Input: `guests pairs seats`, then `a b` per pair of friends. Output: the count of tables, or
//! `-1` if they have no seats.

use contest_kit::{partition::fewest_parts, subset::Bits};
use proconio::{input, marker::Usize1};

fn main() {
    input! { guests: usize, count: usize, seats: u32, pairs: [(Usize1, Usize1); count] }
    let mut welcome: Vec<usize> = (0..guests).map(|guest| 1 << guest).collect();
    for (a, b) in pairs {
        welcome[a] |= 1 << b;
        welcome[b] |= 1 << a;
    }
    let tables = fewest_parts(guests, |table| {
        table.count_ones() <= seats && table.members().all(|guest| table & !welcome[guest] == 0)
    });
    match tables {
        Some(tables) => println!("{}", tables),
        None => println!("-1"),
    }
}
