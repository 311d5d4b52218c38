//! Adds a task's samples and settings to a problem, and changes nothing that it has.

use crate::companion::{Task, Test};
use crate::manifest::Manifest;
use crate::workspace::Workspace;
use anyhow::{Context, Result};
use judging::files::{make_folder, read, read_bytes, write};
use judging::text::decode_file;
use judging::{Case, Cases, Comparison, Problem};
use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

/// Stores each sample that is not stored yet, under a free name, and gives their count.
pub fn add_samples(problem: &Problem, task: &Task) -> Result<usize> {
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
        create(&file(number, "in"), &test.input)?;
        create(&file(number, "out"), &test.output)?;
    }
    Ok(missing.len())
}

/// Whether the case is this sample, but for line ends and trailing spaces.
fn holds(case: &Case, test: &Test) -> bool {
    let has = |file: &Path, text: &str| {
        // A full-size case need not be read.
        let may_have = file.metadata().is_ok_and(|it| it.len() <= 4 * text.len() as u64 + 1024);
        may_have
            && read_bytes(file)
                .is_ok_and(|bytes| Comparison::default().agrees(&decode_file(&bytes), text))
    };
    has(&case.input, &test.input)
        && case.answer.as_ref().is_some_and(|answer| has(answer, &test.output))
}

/// It is an error if the file exists.
pub fn create(path: &Path, text: &str) -> Result<()> {
    let written = File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes()));
    written.context(format!("cannot write {}", path.display()))
}

/// Adds to the problem's table in `Cargo.toml` those of the `settings` that it does not state.
pub fn add_settings(workspace: &Workspace, name: &str, settings: &[(&str, String)]) -> Result<()> {
    let path = workspace.root.join("Cargo.toml").canonicalize()?;
    let mut manifest = Manifest { text: read(&path)? };
    for (key, value) in settings {
        if manifest.get(name, key)?.is_none() {
            manifest.set(name, key, value)?;
        }
    }
    // A full disk or a Ctrl-C must not leave half a manifest.
    let draft = path.with_file_name(format!(".Cargo.toml.{}", std::process::id()));
    let replace = || {
        write(&draft, &manifest.text)?;
        fs::set_permissions(&draft, path.metadata()?.permissions())?;
        Ok(fs::rename(&draft, &path)?)
    };
    replace().inspect_err(|_| drop(fs::remove_file(&draft)))
}
