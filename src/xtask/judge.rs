//! `cargo xtask judge`: a verdict for each golden and each full-size case.

use crate::runner::{Limits, Program};
use crate::terminal::{paint, progress, row};
use crate::workspace::{Problem, Workspace, read, stem};
use crate::{bundle, generated, problems};
use anyhow::{Result, ensure};
use std::path::Path;

/// Run bundles under their limits, on the golden cases and on generated full-size ones.
#[derive(clap::Args)]
pub struct Args {
    /// The problems [default: all].
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

pub fn run(args: Args) -> Result<()> {
    let workspace = Workspace::find()?;
    workspace.for_each(&args.names, |problem| judge(&workspace, problem))
}

fn judge(workspace: &Workspace, problem: &Problem) -> Result<()> {
    let name = &problem.name;
    let golden = workspace.golden_inputs(name);
    ensure!(!golden.is_empty(), "no cases; add sample-1.in and sample-1.out to testdata/{name}");
    let solution = bundle::program(workspace, problem)?;
    let mut accepted: Vec<bool> = Vec::new();
    for input in golden {
        accepted.push(judge_case(problem, &solution, &stem(&input), &input)?);
    }
    if let Some(kit) = problems::kit(name) {
        for shape in kit.shapes {
            let input = generated::input(workspace, name, shape)?;
            progress(&format!("{name}: solving {} the textbook way", shape.name));
            generated::add_answers(kit, &input)?;
            accepted.push(judge_case(problem, &solution, &format!("full/{}", shape.name), &input)?);
        }
    }
    let rejected = accepted.iter().filter(|&&accepted| !accepted).count();
    ensure!(rejected == 0, "{rejected} of {} cases not accepted", accepted.len());
    Ok(())
}

/// Prints the case's row, and tells whether it was accepted.
fn judge_case(problem: &Problem, solution: &Program, case: &str, input: &Path) -> Result<bool> {
    progress(&format!("{}: running {case}", problem.name));
    let expected = read(&input.with_extension("out"))?;
    let run = solution.run(input, Limits::of(problem))?;
    let rejection = run.rejection(&expected);
    let (code, detail) = rejection.as_ref().map_or(("AC", ""), |it| (it.code, &it.detail));
    row(&format!(
        "{:<9} {case:<28} {} {:>10} {:>9}  {detail}",
        problem.name,
        paint(&format!("{code:<3}"), rejection.is_none()),
        run.time_column(),
        run.memory_column(),
    ))?;
    Ok(rejection.is_none())
}
