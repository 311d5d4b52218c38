//! `cargo xtask judge`: a verdict for each stored and each full-size case.

use crate::bundle::Solution;
use crate::generated;
use crate::summary::Summary;
use crate::terminal::{memory_column, note, paint, progress, row, time_column};
use crate::workspace::Workspace;
use anyhow::{Result, ensure};
use itertools::Itertools;
use judging::{Case, Cases, Judged, Limits, Problem};

/// Run bundles under their limits, on the stored cases and on generated full-size ones.
#[derive(clap::Args)]
pub struct Args {
    /// The problems [default: all].
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let mut summaries: Vec<String> = Vec::new();
    let result = workspace.for_each(&args.names, |problem| {
        let summary = judge(workspace, problem)?;
        summaries.push(summary.to_string());
        summary.result()
    });
    for summary in summaries {
        note(&summary);
    }
    result
}

fn judge(workspace: &Workspace, problem: &Problem) -> Result<Summary> {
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
    if let Some(warning) = solution.bundle.on_interaction()?.filter(|_| judge.is_interactive()) {
        note(&format!("warning: {warning}"));
    }

    let mut summary = Summary::new(problem, solution.bundle.keeps_crates());
    let mut judge_case = |case: &Case| {
        progress(&format!("{name}: running {}", case.name));
        let judged = judge.judge(&solution.program, Limits::of(problem), case);
        summary.add(&case.name, &judged);
        row(&format!("{name:<9} {:<28} {}", case.name, columns(&judged, &solution)))
    };
    stored.cases.iter().try_for_each(&mut judge_case)?;
    if let Some(kit) = problems::kit(name) {
        for shape in kit.shapes {
            let input = generated::input(workspace, name, shape)?;
            progress(&format!("{name}: solving {} the textbook way", shape.name));
            let answer = generated::answer(workspace, kit, &input)?;
            judge_case(&stored.extra(format!("full/{}", shape.name), input, Some(answer)))?;
        }
    }
    Ok(summary)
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

/// A row's verdict, time, memory and reason.
fn columns(judged: &Result<Judged>, solution: &Solution) -> String {
    let (verdict, detail) = match judged {
        Ok((_, None)) => ("AC".to_owned(), String::new()),
        Ok((_, Some(rejection))) => {
            (rejection.verdict.to_string(), solution.locate(&rejection.detail()))
        }
        Err(error) => ("??".to_owned(), format!("not judged: {error:#}").replace('\n', "\n    ")),
    };
    let verdict = paint(&format!("{verdict:<3}"), matches!(judged, Ok((_, None))));
    let time = judged.as_ref().map_or("-".into(), |(run, _)| time_column(run));
    let memory = judged.as_ref().map_or("-".into(), |(run, _)| memory_column(run));
    format!("{verdict} {time:>10} {memory:>9}  {detail}")
}
