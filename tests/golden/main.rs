//! Runs each binary on each case in `testdata`, as `cargo xtask judge` does.
//!
//! It takes the usual filters: `cargo test --test golden siro`.
#![allow(clippy::incompatible_msrv)] // Tests use current Rust.

#[path = "../support/mod.rs"]
mod support;

use anyhow::{Context, Result, anyhow, bail};
use judging::{
    Case, Cases, CrateSet, Helpers, Judge, Limits, MissingSolution, Problem, Program, Scratch,
    succeed,
};
use libtest_mimic::{Arguments, Trial};
use pretty_assertions::StrComparison;
use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

fn main() -> Result<ExitCode> {
    judging::launch_if_asked();
    let arguments = Arguments::from_args();
    let root = support::package_folder();
    let scratch = Arc::new(Scratch::new(Path::new(env!("CARGO_TARGET_TMPDIR")).join("golden"))?);
    let helpers = Helpers { root: root.to_owned(), crates: Arc::new(crate_flags), scratch };
    let mut trials = Vec::new();
    let mut problems = Problem::all(root)?;
    // Such a problem's last binary may still lie in `target`.
    for missing in MissingSolution::all(root, &problems)? {
        problems.retain(|problem| problem.name != missing.name);
        trials.push(trial(&missing.name.clone(), || Err(missing.into())));
    }
    for problem in problems {
        match trials_of(&problem, &helpers) {
            Ok(found) => trials.extend(found),
            Err(error) => trials.push(trial(&problem.name, || Err(error))),
        }
    }
    for trial in trials.iter().filter(|it| it.has_ignored_flag() && !arguments.is_filtered_out(it))
    {
        eprintln!("{} is ignored until it has an interactor", trial.name());
    }
    Ok(libtest_mimic::run(&arguments, trials).exit_code())
}

fn trial(name: &str, test: impl FnOnce() -> Result<()> + Send + 'static) -> Trial {
    Trial::test(name, || test().map_err(|error| format!("{error:#}").into()))
}

fn trials_of(problem: &Problem, helpers: &Helpers) -> Result<Vec<Trial>> {
    let name = &problem.name;
    let stored = Cases::find(&problem.folder)?;
    let judge = Arc::new(Judge::new(problem, &stored, helpers)?);
    if judge.lacks_an_interactor() {
        return Ok(vec![trial(name, move || judge.prepare()).with_ignored_flag(true)]);
    }
    let mut trials = Vec::new();
    if stored.cases.is_empty() {
        let advice = anyhow!("add a case to testdata/{name}");
        trials.push(trial(name, || Err(advice)));
    }
    for stray in stored.strays {
        trials.push(trial(&format!("{name}/{stray}"), || bail!("this answer has no input")));
    }
    let solution = Program::new(helpers.scratch.pin(&support::binary(name), Limits::of(problem))?);
    for case in stored.cases {
        let name = format!("{name}/{}", case.name);
        let judge = Arc::clone(&judge);
        let problem = problem.clone();
        let solution = solution.clone();
        trials.push(trial(&name, move || test_case(&judge, &problem, &solution, &case)));
    }
    Ok(trials)
}

fn test_case(judge: &Judge, problem: &Problem, solution: &Program, case: &Case) -> Result<()> {
    // This build is not the judge's, so its time and memory prove nothing. These only end a hang.
    let seconds = 5.0 + 10.0 * problem.time_limit;
    let megabytes = 1024.0 + 2.0 * problem.memory_limit;
    let limits = Limits { seconds, megabytes, ..Limits::of(problem) };
    for (solution, how) in [(solution, ""), (&solution.portable(), "without AVX2, ")] {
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
fn crate_flags(set: CrateSet) -> Result<Vec<OsString>> {
    let mut cargo = support::cargo_in(support::package_folder());
    let with_dev = (set == CrateSet::WithDev).to_string();
    let output = succeed(cargo.args(["xtask", "crates", &with_dev]), "cannot build the crates")?;
    Ok(String::from_utf8(output.stdout)
        .context("a path is not UTF-8")?
        .lines()
        .map(Into::into)
        .collect())
}
