//! `cargo xtask stress`: a hunt for an input on which a solution and a reference differ.

use crate::bundle;
use crate::problems::{self, Kit, Size};
use crate::runner::{Limits, Program};
use crate::terminal::{paint, progress, row};
use crate::verdict::{Rejection, first_difference};
use crate::workspace::{Workspace, write};
use anyhow::{Context, Result, bail};
use fastrand::Rng;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const DEFAULT_TIME: Duration = Duration::from_secs(5);
/// After a failure, this many more seeds are tried for a shorter one, within the time above.
const SHRINK_SEEDS: u64 = 1000;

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
    /// Take this executable as the reference.
    #[arg(long, value_name = "PATH")]
    against: Option<PathBuf>,
}

/// One input, and all that its seed decides.
struct Case {
    seed: u64,
    shape: &'static str,
    size: Size,
    portable: bool,
    input: String,
}

impl Case {
    fn new(kit: &Kit, seed: u64) -> Case {
        let mut rng = Rng::with_seed(seed);
        let shape = &kit.shapes[(seed % kit.shapes.len() as u64) as usize];
        // The references are slow on the largest inputs. A prime lets those take every shape.
        let size = match (seed % 211, rng.bool()) {
            (0, _) => Size::Largest,
            (_, true) => Size::Medium,
            (_, false) => Size::Tiny,
        };
        let portable = rng.bool();
        Case { seed, shape: shape.name, size, portable, input: (shape.generate)(&mut rng, size) }
    }
}

struct Failure {
    case: Case,
    expected: String,
    rejection: Rejection,
}

struct Hunt {
    kit: &'static Kit,
    solution: Program,
    limits: Limits,
    against: Option<Program>,
    /// Holds the current input.
    file: tempfile::TempPath,
}

pub fn run(args: Args) -> Result<()> {
    let workspace = Workspace::find()?;
    let problem = workspace.problem(&args.name)?;
    let hunt = Hunt {
        kit: problems::require_kit(&args.name)?,
        against: args.against.as_deref().map(Program::at).transpose()?,
        solution: bundle::program(&workspace, problem)?,
        limits: Limits::of(problem),
        file: tempfile::NamedTempFile::new()?.into_temp_path(),
    };
    let (start, mut done) = (Instant::now(), 0);
    while args.cases.map_or(start.elapsed() < DEFAULT_TIME, |cases| done < cases) {
        let case = Case::new(hunt.kit, args.seed.wrapping_add(done));
        progress(&format!("{}: {done} agree; seed {}, {}", args.name, case.seed, case.shape));
        if let Some(failure) = hunt.check(case)? {
            return report(&workspace, &args, &hunt.shrink(failure)?);
        }
        done += 1;
    }
    let summary = format!("{done} inputs agree, from seed {}", args.seed);
    Ok(row(&format!("{}: {}", args.name, paint(&summary, true)))?)
}

impl Hunt {
    fn check(&self, case: Case) -> Result<Option<Failure>> {
        write(&self.file, &case.input)?;
        let expected = self.expected(&case).with_context(|| format!("seed {}", case.seed))?;
        let solution = if case.portable { &self.solution.portable() } else { &self.solution };
        let rejection = solution.run(&self.file, self.limits)?.rejection(&expected);
        Ok(rejection.map(|rejection| Failure { case, expected, rejection }))
    }

    fn expected(&self, case: &Case) -> Result<String> {
        if let Some(other) = &self.against {
            return Ok(other.run(&self.file, Limits::GENEROUS)?.trusted_output()?.to_owned());
        }
        let expected = self.kit.textbook.answer(&case.input);
        if case.size == Size::Tiny
            && let Some(how) = first_difference(&self.kit.brute.answer(&case.input), &expected)
        {
            bail!("the textbook solution differs from the brute force: {how}\n{}", case.input);
        }
        Ok(expected)
    }

    /// The shortest failure among further seeds. Every one is a legal input with a seed of its own.
    fn shrink(&self, mut smallest: Failure) -> Result<Failure> {
        let (start, first) = (Instant::now(), smallest.case.seed);
        let seeds = (1..=SHRINK_SEEDS).map(|step| first.wrapping_add(step));
        let mut cases: Vec<Case> = seeds.map(|seed| Case::new(self.kit, seed)).collect();
        cases.sort_by_key(|case| case.input.len());
        for case in cases {
            if case.input.len() >= smallest.case.input.len() || start.elapsed() > DEFAULT_TIME {
                break;
            }
            progress(&format!("seed {first} fails; trying {} bytes", case.input.len()));
            smallest = self.check(case)?.unwrap_or(smallest);
        }
        Ok(smallest)
    }
}

fn report(workspace: &Workspace, args: &Args, failure: &Failure) -> Result<()> {
    let (name, Failure { case, expected, rejection }) = (&args.name, failure);
    let input = workspace.scratch(name)?.join(format!("stress-{}.in", case.seed));
    let output = input.with_extension("out");
    write(&input, &case.input)?;
    write(&output, expected)?;
    let path = if case.portable { ", without AVX2" } else { "" };
    let verdict = paint(&rejection.to_string(), false);
    row(&format!("{name}: seed {} ({}{path}): {verdict}", case.seed, case.shape))?;
    row(&format!("input:     {}", shown(&input)))?;
    row(&format!("expected:  {}", shown(&output)))?;
    let against = args.against.iter().map(|path| format!(" --against {}", shown(path)));
    let against: String = against.collect();
    row(&format!("reproduce: cargo xtask stress {name} --seed {} --cases 1{against}", case.seed))?;
    bail!("found a failing input; to keep it, copy both files into testdata/{name}")
}

/// A path to type in a shell, in the current folder.
fn shown(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let text = path.strip_prefix(here).unwrap_or(path).display().to_string();
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "/\\._-:".contains(c));
    if is_plain { text } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
