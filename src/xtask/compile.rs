//! Runs the compiler on a bundle.

use crate::workspace::{Workspace, write};
use anyhow::{Context, Result, ensure};
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, thread};

/// The edition of the workspace, under which a bundle must build.
const EDITION: &str = "2021";
/// What builds under the first and the last builds under those between.
const OTHER_EDITIONS: [&str; 2] = ["2015", "2024"];

/// Builds with a bare `rustc -O`, unless this compiler has built this very text last.
pub fn build(workspace: &Workspace, name: &str, bundle: &str) -> Result<PathBuf> {
    let folder = workspace.scratch(name)?;
    let lock = File::create(folder.join("lock"))?;
    lock.lock()?;
    let executable = folder.join("bundle").with_extension(env::consts::EXE_EXTENSION);
    let version = output(tool("RUSTC", "rustc").arg("-V"))?.stdout;
    let (stamp, inputs) = (folder.join("built-from"), [&version, bundle.as_bytes()].concat());
    if !executable.exists() || !fs::read(&stamp).is_ok_and(|last| last == inputs) {
        fs::write(&stamp, "")?;
        let mut command = rustc(&folder, bundle, EDITION)?;
        succeed(command.arg("-O"), "the bundle does not compile")?;
        fs::write(&stamp, inputs)?;
    }
    Ok(executable)
}

/// Each other edition that rejects the bundle, with its first error.
pub fn check_other_editions(
    workspace: &Workspace,
    name: &str,
    bundle: &str,
) -> Result<Vec<(&'static str, String)>> {
    let check = |edition| -> Result<Option<(&str, String)>> {
        let folder = tempfile::tempdir_in(workspace.scratch(name)?)?;
        let mut command = rustc(folder.path(), bundle, edition)?;
        let result =
            output(command.args(["--emit=metadata", "--error-format=short", "-Awarnings"]))?;
        let error = String::from_utf8_lossy(&result.stderr).lines().next().map(str::to_owned);
        Ok((!result.status.success()).then(|| (edition, error.unwrap_or_default())))
    };
    thread::scope(|scope| {
        let checks = OTHER_EDITIONS.map(|edition| scope.spawn(move || check(edition)));
        checks.into_iter().filter_map(|it| it.join().expect("no panic").transpose()).collect()
    })
}

/// Checks a bundle against the real proconio and itertools, and not our library.
pub fn check_with_crates(workspace: &Workspace, name: &str, bundle: &str) -> Result<()> {
    let mut cargo = tool("CARGO", "cargo");
    cargo
        .args(["build", "--package", "proconio", "--package", "itertools"])
        .current_dir(&workspace.root);
    cargo.arg("--message-format=json-render-diagnostics");
    let messages = succeed(&mut cargo, "cannot build proconio and itertools")?.stdout;
    let folder = tempfile::tempdir_in(workspace.scratch(name)?)?;
    let mut command = rustc(folder.path(), bundle, EDITION)?;
    for message in serde_json::Deserializer::from_slice(&messages).into_iter() {
        let message: serde_json::Value = message?;
        let Some(file) = message["filenames"][0].as_str() else { continue };
        command.arg("-L").arg(Path::new(file).with_file_name(""));
        if let Some(name @ ("proconio" | "itertools")) = message["target"]["name"].as_str() {
            command.args(["--extern", &format!("{name}={file}")]);
        }
    }
    succeed(command.arg("--emit=metadata"), "the bundle does not compile").map(drop)
}

/// Saves the bundle in `folder`, where the command will also put what it makes.
fn rustc(folder: &Path, bundle: &str, edition: &str) -> Result<Command> {
    write(&folder.join("bundle.rs"), bundle)?;
    let mut command = tool("RUSTC", "rustc");
    command.args(["--edition", edition, "bundle.rs"]).current_dir(folder);
    Ok(command)
}

fn tool(variable: &str, default: &str) -> Command {
    Command::new(env::var_os(variable).unwrap_or_else(|| OsString::from(default)))
}

fn output(command: &mut Command) -> Result<Output> {
    command.output().with_context(|| format!("cannot run {}", command.get_program().display()))
}

fn succeed(command: &mut Command, failure: &str) -> Result<Output> {
    let result = output(command)?;
    let message = String::from_utf8_lossy(&result.stderr);
    ensure!(result.status.success(), "{failure}\n\n{}", message.trim_end());
    Ok(result)
}
