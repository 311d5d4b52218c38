//! What `judge` shows of a case that fails.

use crate::checkout::Checkout;
use crate::judge::verdicts;
use pretty_assertions::assert_eq;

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
