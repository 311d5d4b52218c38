//! `cargo xtask judge`: a verdict for each stored and each full-size case.

use crate::bundle::Solution;
use crate::generated;
use crate::terminal::{memory_column, note, paint, progress, row, time_column};
use crate::workspace::Workspace;
use anyhow::{Result, ensure};
use itertools::Itertools;
use judging::{Case, Cases, Judge, Limits, Problem};

/// Run bundles under their limits, on the stored cases and on generated full-size ones.
#[derive(clap::Args)]
pub struct Args {
    /// The problems [default: all].
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    workspace.for_each(&args.names, |problem| judge(workspace, problem))
}

fn judge(workspace: &Workspace, problem: &Problem) -> Result<()> {
    let name = &problem.name;
    let stored = Cases::find(&problem.folder)?;
    warn_of_the_files(problem, &stored);
    ensure!(
        !stored.cases.is_empty(),
        "no cases; add sample-1.in and sample-1.out to testdata/{name}"
    );
    let judge = workspace.judge(problem, &stored)?;
    if judge.sets_a_checker_aside(&stored) {
        note(&format!(
            "warning: {name}: the package's checker does not run, since your interactor, \
             `tolerance` or `ignore-case` counts before it"
        ));
    }
    let solution = Solution::build(workspace, problem)?;
    let mut accepted: Vec<bool> = Vec::new();
    for case in &stored.cases {
        accepted.push(judge_case(&judge, problem, &solution, case)?);
    }
    if let Some(kit) = problems::kit(name) {
        for shape in kit.shapes {
            let input = generated::input(workspace, name, shape)?;
            progress(&format!("{name}: solving {} the textbook way", shape.name));
            let answer = Some(generated::answer(workspace, kit, &input)?);
            let case = stored.extra(format!("full/{}", shape.name), input, answer);
            accepted.push(judge_case(&judge, problem, &solution, &case)?);
        }
    }
    let rejected = accepted.iter().filter(|&&accepted| !accepted).count();
    ensure!(rejected == 0, "{rejected} of {} cases not accepted", accepted.len());
    Ok(())
}

fn warn_of_the_files(problem: &Problem, stored: &Cases) {
    let name = &problem.name;
    for stray in &stored.strays {
        note(&format!("warning: testdata/{name}/{stray} has no input"));
    }
    for warning in &stored.package.warnings {
        note(&format!("warning: {name}: {warning}"));
    }
    let other = |key: &str, ours: f64, stated: Option<f64>| {
        stated.filter(|&stated| stated != ours).map(|stated| format!("`{key} = {stated}`"))
    };
    let time = other("time-limit", problem.time_limit, stored.package.seconds);
    let memory = other("memory-limit", problem.memory_limit, stored.package.megabytes);
    let settings = time.iter().chain(&memory).join(" and ");
    if !settings.is_empty() {
        note(&format!(
            "{name}: the package states other limits than the {} s and {} MB used here; for its \
             own, set {settings} under [package.metadata.problems.{name}] in Cargo.toml",
            problem.time_limit, problem.memory_limit
        ));
    }
}

/// Prints the case's row, and tells whether it was accepted.
fn judge_case(judge: &Judge, problem: &Problem, solution: &Solution, case: &Case) -> Result<bool> {
    progress(&format!("{}: running {}", problem.name, case.name));
    let judged = judge.judge(&solution.program, Limits::of(problem), case);
    let (verdict, detail) = match &judged {
        Ok((_, None)) => ("AC".to_owned(), String::new()),
        Ok((_, Some(rejection))) => {
            (rejection.verdict.to_string(), solution.locate(&rejection.detail()))
        }
        Err(error) => ("??".to_owned(), format!("not judged: {error:#}").replace('\n', "\n    ")),
    };
    let costs = |(run, _): &_| (time_column(run), memory_column(run));
    let (time, memory) = judged.as_ref().map_or(("-".into(), "-".into()), costs);
    let accepted = matches!(judged, Ok((_, None)));
    let verdict = paint(&format!("{verdict:<3}"), accepted);
    row(&format!(
        "{:<9} {:<28} {verdict} {time:>10} {memory:>9}  {detail}",
        problem.name, case.name
    ))?;
    Ok(accepted)
}
