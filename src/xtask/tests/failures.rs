//! What `judge` shows of a case that fails.

use crate::checkout::Checkout;
use crate::judge::verdicts;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;

/// Each case is a name, an input and an answer.
fn with_cases(code: &str, cases: &[(&str, &str, &str)]) -> Checkout {
    let checkout = Checkout::with_solution("it", code);
    for (name, input, answer) in cases {
        checkout.write(&format!("testdata/it/{name}.in"), input);
        checkout.write(&format!("testdata/it/{name}.out"), answer);
    }
    checkout
}

#[test]
fn a_token_that_does_not_parse_names_the_users_line_and_type() {
    let code = "use proconio::{input, marker::Usize1};\nfn main() {\n input! { count: u8 }\n\
        input! { _pairs: [(Usize1, i32); count] }\n}";
    let checkout = with_cases(code, &[("1", "-1", ""), ("2", "1 0 0", ""), ("3", "1 1", "")]);
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&outcome), ["1 RE", "2 RE", "3 RE"]);
    for message in [
        "src/bin/it.rs:3:2:\n    stderr: cannot read `-1` as u8\n",
        "src/bin/it.rs:4:1:\n    stderr: cannot read `0` as Usize1\n",
        "src/bin/it.rs:4:1:\n    stderr: the input ends early: no token is left to read as i32\n",
    ] {
        assert!(outcome.stdout.contains(message), "{}", outcome.stdout);
    }
}

#[rstest]
#[case::product("a * b", "multiply")]
#[case::inside_the_standard_library("vec![a; b as usize].iter().sum::<i32>()", "add")]
fn an_overflow_behind_a_wrong_answer_is_placed(#[case] expression: &str, #[case] operation: &str) {
    let code = format!(
        "fn main() {{\n proconio::input! {{ a: i32, b: i32 }}\n let area = {expression};\n \
         println!(\"{{}}\", area);\n}}"
    );
    let wraps_to_the_answer = ("1", "65536 65536", "0");
    let checkout = with_cases(
        &code,
        &[wraps_to_the_answer, ("2", "65536 65536", "1"), ("3", "65536 65536", "1")],
    );
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&outcome), ["1 AC", "2 WA", "3 WA"]);
    let told = outcome.stdout.lines().filter(|line| line.contains("overflow"));
    let place = "a build with checks stops at src/bin/it.rs:3";
    assert_eq!(
        told.collect_vec(),
        [format!("    overflow:  {place}: attempt to {operation} with overflow")]
    );
}
