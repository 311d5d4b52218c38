//! `cargo xtask bench`.

use crate::support::checkout::{Checkout, binary, root, xtask_in};
use pretty_assertions::assert_eq;

#[test]
fn there_is_a_row_for_each_shape() {
    let outcome = xtask_in(root(), &["bench", "micemaze"]);
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
    let rows = outcome.stdout.lines().flat_map(|row| row.split_whitespace().nth(1));
    let expected = ["shape", "sparse", "dense", "zeros", "several", "geometric"];
    assert_eq!(rows.collect::<Vec<_>>(), expected);
}

#[test]
fn answers_that_differ_end_the_benchmark() {
    let checkout = Checkout::with_solution("micemaze", "fn main() { println!(\"0\") }");
    let baseline = binary("micemaze");
    let outcome = checkout.xtask(&["bench", "micemaze", "--against", baseline.to_str().unwrap()]);
    assert!(outcome.status == Some(1) && outcome.stderr.contains("found `0`"), "{outcome:?}");
}

#[test]
fn a_users_reference_counts_before_the_built_in_one() {
    let checkout = Checkout::new();
    checkout.write("testdata/micemaze/reference.py", "print('mine')");
    for command in ["bench", "stress"] {
        let outcome = checkout.xtask(&[command, "micemaze"]);
        assert!((outcome.stdout + &outcome.stderr).contains("expected `mine`"), "{command}");
    }
}
