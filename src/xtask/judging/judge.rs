//! Runs a solution on one case, and says what a judge would.

mod interactive;

use crate::cases::{Case, Cases};
use crate::files::{read_bytes, write};
use crate::helpers::{Call, Helpers};
use crate::limits::Limits;
use crate::method::{Helper, Method, Source};
use crate::overrides::Overrides;
use crate::problem::Problem;
use crate::run::{MAX_OUTPUT, Program, Run};
use crate::verdict::{Rejection, Verdict};
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::collections::HashMap;
use std::path::Path;
use std::sync::Mutex;
use texts::compare::Comparison;
use texts::text::{decode, decode_file};

const NO_ANSWER: &str = "the input has no answer: add a .out, .ans or .a file";

/// Judges solutions to one problem. An error is a fault of its files or helpers, never a verdict.
pub struct Judge {
    problem: Problem,
    helpers: Helpers,
    overrides: Overrides,
    /// For an input that is not stored.
    usual: Method,
    /// Each helper is built once, even if that fails.
    built: Mutex<HashMap<Source, Result<Program, String>>>,
}

/// A run, and why it is rejected, if it is.
pub type Judged = (Run, Option<Rejection>);

impl Judge {
    /// Builds nothing yet.
    pub fn new(problem: &Problem, cases: &Cases, helpers: &Helpers) -> Result<Judge> {
        let overrides = Overrides::find(problem, &cases.package)?;
        let usual = overrides.before(&cases.method);
        let built = Mutex::default();
        Ok(Judge { problem: problem.clone(), helpers: helpers.clone(), overrides, usual, built })
    }

    /// Finds the faults that the user can mend, and that would spoil every case.
    pub fn prepare(&self) -> Result<()> {
        ensure!(
            !self.lacks_an_interactor(),
            "it is interactive, so add testdata/{}/interactor.py, .rs or .cpp",
            self.problem.name
        );
        for (role, helper) in
            [("checker", &self.overrides.checker), ("interactor", &self.overrides.interactor)]
        {
            if let Some(helper) = helper {
                self.program(helper, role)?;
            }
        }
        Ok(())
    }

    pub fn lacks_an_interactor(&self) -> bool {
        self.problem.interactive && matches!(self.usual, Method::Compare(_) | Method::Check(_))
    }

    /// Whether a helper or a setting of the user's keeps a package's own checker from running.
    pub fn sets_a_checker_aside(&self, cases: &Cases) -> bool {
        let sources = |method: &Method| {
            method.checkers().iter().map(|it| it.source.clone()).collect::<Vec<_>>()
        };
        self.overrides.checker.is_none() && sources(&cases.method) != sources(&self.usual)
    }

    pub fn is_interactive(&self) -> bool {
        matches!(self.usual, Method::Interact { .. })
    }

    /// An interactor that decides alone does without them.
    pub fn needs_answers(&self) -> bool {
        !self.is_interactive() || !self.usual.checkers().is_empty()
    }

    /// The answer that a trusted program gives to an input that is not stored.
    pub fn answer_of(&self, reference: &Program, input: &Path) -> Result<Vec<u8>> {
        let scratch = &self.helpers.scratch;
        let Method::Interact { interactor, .. } = &self.usual else {
            let run = reference.run(Some(input), Limits::GENEROUS, scratch);
            return Ok(run.context("the reference")?.trusted_output("reference")?.to_vec());
        };
        self.answer_by_interaction(reference, interactor, input)
    }

    /// What may differ between an output and the answer, unless a helper decides.
    pub fn comparison(&self, case: &Case) -> Option<Comparison> {
        match self.overrides.before(&case.method) {
            Method::Compare(comparison) => Some(comparison),
            _ => None,
        }
    }

    /// Whether the solution could be run on the case, but not judged.
    pub fn lacks_only_the_answer(&self, case: &Case) -> bool {
        let reads_the_input =
            matches!(self.overrides.before(&case.method), Method::Compare(_) | Method::Check(_));
        reads_the_input && case.answer.is_none()
    }

    /// Runs the solution on an input, and finds only the faults that need no answer.
    pub fn try_out(&self, solution: &Program, limits: Limits, input: &Path) -> Result<Judged> {
        let run = solution.run(Some(input), limits, &self.helpers.scratch)?;
        let fault = run.fault().map(|fault| fault.with_stderr_of(&run));
        Ok((run, fault))
    }

    pub fn judge(&self, solution: &Program, limits: Limits, case: &Case) -> Result<Judged> {
        let (run, rejection) = match self.overrides.before(&case.method) {
            Method::Compare(comparison) => self.run(solution, limits, case, |output, answer| {
                compare(&comparison, output, answer)
            })?,
            Method::Check(checkers) => self.run(solution, limits, case, |output, answer| {
                self.check(&checkers, &case.input, output, answer)
            })?,
            Method::Interact { interactor, checkers } => {
                self.interact(solution, limits, case, &interactor, &checkers)?
            }
            Method::Refuse(reason) => bail!(reason),
        };
        let rejection = rejection.map(|rejection| rejection.with_stderr_of(&run));
        Ok((run, rejection))
    }

    /// Runs the solution on the input, and if it ends well, lets `check` see output and answer.
    fn run(
        &self,
        solution: &Program,
        limits: Limits,
        case: &Case,
        check: impl Fn(&[u8], &Path) -> Result<Option<Rejection>>,
    ) -> Result<Judged> {
        let answer = case.answer.as_deref().context(NO_ANSWER)?;
        let run = solution.run(Some(&case.input), limits, &self.helpers.scratch)?;
        let rejection = match run.fault() {
            None if run.stdout.len() == MAX_OUTPUT => {
                let summary = format!("over {} MB of output", MAX_OUTPUT >> 20);
                Some(Rejection::new(Verdict::WrongAnswer, summary))
            }
            None => check(&run.stdout, answer)?,
            fault => fault,
        };
        Ok((run, rejection))
    }

    /// The first rejection by any of the checkers.
    fn check(
        &self,
        checkers: &[Helper],
        input: &Path,
        output: &[u8],
        answer: &Path,
    ) -> Result<Option<Rejection>> {
        let scratch = &self.helpers.scratch;
        for checker in checkers {
            let call = Call::new("checker", &checker.protocol, scratch)?;
            write(&call.output(), output)?;
            let command = call.command(&self.program(checker, call.role)?, input, Some(answer))?;
            let limits = Limits::of_a_helper(&self.problem);
            let run = command.run_on_bytes(call.stdin().as_deref(), limits, scratch);
            if let Some(rejection) = call.ruling(&run.context(format!("the {}", call.role))?)? {
                return Ok(Some(rejection));
            }
        }
        Ok(None)
    }

    fn program(&self, helper: &Helper, role: &str) -> Result<Program> {
        let source = helper.source.as_ref().map_err(|reason| anyhow!("{reason}"))?;
        let build = || self.helpers.build(source).map_err(|error| format!("{error:#}"));
        let mut built = self.built.lock().expect("no panic");
        let program = built.entry(source.clone()).or_insert_with(build).clone();
        program.map_err(|error| anyhow!("the {role}: {error}"))
    }
}

fn compare(comparison: &Comparison, output: &[u8], answer: &Path) -> Result<Option<Rejection>> {
    let answer = read_bytes(answer)?;
    Ok(comparison.compare(&decode_file(&answer), &decode(output)).map(Rejection::from))
}
