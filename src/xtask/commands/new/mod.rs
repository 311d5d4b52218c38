//! `cargo xtask new`: the files and settings for one more problem, or for a contest.

mod drafts;
mod identity;
mod listen;
mod manifest;
mod names;
mod samples;
mod store;

use crate::companion::{PORTS, Task};
use crate::show::terminal::row;
use crate::workspace::Workspace;
use anyhow::Result;
use judging::Problem;
use listen::listen;
use names::check_name;
use store::{create, create_the_solution};

/// Start a problem: a solution from a template, a folder for its cases, and its limits.
///
/// A problem whose solution is gone gets the template again, and keeps its cases and settings.
#[derive(clap::Args)]
pub struct Args {
    /// The binary's name: letters, digits, `_` and `-`.
    name: String,
    /// Wait for the Competitive Companion extension to send the samples and limits. A whole
    /// contest becomes NAME-a, NAME-b1 and so on, after its titles' labels or else by letters. If
    /// its next problem takes over 30 s, those that came are kept. A problem that exists gets the
    /// samples and the limits that it lacks, unless its title, source and cases tell of another.
    #[arg(long)]
    listen: bool,
    /// The port on which to listen. The extension must post there.
    #[arg(long, value_name = "N", default_value_t = PORTS[0], requires = "listen")]
    port: u16,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let name = &args.name;
    let is_known = workspace.problems.iter().any(|problem| problem.name == *name);
    let starts_again = is_known && workspace.missing_solution(name)?.is_some();
    if starts_again {
        create_the_solution(workspace, name)?;
        row(&format!("Write the solution in src/bin/{name}.rs. Its cases and settings are kept."))?;
    }
    if args.listen {
        listen(workspace, name, args.port)?;
    } else if !starts_again {
        start(workspace, name)?;
    }
    Ok(())
}

fn start(workspace: &Workspace, name: &str) -> Result<()> {
    check_name(workspace, name)?;
    let Problem { time_limit, memory_limit, .. } = create(workspace, name, &Task::titled(name))?;
    row(&format!("Write the solution in src/bin/{name}.rs."))?;
    row(&format!("Put sample-1.in and sample-1.out in testdata/{name}."))?;
    Ok(row(&format!("Its limits, {time_limit} s and {memory_limit} MB, are in Cargo.toml."))?)
}
