//! What is shown of an interactive case that fails, and who is blamed for a run that is too long.

use crate::support::checkout::Checkout;
use crate::support::rows::verdicts;
use pretty_assertions::assert_eq;
use rstest::rstest;

fn game(solution: &str, interactor: &str) -> Checkout {
    let checkout = Checkout::with_solution("game", &format!("fn main() {{ {solution} }}"));
    checkout.write("testdata/game/interactor.py", format!("import sys, time\n{interactor}"));
    checkout.write("testdata/game/1.in", "");
    checkout
}

const COUNTS_TO_20: &str =
    r#"for guess in 1..=20 { println!("? {guess}"); proconio::input!(_: String); } print!("! 7")"#;
const SAYS_NO: &str = "for _ in range(20): input(); print('no')\ninput()\n";

#[test]
fn a_failed_case_shows_its_last_exchanges_and_keeps_them_all() {
    let all = (1..=20).map(|guess| format!("solution:   ? {guess}\ninteractor: no\n"));
    let all = all.collect::<String>() + "solution:   ! 7 [no line end]\n";
    let kept = "target/xtask/game/failed/1.transcript";
    let checkout = game(COUNTS_TO_20, SAYS_NO);
    for (ending, verdict) in [("sys.exit(1)", "1 WA"), ("1 / 0", "1 ??")] {
        checkout.write("testdata/game/interactor.py", format!("import sys\n{SAYS_NO}{ending}"));
        let outcome = checkout.xtask(&["judge", "game"]);
        assert_eq!((verdicts(&outcome), checkout.read(kept)), (vec![verdict.into()], all.clone()));
        let shown = outcome.stdout.replace("\n        ", "|").replace('\\', "/");
        assert!(shown.contains(&format!("exchanges: {kept}, from a second run")), "{shown}");
        assert!(shown.contains("4 MB|[27 lines cut]|interactor: no|solution:   ? 15|"), "{shown}");
        assert!(
            shown.contains("|solution:   ? 20|interactor: no|solution:   ! 7 [no line end]\n"),
            "{shown}"
        );
    }

    checkout.write("testdata/game/interactor.py", SAYS_NO);
    let outcome = checkout.xtask(&["judge", "game"]);
    assert_eq!((verdicts(&outcome), outcome.stdout.lines().count()), (vec!["1 AC".into()], 1));
    assert!(!checkout.path(kept).exists());
}

#[test]
fn a_long_transcript_keeps_its_end() {
    let checkout = game(
        r#"for line in 0..5000 { println!("{line:01011}") }"#,
        "sys.stdin.read(); sys.exit(1)",
    );
    assert_eq!(verdicts(&checkout.xtask(&["judge", "game"])), ["1 WA"]);
    // With its mark and its end, a line has 1024 bytes, so 4096 lines fit.
    let kept = checkout.read("target/xtask/game/failed/1.transcript");
    assert!(kept.starts_with("[904 lines cut]\nsolution:   000") && kept.ends_with("04999\n"));
}

/// Before each reply, the interactor does `PAUSE`.
const SLOW: &str = "def work(seconds):
    end = time.process_time() + seconds
    while time.process_time() < end: pass
for line in sys.stdin:
    PAUSE
    print('no')";

/// In the first two cases, the replies take twice the time limit.
#[rstest]
#[case::a_busy_interactor("0..100", "work(0.01)", "1 AC")]
#[case::a_sleepy_interactor("0..100", "time.sleep(0.01)", "1 AC")]
#[case::either_side_may_be_at_fault("0..", "work(0.01)", "1 ??")]
fn the_interactors_time_is_not_the_solutions(
    #[case] questions: &str,
    #[case] pause: &str,
    #[case] row: &str,
) {
    let solution =
        format!(r#"for _ in {questions} {{ println!("?"); proconio::input!(_: String); }}"#);
    let checkout = game(&solution, &SLOW.replace("PAUSE", pause));
    checkout.set("game", "time-limit = 0.5");
    let outcome = checkout.xtask(&["judge", "game"]);
    assert_eq!(verdicts(&outcome), [row], "{outcome:?}");
}

#[test]
fn a_solution_that_asks_for_ever_runs_out_of_time() {
    let checkout = game(r#"loop { println!("?") }"#, "while sys.stdin.buffer.read(4096): pass");
    checkout.set("game", "time-limit = 0.5");
    let outcome = checkout.xtask(&["judge", "game"]);
    assert_eq!(verdicts(&outcome), ["1 TLE"], "{outcome:?}");
}

#[test]
fn a_deadlock_says_that_both_sides_wait() {
    let checkout = game("", "input()\nprint('no')");
    let solution =
        r#"#[proconio::fastout] fn main() { println!("?"); proconio::input!(_: String); }"#;
    checkout.write("src/bin/game.rs", solution);
    checkout.set("game", "time-limit = 1");
    let outcome = checkout.xtask(&["judge", "game"]);
    assert_eq!(verdicts(&outcome), ["1 TLE"]);
    for says in ["idle", "both sides wait", "flush", "`#[fastout]`"] {
        assert!(outcome.stdout.contains(says), "{outcome:?}");
    }
}

#[test]
fn the_view_ends_where_the_interactor_did() {
    let solution = r#"proconio::input!(_: String); println!("! 8"); loop { println!("late") }"#;
    let checkout = game(solution, "print('go')\ninput()\nsys.exit(1)");
    let outcome = checkout.xtask(&["judge", "game"]);
    assert_eq!(verdicts(&outcome), ["1 WA"]);
    let shown = outcome.stdout.replace("\n        ", "|");
    assert!(shown.contains("4 MB|interactor: go|solution:   ! 8"), "{shown}");
    assert!(shown.matches("solution:   late").count() <= 5, "{shown}");
}
