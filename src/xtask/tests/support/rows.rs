//! What the tests of `judge` share: a solution to judge, its cases, and the rows that are printed.

use crate::support::checkout::Checkout;
use crate::support::process::Outcome;
use itertools::Itertools;

pub const ECHO: &str =
    "fn main() { std::io::copy(&mut std::io::stdin(), &mut std::io::stdout()).unwrap(); }";

pub fn add_cases(checkout: &Checkout, name: &str, cases: &[&str], answer: Option<&str>) {
    for case in cases {
        checkout.write(&format!("testdata/{name}/{case}.in"), format!("{case}\n"));
        answer.inspect(|answer| checkout.write(&format!("testdata/{name}/{case}.out"), answer));
    }
}

/// Each row's case and verdict.
pub fn verdicts(outcome: &Outcome) -> Vec<String> {
    let rows = outcome.stdout.lines().filter(|row| !row.starts_with(' '));
    rows.map(|row| row.split_whitespace().skip(1).take(2).join(" ")).collect()
}

/// The rows of the table that have a `!`, with single spaces.
pub fn marked(view: &str) -> Vec<String> {
    let rows = view.lines().filter(|row| row.trim_start().starts_with('!'));
    rows.map(|row| row.split_whitespace().join(" ")).collect()
}
