//! The verdicts, and the reasons for them.

use crate::run::Run;
use crate::system::{ABORT, BAD_ACCESS, STACK_OVERFLOW, stack_cap};
use std::fmt;
use texts::compare::{Difference, Fault};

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
    pub summary: String,
    /// More lines: a remedy, and the end of the solution's stderr.
    pub notes: Vec<String>,
    /// A few lines around a difference: the expected ones, then those found.
    pub windows: Option<[String; 2]>,
    pub fault: Option<Fault>,
}

impl Rejection {
    pub(crate) fn new(verdict: Verdict, summary: String) -> Rejection {
        Rejection { verdict, summary, notes: Vec::new(), windows: None, fault: None }
    }

    /// The summary, then each note on a line of its own.
    fn detail(&self) -> String {
        self.notes.iter().fold(self.summary.clone(), |text, note| text + "\n    " + note)
    }

    pub(crate) fn with_stderr_of(mut self, run: &Run) -> Rejection {
        self.notes.extend(run.stderr.excerpt());
        self
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.verdict, self.detail())
    }
}

impl From<Difference> for Rejection {
    fn from(Difference { summary, remedy, windows, fault }: Difference) -> Rejection {
        let notes = remedy.into_iter().collect();
        Rejection {
            verdict: Verdict::WrongAnswer,
            summary,
            notes,
            windows: Some(windows),
            fault: Some(fault),
        }
    }
}

impl Run {
    pub(crate) fn fault(&self) -> Option<Rejection> {
        let (verdict, summary) = if self.is_over_memory() {
            (Verdict::MemoryLimit, format!("over {} MB", self.limits.megabytes))
        } else if self.is_idle() {
            (Verdict::TimeLimit, format!("idle, and stopped after {:.1} s", self.wall_seconds()))
        } else if self.is_over_time() {
            (Verdict::TimeLimit, format!("over {} s", self.limits.seconds))
        } else if self.report.code != Some(0) {
            (Verdict::RuntimeError, self.cause_of_death())
        } else {
            return None;
        };
        let notes = self.capped_stack().into_iter().collect();
        Some(Rejection { notes, ..Rejection::new(verdict, summary) })
    }

    /// On Unix, Rust turns a stack overflow into an abort, and only its message tells them apart.
    fn cause_of_death(&self) -> String {
        let status = &self.report.status;
        if self.has_overflowed_its_stack() {
            status.replace(ABORT, STACK_OVERFLOW)
        } else {
            status.clone()
        }
    }

    fn has_overflowed_its_stack(&self) -> bool {
        self.stderr.tail().contains("has overflowed its stack")
    }

    /// A note, if the run overflowed a stack that is smaller than the judge's would be.
    fn capped_stack(&self) -> Option<String> {
        let wanted = self.limits.stack_megabytes;
        let cap = stack_cap().filter(|&cap| cap < wanted)?;
        (self.has_overflowed_its_stack() || self.report.status.contains(BAD_ACCESS)).then(|| {
            format!(
                "this system caps the stack at {cap:.0} MB, below the memory limit of {wanted} MB, \
                 so a judge may give it more"
            )
        })
    }
}
