//! Neither `judge` nor `cargo test` gives a verdict on a stale program.

use crate::support::checkout::{Checkout, printed};
use crate::support::process::{Outcome, run};
use crate::support::rows::{ECHO, verdicts};
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::path::PathBuf;
use std::time::Duration;
use std::{fs, thread};

/// Prints `ANSWER`, but only once the file `go` exists. It makes `waiting` first.
const PATIENT: &str = r#"fn main() {
    std::fs::write("waiting", "").unwrap();
    while !std::path::Path::new("go").exists() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    println!("ANSWER");
}"#;

fn with_patient_solution() -> Checkout {
    let checkout = Checkout::with_solution("it", PATIENT);
    checkout.set("it", "time-limit = 500");
    for case in ["1", "2"] {
        checkout.write(&format!("testdata/it/{case}.in"), "");
        checkout.write(&format!("testdata/it/{case}.out"), "ANSWER");
    }
    checkout
}

/// The verdicts of a `judge` during whose first case `interfere` runs.
fn verdicts_despite(checkout: &Checkout, interfere: impl FnOnce()) -> Vec<String> {
    thread::scope(|scope| {
        let judge = scope.spawn(|| checkout.xtask(&["judge", "it"]));
        while !checkout.path("waiting").exists() && !judge.is_finished() {
            thread::sleep(Duration::from_millis(10));
        }
        interfere();
        checkout.write("go", "");
        verdicts(&judge.join().unwrap())
    })
}

#[test]
fn a_run_keeps_the_solution_that_it_built() {
    let checkout = with_patient_solution();
    let found = verdicts_despite(&checkout, || {
        checkout.write("src/bin/it.rs", "fn main() {}");
        assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 WA", "2 WA"]);
    });
    assert_eq!(found, ["1 AC", "2 AC"]);
}

#[rstest]
#[case::rust("checker.rs", "fn main() { std::process::exit(0) }")]
#[case::cpp("checker.cpp", "int main() { return (0); }")]
#[case::python("checker.py", "import sys, beside\nassert __name__ == '__main__'\nsys.exit(0)")]
fn a_run_keeps_the_helper_that_it_began_with(#[case] file: &str, #[case] accepts: &str) {
    let checkout = with_patient_solution();
    let file = format!("testdata/it/{file}");
    checkout.write(&file, accepts);
    checkout.write("testdata/it/beside.py", "");
    let found = verdicts_despite(&checkout, || {
        checkout.write(&file, accepts.replace("(0)", "(1)"));
        checkout.write("src/bin/it.rs", "fn main() {}");
        assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 WA", "2 WA"]);
    });
    assert_eq!(found, ["1 AC", "2 AC"]);
}

#[cfg(unix)]
#[test]
fn an_executable_that_changes_under_a_run_gives_no_verdict() {
    let checkout = with_patient_solution();
    let file = "testdata/it/checker.sh";
    checkout.write(file, "#!/bin/sh\n");
    checkout.make_executable(file);
    assert_eq!(verdicts_despite(&checkout, || checkout.append(file, "exit 1\n")), ["1 ??", "2 ??"]);
}

#[test]
fn a_deleted_solution_fails_and_says_what_is_left() {
    let checkout = Checkout::for_cargo();
    printed(checkout.xtask(&["new", "gone"]));
    checkout.write("src/bin/gone_too.rs", ECHO);
    for (name, answer) in [("gone", "5"), ("gone_too", "2 3")] {
        checkout.write(&format!("testdata/{name}/1.in"), "2 3");
        checkout.write(&format!("testdata/{name}/1.out"), answer);
    }
    let golden = || run(checkout.cargo().args(["test", "--test", "golden", "gone"]), "");
    assert!(golden().stdout.contains("2 passed; 0 failed"));
    for name in ["gone", "gone_too"] {
        fs::remove_file(checkout.path(&format!("src/bin/{name}.rs"))).unwrap();
    }
    let tested = golden();
    assert!(tested.stdout.contains("0 passed; 2 failed"), "{tested:?}");
    assert!(tested.stdout.contains("the problem: its cases, in testdata/gone_too"), "{tested:?}");
    let told = "there is no src/bin/gone.rs; restore it, start again with `cargo xtask new gone`, \
        or remove what is left of the problem: \
        its settings, [package.metadata.problems.gone] in Cargo.toml, and its cases, in testdata/gone";
    assert!(tested.stdout.contains(told), "{tested:?}");
    for command in ["judge", "bundle", "stress"] {
        assert_eq!(
            checkout.xtask(&[command, "gone"]),
            Outcome::new(1, "", &format!("error: {told}\n"))
        );
    }
}

#[test]
fn an_example_does_not_stand_in_for_a_solution_that_is_gone() {
    let checkout = Checkout::new();
    printed(checkout.xtask(&["new", "coins"]));
    assert!(printed(checkout.xtask(&["bundle", "coins"])).contains("first + second"));
    fs::remove_file(checkout.path("src/bin/coins.rs")).unwrap();
    for command in ["judge", "bundle", "stress"] {
        let outcome = checkout.xtask(&[command, "coins"]);
        assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
        assert!(outcome.stderr.contains("no src/bin/coins.rs; restore it"), "{outcome:?}");
    }
}

#[test]
fn a_filtered_test_runs_no_stale_example() {
    let checkout = Checkout::for_cargo();
    let tested = || run(checkout.cargo().args(["test", "--test", "solutions", "buses"]), "").stdout;
    assert!(tested().contains("1 passed; 0 failed"));
    checkout.write("tests/solutions/buses.rs", "fn main() { println!(\"-7\") }");
    assert!(tested().contains("0 passed; 1 failed"));
}

/// The two share a `target`, and the second's files are older than what the first builds there.
#[test]
fn a_test_judges_the_checkout_that_it_is_run_in() {
    let first = Checkout::for_cargo();
    let second = Checkout::new();
    for (checkout, code) in [(&first, ECHO), (&second, "fn main() {}")] {
        checkout.write("src/bin/echo.rs", code);
        checkout.write("testdata/echo/1.in", "1");
        checkout.write("testdata/echo/1.out", "1");
    }
    let golden = |folder: PathBuf, more: &[&str]| {
        run(
            first.cargo().current_dir(folder).args(["test", "--test=golden", "echo"]).args(more),
            "",
        )
    };
    assert!(golden(first.path(""), &[]).stdout.contains("1 passed; 0 failed"));

    // From the first's folder, cargo reads the first's settings.
    let from_outside =
        golden(first.path(""), &["--manifest-path", second.path("Cargo.toml").to_str().unwrap()]);
    assert!(from_outside.stderr.contains("run cargo from inside the checkout"), "{from_outside:?}");
    assert!(golden(second.path(""), &[]).stdout.contains("0 passed; 1 failed"));
}
