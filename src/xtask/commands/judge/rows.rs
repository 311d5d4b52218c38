//! Judges one problem's cases in turn. Each gets a row, and the first few failures a view.

use super::selection::is_named;
use super::summary::Summary;
use crate::bundle::{OverflowCheck, Solution};
use crate::show::failure::{Failure, Printed};
use crate::show::terminal::{
    harmless, memory_column, padded, paint, progress, row, shell_word, time_column, typed,
};
use crate::workspace::Workspace;
use anyhow::Result;
use judging::{Case, Judge, Judged, Limits, Problem, Rejection, Run};
use std::cell::OnceCell;
use std::path::PathBuf;

/// How many rejected cases get a view. So do as many that lack an answer, and as many others that
/// are not judged. A case that was asked for by name shows its stderr whatever came before.
const VIEWS: usize = 4;

/// Of the rows' first two columns.
#[derive(Clone, Copy)]
pub struct Widths {
    pub problem: usize,
    pub case: usize,
}

pub struct Rows<'a> {
    widths: Widths,
    workspace: &'a Workspace,
    problem: &'a Problem,
    /// The command's, each as `NAME[/CASE]`.
    arguments: &'a [String],
    judge: &'a Judge,
    solution: &'a Solution,
    /// Holds what the failed cases printed.
    folder: PathBuf,
    summary: Summary,
    rejected: usize,
    unanswered: usize,
    unjudged: usize,
    /// Built at the first failure that needs it.
    overflow_check: OnceCell<Result<OverflowCheck<'a>>>,
    has_found_an_overflow: bool,
}

impl<'a> Rows<'a> {
    pub fn new(
        workspace: &'a Workspace,
        problem: &'a Problem,
        arguments: &'a [String],
        judge: &'a Judge,
        solution: &'a Solution,
        widths: Widths,
    ) -> Result<Self> {
        let folder = workspace.scratch.kept(&problem.name)?.join("failed");
        let summary = Summary::new(workspace, problem, &solution.bundle);
        Ok(Rows {
            widths,
            workspace,
            problem,
            arguments,
            judge,
            solution,
            folder,
            summary,
            rejected: 0,
            unanswered: 0,
            unjudged: 0,
            overflow_check: OnceCell::new(),
            has_found_an_overflow: false,
        })
    }

    pub fn add(&mut self, case: &Case) -> Result<()> {
        let name = &self.problem.name;
        progress(&format!("{name}: running {}", case.name));
        let (judged, unjudged_run) = self.judge_or_try_out(case);
        let run = judged.as_ref().ok().map(|(run, _)| run).or(unjudged_run.as_ref());
        self.summary.add(&case.name, &judged, run);
        let names = [padded(name, self.widths.problem), padded(&case.name, self.widths.case)];
        row(&format!("{} {}", names.join(" "), self.columns(&judged, run)))?;

        let printed = Printed::in_folder(&self.folder, &case.name);
        printed.forget();
        match (&judged, &unjudged_run) {
            (Ok((run, Some(rejection))), _) => self.add_rejected(case, run, rejection, &printed),
            (_, Some(run)) => self.add_unanswered(case, run, &printed),
            (Err(_), None) => self.add_unjudged(case, &printed),
            (Ok((run, None)), None) => self.add_accepted(case, run, &printed),
        }
    }

    pub fn finish(mut self) -> Summary {
        let some_had_no_view = self.rejected.max(self.unanswered) > VIEWS;
        self.summary.printed = some_had_no_view.then(|| typed(&self.folder, &self.workspace.root));
        self.summary
    }

    /// An input with no answer can still get TLE, MLE or RE. If it gets none of them, it is not
    /// judged, and its run is given apart.
    fn judge_or_try_out(&self, case: &Case) -> (Result<Judged>, Option<Run>) {
        let program = &self.solution.program;
        let limits = Limits::of(self.problem);
        let judged = self.judge.judge(program, limits, case);
        if !self.judge.lacks_only_the_answer(case) {
            return (judged, None);
        }
        match self.judge.try_out(program, limits, &case.input) {
            Ok((run, None)) => (judged, Some(run)),
            failed => (failed, None),
        }
    }

    /// Whoever asks for one case is mostly debugging it, and wants to see their `eprintln!`.
    fn add_accepted(&self, case: &Case, run: &Run, printed: &Printed) -> Result<()> {
        if !self.is_named(case) || run.stderr.tail().is_empty() {
            return Ok(());
        }
        printed.keep(run)?;
        self.below(run.stderr.excerpt())?;
        Ok(row(&indented(&printed.log(|path| typed(path, &self.workspace.root))))?)
    }

    fn is_named(&self, case: &Case) -> bool {
        is_named(&self.problem.name, &case.name, self.arguments)
    }

    fn add_rejected(
        &mut self,
        case: &Case,
        run: &Run,
        rejection: &Rejection,
        printed: &Printed,
    ) -> Result<()> {
        printed.keep(run)?;
        self.rejected += 1;
        let failure = Failure { judge: self.judge, case, run, rejection: Some(rejection), printed };
        if self.rejected > VIEWS && !self.is_named(case) {
            return self.look_for_an_overflow(&failure);
        }
        self.below(&rejection.notes)?;
        if self.rejected == 1 {
            self.below(self.solution.bundle.warnings(self.workspace))?;
        }
        self.show(failure)
    }

    /// Even a case with no view is checked, since the largest input mostly sorts last.
    fn look_for_an_overflow(&mut self, failure: &Failure) -> Result<()> {
        if self.has_found_an_overflow || !failure.may_be_an_overflow() {
            return Ok(());
        }
        let overflow = self.overflow_on(failure.case);
        self.has_found_an_overflow = overflow.is_some();
        self.below(overflow)
    }

    fn overflow_on(&self, case: &Case) -> Option<String> {
        let build = || {
            OverflowCheck::build(self.workspace, &self.solution.bundle, Limits::of(self.problem))
        };
        self.overflow_check.get_or_init(build).as_ref().ok()?.find(&case.input)
    }

    fn add_unanswered(&mut self, case: &Case, run: &Run, printed: &Printed) -> Result<()> {
        printed.keep(run)?;
        self.unanswered += 1;
        let failure = Failure { judge: self.judge, case, run, rejection: None, printed };
        if self.unanswered > VIEWS && !self.is_named(case) {
            return self.look_for_an_overflow(&failure);
        }
        self.below(run.stderr.excerpt())?;
        self.show(failure)
    }

    /// An interactor may have crashed on something that the solution said.
    fn add_unjudged(&mut self, case: &Case, printed: &Printed) -> Result<()> {
        self.unjudged += 1;
        if self.unjudged <= VIEWS
            && let Some(exchanges) = self.exchanges(case, printed)?
        {
            row(&indented(&exchanges))?;
        }
        Ok(())
    }

    fn exchanges(&self, case: &Case, printed: &Printed) -> Result<Option<String>> {
        let transcript =
            self.judge.transcript(&self.solution.program, Limits::of(self.problem), case);
        let keep = |it| printed.keep_transcript(&it, |path| typed(path, &self.workspace.root));
        transcript.map(keep).transpose()
    }

    fn show(&mut self, failure: Failure) -> Result<()> {
        self.look_for_an_overflow(&failure)?;
        let view = failure.view(|path| typed(path, &self.workspace.root))?;
        let view = view + &self.exchanges(failure.case, failure.printed)?.unwrap_or_default();
        let case = shell_word(&format!("{}/{}", self.problem.name, failure.case.name));
        Ok(row(&indented(&format!("{view}again:     cargo xtask judge {case}")))?)
    }

    /// Lines about a run, under its row.
    fn below(&self, lines: impl IntoIterator<Item: AsRef<str>>) -> Result<()> {
        let shown = |line: &str| row(&indented(&harmless(&self.solution.bundle.locate(line))));
        Ok(lines.into_iter().try_for_each(|line| shown(line.as_ref()))?)
    }

    /// A row's verdict, time, memory and reason.
    fn columns(&self, judged: &Result<Judged>, run: Option<&Run>) -> String {
        let (verdict, detail) = match judged {
            Ok((_, None)) => ("AC".to_owned(), String::new()),
            Ok((_, Some(rejection))) => {
                (rejection.verdict.to_string(), self.solution.bundle.locate(&rejection.summary))
            }
            Err(error) => {
                ("??".to_owned(), format!("not judged: {error:#}").replace('\n', "\n    "))
            }
        };
        let verdict = paint(&format!("{verdict:<3}"), matches!(judged, Ok((_, None))));
        let time = run.map_or("-".into(), |run| time_column(run.cpu_seconds()) + " CPU");
        let memory = run.map_or("-".into(), memory_column);
        format!("{verdict} {time:>14} {memory:>9}  {}", harmless(&detail))
    }
}

/// Only a row begins at the margin, so that a program can tell rows from the rest.
fn indented(text: &str) -> String {
    format!("    {}", text.replace('\n', "\n    "))
}
