//! What `cargo add`, `cargo remove` and an edit to `Cargo.toml` do to the workspace.

#[path = "../../bundle/compile/atcoder.rs"]
mod atcoder;

use crate::support::checkout::{Checkout, printed};
use crate::support::process::run;
use crate::support::rows::verdicts;
use itertools::Itertools;
use pretty_assertions::assert_eq;

/// One lock file serves the solutions, the tooling and the tests.
#[test]
fn no_crate_of_ours_conflicts_with_atcoders_version() {
    let checkout = Checkout::new();
    let lock = checkout.read("Cargo.lock");
    let locked = lock.lines().filter_map(|line| line.strip_prefix("name = \"")?.strip_suffix('"'));
    let shared = locked.filter_map(|name| atcoder::package(&name.replace('-', "_"))).collect_vec();
    assert!(shared.contains(&"indexmap@=2.11.0"), "{shared:?}");
    for arguments in [[&["add"][..], &shared].concat(), vec!["update", "--workspace"]] {
        let outcome = run(checkout.cargo().args(arguments), "");
        assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    }
}

#[test]
fn to_remove_a_crate_changes_no_other_line() {
    let checkout = Checkout::new();
    let before = checkout.read("Cargo.toml");
    assert_eq!(run(checkout.cargo().args(["remove", "--offline", "proconio"]), "").status, Some(0));
    let others = before.lines().filter(|line| !line.starts_with("proconio = "));
    assert_eq!(checkout.read("Cargo.toml").lines().collect_vec(), others.collect_vec());
}

#[test]
fn one_line_moves_the_workspace_to_edition_2024() {
    let checkout = Checkout::for_cargo();
    checkout.set_edition("2024");
    let code = "fn main() { if let Some(n) = Some(1) && n > 0 { println!(\"Yes\") } }";
    checkout.write("src/bin/chain.rs", code);
    checkout.write("testdata/chain/checker.rs", code);
    checkout.write("testdata/chain/1.in", "");
    checkout.write("testdata/chain/1.out", "Yes");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "chain"])), ["1 AC"]);
    assert_eq!(printed(run(checkout.cargo().args(["check", "--quiet", "--all-targets"]), "")), "");
    printed(checkout.xtask(&["bundle", "micemaze"]));
}
