//! What `new` writes, and what it leaves alone.

use crate::support::checkout::{Checkout, printed};
use judging::files::entries;
use pretty_assertions::assert_eq;
use std::thread;

#[test]
fn a_new_problem_needs_only_a_sample() {
    let checkout = Checkout::new();
    assert_eq!(checkout.xtask(&["new", "a-plus-b"]).status, Some(0));
    assert!(checkout.read("Cargo.toml").contains("[package.metadata.problems.a-plus-b]"));
    assert!(checkout.path("testdata/a-plus-b").is_dir());
    let judged = checkout.xtask(&["judge", "a-plus-b"]);
    assert!(judged.status == Some(1) && judged.stderr.contains("sample-1.in"), "{judged:?}");

    checkout.write("testdata/a-plus-b/sample-1.in", "2 3\n");
    checkout.write("testdata/a-plus-b/sample-1.out", "5\n");
    let judged = checkout.xtask(&["judge", "a-plus-b"]);
    assert!(judged.status == Some(0) && judged.stdout.contains(" AC "), "{judged:?}");
    printed(checkout.xtask(&["bundle", "a-plus-b"]));
    let stressed = checkout.xtask(&["stress", "a-plus-b"]);
    assert_eq!(stressed.status, Some(1));
    assert!(stressed.stderr.contains("testdata/a-plus-b/generator.py"), "{stressed:?}");
}

#[test]
fn a_solution_that_is_gone_is_written_again_and_the_rest_is_kept() {
    let checkout = Checkout::new();
    checkout.xtask(&["new", "add"]);
    let template = checkout.read("src/bin/add.rs");
    checkout.append("Cargo.toml", "tolerance = 1e-6\n");
    checkout.write("testdata/add/1.in", "2 3");
    let manifest = checkout.read("Cargo.toml");
    std::fs::remove_file(checkout.path("src/bin/add.rs")).unwrap();

    assert_eq!(checkout.xtask(&["new", "add"]).status, Some(0));
    let files = ["src/bin/add.rs", "Cargo.toml", "testdata/add/1.in"].map(|it| checkout.read(it));
    assert_eq!(files, [template, manifest, "2 3".to_owned()]);
}

#[test]
fn a_bad_name_changes_nothing() {
    let checkout = Checkout::with_solution("un_listed", "fn main() {}");
    let state = || {
        let files =
            ["Cargo.toml", "src/bin/siro.rs", "src/bin/un_listed.rs"].map(|it| checkout.read(it));
        (files, entries(&checkout.path("src/bin")).unwrap(), checkout.path("testdata").exists())
    };
    let before = state();
    for name in
        ["siro", "Siro", "un-listed", "", "a b", "../up", "a.rs", "-a", "é", "deps", "Aux", "com1"]
    {
        let outcome = checkout.xtask(&["new", "--", name]);
        assert!(outcome.status == Some(1) && outcome.stderr.starts_with("error: "), "{outcome:?}");
        assert_eq!(state(), before);
    }
}

#[test]
fn commands_at_once_lose_no_table() {
    let checkout = &Checkout::new();
    let names: Vec<String> = (0..12).map(|number| format!("p{number}")).collect();
    thread::scope(|scope| {
        for name in &names {
            scope.spawn(move || assert_eq!(checkout.xtask(&["new", name]).status, Some(0)));
        }
    });
    let manifest = checkout.read("Cargo.toml");
    assert!(names.iter().all(|name| manifest.contains(&format!("problems.{name}]"))), "{manifest}");
}

/// No file may grow past so many blocks: the solution's is the first to fail, or else the manifest.
#[cfg(target_os = "linux")]
#[rstest::rstest]
fn a_failure_to_write_does_not_block_the_retry(#[values(0, 1)] blocks: u8) {
    let checkout = Checkout::new();
    // So that the tool can link itself there, and need not be copied.
    let target = tempfile::TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let limit = format!("trap '' XFSZ; ulimit -f {blocks}");
    let mut command = checkout.command_in_shell(&limit, &["new", "add"]);
    let failed = crate::support::process::run(command.env("CARGO_TARGET_DIR", target.path()), "");
    assert!(failed.status == Some(1) && failed.stderr.contains("cannot write"), "{failed:?}");
    assert_eq!(std::fs::read_dir(checkout.path("src/bin")).unwrap().count(), 4);
    assert_eq!(checkout.xtask(&["new", "add"]).status, Some(0));
}
