//! Runs each binary on each case in `testdata`, as `cargo xtask judge` does.
//!
//! The cases are found when this runs, so it has a small harness of its own. It takes the usual
//! filters: `cargo test --test golden siro`.
#![allow(clippy::incompatible_msrv)] // Tests use current Rust.

mod harness;
#[path = "../support/mod.rs"]
mod support;

use anyhow::{Context, Result, bail};
use harness::Harness;
use judging::{Case, Cases, Helpers, Judge, Limits, Problem, Program, Scratch, succeed};
use pretty_assertions::StrComparison;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::sync::Arc;

fn main() -> Result<ExitCode> {
    judging::launch_if_asked();
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = Scratch::new(Path::new(env!("CARGO_TARGET_TMPDIR")).join("golden"))?;
    let helpers =
        Helpers { root: root.to_owned(), crates: Arc::new(crate_flags), scratch: scratch.into() };
    let mut harness = Harness::from_arguments();
    for problem in Problem::all(root)? {
        test_problem(&mut harness, &problem, &helpers);
    }
    Ok(harness.finish())
}

fn test_problem(harness: &mut Harness, problem: &Problem, helpers: &Helpers) {
    let name = &problem.name;
    let with_judge = |stored| Ok((Judge::new(problem, &stored, helpers)?, stored));
    let (judge, Cases { cases, strays, .. }) =
        match Cases::find(&problem.folder).and_then(with_judge) {
            Ok(found) => found,
            Err(error) => return harness.test(name, || Err(error)),
        };
    if judge.lacks_an_interactor() {
        return harness.ignore(name, "it needs an interactor");
    }
    if cases.is_empty() {
        harness.test(name, || bail!("add a case to testdata/{name}"));
    }
    for stray in strays {
        harness.test(&format!("{name}/{stray}"), || bail!("this answer has no input"));
    }
    for case in cases {
        harness.test(&format!("{name}/{}", case.name), || test_case(&judge, problem, &case));
    }
}

fn test_case(judge: &Judge, problem: &Problem, case: &Case) -> Result<()> {
    let solution = Program::new(support::binary(&problem.name));
    // This build is not the judge's, so its time and memory prove nothing. These only end a hang.
    let (seconds, megabytes) =
        (5.0 + 10.0 * problem.time_limit, 1024.0 + 2.0 * problem.memory_limit);
    let limits = Limits { seconds, megabytes, ..Limits::of(problem) };
    for (solution, how) in [(&solution, ""), (&solution.portable(), "without AVX2, ")] {
        if let (_, Some(rejection)) = judge.judge(solution, limits, case)? {
            let diff = rejection.windows.iter().map(|[expected, found]| {
                format!("\n\nExpected on the left.\n{}", StrComparison::new(expected, found))
            });
            bail!("{how}{rejection}{}", diff.collect::<String>());
        }
    }
    Ok(())
}

/// Only a Rust helper that uses a crate needs these, so only then is the tooling built.
fn crate_flags() -> Result<Vec<OsString>> {
    let output =
        succeed(Command::new(env!("CARGO")).args(["xtask", "crates"]), "cannot build the crates")?;
    Ok(String::from_utf8(output.stdout)
        .context("a path is not UTF-8")?
        .lines()
        .map(Into::into)
        .collect())
}
