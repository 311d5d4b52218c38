//! Generated full-size cases, kept under `target` until the tooling changes.

use crate::terminal::progress;
use crate::workspace::Workspace;
use anyhow::Result;
use fastrand::Rng;
use judging::files::{read, write};
use problems::{Kit, Shape, Size};
use std::path::{Path, PathBuf};
use std::{env, fs};

pub fn input(workspace: &Workspace, name: &str, shape: &Shape) -> Result<PathBuf> {
    let path = workspace.scratch.kept(name)?.join(format!("{}.in", shape.name));
    refresh(workspace, &path, || {
        progress(&format!("{name}: generating {}", shape.name));
        Ok((shape.generate)(&mut Rng::with_seed(1), Size::Full))
    })?;
    Ok(path)
}

/// The textbook's answers to an input.
pub fn answer(workspace: &Workspace, kit: &Kit, input: &Path) -> Result<PathBuf> {
    let path = input.with_extension("out");
    refresh(workspace, &path, || kit.textbook.answer(&mut read(input)?.as_bytes()))?;
    Ok(path)
}

fn refresh(
    workspace: &Workspace,
    path: &Path,
    make: impl FnOnce() -> Result<String>,
) -> Result<()> {
    let modified = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
    let is_current = match (modified(path), modified(&env::current_exe()?)) {
        (Some(file), Some(tooling)) => file > tooling,
        _ => false,
    };
    if !is_current {
        // An interrupted run must not leave half a file.
        let file = workspace.scratch.temporary();
        write(&file, make()?)?;
        fs::rename(&*file, path)?;
    }
    Ok(())
}
