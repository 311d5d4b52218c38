//! Tells whether a task from the extension is a problem that the checkout has.
//!
//! No one sign is proof. A contest's problems may share an address, two contests a title, and an
//! easy and a hard version their samples.

use super::manifest::Manifest;
use super::samples::holds;
use crate::companion::Task;
use anyhow::Result;
use judging::{Cases, Problem};
use std::path::Path;

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Same,
    Other,
    Unknown,
}

/// How a stored problem compares with a task.
pub struct Likeness {
    title: Sign,
    address: Sign,
    samples: Sign,
    has_cases: bool,
}

impl Sign {
    fn of(stored: Option<&str>, arrived: Option<&str>) -> Sign {
        match stored.zip(arrived) {
            Some((stored, arrived)) if stored == arrived => Sign::Same,
            Some(_) => Sign::Other,
            None => Sign::Unknown,
        }
    }
}

impl Likeness {
    pub fn of(problem: &Problem, task: &Task, manifest: &Manifest) -> Result<Likeness> {
        let title = manifest.stated_text(&problem.name, "title")?;
        let source = manifest.stated_text(&problem.name, "source")?;
        let is_an_address = |text: &&str| text.contains("://");
        let address = source.as_deref().filter(is_an_address);
        let cases = Cases::find(&problem.folder)?.cases;
        let samples = if task.tests.iter().any(|test| cases.iter().any(|case| holds(case, test))) {
            Sign::Same
        } else if cases.is_empty() || task.tests.is_empty() {
            Sign::Unknown
        } else {
            Sign::Other
        };
        Ok(Likeness {
            title: Sign::of(title.as_deref(), Some(&task.name)),
            address: Sign::of(address, task.url.as_deref().filter(is_an_address)),
            samples,
            has_cases: !cases.is_empty(),
        })
    }

    /// Whether the task may complete a problem that the user has named for it.
    pub fn is_credible(&self) -> bool {
        match (self.samples, self.address, self.title) {
            (Sign::Same, _, _) => true,
            (_, Sign::Other, _) => false,
            // The user may have worded the title, and there is nothing to mix up.
            _ if !self.has_cases => true,
            (_, _, Sign::Other) => false,
            // Cases that were made by hand need not be samples, but the extension's are.
            (Sign::Other, Sign::Unknown, Sign::Same) => false,
            _ => true,
        }
    }

    /// Whether it may complete the problem under its label in a contest, which the user has not chosen.
    pub fn is_likely(&self) -> bool {
        self.agreements() >= 2 || ![self.title, self.address, self.samples].contains(&Sign::Other)
    }

    /// Of an easy and a hard version on one page, only the title tells which is meant.
    fn is_certain(&self) -> bool {
        self.title == Sign::Same && self.agreements() >= 2
    }

    fn agreements(&self) -> usize {
        [self.title, self.address, self.samples].iter().filter(|&&it| it == Sign::Same).count()
    }
}

/// The one of these problems that the task is, under whatever label it was saved.
pub fn recognise<'a>(
    task: &Task,
    problems: impl Iterator<Item = &'a Problem>,
    root: &Path,
) -> Result<Option<&'a Problem>> {
    let manifest = Manifest::at(root)?;
    for problem in problems {
        let likeness = Likeness::of(problem, task, &manifest)?;
        if likeness.is_certain() {
            return Ok(Some(problem));
        }
    }
    Ok(None)
}
