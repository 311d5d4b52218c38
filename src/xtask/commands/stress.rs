//! `cargo xtask stress`: a hunt for an input on which a solution and a reference differ.

use super::baseline;
use crate::bundle::Solution;
use crate::terminal::{note, paint, progress, row};
use crate::workspace::Workspace;
use anyhow::{Context, Result, bail, ensure};
use fastrand::Rng;
use judging::files::write;
use judging::{Cases, Judge, Limits, Problem, Program, Rejection};
use problems::{Kit, Size};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const DEFAULT_TIME: Duration = Duration::from_secs(5);
/// After a failure, this many more seeds are tried for a shorter one, within the time above.
const SHRINK_SEEDS: u64 = 1000;
/// Fewer inputs than this prove little.
const FEW_INPUTS: u64 = 100;
/// A failing input is printed if it has at most so many bytes and lines.
const SMALL_BYTES: usize = 1000;
const SMALL_LINES: usize = 30;

/// Compare a solution with independent references on seeded random inputs.
#[derive(clap::Args)]
pub struct Args {
    /// The problem.
    name: String,
    /// The seed of the first input; each later input has the next.
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many inputs to try [default: as many as fit in 5 seconds].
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

struct Failure {
    case: Case,
    expected: Option<Vec<u8>>,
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
    while args.cases.map_or(start.elapsed() < DEFAULT_TIME, |cases| done < cases) {
        let seed = args.seed.wrapping_add(done);
        progress(&format!("{}: {done} agree; seed {seed}", args.name));
        let checked = hunt.generate(seed).and_then(|case| hunt.check(case));
        if let Some(failure) = checked.with_context(|| format!("seed {seed}"))? {
            return hunt.report(&hunt.shrink(failure), args.against.as_deref());
        }
        done += 1;
    }
    let summary = format!("{done} inputs agree, from seed {}", args.seed);
    row(&format!("{}: {}", args.name, paint(&summary, true)))?;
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
        let add = |role: &str| format!("add testdata/{name}/{role}.py, .rs or .cpp");
        let generator = helpers.find(problem, "generator")?.map(Generator::Helper);
        let generator = generator.or(kit.map(Generator::BuiltIn)).with_context(|| {
            format!(
                "`{name}` has no generator: {}, which takes a seed and prints an input",
                add("generator")
            )
        })?;
        let stored = Cases::find(&problem.folder)?;
        let judge = workspace.judge(problem, &stored)?;
        let helper = match against {
            Some(path) => Some(helpers.program(path)?),
            None => helpers.find(problem, "reference")?,
        };
        let reference = match (helper, &generator) {
            _ if !judge.needs_answers() => {
                ensure!(against.is_none(), "the interactor decides, so leave out --against");
                Reference::Unneeded
            }
            (Some(helper), _) => Reference::Helper(helper),
            (None, &Generator::BuiltIn(kit)) => Reference::BuiltIn(kit),
            (None, _) if kit.is_some() => Reference::Helper(baseline::textbook(name)?),
            (None, _) => {
                bail!("`{name}` has no reference: {}, or pass --against", add("reference"))
            }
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

    fn check(&self, case: Case) -> Result<Option<Failure>> {
        let input = self.workspace.scratch.temporary();
        let answer = self.workspace.scratch.temporary();
        write(&input, &case.input)?;
        let expected = self.expected(&case, &input)?;
        write(&answer, expected.as_deref().unwrap_or_default())?;
        let answer = expected.is_some().then(|| answer.to_path_buf());
        let files = self.stored.extra(case.seed.to_string(), input.to_path_buf(), answer);
        let program = &self.solution.program;
        let program = if case.portable { &program.portable() } else { program };
        let (_, rejection) = self.judge.judge(program, Limits::of(self.problem), &files)?;
        Ok(rejection.map(|rejection| Failure { case, expected, rejection }))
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
    fn shrink(&self, smallest: Failure) -> Failure {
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

    fn report(&self, failure: &Failure, against: Option<&Path>) -> Result<()> {
        let name = &self.problem.name;
        let Failure { case, expected, rejection } = failure;
        let path = if case.portable { ", without AVX2" } else { "" };
        let verdict = paint(&self.solution.locate(&rejection.to_string()), false);
        row(&format!("{name}: seed {} ({}{path}): {verdict}", case.seed, case.shape))?;
        let input = self.workspace.scratch.kept(name)?.join(format!("stress-{}.in", case.seed));
        write(&input, &case.input)?;
        row(&format!("input:     {}", shown(&input)))?;
        for line in printable(&case.input).unwrap_or_default().lines() {
            row(&format!("    {line}"))?;
        }
        if let Some(expected) = expected {
            write(&input.with_extension("out"), expected)?;
            row(&format!("expected:  {}", shown(&input.with_extension("out"))))?;
        }
        row(&format!("reproduce: {}", command(name, case.seed, 1, against)))?;
        bail!("found a failing input; to keep it, copy the files above into testdata/{name}")
    }
}

fn command(name: &str, seed: u64, cases: u64, against: Option<&Path>) -> String {
    let against = against.map(|path| format!(" --against {}", shown(path))).unwrap_or_default();
    format!("cargo xtask stress {name} --seed {seed} --cases {cases}{against}")
}

/// The input as text, if it is small and safe for a terminal.
fn printable(input: &[u8]) -> Option<&str> {
    let text = std::str::from_utf8(input).ok()?;
    let is_small = text.len() <= SMALL_BYTES && text.lines().count() <= SMALL_LINES;
    (is_small && !text.contains(|c: char| c.is_control() && !c.is_whitespace())).then_some(text)
}

/// A path to type in a shell, in the current folder.
fn shown(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let text = path.strip_prefix(here).unwrap_or(path).display().to_string();
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "/\\._-:".contains(c));
    if is_plain { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
