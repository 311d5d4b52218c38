//! `cargo xtask stress`: a hunt for an input on which a solution and a reference differ.

use super::baseline::{self, Chosen};
use crate::bundle::{OverflowCheck, Solution};
use crate::show::failure::{Failure, Printed};
use crate::show::terminal::{harmless, note, paint, progress, row, typed};
use crate::workspace::Workspace;
use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use judging::files::write;
use judging::{Cases, Judge, Limits, Problem, Program, Rejection, Run, hash};
use problems::{Kit, Size};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const DEFAULT_TIME: Duration = Duration::from_secs(5);
/// After a failure, this many more seeds are tried for a shorter one, within the time above.
const SHRINK_SEEDS: u64 = 1000;
/// Fewer inputs than this prove little.
const FEW_INPUTS: u64 = 100;

/// Compare a solution with independent references on seeded random inputs.
#[derive(clap::Args)]
pub struct Args {
    /// The problem.
    name: String,
    /// The seed of the first input; each later input has the next.
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many inputs to try [default: as many as fit in 5 seconds]. With 1, no smaller failure
    /// is sought.
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,
    /// Take this .py, .rs, .cpp or executable as the reference.
    #[arg(long, value_name = "PATH")]
    against: Option<PathBuf>,
}

enum Generator {
    BuiltIn(&'static Kit),
    Helper(Program),
}

enum Reference {
    BuiltIn(&'static Kit),
    Helper(Program),
    /// The interactor decides.
    Unneeded,
}

/// One input, and all that its seed decides.
struct Case {
    seed: u64,
    shape: &'static str,
    /// Whether the built-in brute force can take it.
    tiny: bool,
    portable: bool,
    input: Vec<u8>,
}

/// An input on which the solution fails.
struct Found {
    case: Case,
    expected: Option<Vec<u8>>,
    run: Run,
    rejection: Rejection,
}

struct Hunt<'a> {
    workspace: &'a Workspace,
    problem: &'a Problem,
    stored: Cases,
    judge: Judge,
    generator: Generator,
    reference: Reference,
    solution: Solution,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let hunt = Hunt::new(workspace, workspace.problem(&args.name)?, args.against.as_deref())?;
    let start = Instant::now();
    let mut done = 0;
    let mut inputs: HashSet<u64> = HashSet::new();
    while args.cases.map_or(start.elapsed() < DEFAULT_TIME, |cases| done < cases) {
        let seed = args.seed.wrapping_add(done);
        progress(&format!("{}: {done} agree; seed {seed}", args.name));
        let case = hunt.generate(seed).inspect(|case| _ = inputs.insert(hash(&case.input)));
        let checked = case.and_then(|case| hunt.check(case));
        if let Some(failure) = checked.with_context(|| format!("seed {seed}"))? {
            // One case asks for this very seed, as the `reproduce:` line does.
            let failure = if args.cases == Some(1) { failure } else { hunt.shrink(failure) };
            return hunt.report(&failure, args.against.as_deref());
        }
        done += 1;
    }
    let distinct = inputs.len() as u64;
    let agree = if distinct == 1 { "input agrees" } else { "inputs agree" };
    let summary = format!("{distinct} {agree}, from seed {}", args.seed);
    row(&format!("{}: {}", args.name, paint(&summary, true)))?;
    if distinct <= done / 2 {
        note(&format!(
            "warning: of the inputs from {done} seeds, only {distinct} differed; check that the \
             generator uses its first argument as the seed, or let it make more kinds of input"
        ));
    }
    if args.cases.is_none() && done < FEW_INPUTS {
        let command =
            command(&args.name, args.seed.wrapping_add(done), 1000, args.against.as_deref());
        note(&format!("Few inputs fitted in {} s. To try more: {command}", DEFAULT_TIME.as_secs()));
    }
    Ok(())
}

impl<'a> Hunt<'a> {
    /// A helper in the problem's folder counts before what is built in.
    fn new(workspace: &'a Workspace, problem: &'a Problem, against: Option<&Path>) -> Result<Self> {
        let name = &problem.name;
        let helpers = &workspace.helpers;
        let kit = problems::kit(name);
        let generator = helpers.find(problem, "generator")?.map(Generator::Helper);
        let generator = generator.or(kit.map(Generator::BuiltIn)).with_context(|| {
            format!(
                "`{name}` has no generator: add testdata/{name}/generator.py, .rs or .cpp, which \
                 takes a seed and prints an input"
            )
        })?;
        let stored = Cases::find(&problem.folder)?;
        let judge = workspace.judge(problem, &stored)?;
        let reference = if judge.needs_answers() {
            match (baseline::reference(workspace, problem, against)?, &generator) {
                // The brute force checks the textbook too, but only our generators know what it can take.
                (Chosen { is_built_in: true, .. }, &Generator::BuiltIn(kit)) => {
                    Reference::BuiltIn(kit)
                }
                (Chosen { program, .. }, _) => Reference::Helper(program),
            }
        } else {
            ensure!(against.is_none(), "the interactor decides, so leave out --against");
            Reference::Unneeded
        };
        let solution = Solution::build(workspace, problem)?;
        Ok(Hunt { workspace, problem, stored, judge, generator, reference, solution })
    }

    fn generate(&self, seed: u64) -> Result<Case> {
        let mut rng = Rng::with_seed(seed);
        // The references are slow on the largest inputs. A prime lets those take every shape.
        let size = match (seed % 211, rng.bool()) {
            (0, _) => Size::Largest,
            (_, true) => Size::Medium,
            (_, false) => Size::Tiny,
        };
        let portable = rng.bool();
        Ok(match &self.generator {
            Generator::BuiltIn(kit) => {
                let shape = &kit.shapes[(seed % kit.shapes.len() as u64) as usize];
                let input = (shape.generate)(&mut rng, size).into_bytes();
                Case { seed, shape: shape.name, tiny: size == Size::Tiny, portable, input }
            }
            Generator::Helper(helper) => {
                let helper = helper.with([seed.to_string()]);
                let limits = Limits::of_a_helper(self.problem);
                let run =
                    helper.run(None, limits, &self.workspace.scratch).context("the generator")?;
                let input = run.trusted_output("generator")?.to_vec();
                Case { seed, shape: "generator", tiny: false, portable: false, input }
            }
        })
    }

    fn check(&self, case: Case) -> Result<Option<Found>> {
        let input = self.workspace.scratch.temporary();
        let answer = self.workspace.scratch.temporary();
        write(&input, &case.input)?;
        let expected = self.expected(&case, &input)?;
        write(&answer, expected.as_deref().unwrap_or_default())?;
        let answer = expected.is_some().then(|| answer.to_path_buf());
        let files = self.stored.extra(case.seed.to_string(), input.to_path_buf(), answer);
        let program = &self.solution.program;
        let program = if case.portable { &program.portable() } else { program };
        let (run, rejection) = self.judge.judge(program, Limits::of(self.problem), &files)?;
        Ok(rejection.map(|rejection| Found { case, expected, run, rejection }))
    }

    fn expected(&self, case: &Case, input: &Path) -> Result<Option<Vec<u8>>> {
        Ok(match &self.reference {
            Reference::Unneeded => None,
            Reference::Helper(helper) => Some(self.judge.answer_of(helper, input)?),
            Reference::BuiltIn(kit) => {
                let expected = kit.textbook.answer(&mut &*case.input)?;
                if case.tiny && kit.brute.answer(&mut &*case.input)? != expected {
                    let input = String::from_utf8_lossy(&case.input);
                    bail!("the textbook solution differs from the brute force on:\n{input}");
                }
                Some(expected.into_bytes())
            }
        })
    }

    /// The shortest failure among further seeds. A helper's fault on one of those must not lose it.
    fn shrink(&self, smallest: Found) -> Found {
        let start = Instant::now();
        let first = smallest.case.seed;
        let seeds = (1..=SHRINK_SEEDS).take_while(|_| start.elapsed() < DEFAULT_TIME / 2);
        let cases = seeds.map_while(|step| self.generate(first.wrapping_add(step)).ok());
        let mut shorter: Vec<Case> =
            cases.filter(|it| it.input.len() < smallest.case.input.len()).collect();
        shorter.sort_by_key(|case| case.input.len());
        let mut in_time = shorter.into_iter().take_while(|_| start.elapsed() < DEFAULT_TIME);
        let failure = in_time.find_map(|case| {
            progress(&format!("seed {first} fails; trying {} bytes", case.input.len()));
            self.check(case).ok()?
        });
        failure.unwrap_or(smallest)
    }

    fn report(&self, found: &Found, against: Option<&Path>) -> Result<()> {
        let name = &self.problem.name;
        let Found { case, expected, run, rejection } = found;
        let path = if case.portable { ", without AVX2" } else { "" };
        let verdict = paint(&harmless(&self.solution.bundle.locate(&rejection.to_string())), false);
        row(&format!("{name}: seed {} ({}{path}): {verdict}", case.seed, case.shape))?;
        for warning in self.solution.bundle.warnings(self.workspace) {
            row(&harmless(&warning))?;
        }

        let folder = self.workspace.scratch.kept(name)?;
        let stem = format!("stress-{}", case.seed);
        let files = self.store(case, expected.as_deref(), &folder.join(&stem))?;
        let printed = &Printed::in_folder(&folder, &stem);
        printed.keep(run)?;
        let rejection = Some(rejection);
        let failure = Failure { judge: &self.judge, case: &files, run, rejection, printed };
        let limits = Limits::of(self.problem);
        if failure.may_be_an_overflow()
            && let Ok(check) = OverflowCheck::build(self.workspace, &self.solution.bundle, limits)
            && let Some(overflow) = check.find(&files.input)
        {
            row(&overflow)?;
        }
        row(&failure.view(shown)?)?;
        if let Some(transcript) = self.judge.transcript(&self.solution.program, limits, &files) {
            row(&printed.keep_transcript(&transcript, shown)?)?;
        }
        row(&format!("reproduce: {}", command(name, case.seed, 1, against)))?;
        bail!("found a failing input; to keep it, copy its .in and .out into testdata/{name}")
    }

    /// Writes the case's files at `stem`.
    fn store(&self, case: &Case, expected: Option<&[u8]>, stem: &Path) -> Result<judging::Case> {
        let (input, answer) = (stem.with_extension("in"), stem.with_extension("out"));
        write(&input, &case.input)?;
        expected.map(|expected| write(&answer, expected)).transpose()?;
        Ok(self.stored.extra(case.seed.to_string(), input, expected.map(|_| answer)))
    }
}

fn command(name: &str, seed: u64, cases: u64, against: Option<&Path>) -> String {
    let against = against.map(|path| format!(" --against {}", shown(path))).unwrap_or_default();
    format!("cargo xtask stress {name} --seed {seed} --cases {cases}{against}")
}

/// A path to type in a shell, in the current folder.
fn shown(path: &Path) -> String {
    typed(path, &std::env::current_dir().unwrap_or_default())
}
