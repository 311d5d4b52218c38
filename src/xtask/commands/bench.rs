//! `cargo xtask bench`: a solution's time beside a baseline's, on each full-size shape.

use super::baseline;
use crate::bundle::Solution;
use crate::generated;
use crate::show::terminal::{column_width, memory_column, padded, progress, row, time_column};
use crate::workspace::Workspace;
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use judging::files::write;
use judging::{Case, Cases, Judge, Limits, Problem, Program, Run};
use problems::{Shape, kit};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The programs take turns for at least this many rounds, and for at least this long.
const ROUNDS: usize = 3;
const LEAST_TIME: Duration = Duration::from_millis(300);

/// Time bundles against a baseline, on generated full-size inputs or else on the stored cases.
///
/// Each figure is the least wall time of several runs, since Windows counts CPU time only in steps
/// of about 16 ms. So use a quiet machine.
#[derive(clap::Args)]
pub struct Args {
    /// The problems [default: all that have built-in generators].
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Take this .py, .rs, .cpp or executable as the baseline [default: the problem's reference].
    #[arg(long, value_name = "PATH")]
    against: Option<PathBuf>,
}

struct Bench<'a> {
    workspace: &'a Workspace,
    judge: Judge,
    solution: Solution,
    baseline: Program,
    /// Only for generated inputs, which are all numbers.
    reading: Option<Program>,
}

/// The quickest run of each program.
struct Timings {
    solution: Run,
    baseline: Run,
    reading: Option<Run>,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    if args.against.is_some() && args.names.len() != 1 {
        bail!("--against needs one NAME, the problem that the program solves");
    }
    workspace.for_each(&args.names, |problem| {
        if args.names.is_empty() && kit(&problem.name).is_none() {
            return Ok(());
        }
        let stored = Cases::find(&problem.folder)?;
        let bench = Bench::new(workspace, problem, &stored, args.against.as_deref())?;
        bench.print(&problem.name, &inputs(workspace, problem, stored)?)
    })
}

fn inputs(workspace: &Workspace, problem: &Problem, stored: Cases) -> Result<Vec<Case>> {
    let generate = |shape: &Shape| {
        let input = generated::input(workspace, &problem.name, shape)?;
        Ok(stored.extra(shape.name.to_owned(), input, None))
    };
    match kit(&problem.name) {
        Some(kit) => kit.shapes.iter().map(generate).try_collect(),
        None => Ok(stored.cases),
    }
}

impl<'a> Bench<'a> {
    fn new(
        workspace: &'a Workspace,
        problem: &Problem,
        stored: &Cases,
        against: Option<&Path>,
    ) -> Result<Self> {
        let name = &problem.name;
        let judge = workspace.judge(problem, stored)?;
        ensure!(
            !judge.is_interactive(),
            "it is interactive; `cargo xtask judge {name}` shows its times"
        );
        let baseline = baseline::reference(workspace, problem, against)?.program;
        let reading = kit(name).map(|_| baseline::reading(&workspace.scratch));
        Ok(Bench {
            workspace,
            judge,
            solution: Solution::build(workspace, problem)?,
            baseline,
            reading,
        })
    }

    fn print(&self, name: &str, cases: &[Case]) -> Result<()> {
        ensure!(!cases.is_empty(), "no inputs to time; add some to testdata/{name}");
        let width = column_width(cases.iter().map(|case| &case.name), 9);
        let line = |[shape, ours, theirs, ratio, memory, reading]: [&str; 6]| {
            let shape = padded(shape, width);
            row(&format!(
                "{name:<9} {shape} {ours:>10} {theirs:>11} {ratio:>8} {memory:>9} {reading:>10}"
            ))
        };
        line(["shape", "wall time", "baseline", "ratio", "memory", "reading"])?;
        let mut ratios: Vec<f64> = Vec::new();
        for case in cases {
            progress(&format!("{name}: timing {}", case.name));
            let Timings { solution, baseline, reading } =
                self.measure(case).context(case.name.clone())?;
            let ratio = baseline.wall_seconds() / solution.wall_seconds();
            ratios.push(ratio);
            line([
                &case.name,
                &time_column(solution.wall_seconds()),
                &time_column(baseline.wall_seconds()),
                &format!("{ratio:.1}x"),
                &memory_column(&solution),
                &reading.map_or("-".into(), |run| time_column(run.wall_seconds())),
            ])?;
        }
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let least = ratios.into_iter().fold(f64::INFINITY, f64::min);
        Ok(row(&format!("{name}: geometric mean {mean:.1}x, least {least:.1}x"))?)
    }

    fn measure(&self, case: &Case) -> Result<Timings> {
        let quicker = |a: Run, b: Run| if a.wall_seconds() <= b.wall_seconds() { a } else { b };
        let start = Instant::now();
        let mut best = self.round(case)?;
        let mut rounds = 1;
        while rounds < ROUNDS || start.elapsed() < LEAST_TIME {
            let next = self.round(case)?;
            best = Timings {
                solution: quicker(best.solution, next.solution),
                baseline: quicker(best.baseline, next.baseline),
                reading: best.reading.into_iter().chain(next.reading).reduce(quicker),
            };
            rounds += 1;
        }
        Ok(best)
    }

    fn round(&self, case: &Case) -> Result<Timings> {
        let scratch = &self.workspace.scratch;
        let run = |program: &Program| program.run(Some(&case.input), Limits::GENEROUS, scratch);
        let baseline = run(&self.baseline).context("the reference")?;
        let answer = scratch.temporary();
        write(&answer, baseline.trusted_output("reference")?)?;
        let case = Case { answer: Some(answer.to_path_buf()), ..case.clone() };
        let (solution, rejection) =
            self.judge.judge(&self.solution.program, Limits::GENEROUS, &case)?;
        if let Some(rejection) = rejection {
            bail!(
                "the solution does not match the baseline: {}",
                self.solution.bundle.locate(&rejection.to_string())
            );
        }
        Ok(Timings { solution, baseline, reading: self.reading.as_ref().map(run).transpose()? })
    }
}
