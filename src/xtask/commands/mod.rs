//! A file or a folder for each command: its arguments, what it prints, and what it alone uses.

mod baseline;
mod bench;
mod bundle;
mod judge;
mod new;
mod stress;

use crate::show::terminal::row;
use crate::workspace::Workspace;
use anyhow::Result;
use clap::Parser;
use judging::CrateSet;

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
    Crates {
        /// With the dev-dependencies too.
        #[arg(action = clap::ArgAction::Set, default_value_t = false)]
        with_dev: bool,
    },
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
        Command::Crates { with_dev } => {
            let set = if with_dev { CrateSet::WithDev } else { CrateSet::Normal };
            let flags = workspace.package.flags_for_a_helper(set)?;
            Ok(flags.iter().try_for_each(|flag| row(&flag.to_string_lossy()))?)
        }
    }
}
