//! `cargo xtask bench`: a solution's time beside a baseline's, on each full-size shape.

use crate::runner::{Limits, Program, Run};
use crate::terminal::{progress, row};
use crate::workspace::{Problem, Workspace};
use crate::{bundle, generated, problems};
use anyhow::{Result, bail};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The programs take turns for at least this many rounds, and for at least this long.
const ROUNDS: usize = 3;
const LEAST_TIME: Duration = Duration::from_millis(300);

/// Time bundles against a baseline on generated full-size inputs.
#[derive(clap::Args)]
pub struct Args {
    /// The problems [default: all that have generators].
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Take this executable as the baseline [default: the textbook solution].
    #[arg(long, value_name = "PATH")]
    against: Option<PathBuf>,
}

/// The quickest run of each program.
struct Timings {
    solution: Run,
    baseline: Run,
    reading: Run,
}

pub fn run(args: Args) -> Result<()> {
    let workspace = Workspace::find()?;
    if args.against.is_some() && args.names.len() != 1 {
        bail!("--against needs one NAME, the problem that the executable solves");
    }
    let against = args.against.as_deref().map(Program::at).transpose()?;
    workspace.for_each(&args.names, |problem| {
        if args.names.is_empty() && problems::kit(&problem.name).is_none() {
            return Ok(());
        }
        let textbook = || Program::xtask(&["reference", &problem.name]);
        bench(&workspace, problem, &against.clone().map_or_else(textbook, Ok)?)
    })
}

fn bench(workspace: &Workspace, problem: &Problem, baseline: &Program) -> Result<()> {
    let (name, kit) = (&problem.name, problems::require_kit(&problem.name)?);
    let solution = bundle::program(workspace, problem)?;
    let line = |[shape, ours, theirs, ratio, memory, reading]: [&str; 6]| {
        row(&format!(
            "{name:<9} {shape:<9} {ours:>10} {theirs:>11} {ratio:>8} {memory:>9} {reading:>10}"
        ))
    };
    line(["shape", "time", "baseline", "ratio", "memory", "reading"])?;
    let mut ratios: Vec<f64> = Vec::new();
    for shape in kit.shapes {
        let input = generated::input(workspace, name, shape)?;
        progress(&format!("{name}: timing {}", shape.name));
        let timings = measure(&solution, baseline, &input).map_err(|it| it.context(shape.name))?;
        let ratio = timings.baseline.report.seconds / timings.solution.report.seconds;
        ratios.push(ratio);
        line([
            shape.name,
            &timings.solution.time_column(),
            &timings.baseline.time_column(),
            &format!("{ratio:.1}x"),
            &timings.solution.memory_column(),
            &timings.reading.time_column(),
        ])?;
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let least = ratios.into_iter().fold(f64::INFINITY, f64::min);
    Ok(row(&format!("{name}: geometric mean {mean:.1}x, least {least:.1}x"))?)
}

fn measure(solution: &Program, baseline: &Program, input: &Path) -> Result<Timings> {
    let reading = Program::xtask(&["read"])?;
    let round = || {
        let run = |program: &Program| program.run(input, Limits::GENEROUS);
        let (baseline, solution) = (run(baseline)?, run(solution)?);
        match solution.rejection(baseline.trusted_output()?) {
            Some(rejection) => bail!("the solution does not match the baseline: {rejection}"),
            None => Ok(Timings { solution, baseline, reading: run(&reading)? }),
        }
    };
    let quicker = |a: Run, b: Run| if a.report.seconds <= b.report.seconds { a } else { b };
    let (start, mut best, mut rounds) = (Instant::now(), round()?, 1);
    while rounds < ROUNDS || start.elapsed() < LEAST_TIME {
        let next = round()?;
        best = Timings {
            solution: quicker(best.solution, next.solution),
            baseline: quicker(best.baseline, next.baseline),
            reading: quicker(best.reading, next.reading),
        };
        rounds += 1;
    }
    Ok(best)
}
