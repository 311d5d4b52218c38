//! Ctrl-C, Ctrl-Z and a hangup, which the solutions here send to their own judge.
#![cfg(target_os = "linux")]

use crate::support::checkout::Checkout;
use crate::support::process::{Outcome, run};
use crate::support::rows::verdicts;
use itertools::Itertools;
use pretty_assertions::assert_eq;

/// A solution that runs a shell's `script`, in which `$JUDGE` is the parent of its own parent.
fn with_script(script: &str, then: &str) -> Checkout {
    let code = format!(
        r#"fn main() {{
        let launcher = std::os::unix::process::parent_id();
        let script = format!("JUDGE=$(cut -d' ' -f4 /proc/{{}}/stat); {script}", launcher);
        assert!(std::process::Command::new("sh").args(["-c", &script]).status().unwrap().success());
        {then}
    }}"#
    );
    let checkout = Checkout::with_solution("it", &code);
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", "");
    checkout
}

#[test]
fn nohup_protects_the_judge_from_a_hangup() {
    let checkout = with_script("kill -HUP $JUDGE; sleep 0.3", "");
    checkout.set("it", "time-limit = 60");
    let outcome = run(&mut checkout.command_in_shell("trap '' HUP", &["judge", "it"]), "");
    assert_eq!(verdicts(&outcome), ["1 AC"], "{outcome:?}");
}

/// The files that it leaves make the clean-up slow, so that judging could go on meanwhile.
#[rstest::rstest]
fn nothing_is_told_or_saved_after_an_interrupt(#[values("judge", "stress")] command: &str) {
    let litter = "cd target/xtask/.tmp-*; seq 20000 | xargs touch";
    let checkout = with_script(&format!("{litter}; kill -TERM $JUDGE"), "println!(\"wrong\")");
    checkout.set("it", "time-limit = 60");
    checkout.write("testdata/it/generator.py", "");
    checkout.write("testdata/it/reference.py", "");
    assert_eq!(
        checkout.xtask(&[command, "it"]),
        Outcome { status: None, ..Outcome::new(0, "", "") }
    );
    assert!(!checkout.path("target/xtask/it/stress-1.in").exists());
}

#[test]
fn an_interrupt_stops_the_solution_and_leaves_no_temporary_file() {
    use judging::files::files_under;
    use std::{process::Stdio, thread, time::Duration};
    let code = "fn main() { std::fs::write(\"id.new\", std::process::id().to_string()).unwrap();
        std::fs::rename(\"id.new\", \"id\").unwrap(); loop { std::thread::park() } }";
    let checkout = Checkout::with_solution("stuck", code);
    checkout.set("stuck", "time-limit = 1000");
    checkout.write("testdata/stuck/1.in", "");
    checkout.write("testdata/stuck/1.out", "");
    let wait_until = |done: &dyn Fn() -> bool| {
        let mut naps = (0..30_000).map(|_| thread::sleep(Duration::from_millis(10)));
        assert!(naps.any(|()| done()));
    };
    let mut judge = checkout.command(&["judge", "stuck"]).stdout(Stdio::null()).spawn().unwrap();
    wait_until(&|| checkout.path("id").exists());
    run(std::process::Command::new("sh").arg("-c").arg(format!("kill -TERM {}", judge.id())), "");
    assert!(!judge.wait().unwrap().success());
    wait_until(&|| !std::path::Path::new("/proc").join(checkout.read("id")).exists());
    let left = std::fs::read_dir(checkout.path("target/xtask"))
        .unwrap()
        .flatten()
        .map(|it| it.file_name());
    assert_eq!(left.collect_vec(), ["stuck"]);
    assert_eq!(files_under(&checkout.path("target/xtask/stuck")).unwrap().len(), 2);
}

/// On its first run, the solution suspends the judge until after the limit, and fills its pipe.
#[test]
fn a_case_is_run_again_after_a_pause() {
    let pause = "setsid -f sh -c 'kill -STOP '$JUDGE'; sleep 4; kill -CONT '$JUDGE; sleep 0.5";
    let script = format!("test -e paused && exit; touch paused; {pause}");
    let checkout = with_script(&script, "print!(\"{}\", \" \".repeat(1 << 21))");
    checkout.set("it", "time-limit = 3");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 AC"]);
    assert!(checkout.path("paused").exists());
}
