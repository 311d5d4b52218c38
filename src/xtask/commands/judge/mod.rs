//! `cargo xtask judge`: a verdict for each stored and each full-size case.

mod rows;
mod selection;
mod summary;

use crate::bundle::Solution;
use crate::generated;
use crate::show::terminal::{column_width, note, progress};
use crate::workspace::Workspace;
use anyhow::{Result, bail};
use itertools::Itertools;
use judging::{Cases, Judge, Problem};
use problems::Shape;
use rows::{Rows, Widths};
use selection::{select, split};
use summary::Summary;

/// Run bundles under their limits, on the stored cases and on generated full-size ones.
///
/// A row shows CPU time, which is what the time limit counts. A solution that uses none for twice
/// that limit, or has not ended after ten times the limit, is stopped as idle, and gets TLE too.
#[derive(clap::Args)]
pub struct Args {
    /// A problem, one of its cases, or a folder of them, as in `petrol/sample-1` or `petrol/full`
    /// [default: every problem]. A case that is named shows its stderr, even on AC.
    #[arg(value_name = "NAME[/CASE]")]
    names: Vec<String>,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let problems = args.names.iter().map(|it| split(it).0.to_owned()).unique().collect_vec();
    let name_width = column_width(workspace.names_or_all(&problems), 9);
    let mut summaries: Vec<String> = Vec::new();
    let result = workspace.for_each(&problems, |problem| {
        let summary = judge(workspace, problem, &args.names, name_width)?;
        summaries.push(summary.to_string());
        summary.result()
    });
    for summary in summaries {
        note(&summary);
    }
    result
}

fn judge(
    workspace: &Workspace,
    problem: &Problem,
    arguments: &[String],
    name_width: usize,
) -> Result<Summary> {
    let name = &problem.name;
    let stored = Cases::find(&problem.folder)?;
    warn_of_the_files(problem, &stored);
    if stored.cases.is_empty() {
        let judge = Judge::new(problem, &stored, &workspace.helpers)?;
        let needs_answers = judge.needs_answers() && !judge.lacks_an_interactor();
        let files = if needs_answers { "sample-1.in and sample-1.out" } else { "sample-1.in" };
        bail!("no cases; add {files} to testdata/{name}");
    }
    let kit = problems::kit(name);
    let full_name = |shape: &Shape| format!("full/{}", shape.name);
    let full = kit.iter().flat_map(|kit| kit.shapes).map(full_name).collect_vec();
    let all =
        stored.cases.iter().map(|case| &case.name).chain(&full).map(String::as_str).collect_vec();
    let selected = select(name, &all, arguments)?;

    let (judge, solution) = prepare(workspace, problem, &stored)?;
    let widths = Widths { problem: name_width, case: column_width(&selected, 28) };
    let mut rows = Rows::new(workspace, problem, arguments, &judge, &solution, widths)?;
    for case in stored.cases.iter().filter(|case| selected.contains(&*case.name)) {
        rows.add(case)?;
    }
    if let Some(kit) = kit {
        for shape in kit.shapes.iter().filter(|shape| selected.contains(&*full_name(shape))) {
            let input = generated::input(workspace, name, shape)?;
            progress(&format!("{name}: solving {} the textbook way", shape.name));
            let answer = generated::answer(workspace, kit, &input)?;
            rows.add(&stored.extra(full_name(shape), input, Some(answer)))?;
        }
    }
    let mut summary = rows.finish();
    summary.is_partial = summary.cases() < all.len();
    Ok(summary)
}

fn prepare(workspace: &Workspace, problem: &Problem, stored: &Cases) -> Result<(Judge, Solution)> {
    let judge = workspace.judge(problem, stored)?;
    if judge.sets_a_checker_aside(stored) {
        note(&format!(
            "warning: {}: the package's checker does not run, since your interactor, \
             `tolerance` or `ignore-case` counts before it",
            problem.name
        ));
    }
    let solution = Solution::build(workspace, problem)?;
    if judge.is_interactive() {
        solution.bundle.refuse_a_wait_for_all_input(workspace)?;
    }
    Ok((judge, solution))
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
