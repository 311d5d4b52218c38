//! What a judge would say of a solution on one case.

use crate::compare::Comparison;
use crate::files::{read_bytes, write};
use crate::helper::Helpers;
use crate::interaction::{Interaction, interact};
use crate::launch::stack_cap;
use crate::limits::Limits;
use crate::problem::Problem;
use crate::runner::{MAX_OUTPUT, Program, Run};
use crate::scratch::Scratch;
use crate::text::{decode, decode_file, last_lines};
use anyhow::{Context, Result, ensure};
use std::fmt;
use std::path::Path;

/// How many lines at the end of the solution's stderr a rejection shows.
const STDERR_LINES: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    WrongAnswer,
    TimeLimit,
    MemoryLimit,
    RuntimeError,
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(match self {
            Verdict::WrongAnswer => "WA",
            Verdict::TimeLimit => "TLE",
            Verdict::MemoryLimit => "MLE",
            Verdict::RuntimeError => "RE",
        })
    }
}

/// Why a run is not accepted.
pub struct Rejection {
    pub verdict: Verdict,
    /// One line.
    pub(crate) summary: String,
    /// More lines: a remedy, and the end of the solution's stderr.
    notes: Vec<String>,
    /// A few lines around a difference: the expected ones, then those found.
    pub windows: Option<[String; 2]>,
}

impl Rejection {
    fn new(verdict: Verdict, summary: String) -> Rejection {
        Rejection { verdict, summary, notes: Vec::new(), windows: None }
    }

    /// The summary, then each note on a line of its own.
    pub fn detail(&self) -> String {
        self.notes.iter().fold(self.summary.clone(), |text, note| text + "\n    " + note)
    }

    /// From what a checker or an interactor said.
    fn by(role: &str, run: &Run) -> Rejection {
        let said = last_lines(&format!("{}\n{}", decode(&run.stdout), run.stderr), 5).join(" / ");
        let said = if said.is_empty() { &run.report.status } else { &said };
        Rejection::new(Verdict::WrongAnswer, format!("{role}: {said}"))
    }

    fn with_stderr_of(mut self, run: &Run) -> Rejection {
        let lines = last_lines(&run.stderr, STDERR_LINES);
        self.notes.extend(lines.iter().map(|line| format!("stderr: {line}")));
        self
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.verdict, self.detail())
    }
}

/// Judges solutions to one problem. An error is a fault of its files or helpers, never a verdict.
pub struct Judge<'a> {
    problem: &'a Problem,
    scratch: &'a Scratch,
    checker: Option<Program>,
    interactor: Option<Program>,
}

impl<'a> Judge<'a> {
    pub fn new(problem: &'a Problem, helpers: Helpers<'a>) -> Result<Judge<'a>> {
        let checker = helpers.find(problem, "checker")?;
        let interactor = helpers.find(problem, "interactor")?;
        ensure!(
            interactor.is_some() || !problem.interactive,
            "it is interactive, so add testdata/{}/interactor.py, .rs or .cpp",
            problem.name
        );
        Ok(Judge { problem, scratch: helpers.scratch, checker, interactor })
    }

    /// Then cases need no answers.
    pub fn is_interactive(&self) -> bool {
        self.interactor.is_some()
    }

    /// The run, and why it is rejected, if it is.
    pub fn judge(
        &self,
        solution: &Program,
        limits: Limits,
        input: &Path,
        answer: Option<&Path>,
    ) -> Result<(Run, Option<Rejection>)> {
        let (run, rejection) = if let Some(interactor) = &self.interactor {
            let both = interact(solution, &interactor.with([input]), limits, self.scratch);
            let Interaction { solution: run, interactor: talk } = both.context("the interactor")?;
            let rejection = after_interaction(&run, &talk)?;
            (run, rejection)
        } else {
            let answer = answer.context("the input has no answer: add a .out or .ans file")?;
            let run = solution.run(Some(input), limits, self.scratch)?;
            let rejection = match run.fault() {
                None => self.check(input, &run.stdout, answer)?,
                fault => fault,
            };
            (run, rejection)
        };
        let rejection = rejection.map(|rejection| rejection.with_stderr_of(&run));
        Ok((run, rejection))
    }

    fn check(&self, input: &Path, output: &[u8], answer: &Path) -> Result<Option<Rejection>> {
        if output.len() == MAX_OUTPUT {
            let summary = format!("over {} MB of output", MAX_OUTPUT >> 20);
            return Ok(Some(Rejection::new(Verdict::WrongAnswer, summary)));
        }
        let bytes = read_bytes(answer)?;
        let expected = decode_file(&bytes);
        let Some(checker) = &self.checker else {
            let Problem { tolerance, ignore_case, .. } = *self.problem;
            let comparison = Comparison::default().with_settings(tolerance, ignore_case);
            return Ok(comparison.compare(&expected, &decode(output)).map(|it| Rejection {
                notes: it.remedy.into_iter().collect(),
                windows: Some(it.windows),
                ..Rejection::new(Verdict::WrongAnswer, it.summary)
            }));
        };
        let (ours, recoded) = (self.scratch.temporary(), self.scratch.temporary());
        write(&ours, output)?;
        let is_plain = expected == decode(&bytes);
        if !is_plain {
            write(&recoded, &*expected)?;
        }
        let checker = checker.with([input, &ours, if is_plain { answer } else { &recoded }]);
        let run = checker.run(None, Limits::of_a_helper(self.problem), self.scratch);
        let run = run.context("the checker")?;
        Ok((!run.accepts("checker")?).then(|| Rejection::by("checker", &run)))
    }
}

/// When one side ends, the other often fails for that reason alone. So the first to end decides.
fn after_interaction(run: &Run, talk: &Run) -> Result<Option<Rejection>> {
    if run.report.ended < talk.report.ended {
        let was_busy = talk.report.cpu_seconds > Some(run.limits.seconds / 2.0);
        if run.is_over_time() && talk.is_over_time() {
            talk.accepts("interactor")?;
        }
        ensure!(
            !(run.is_over_time() && was_busy),
            "the interactor itself used up most of the time"
        );
        if let Some(fault) = run.fault() {
            return Ok(Some(fault));
        }
        let signs = ["EOFError", "BrokenPipe", "Broken pipe", "SIGPIPE"];
        let was_cut_off =
            |sign: &&str| talk.stderr.contains(sign) || talk.report.status.contains(sign);
        if talk.report.code != Some(0) && signs.iter().any(was_cut_off) {
            let summary = "the solution ended before the interactor had finished".to_owned();
            return Ok(Some(Rejection::new(Verdict::WrongAnswer, summary)));
        }
    }
    Ok(if talk.accepts("interactor")? {
        run.fault()
    } else {
        Some(Rejection::by("interactor", talk))
    })
}

impl Run {
    pub(crate) fn fault(&self) -> Option<Rejection> {
        let (verdict, summary) = if self.is_over_memory() {
            (Verdict::MemoryLimit, format!("over {} MB", self.limits.megabytes))
        } else if self.is_over_time() {
            (Verdict::TimeLimit, format!("over {} s", self.limits.seconds))
        } else if self.report.code != Some(0) {
            (Verdict::RuntimeError, self.report.status.clone())
        } else {
            return None;
        };
        let notes = self.capped_stack().into_iter().collect();
        Some(Rejection { notes, ..Rejection::new(verdict, summary) })
    }

    /// A note, if the run overflowed a stack that is smaller than the judge's would be.
    fn capped_stack(&self) -> Option<String> {
        let wanted = self.limits.stack_megabytes;
        let cap = stack_cap().filter(|&cap| cap < wanted)?;
        let has_overflowed =
            self.stderr.contains("overflowed its stack") || self.report.status.contains("SIGSEGV");
        has_overflowed.then(|| {
            format!(
                "this system caps the stack at {cap:.0} MB (`ulimit -Hs`), below the memory limit \
                 of {wanted} MB, so a judge may give it more"
            )
        })
    }
}
