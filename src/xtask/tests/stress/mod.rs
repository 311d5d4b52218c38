//! `cargo xtask stress`.

use crate::support::checkout::{Checkout, binary, printed, root, xtask_in};
use crate::support::process::{Outcome, run};
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::process::Command;

#[rstest]
fn solutions_match_the_references(#[values("siro", "petrol", "forestry", "micemaze")] name: &str) {
    let summary = format!("{name}: 54 inputs agree, from seed 1\n");
    assert_eq!(xtask_in(root(), &["stress", name, "--cases", "54"]), Outcome::new(0, &summary, ""));
}

#[test]
fn a_wrong_solution_leaves_a_small_case_and_a_way_back_to_it() {
    let checkout = Checkout::with_solution("micemaze", "fn main() { println!(\"1\") }");
    let outcome = checkout.xtask(&["stress", "micemaze", "--cases", "999"]);
    assert!(outcome.status == Some(1) && outcome.stdout.contains("WA: line 1"), "{outcome:?}");
    let field = |key| outcome.stdout.lines().find_map(|row| row.strip_prefix(key)).unwrap().trim();
    assert!(checkout.read(field("input:")).len() < 30);
    let indented = checkout.read(field("input:")).lines().map(|it| format!("    {it}\n")).join("");
    assert!(outcome.stdout.contains(&indented), "{outcome:?}");
    let right = run(&mut Command::new(binary("micemaze")), checkout.read(field("input:")));
    assert_eq!(printed(right), checkout.read(field("expected:")));

    let again: Vec<&str> = field("reproduce: cargo xtask").split(' ').collect();
    assert_eq!(checkout.xtask(&again), outcome);
}

#[rstest]
#[case::slow("loop { std::thread::park() }", "0.05", "TLE: idle, and stopped after")]
#[case::crashing("std::process::abort()", "60", "RE: ")]
fn a_fault_gets_its_verdict(#[case] body: &str, #[case] seconds: &str, #[case] verdict: &str) {
    let checkout = Checkout::with_solution("micemaze", &format!("fn main() {{ {body} }}"));
    let limit = format!("time-limit = {seconds}\n");
    checkout.write("Cargo.toml", checkout.read("Cargo.toml").replace("time-limit = 1\n", &limit));
    let outcome = checkout.xtask(&["stress", "micemaze"]);
    assert!(outcome.status == Some(1) && outcome.stdout.contains(verdict), "{outcome:?}");
}

#[rstest]
#[case("micemaze", 0, "")]
#[case("forestry", 1, "the reference failed with RE")]
fn any_executable_can_be_the_reference(
    #[case] other: &str,
    #[case] status: i32,
    #[case] says: &str,
) {
    let path = binary(other);
    let arguments = ["stress", "micemaze", "--cases", "8", "--against", path.to_str().unwrap()];
    let outcome = xtask_in(root(), &arguments);
    assert!(outcome.status == Some(status) && outcome.stderr.contains(says), "{outcome:?}");
}

#[test]
fn few_inputs_come_with_a_way_to_try_more() {
    let checkout = Checkout::with_solution("slow", "fn main() {}");
    checkout.write("testdata/slow/generator.py", "import time\ntime.sleep(5)");
    checkout.write("testdata/slow/reference.py", "");
    let outcome = checkout.xtask(&["stress", "slow"]);
    assert_eq!(outcome.stdout, "slow: 1 input agrees, from seed 1\n");
    assert!(outcome.stderr.ends_with("cargo xtask stress slow --seed 2 --cases 1000\n"));
}

#[test]
fn one_case_shows_its_own_seed() {
    let checkout = Checkout::with_solution("wrong", "fn main() { println!(\"1\") }");
    checkout
        .write("testdata/wrong/generator.py", "import sys\nprint('x' * (9 - int(sys.argv[1])))");
    checkout.write("testdata/wrong/reference.py", "print(2)");
    let outcome = checkout.xtask(&["stress", "wrong", "--seed", "3", "--cases", "1"]);
    let expected = "\
wrong: seed 3 (generator): WA: line 1, column 1: expected `2`, found `1`
input:     target/xtask/wrong/stress-3.in
    xxxxxx
expected:  target/xtask/wrong/stress-3.out
found:     target/xtask/wrong/stress-3.stdout
         expected | found
    ! 1  2        | 1
reproduce: cargo xtask stress wrong --seed 3 --cases 1
";
    assert_eq!(outcome.stdout.replace('\\', "/"), expected);
}

#[test]
fn inputs_that_repeat_count_once() {
    let checkout = Checkout::with_solution("same", "fn main() {}");
    checkout.write("testdata/same/generator.py", "import sys\nprint(int(sys.argv[1]) % 2)");
    checkout.write("testdata/same/reference.py", "");
    let outcome = checkout.xtask(&["stress", "same", "--cases=6"]);
    assert_eq!(
        (outcome.status, &*outcome.stdout),
        (Some(0), "same: 2 inputs agree, from seed 1\n")
    );
    assert!(
        outcome.stderr.starts_with("warning: of the inputs from 6 seeds, only 2"),
        "{outcome:?}"
    );
}
