//! What `judge` shows of a case that fails.

use crate::support::checkout::Checkout;
use crate::support::process::Outcome;
use crate::support::rows::{ECHO, marked, verdicts};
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
        &[
            wraps_to_the_answer,
            ("2", "1 1", "2"),
            ("3", "65536 65536", "1"),
            ("4", "65536 65536", "1"),
        ],
    );
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&outcome), ["1 AC", "2 WA", "3 WA", "4 WA"]);
    let told = outcome.stdout.lines().filter(|line| line.contains("overflow"));
    let place = "a build with checks stops at src/bin/it.rs:3";
    assert_eq!(
        told.collect_vec(),
        [format!("    overflow:  {place}: attempt to {operation} with overflow")]
    );
}

/// Four cases before it take all the views.
#[rstest]
#[case::with_no_answer(None, "max ??")]
#[case::with_a_wrong_answer(Some("7"), "max WA")]
fn an_overflow_on_the_last_input_is_placed(#[case] answer: Option<&str>, #[case] row: &str) {
    let code = "fn main() {\n proconio::input! { a: i32 }\n println!(\"{}\", a * a);\n}";
    let checkout = Checkout::with_solution("it", code);
    for (name, input) in [("1", "1"), ("2", "2"), ("3", "3"), ("4", "4"), ("max", "100000")] {
        checkout.write(&format!("testdata/it/{name}.in"), input);
        answer.inspect(|answer| checkout.write(&format!("testdata/it/{name}.out"), answer));
    }
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&outcome).last().unwrap(), row);
    assert!(
        outcome.stdout.contains("stops at src/bin/it.rs:3: attempt to multiply"),
        "{outcome:?}"
    );
}

#[rstest]
fn the_solutions_own_warnings_are_shown_once_and_only_with_a_failure(
    #[values("", "#[proconio::fastout]")] attribute: &str,
) {
    let code = format!(
        "{attribute} fn main() {{\n proconio::input! {{ price: u32 }}\n let tax = price / 10;\n \
         println!(\"{{}}\", contest_kit::Same(price));\n}}"
    );
    let checkout = with_cases(&code, &[("1", "1", "1"), ("2", "10", "11"), ("3", "20", "22")]);
    checkout.write("src/lib.rs", "pub fn Same(it: u32) -> u32 { it }");
    let warnings = |case: &str| {
        let outcome = checkout.xtask(&["judge", case]);
        let all = outcome.stdout + &outcome.stderr;
        all.lines().filter(|line| line.contains("warning")).map(str::to_owned).collect_vec()
    };
    assert_eq!(warnings("it"), ["    warning:   src/bin/it.rs:3: unused variable: `tax`"]);
    assert_eq!(warnings("it/1"), [""; 0]);
}

/// The lines under the rows.
fn views(outcome: &Outcome) -> String {
    let indented = outcome.stdout.lines().filter_map(|line| line.strip_prefix("    "));
    indented.map(|line| line.replace('\\', "/") + "\n").collect()
}

#[test]
fn every_line_that_differs_is_marked() {
    let checkout = with_cases(ECHO, &[("a", "1.0\n日本\n3\n\n5\n", "1\n2\n3\n4\n")]);
    checkout.set("it", "tolerance = 1e-6");
    let expected = "\
input:     testdata/it/a.in
    1.0
    日本
    3

    5
expected:  testdata/it/a.out
found:     target/xtask/it/failed/a.stdout
         expected | found
      1  1        | 1.0
    ! 2  2        | 日本
      3  3        | 3
    ! 4  4        |
    ! 5  [none]   | 5
again:     cargo xtask judge it/a
";
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!(views(&outcome), expected);
    assert!(!outcome.stderr.contains("paste:"), "{outcome:?}");
}

#[test]
fn a_large_case_is_shown_in_part_and_kept_whole() {
    let text = (1..=200_000).map(|number| format!("{number}\n")).join("");
    let checkout = with_cases(ECHO, &[("a", &text, "0")]);
    let shown = views(&checkout.xtask(&["judge", "it"]));
    let first_ten_lines = 21;
    assert!(shown.contains(&format!("    10\n    [{} bytes cut]\n", text.len() - first_ten_lines)));
    assert!(shown.lines().count() < 40, "{shown}");
    assert!(checkout.read("target/xtask/it/failed/a.stdout") == text);
}

#[test]
fn a_crash_shows_its_output_and_keeps_all_its_stderr() {
    let code = r#"fn main() {
        proconio::input! { lines: usize }
        println!("1\n\x1b[2J\x07");
        (0..lines).for_each(|line| eprintln!("\x1b{:08}", line));
        std::process::exit(3)
    }"#;
    let checkout = with_cases(code, &[("few", "11", "1\n2\n3"), ("many", "50000", "1")]);
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&outcome), ["few RE", "many RE"]);
    assert!(!outcome.stdout.contains(['\x1b', '\x07']));
    for part in [
        "    stderr: [3 lines cut]\n    stderr: \\u{1b}00000003\n",
        "    stderr: [499920 bytes cut]\n    stderr: \\u{1b}00049992\n",
        "  1  1        | 1\n        ! 2  2        | \\u{1b}[2J\\u{7}\n        ! 3  3        | [none]\n",
    ] {
        assert!(outcome.stdout.contains(part), "{part:?} in {}", outcome.stdout);
    }
    assert!(views(&outcome).contains("log:       target/xtask/it/failed/many.stderr\n"));
    let whole = (0..50_000).map(|line| format!("\x1b{line:08}\n")).join("");
    assert!(checkout.read("target/xtask/it/failed/many.stderr") == whole);
}

#[test]
fn an_accepted_case_shows_its_stderr_only_if_it_is_named() {
    let checkout = with_cases("fn main() { eprintln!(\"so far\") }", &[("big/1", "", "")]);
    let shown = |argument: &str| views(&checkout.xtask(&["judge", argument]));
    assert_eq!(
        shown("it/big/1"),
        "stderr: so far\nlog:       target/xtask/it/failed/big/1.stderr\n"
    );
    assert_eq!(checkout.read("target/xtask/it/failed/big/1.stderr"), "so far\n");
    assert_eq!([shown("it"), shown("it/big")], ["", ""]);
}

#[test]
fn only_the_first_failures_get_a_view() {
    let checkout = with_cases(ECHO, &["1", "2", "3", "4", "5"].map(|name| (name, name, "0")));
    checkout.write("testdata/it/mine.in", "seven");
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!((outcome.status, verdicts(&outcome).pop()), (Some(1), Some("mine ??".into())));
    let shown = views(&outcome);
    let again = shown.lines().filter_map(|line| line.strip_prefix("again:     cargo xtask judge "));
    assert_eq!(again.collect_vec(), ["it/1", "it/2", "it/3", "it/4", "it/mine"]);
    assert!(shown.contains("failed/mine.stdout\n    seven\n"), "{shown}");
    let row = outcome.stdout.lines().find(|row| row.contains(" ?? ")).unwrap();
    assert!(row.contains(" ms ") && row.contains(" MB  not judged: "), "{row}");
    assert_eq!(checkout.read("target/xtask/it/failed/5.stdout"), "5");

    checkout.write("testdata/it/5.out", "5");
    assert_eq!(checkout.xtask(&["judge", "it/5"]).status, Some(0));
    assert!(!checkout.path("target/xtask/it/failed/5.stdout").exists());
}

#[test]
fn a_case_or_a_folder_is_chosen_by_its_whole_name() {
    let names = ["a", "ab", "big/1", "big/deep/2", "bigger/1"];
    let checkout = with_cases(ECHO, &names.map(|name| (name, "1", "1")));
    for (arguments, expected) in [
        (&["judge", "it/a"][..], &["a AC"][..]),
        (&["judge", "it/big"], &["big/1 AC", "big/deep/2 AC"]),
        (&["judge", "it/big/deep/", "it/ab"], &["ab AC", "big/deep/2 AC"]),
    ] {
        let outcome = checkout.xtask(arguments);
        assert_eq!(verdicts(&outcome), expected);
        assert!(outcome.status == Some(0) && !outcome.stderr.contains("paste:"), "{outcome:?}");
    }
    let unknown = checkout.xtask(&["judge", "it/2"]);
    assert_eq!((unknown.status, &*unknown.stdout), (Some(1), ""));
    assert!(unknown.stderr.contains("the nearest are: it/big/deep/2, it/a, "), "{unknown:?}");
}

#[test]
fn under_a_checker_no_line_is_marked() {
    let checkout = with_cases(ECHO, &[("a", "2 1", "1 2")]);
    checkout.write("testdata/it/checker.py", "exit(1)");
    let outcome = checkout.xtask(&["judge", "it"]);
    let shown = views(&outcome);
    assert_eq!(marked(&shown), [""; 0]);
    assert!(shown.contains("only one right answer") && shown.contains("1 2      | 2 1"), "{shown}");
}
