//! What all commands share: their help, and what they say of a name that they do not know.

use crate::support::checkout::{Checkout, root, xtask_in};
use rstest::rstest;

#[rstest]
fn every_command_has_help_that_fits_a_screen(
    #[values("new", "judge", "stress", "bench", "bundle")] command: &str,
) {
    let help = xtask_in(root(), &[command, "--help"]);
    assert_eq!(help.status, Some(0));
    assert!(help.stdout.contains(&format!("Usage: cargo xtask {command}")), "{help:?}");
    // A terminal of 80 columns wraps each longer line.
    let rows: usize = help.stdout.lines().map(|line| line.len().div_ceil(80).max(1)).sum();
    assert!(rows <= 45, "{rows} rows");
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
