//! How a solution did on all the cases of a problem, in a few lines.

use anyhow::{Result, ensure};
use itertools::Itertools;
use judging::{Judged, Problem};
use std::fmt;

/// How many failed cases are named.
const FAILURES_SHOWN: usize = 5;

pub struct Summary {
    problem: Problem,
    keeps_crates: bool,
    cases: usize,
    /// Each is a case's name and its verdict.
    failures: Vec<String>,
    /// In seconds.
    slowest: Option<Peak>,
    /// In megabytes.
    largest: Option<Peak>,
}

struct Peak {
    case: String,
    value: f64,
}

impl Summary {
    pub fn new(problem: &Problem, keeps_crates: bool) -> Summary {
        let problem = problem.clone();
        Summary {
            problem,
            keeps_crates,
            cases: 0,
            failures: Vec::new(),
            slowest: None,
            largest: None,
        }
    }

    pub fn add(&mut self, case: &str, judged: &Result<Judged>) {
        self.cases += 1;
        let Ok((run, rejection)) = judged else {
            return self.failures.push(format!("{case} (??)"));
        };
        if let Some(rejection) = rejection {
            self.failures.push(format!("{case} ({})", rejection.verdict));
        }
        raise(&mut self.slowest, case, run.seconds());
        if let Some(megabytes) = run.megabytes() {
            raise(&mut self.largest, case, megabytes);
        }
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
        writeln!(
            out,
            "{name}: {} of {} cases passed",
            self.cases - self.failures.len(),
            self.cases
        )?;
        if let Some(Peak { case, value }) = &self.slowest {
            writeln!(out, "  slowest: {case}, {:.1} ms of {time_limit} s", value * 1e3)?;
        }
        if let Some(Peak { case, value }) = &self.largest {
            writeln!(out, "  largest: {case}, {value:.1} MB of {memory_limit} MB")?;
        }
        if !self.failures.is_empty() {
            write!(out, "  failed:  {}", self.failures.iter().take(FAILURES_SHOWN).join(", "))?;
            match self.failures.len().saturating_sub(FAILURES_SHOWN) {
                0 => writeln!(out)?,
                more => writeln!(out, " and {more} more")?,
            }
        }
        let flag = if self.keeps_crates { " --keep-crates" } else { "" };
        write!(out, "  paste:   cargo xtask bundle {name}{flag}")
    }
}
