//! Checkers, interactors, generators and references in a problem's folder.
//!
//! These need Python 3 and a C++ compiler.

use crate::support::checkout::{Checkout, printed};
#[cfg(unix)]
use crate::support::process::run;
use crate::support::rows::{ECHO, add_cases, verdicts};
use pretty_assertions::assert_eq;

const CHECKER: &str = "import os, sys, time
given, ours, expected = (open(path).read().strip() for path in sys.argv[1:])
assert given == ours and expected == 'any'
if ours == 'wrong': sys.exit('that is no sum')
if ours == 'raises': 1 / 0
if ours == 'aborts': os.abort()
if ours == 'testlib-fails': sys.exit(3)
if ours == 'hangs': time.sleep(999)
if ours == 'kattis': sys.exit(43)
if ours == 'no-points': print('found 0', 'partially correct (0) none', sep='', file=sys.stderr)
if ours == 'points': print('points 100', file=sys.stderr); sys.exit(7)
";

#[test]
fn a_checker_decides_and_its_faults_are_its_own() {
    let checkout = Checkout::with_solution("echo", ECHO);
    checkout.set("echo", "time-limit = 0.5");
    checkout.write("testdata/echo/checker.py", CHECKER);
    add_cases(
        &checkout,
        "echo",
        &[
            "aborts",
            "hangs",
            "kattis",
            "no-points",
            "points",
            "raises",
            "right",
            "testlib-fails",
            "wrong",
        ],
        Some("\u{feff}any"),
    );
    let outcome = checkout.xtask(&["judge", "echo"]);
    let expected = [
        "aborts ??",
        "hangs ??",
        "kattis ??",
        "no-points ??",
        "points ??",
        "raises ??",
        "right AC",
        "testlib-fails ??",
        "wrong WA",
    ];
    assert_eq!(verdicts(&outcome), expected);
    for says in [
        "checker: that is no sum",
        "the checker hangs",
        "the checker crashed",
        "the checker raised an exception",
        "ZeroDivisionError",
        "not a verdict: points 100",
    ] {
        assert!(outcome.stdout.contains(says), "{}", outcome.stdout);
    }
}

const PLAYER: &str = r#"fn main() {
    proconio::input! { mood: String }
    match &*mood {
        "crash" => panic!("oh no"),
        "quits" => return,
        "deadlock" => {}
        _ => println!("{}", mood),
    }
    if mood != "leaves" {
        proconio::input! { _thanks: String }
    }
}"#;

const INTERACTOR: &str = "import sys, time
mood = open(sys.argv[1]).read().strip()
print(mood)
assert input() == mood
if mood == 'wrong': sys.exit('too many guesses')
if mood == 'raises': 1 / 0
if mood == 'hangs': time.sleep(999)
if mood == 'leaves': time.sleep(0.2)
print('thanks')
";

#[test]
fn of_a_solution_and_an_interactor_the_first_to_fail_is_blamed() {
    let checkout = Checkout::with_solution("game", PLAYER);
    checkout.set("game", "time-limit = 3");
    checkout.write("testdata/game/interactor.py", INTERACTOR);
    add_cases(
        &checkout,
        "game",
        &["crash", "deadlock", "hangs", "leaves", "quits", "raises", "right", "wrong"],
        None,
    );
    let outcome = checkout.xtask(&["judge", "game"]);
    let expected = [
        "crash RE",
        "deadlock TLE",
        "hangs ??",
        "leaves AC",
        "quits WA",
        "raises ??",
        "right AC",
        "wrong WA",
    ];
    assert_eq!(verdicts(&outcome), expected, "{}", outcome.stdout);
    assert!(outcome.stdout.contains("interactor: too many guesses"), "{}", outcome.stdout);
}

#[cfg(target_os = "linux")]
#[rstest::rstest]
#[case::speaks_first("print(1); input()", "proconio::input!(_one: u8); println!()")]
#[case::listens_first("input(); print(1)", "println!(); proconio::input!(_one: u8);")]
fn an_interactors_start_up_is_not_the_solutions_time(#[case] talk: &str, #[case] body: &str) {
    let checkout = Checkout::with_solution("game", &format!("fn main() {{ {body} }}"));
    checkout.set("game", "time-limit = 1.5");
    checkout.write("testdata/game/interactor.py", format!("import time; time.sleep(2); {talk}"));
    add_cases(&checkout, "game", &["1"], None);
    assert_eq!(verdicts(&checkout.xtask(&["judge", "game"])), ["1 AC"]);
}

/// It passes the solution's reply on to the checker, as testlib's do.
const RELAY: &str = r#"#include "testlib.h"
#include <fstream>
#include <iostream>
int main(int count, char **paths) {
    if (count < 3) return 3;
    int number;
    std::ifstream(paths[1]) >> number;
    std::cout << number << std::endl;
    std::cin >> number;
    std::ofstream(paths[2]) << number;
}"#;

const SAME: &str = "import sys
sys.exit(open(sys.argv[2]).read().split() != open(sys.argv[3]).read().split())";

#[test]
fn a_checker_judges_what_a_testlib_interactor_writes() {
    let code = "fn main() { proconio::input!(number: u8); println!(\"{}\", number.min(2)) }";
    let checkout = Checkout::with_solution("game", code);
    checkout.write("testdata/game/interactor.cpp", RELAY);
    checkout.write("testdata/game/testlib.h", "");
    add_cases(&checkout, "game", &["1", "2"], Some("2"));
    add_cases(&checkout, "game", &["3"], None);
    assert_eq!(verdicts(&checkout.xtask(&["judge", "game"])), ["1 AC", "2 AC", "3 AC"]);
    checkout.write("testdata/game/checker.py", SAME);
    assert_eq!(verdicts(&checkout.xtask(&["judge", "game"])), ["1 WA", "2 AC", "3 ??"]);

    checkout.write("testdata/game/generator.py", "import sys\nprint(sys.argv[1])");
    checkout.write("testdata/game/reference.py", "print(input())");
    let failed = checkout.xtask(&["stress", "game"]);
    assert!(failed.stdout.starts_with("game: seed 3 (generator): WA"), "{failed:?}");
}

#[test]
fn an_interactor_without_testlib_gets_one_argument_and_no_checker() {
    let checkout = Checkout::with_solution("game", "fn main() {}");
    checkout.write("testdata/game/interactor.py", "import sys\n_, given = sys.argv");
    add_cases(&checkout, "game", &["1"], Some("1"));
    assert_eq!(verdicts(&checkout.xtask(&["judge", "game"])), ["1 AC"]);
    checkout.write("testdata/game/checker.py", SAME);
    let outcome = checkout.xtask(&["judge", "game"]);
    assert_eq!(verdicts(&outcome), ["1 ??"]);
    assert!(outcome.stdout.contains("remove the checker"), "{outcome:?}");
}

#[test]
fn a_generator_and_a_reference_are_all_that_stress_needs() {
    let code = "fn main() { proconio::input!(number: i64); println!(\"{}\", number.max(-7)) }";
    let checkout = Checkout::with_solution("same", code);
    checkout.write("testdata/same/generator.py", "import sys\nprint(-int(sys.argv[1]))");
    assert!(checkout.xtask(&["stress", "same"]).stderr.contains("testdata/same/reference.py"));
    checkout.write("testdata/same/reference.rs", ECHO);
    assert_eq!(
        printed(checkout.xtask(&["stress", "same", "--cases=7"])),
        "same: 7 inputs agree, from seed 1\n"
    );
    let failed = checkout.xtask(&["stress", "same"]);
    assert!(failed.stdout.starts_with("same: seed 8 (generator): WA"), "{failed:?}");
    assert_eq!(checkout.read("target/xtask/same/stress-8.out"), "-8\n");

    checkout.write("other.py", "print(max(-7, int(input())))");
    printed(checkout.xtask(&["stress", "same", "--cases=9", "--against=other.py"]));
    add_cases(&checkout, "same", &["5"], None);
    let timed = printed(checkout.xtask(&["bench", "same", "--against=other.py"]));
    assert!(timed.lines().nth(1).unwrap().starts_with("same      5 "), "{timed}");

    checkout.write("testdata/same/generator.py", "1 / 0");
    let broken = checkout.xtask(&["stress", "same"]);
    assert!(
        broken.stdout.is_empty() && broken.stderr.contains("the generator failed"),
        "{broken:?}"
    );
}

#[cfg(unix)]
#[test]
fn any_executable_can_be_a_helper() {
    let checkout = Checkout::with_solution("echo", ECHO);
    add_cases(&checkout, "echo", &["1"], Some(""));
    checkout.write("testdata/echo/checker.sh", "#!/bin/sh\n");
    assert!(checkout.xtask(&["judge", "echo"]).stderr.contains("chmod +x"));
    checkout.make_executable("testdata/echo/checker.sh");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "echo"])), ["1 AC"]);
    checkout.write("testdata/echo/checker.sh", "#!/no/such/interpreter\n");
    let outcome = checkout.xtask(&["judge", "echo"]);
    assert!(outcome.stdout.contains("not judged: the checker: cannot run"), "{outcome:?}");
}

/// Windows has such a program until Python is installed. Its status must not pass for a ruling.
#[cfg(unix)]
#[test]
fn a_stub_is_not_taken_for_python() {
    let checkout = Checkout::with_solution("echo", ECHO);
    add_cases(&checkout, "echo", &["1"], Some(""));
    checkout.write("testdata/echo/checker.py", "");
    checkout.write("stubs/python3", "#!/bin/sh\nexit 49\n");
    checkout.make_executable("stubs/python3");
    let path = format!("{}:{}", checkout.path("stubs").display(), std::env::var("PATH").unwrap());
    let outcome = run(checkout.command(&["judge", "echo"]).env("PATH", path), "");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
    assert!(outcome.stderr.contains("the checker: there is no Python 3; install"), "{outcome:?}");
}

#[rstest::rstest]
#[case::solution_first("sys.stdin.read()", "", "1 RE")]
#[case::interactor_first("pass", "std::io::stdin().lines().count();", "1 WA")]
fn a_crash_after_a_rejected_line_shows_both(
    #[case] interactor_waits: &str,
    #[case] solution_waits: &str,
    #[case] row: &str,
) {
    let code = format!("fn main() {{ println!(\"hi\"); {solution_waits} std::process::exit(9) }}");
    let checkout = Checkout::with_solution("rude", &code);
    checkout.set("rude", "time-limit = 60");
    let interactor =
        format!("import sys\nword = input()\n{interactor_waits}\nsys.exit('found ' + word)");
    checkout.write("testdata/rude/interactor.py", interactor);
    add_cases(&checkout, "rude", &["1"], None);
    let outcome = checkout.xtask(&["judge", "rude"]);
    assert_eq!(verdicts(&outcome), [row]);
    assert!(
        ["interactor: found hi", ": 9"].iter().all(|it| outcome.stdout.contains(it)),
        "{outcome:?}"
    );
}

#[test]
fn only_a_problem_that_needs_answers_is_told_to_add_one() {
    let checkout = Checkout::with_solution("game", "fn main() {}");
    let advice = || checkout.xtask(&["judge", "game"]).stderr;
    assert!(advice().contains("add sample-1.in and sample-1.out to testdata/game"));
    checkout.set("game", "interactive = true");
    assert!(advice().contains("add sample-1.in to testdata/game"));
    checkout.write("testdata/game/interactor.py", "");
    assert!(advice().contains("add sample-1.in to testdata/game"));
}
