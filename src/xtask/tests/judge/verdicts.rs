//! Which cases `judge` finds, and the verdict that each gets.

use crate::support::checkout::{Checkout, root, xtask_in};
use crate::support::process::run;
use crate::support::rows::{ECHO, verdicts};
use itertools::Itertools;
use judging::Cases;
use pretty_assertions::assert_eq;

#[test]
fn a_right_solution_is_accepted_from_any_folder() {
    let outcome = xtask_in(&root().join("testdata/siro"), &["judge", "micemaze"]);
    assert_eq!(outcome.status, Some(0));
    assert!(outcome.stderr.ends_with("paste:   cargo xtask bundle micemaze\n"), "{outcome:?}");
    let rows = outcome.stdout.lines().map(|row| row.split_whitespace().collect_vec()).collect_vec();
    assert!(rows.iter().all(|row| row[2] == "AC"), "{rows:?}");
    let (full, golden): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row[1].starts_with("full/"));
    let stored = Cases::find(&root().join("testdata/micemaze")).unwrap().cases;
    assert_eq!((full.len(), golden.len()), (4, stored.len()));
}

#[test]
fn a_summary_ends_the_run() {
    let checkout = Checkout::with_solution("echo", ECHO);
    for case in 1..=9 {
        checkout.write(&format!("testdata/echo/{case}.in"), "1");
        checkout.write(&format!("testdata/echo/{case}.out"), if case < 3 { "1" } else { "2" });
    }
    let outcome = checkout.xtask(&["judge", "echo"]);
    let lines = outcome.stderr.lines().collect_vec();
    assert_eq!(lines[0], "echo: 2 of 9 cases passed");
    assert!(
        lines[1].starts_with("  slowest: ") && lines[1].ends_with(" ms of 2 s of CPU time"),
        "{lines:?}"
    );
    assert!(lines[2].ends_with(" MB of 256 MB"), "{lines:?}");
    assert!(lines.contains(&"  failed:  3 (WA), 4 (WA), 5 (WA), 6 (WA), 7 (WA) and 2 more"));
}

#[test]
fn a_long_bundle_is_offered_with_a_warning() {
    let code = format!("fn main() {{ _ = contest_kit::graph::FAR; }} // {}", "-".repeat(65_535));
    let checkout = Checkout::with_solution("long", &code);
    checkout.write("testdata/long/1.in", "");
    checkout.write("testdata/long/1.out", "");
    let told = checkout.xtask(&["judge", "long"]).stderr;
    for says in ["Codeforces allows 65535", "packed to save bytes", "paste: "] {
        assert!(told.contains(says), "{told}");
    }
}

const MOODY: &str = r#"#[cfg(test)]
mod tests {}
fn depth(left: u32) -> u8 {
    let frame = std::hint::black_box([1; 1000]);
    if left == 0 { 2 } else { depth(left - 1) * std::hint::black_box(&frame)[0] }
}
fn main() {
    let mut mood = String::new();
    std::io::stdin().read_line(&mut mood).unwrap();
    match mood.trim() {
        "wrong" => println!("1\n{}", dbg!(3)),
        "slow" => loop { std::hint::spin_loop() },
        "crash" => panic!("oh no"),
        "deep" => println!("1\n{}", depth(12_000)),
        "greedy" => drop(std::hint::black_box(vec![1_u8; 90 << 20])),
        _ => println!("1 \r\n2"),
    }
}"#;

#[test]
fn each_fault_gets_its_verdict() {
    let checkout = Checkout::with_solution("moody", MOODY);
    checkout.set("moody", "time-limit = 2\nmemory-limit = 48");
    let expected = ["crash RE", "deep AC", "greedy MLE", "right AC", "slow TLE", "wrong WA"];
    for mood in expected.iter().flat_map(|row| row.split(' ').next()) {
        checkout.write(&format!("testdata/moody/{mood}.in"), mood);
        // The judge holds this text, which must not count as the solution's memory.
        let padding = " ".repeat(if mood == "right" { 50 << 20 } else { 0 });
        checkout.write(&format!("testdata/moody/{mood}.out"), format!("1\n2{padding}"));
    }
    let outcome = checkout.xtask(&["judge", "moody"]);
    assert_eq!(verdicts(&outcome), expected);
    assert!(outcome.status == Some(1) && !outcome.stdout.contains('\u{1b}'));
    for detail in [
        "panicked at src/bin/moody.rs:13:20:\n    stderr: oh no\n",
        "over 2 s\n",
        "line 2, column 1: expected `2`, found `3`\n    stderr: [src/bin/moody.rs:11:38] 3 = 3\n",
    ] {
        assert!(outcome.stdout.contains(detail), "{}", outcome.stdout);
    }
}

#[test]
fn an_input_with_no_answer_gets_each_verdict_that_needs_none() {
    let checkout = Checkout::with_solution("moody", MOODY);
    checkout.set("moody", "time-limit = 1\nmemory-limit = 48");
    for mood in ["crash", "greedy", "right", "slow"] {
        checkout.write(&format!("testdata/moody/{mood}.in"), mood);
    }
    let outcome = checkout.xtask(&["judge", "moody"]);
    assert_eq!(verdicts(&outcome), ["crash RE", "greedy MLE", "right ??", "slow TLE"]);
    let summary = "failed:  crash (RE), greedy (MLE), right (??), slow (TLE)";
    assert!(outcome.status == Some(1) && outcome.stderr.contains(summary), "{outcome:?}");
    assert_eq!(outcome.stdout.matches("stderr: oh no").count(), 1, "{outcome:?}");
}

/// Every layout, an input with no answer, and an answer that needs the tolerance.
fn add_shipped_cases(checkout: &Checkout) {
    checkout.write("src/bin/echo.rs", ECHO);
    checkout.set("echo", "tolerance = 1e-6");
    for (input, answer, text) in [
        ("10.in", "10.out", &b"1.0000001"[..]),
        ("2.in", "2.ans", b"\xff\xfe1\0\r\0\n\0"),
        ("checker.in", "checker.out", b"1"),
        ("gen/b.in", "gen/b.cpp", b""),
        ("in/a.txt", "out/a.txt", b"1"),
        ("in/b.in", "out/b.out", b"1"),
        ("lonely.in", "lonely.md", b""),
        ("sample-1.in", "sample-1.out", b"1"),
        ("secret/deep/1.in", "secret/deep/1.ans", b"999"),
    ] {
        checkout.write(&format!("testdata/echo/{input}"), "1\n");
        checkout.write(&format!("testdata/echo/{answer}"), text);
    }
}

#[test]
fn cases_are_found_as_they_are_shipped() {
    let checkout = Checkout::new();
    add_shipped_cases(&checkout);
    checkout.write(".cargo/config.toml", "[build]\ntarget-dir = \"elsewhere\"\n");
    let outcome = checkout.xtask(&["judge", "echo"]);
    let expected =
        "sample-1 AC, 2 AC, 10 AC, checker AC, in/a AC, in/b AC, lonely ??, secret/deep/1 WA";
    assert_eq!((outcome.status, verdicts(&outcome).join(", ")), (Some(1), expected.to_owned()));
    assert!(checkout.path("elsewhere/xtask/echo").exists() && !checkout.path("target").exists());
}

#[test]
fn cargo_test_gives_the_verdicts_that_judge_does() {
    let checkout = Checkout::for_cargo();
    add_shipped_cases(&checkout);
    checkout.write("testdata/echo/long.in", "1\n".repeat(140_000));
    checkout.write("testdata/echo/long.out", "2\n".repeat(140_000));
    checkout.write("src/bin/echo_deep.rs", MOODY);
    checkout.write("testdata/echo_deep/1.in", "deep");
    checkout.write("testdata/echo_deep/1.out", "1\n2\n");
    let outcome = run(checkout.cargo().args(["test", "--test", "golden", "echo"]), "");
    let failed = outcome.stdout.lines().filter_map(|row| row.strip_suffix(" ... FAILED"));
    let failed = failed.map(str::trim_end).sorted();
    let expected = ["test echo/lonely", "test echo/long", "test echo/secret/deep/1"];
    assert_eq!(failed.collect_vec(), expected, "{outcome:?}");
    assert!(
        outcome.stdout.contains("7 passed; 3 failed") && outcome.stdout.len() < 3000,
        "{outcome:?}"
    );
    assert_eq!(outcome.status, Some(101));
}

#[cfg(unix)]
#[test]
fn a_relative_compiler_holds_in_any_folder() {
    let checkout = Checkout::with_solution("echo", ECHO);
    let sysroot = run(std::process::Command::new("rustc").arg("--print=sysroot"), "").stdout;
    std::os::unix::fs::symlink(sysroot.trim(), checkout.path("rust")).unwrap();
    let outcome = run(checkout.command(&["bundle", "echo"]).env("RUSTC", "rust/bin/rustc"), "");
    assert_eq!(crate::support::checkout::printed(outcome), format!("{ECHO}\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn an_overflow_of_a_capped_stack_says_so() {
    let checkout = Checkout::with_solution("moody", MOODY);
    for mood in ["crash", "deep"] {
        checkout.write(&format!("testdata/moody/{mood}.in"), mood);
        checkout.write(&format!("testdata/moody/{mood}.out"), "1\n2\n");
    }
    let outcome = run(&mut checkout.command_in_shell("ulimit -s 8192", &["judge", "moody"]), "");
    assert_eq!(verdicts(&outcome), ["crash RE", "deep RE"]);
    assert_eq!(outcome.stdout.matches("caps the stack at 8 MB").count(), 1, "{outcome:?}");
}

#[cfg(unix)]
#[test]
fn a_child_that_escapes_does_not_hold_the_judge() {
    // The child keeps stdout and stderr open for as long as the checkout exists.
    let code = r#"use std::os::unix::process::CommandExt;
    fn main() {
        let script = "while [ -e Cargo.toml ]; do sleep 0.1; done";
        std::process::Command::new("sh").args(["-c", script]).process_group(0).spawn().unwrap();
        println!("5");
    }"#;
    let checkout = Checkout::with_solution("escape", code);
    checkout.write("testdata/escape/1.in", "");
    checkout.write("testdata/escape/1.out", "5");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "escape"])), ["1 AC"]);
}

/// `cargo nextest` learns from this list what to skip.
#[test]
fn a_problem_that_lacks_its_interactor_is_listed_as_ignored() {
    let checkout = Checkout::for_cargo();
    checkout.write("src/bin/echo.rs", ECHO);
    checkout.set("echo", "interactive = true");
    let arguments = ["test", "--test=golden", "--", "--list", "--ignored", "--format=terse"];
    assert_eq!(run(checkout.cargo().args(arguments), "").stdout, "echo: test\n");
}

#[test]
fn a_bundle_is_built_as_on_a_judge() {
    let code = r#"fn main() {
        print!("{} {} {:?}", cfg!(ONLINE_JUDGE), cfg!(atcoder), option_env!("CARGO_PKG_NAME"))
    }"#;
    let checkout = Checkout::with_solution("where", code);
    checkout.write("testdata/where/1.in", "");
    checkout.write("testdata/where/1.out", "true true None");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "where"])), ["1 AC"]);
}

/// A name that a macro puts together cannot be hidden, so there the bundle is built again.
#[rstest::rstest]
#[case::hidden(r#""LOCAL""#, "1 AC")]
#[case::built_again(r#"concat!("LO", "CAL")"#, "1 WA")]
fn a_users_variable_decides_no_later_verdict(#[case] name: &str, #[case] while_set: &str) {
    let code = format!(r#"fn main() {{ print!("{{:?}}", option_env!({name})) }}"#);
    let checkout = Checkout::with_solution("it", &code);
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", "None");
    let judge = || checkout.command(&["judge", "it"]);
    assert_eq!(verdicts(&run(judge().env("LOCAL", "1"), "")), [while_set]);
    assert_eq!(verdicts(&run(judge().env_remove("LOCAL"), "")), ["1 AC"]);
}

#[test]
fn an_input_from_notepad_is_judged_as_a_clean_one() {
    let checkout = Checkout::new();
    checkout.xtask(&["new", "add"]);
    let text = "\u{feff}2 3\r\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect_vec();
    for (case, bytes) in
        [("1", text.into()), ("2", utf16(u16::to_le_bytes)), ("3", utf16(u16::to_be_bytes))]
    {
        checkout.write(&format!("testdata/add/{case}.in"), bytes);
        checkout.write(&format!("testdata/add/{case}.out"), "5");
    }
    assert_eq!(verdicts(&checkout.xtask(&["judge", "add"])), ["1 AC", "2 AC", "3 AC"]);
    checkout
        .write("testdata/add/checker.py", "import sys\nint(open(sys.argv[1]).read().split()[0])");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "add"])), ["1 AC", "2 AC", "3 AC"]);
}

#[test]
fn long_names_keep_the_rows_in_line() {
    let checkout = Checkout::with_solution("a-long-name-of-a-problem", ECHO);
    checkout.write("src/bin/b.rs", ECHO);
    for case in ["a-long-name-of-a-problem/1", "b/1"] {
        checkout.write(&format!("testdata/{case}.in"), "");
        checkout.write(&format!("testdata/{case}.out"), "");
    }
    let outcome = checkout.xtask(&["judge", "b", "a-long-name-of-a-problem"]);
    assert_eq!(outcome.stdout.lines().map(|row| row.find(" AC ")).collect_vec(), [Some(53); 2]);
}
