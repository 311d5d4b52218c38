//! `cargo xtask new`: the files and settings for one more problem.

use crate::terminal::row;
use crate::workspace::{Problem, Workspace};
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::io::Write;

const TEMPLATE: &str = include_str!("template.rs.txt");

/// Cargo's own folders, and crates that a binary would clash with.
const RESERVED: &str =
    "build deps examples incremental contest_kit xtask proconio itertools std core alloc test";

/// Start a problem: a solution from a template, a folder for its cases, and default limits.
#[derive(clap::Args)]
pub struct Args {
    /// The binary's name: letters, digits, `_` and `-`.
    name: String,
}

pub fn run(args: Args) -> Result<()> {
    let (workspace, name) = (Workspace::find()?, &args.name);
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
    for problem in &workspace.problems {
        ensure!(!clashes(&problem.name), "the problem `{}` exists already", problem.name);
    }

    let (source, cases) = (format!("src/bin/{name}.rs"), format!("testdata/{name}"));
    let mut manifest = File::options().append(true).open(workspace.root.join("Cargo.toml"))?;
    fs::create_dir_all(workspace.root.join(&cases))
        .with_context(|| format!("cannot make {cases}"))?;
    File::create_new(workspace.root.join(&source))
        .and_then(|mut file| file.write_all(TEMPLATE.replace("NAME", name).as_bytes()))
        .with_context(|| format!("cannot write {source}"))?;
    let Problem { time_limit, memory_limit, .. } = Problem::default();
    let settings = format!(
        "\n[package.metadata.problems.{name}]\ntitle = \"{name}\"\nsource = \"\"\n\
         time-limit = {time_limit}\nmemory-limit = {memory_limit}\n"
    );
    manifest.write_all(settings.as_bytes())?;
    row(&format!("Write the solution in {source}."))?;
    row(&format!("Put sample-1.in and sample-1.out in {cases}."))?;
    Ok(row(&format!("Its limits, {time_limit} s and {memory_limit} MB, are in Cargo.toml."))?)
}
