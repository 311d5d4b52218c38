//! How a solution did on all the cases of a problem, in a few lines.

use crate::bundle::Bundle;
use crate::workspace::Workspace;
use anyhow::{Result, ensure};
use itertools::Itertools;
use judging::{Judged, Problem, Run};
use std::fmt;

/// How many failed cases are named.
const FAILURES_SHOWN: usize = 5;

pub struct Summary {
    problem: Problem,
    keeps_crates: bool,
    /// What to know of the bundle before pasting it.
    cautions: Vec<String>,
    /// Whether some of the problem's cases were left out.
    pub is_partial: bool,
    /// Where to find what the failures printed, if some had no view to say so.
    pub printed: Option<String>,
    cases: usize,
    /// Each is a case's name and its verdict.
    failures: Vec<String>,
    /// In seconds of CPU time.
    slowest: Option<Peak>,
    /// In megabytes.
    largest: Option<Peak>,
}

struct Peak {
    case: String,
    value: f64,
}

impl Summary {
    pub fn new(workspace: &Workspace, problem: &Problem, bundle: &Bundle) -> Summary {
        let too_long = bundle.on_size(problem.source_limit).map(|it| format!("warning: {it}"));
        let notes = [bundle.on_the_edition(workspace), bundle.on_packing()];
        let notes = notes.into_iter().flatten().map(|it| format!("note:    {it}"));
        Summary {
            problem: problem.clone(),
            keeps_crates: bundle.keeps_crates(),
            cautions: too_long.into_iter().chain(notes).collect(),
            is_partial: false,
            printed: None,
            cases: 0,
            failures: Vec::new(),
            slowest: None,
            largest: None,
        }
    }

    /// A case may have had a `run`, and yet not be judged.
    pub fn add(&mut self, case: &str, judged: &Result<Judged>, run: Option<&Run>) {
        self.cases += 1;
        match judged {
            Ok((_, None)) => {}
            Ok((_, Some(rejection))) => {
                self.failures.push(format!("{case} ({})", rejection.verdict))
            }
            Err(_) => self.failures.push(format!("{case} (??)")),
        }
        if let Some(run) = run {
            raise(&mut self.slowest, case, run.cpu_seconds());
            raise(&mut self.largest, case, run.megabytes());
        }
    }

    pub fn cases(&self) -> usize {
        self.cases
    }

    /// An error unless every case was accepted.
    pub fn result(&self) -> Result<()> {
        let rejected = self.failures.len();
        ensure!(rejected == 0, "{rejected} of {} cases not accepted", self.cases);
        Ok(())
    }
}

fn raise(peak: &mut Option<Peak>, case: &str, value: f64) {
    if peak.as_ref().is_none_or(|peak| value > peak.value) {
        *peak = Some(Peak { case: case.to_owned(), value });
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Problem { name, time_limit, memory_limit, .. } = &self.problem;
        let passed = self.cases - self.failures.len();
        write!(out, "{name}: {passed} of {} cases passed", self.cases)?;
        if let Some(Peak { case, value }) = &self.slowest {
            write!(
                out,
                "\n  slowest: {case}, {:.1} ms of {time_limit} s of CPU time",
                value * 1e3
            )?;
        }
        if let Some(Peak { case, value }) = &self.largest {
            write!(out, "\n  largest: {case}, {value:.1} MB of {memory_limit} MB")?;
        }
        if !self.failures.is_empty() {
            write!(out, "\n  failed:  {}", self.failures.iter().take(FAILURES_SHOWN).join(", "))?;
            if self.failures.len() > FAILURES_SHOWN {
                write!(out, " and {} more", self.failures.len() - FAILURES_SHOWN)?;
            }
            if let Some(folder) = &self.printed {
                write!(out, "\n  printed: {folder}; to see one, cargo xtask judge {name}/CASE")?;
            }
        } else if !self.is_partial {
            self.cautions.iter().try_for_each(|caution| write!(out, "\n  {caution}"))?;
            let flag = if self.keeps_crates { " --keep-crates" } else { "" };
            write!(out, "\n  paste:   cargo xtask bundle {name}{flag}")?;
        }
        Ok(())
    }
}
