//! Inputs with as many edges as the statements allow, which are too long to store as cases.

mod support;

use itertools::Itertools;
use pretty_assertions::assert_eq;
use support::{Outcome, solve};

/// So many edges of length `long`, the last of which is a shortcut of 1 between the two last nodes.
fn edges(nodes: usize, count: usize, long: u32) -> String {
    let pairs = (1..=nodes).tuple_combinations().take(count - 1);
    pairs.map(|(a, b)| format!("{a} {b} {long}\n")).join("") + &format!("{} {nodes} 1\n", nodes - 1)
}

/// Only the shortcut leaves time for the meal: 1 + 15 + 1.
#[test]
fn siro_reads_its_last_railway() {
    let input = format!("300 5000 1 299 17\n{}300 15\n0 0 0 0 0\n", edges(300, 5000, 1000));
    assert_eq!(solve("siro", input), Outcome::new(0, "1\n", ""));
}

/// The shortcut takes one unit of fuel, at a price of 7.
#[test]
fn petrol_reads_its_last_road() {
    let input = format!("1\n1000 10000 1\n100000\n{}999 7\n999 1000\n", edges(1000, 10_000, 50));
    assert_eq!(solve("petrol", input), Outcome::new(0, "7\n", ""));
}

/// The mice of the exit and of the cell before the shortcut get out.
#[test]
fn micemaze_reads_its_last_passage() {
    let input = format!("100\n100\n1\n4950\n{}", edges(100, 4950, 2));
    assert_eq!(solve("micemaze", input), Outcome::new(0, "2\n", ""));
}
