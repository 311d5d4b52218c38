//! Generated full-size cases, kept under `target` until the tooling changes.

use crate::show::terminal::progress;
use crate::workspace::Workspace;
use anyhow::Result;
use fastrand::Rng;
use judging::files::{read, write};
use problems::{Kit, Shape, Size};
use std::fs;
use std::path::{Path, PathBuf};

pub fn input(workspace: &Workspace, name: &str, shape: &Shape) -> Result<PathBuf> {
    let path = workspace.scratch.kept(name)?.join(format!("{}.in", shape.name));
    refresh(workspace, &path, &[], || {
        progress(&format!("{name}: generating {}", shape.name));
        Ok((shape.generate)(&mut Rng::with_seed(1), Size::Full))
    })?;
    Ok(path)
}

/// The textbook's answers to an input.
pub fn answer(workspace: &Workspace, kit: &Kit, input: &Path) -> Result<PathBuf> {
    let path = input.with_extension("out");
    refresh(workspace, &path, &[input], || kit.textbook.answer(&mut read(input)?.as_bytes()))?;
    Ok(path)
}

/// Makes the file, unless it is newer than the tooling and than its `sources`.
fn refresh(
    workspace: &Workspace,
    path: &Path,
    sources: &[&Path],
    make: impl FnOnce() -> Result<String>,
) -> Result<()> {
    let modified = |file: &Path| file.metadata().and_then(|it| it.modified()).ok();
    let mut sources = sources.iter().copied().chain([workspace.scratch.own_executable()]);
    if sources.any(|source| modified(source) >= modified(path)) {
        // An interrupted run must not leave half a file.
        let file = workspace.scratch.temporary();
        write(&file, make()?)?;
        fs::rename(&*file, path)?;
    }
    Ok(())
}
