//! The profiles in which `cargo run` and `cargo test` build a user's code.

use crate::support::checkout::{Checkout, root};
use crate::support::process::{built, run};
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::fs;
use std::process::Command;

/// It prints each node's parent in the path 0-1-2, and then overflows. Rust 1.95 miscompiles the walk
/// at `opt-level = 1`, and in any optimised build that is incremental.
const WALK: &str = r#"
fn walk(children: &Vec<Vec<usize>>, parent: usize, node: usize) -> Vec<usize> {
    let mut parents = vec![parent];
    for &child in children[node].iter() {
        parents.extend(walk(children, node, child));
    }
    parents
}
fn main() {
    let children = vec![vec![1], vec![2], vec![]];
    println!("{:?}", walk(&children, 0, 0));
    println!("{}", std::hint::black_box(u8::MAX) + 1);
}"#;

#[rstest]
fn a_recursive_walk_is_right_and_an_overflow_is_caught(#[values("dev", "test")] profile: &str) {
    let checkout = Checkout::for_cargo();
    checkout.write(".cargo/config.toml", fs::read(root().join(".cargo/config.toml")).unwrap());
    checkout.write("src/lib.rs", "");
    checkout.write("src/bin/walk.rs", WALK);
    let program = built(checkout.cargo(), &["--bin", "walk", "--profile", profile]);
    let outcome = run(&mut Command::new(program), "");
    assert_eq!(outcome.stdout, "[0, 0, 1]\n");
    assert!(outcome.stderr.contains("attempt to add with overflow"), "{outcome:?}");
}
