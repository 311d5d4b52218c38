//! Adds a task's samples and settings to a problem, and changes nothing that it has.

use super::drafts::Drafts;
use super::manifest::Manifest;
use crate::companion::{Task, Test};
use anyhow::Result;
use judging::files::{make_folder, read_bytes};
use judging::text::decode_file;
use judging::{Case, Cases, Comparison, Problem};
use std::path::Path;

/// Stores each sample that is not stored yet, under a free name, and gives their count.
pub fn add_samples(problem: &Problem, task: &Task, drafts: &mut Drafts) -> Result<usize> {
    make_folder(&problem.folder)?;
    let stored = Cases::find(&problem.folder)?.cases;
    let file = |number: usize, extension: &str| {
        problem.folder.join(format!("sample-{number}.{extension}"))
    };
    let is_free = |&number: &usize| {
        ["in", "out", "ans"].iter().all(|it| file(number, it).symlink_metadata().is_err())
    };
    let missing: Vec<&Test> =
        task.tests.iter().filter(|test| !stored.iter().any(|case| holds(case, test))).collect();
    for (number, test) in (1..).filter(is_free).zip(&missing) {
        drafts.create(&file(number, "in"), &test.input)?;
        drafts.create(&file(number, "out"), &test.output)?;
    }
    Ok(missing.len())
}

/// Whether the case is this sample, but for line ends and trailing spaces.
pub fn holds(case: &Case, test: &Test) -> bool {
    let has = |file: &Path, text: &str| {
        // A full-size case need not be read.
        let may_have = file.metadata().is_ok_and(|it| it.len() <= 4 * text.len() as u64 + 1024);
        may_have
            && read_bytes(file).is_ok_and(|bytes| {
                Comparison::default().compare(&decode_file(&bytes), text).is_none()
            })
    };
    has(&case.input, &test.input)
        && case.answer.as_ref().is_some_and(|answer| has(answer, &test.output))
}

/// Adds to the problem's table in `Cargo.toml` those of the `settings` that it does not state.
pub fn add_settings(
    root: &Path,
    name: &str,
    settings: &[(&str, String)],
    drafts: &mut Drafts,
) -> Result<()> {
    let mut manifest = Manifest::at(root)?;
    for (key, value) in settings {
        if manifest.stated(name, key)?.is_none() {
            manifest.set(name, key, value)?;
        }
    }
    drafts.replace(&root.join("Cargo.toml"), &manifest.text)
}
