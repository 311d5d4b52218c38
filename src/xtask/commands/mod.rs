//! A file or a folder for each command: its arguments, what it prints, and what it alone uses.

mod baseline;
mod bench;
mod bundle;
mod judge;
mod new;
mod stress;

use crate::cargo::Profile;
use crate::show::terminal::row;
use crate::workspace::Workspace;
use anyhow::Result;
use clap::Parser;

/// Start, check, time and bundle solutions.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    New(new::Args),
    Judge(judge::Args),
    Stress(stress::Args),
    Bench(bench::Args),
    Bundle(bundle::Args),
    /// For the golden tests: rustc's flags for the library and its dependencies, a line each.
    #[command(hide = true)]
    Crates,
}

pub fn run() -> Result<()> {
    if let Some(result) = baseline::run_if_asked() {
        return result;
    }
    let command = Command::parse();
    let workspace = &Workspace::find()?;
    match command {
        Command::New(args) => new::run(workspace, args),
        Command::Judge(args) => judge::run(workspace, args),
        Command::Stress(args) => stress::run(workspace, args),
        Command::Bench(args) => bench::run(workspace, args),
        Command::Bundle(args) => bundle::run(workspace, args),
        Command::Crates => {
            let flags = workspace.package.build(Profile::Release)?.flags_with_library();
            Ok(flags.iter().try_for_each(|flag| row(&flag.to_string_lossy()))?)
        }
    }
}
