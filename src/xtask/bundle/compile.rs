//! Runs the compiler on a bundle.

use super::code::{Code, FILE_NAME};
use crate::workspace::Workspace;
use anyhow::{Result, anyhow};
use judging::files::write;
use judging::{rustc, succeed, tool};
use std::env::consts::EXE_EXTENSION;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// The edition of the workspace, under which a bundle must build.
pub const EDITION: &str = "2021";

/// Builds with a bare `rustc -O`, unless this compiler has built this very text last.
pub fn build(
    workspace: &Workspace,
    name: &str,
    bundle: &Code,
    crates: &[OsString],
) -> Result<PathBuf> {
    let kept = workspace.scratch.kept(name)?;
    let lock = File::create(kept.join("lock"))?;
    lock.lock()?;
    let (executable, stamp) =
        (kept.join("bundle").with_extension(EXE_EXTENSION), kept.join("built-from"));
    let version = succeed(tool("RUSTC", "rustc").arg("-V"), "the compiler does not run")?.stdout;
    let inputs = [&version, bundle.text().as_bytes()].concat();
    // A crate may have changed under the same flags.
    if !crates.is_empty()
        || !executable.exists()
        || !fs::read(&stamp).is_ok_and(|last| last == inputs)
    {
        let folder = workspace.scratch.temporary_folder()?;
        compile(&folder, bundle, EDITION, &["-O"], crates)?;
        write(&stamp, "")?;
        fs::rename(folder.join("bundle").with_extension(EXE_EXTENSION), &executable)?;
        write(&stamp, inputs)?;
    }
    Ok(executable)
}

pub fn check(workspace: &Workspace, bundle: &Code, crates: &[OsString]) -> Result<()> {
    compile(&workspace.scratch.temporary_folder()?, bundle, EDITION, &["--emit=metadata"], crates)
}

/// The first error under another edition, on one line.
pub fn first_error(
    workspace: &Workspace,
    bundle: &Code,
    edition: &str,
    crates: &[OsString],
) -> Result<Option<String>> {
    let (folder, flags) =
        (workspace.scratch.temporary_folder()?, ["--emit=metadata", "--error-format=short"]);
    let error = compile(&folder, bundle, edition, &flags, crates).err().map(|it| it.to_string());
    Ok(error.map(|error| error.lines().nth(2).unwrap_or(&error).to_owned()))
}

/// The folder is empty, so that a bundle that still needs a file fails here, and not at the judge.
fn compile(
    folder: &Path,
    bundle: &Code,
    edition: &str,
    flags: &[&str],
    crates: &[OsString],
) -> Result<()> {
    write(&folder.join(FILE_NAME), bundle.text())?;
    let mut command = rustc(folder, edition);
    command.args([FILE_NAME, "-Awarnings"]).args(flags).args(crates);
    let result = succeed(&mut command, "the bundle does not compile");
    result.map(drop).map_err(|error| anyhow!(bundle.locate(&format!("{error:#}"))))
}
