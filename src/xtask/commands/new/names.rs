//! Which names a new problem may have.

use crate::workspace::Workspace;
use anyhow::{Result, bail, ensure};
use judging::files::entries;

/// Cargo's own folders, and crates that a binary would clash with.
const RESERVED: &str =
    "build deps examples incremental contest_kit xtask proconio itertools std core alloc test";

pub fn check_name(workspace: &Workspace, name: &str) -> Result<()> {
    let is_valid = name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name.len() <= 64
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    ensure!(
        is_valid,
        "`{name}` is not a valid binary name: use up to 64 letters, digits, `_` and `-`, \
         and begin with a letter or a digit"
    );
    // Some file systems ignore case, and Cargo takes `-` for `_`.
    let clashes =
        |other: &str| other.replace('-', "_").eq_ignore_ascii_case(&name.replace('-', "_"));
    ensure!(!RESERVED.split(' ').any(clashes), "the name `{name}` is reserved");
    ensure!(!is_a_device(name), "the name `{name}` is reserved on Windows");
    if let Some(problem) = workspace.problems.iter().find(|problem| clashes(&problem.name)) {
        // If its solution is gone, this says what is left, and how to start it again.
        workspace.problem(&problem.name)?;
        bail!("the problem `{}` exists already", problem.name);
    }
    Ok(())
}

/// Windows takes such a file for a device, so a checkout that held one would not open there.
fn is_a_device(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let port = name.strip_suffix(|c: char| c.is_ascii_digit());
    matches!(&*name, "con" | "prn" | "aux" | "nul") || matches!(port, Some("com" | "lpt"))
}

/// It must be a new name, with no files.
pub fn check_free(workspace: &Workspace, name: &str) -> Result<()> {
    check_name(workspace, name)?;
    let is_empty = entries(&workspace.root.join("testdata").join(name))?.is_empty();
    ensure!(is_empty, "testdata/{name} holds files already");
    let source = format!("src/bin/{name}.rs");
    ensure!(!workspace.root.join(&source).exists(), "{source} exists already");
    Ok(())
}

/// It must be a problem's name, or be free for one.
pub fn check_usable(workspace: &Workspace, name: &str) -> Result<()> {
    workspace.problem(name).map(drop).or_else(|_| check_free(workspace, name))
}
