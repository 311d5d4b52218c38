//! Generated full-size cases, kept under `target` until the tooling changes.

use crate::problems::{Kit, Shape, Size};
use crate::terminal::progress;
use crate::workspace::{Workspace, read};
use anyhow::Result;
use fastrand::Rng;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

pub fn input(workspace: &Workspace, name: &str, shape: &Shape) -> Result<PathBuf> {
    let path = workspace.scratch(name)?.join(format!("{}.in", shape.name));
    refresh(&path, || {
        progress(&format!("{name}: generating {}", shape.name));
        Ok((shape.generate)(&mut Rng::with_seed(1), Size::Full))
    })?;
    Ok(path)
}

/// Puts the textbook's answers beside an input.
pub fn add_answers(kit: &Kit, input: &Path) -> Result<()> {
    refresh(&input.with_extension("out"), || Ok(kit.textbook.answer(&read(input)?)))
}

fn refresh(path: &Path, make: impl FnOnce() -> Result<String>) -> Result<()> {
    let modified = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
    if modified(path) <= modified(&env::current_exe()?) {
        // An interrupted run must not leave half a file.
        let text = make()?;
        let mut file = tempfile::NamedTempFile::new_in(path.with_file_name(""))?;
        file.write_all(text.as_bytes())?;
        file.persist(path)?;
    }
    Ok(())
}
