//! The workspace's commands, run as a user runs them, and the functions behind them.

mod bench;
mod bundle;
mod checkout;
mod conditions;
mod crates;
mod credit;
mod dependencies;
mod editions;
mod failures;
mod grown;
mod helper_builds;
mod helpers;
mod interactive;
mod judge;
mod kattis;
mod linking;
mod listen;
mod manifest;
mod new;
mod pasted;
mod polygon;
#[path = "../../../tests/support/process.rs"]
mod process;
mod profiles;
mod pruning;
mod real_code;
mod rewritten;
mod safety;
mod signals;
mod steps;
mod stress;
mod view;

use checkout::{Checkout, root, xtask_in};
use rstest::rstest;

#[rstest]
fn every_command_has_help(#[values("new", "judge", "stress", "bench", "bundle")] command: &str) {
    let help = xtask_in(root(), &[command, "--help"]);
    assert_eq!(help.status, Some(0));
    assert!(help.stdout.contains(&format!("Usage: cargo xtask {command}")), "{help:?}");
}

#[rstest]
fn an_unknown_name_lists_the_known(#[values("judge", "stress", "bench", "bundle")] command: &str) {
    let checkout = Checkout::new();
    let outcome = xtask_in(&checkout.path("src/xtask"), &[command, "no such"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
    assert!(outcome.stderr.contains("siro, petrol, forestry, micemaze"), "{outcome:?}");
}

#[test]
fn among_many_problems_only_the_nearest_are_listed() {
    let checkout = Checkout::new();
    (300..320).for_each(|round| checkout.write(&format!("src/bin/abc{round}.rs"), ""));
    let told = checkout.xtask(&["judge", "acb317"]).stderr;
    assert!(
        told.contains("the nearest are: abc317, ") && told.matches("abc").count() == 5,
        "{told}"
    );
}
