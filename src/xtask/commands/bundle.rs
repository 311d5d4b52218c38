//! `cargo xtask bundle`: a solution and what it needs, as one file for a judge.

use crate::bundle::{Bundle, Form};
use crate::terminal::note;
use crate::workspace::Workspace;
use anyhow::Result;
use judging::files::write;
use judging::{Cases, Judge, Problem};
use std::io::{self, Write};
use std::path::PathBuf;

/// Print a solution as one file that needs only the standard library.
#[derive(clap::Args)]
pub struct Args {
    /// The problem.
    name: String,
    /// Write the bundle to this file instead.
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Inline only the library, and leave the crates in Cargo.toml to the judge (for AtCoder).
    #[arg(long)]
    keep_crates: bool,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let problem = match workspace.problem(&args.name) {
        Ok(problem) => Some(problem),
        Err(_) if workspace.package.source(&args.name).is_some() => None,
        Err(unknown) => return Err(unknown),
    };
    let form = if args.keep_crates { Form::KeepCrates } else { Form::StdOnly };
    let bundle = Bundle::checked(workspace, &args.name, form)?;
    let limit = problem.and_then(|problem| problem.source_limit);
    let too_long = bundle.check_size(limit).err().map(|error| error.to_string());
    let is_interactive = problem.is_some_and(|problem| is_interactive(workspace, problem));
    let hangs = bundle.on_interaction()?.filter(|_| is_interactive);
    for warning in [bundle.on_new_judges(workspace)?, hangs, too_long].into_iter().flatten() {
        note(&format!("warning: {warning}"));
    }
    if let Some(remark) = bundle.on_old_judges(workspace)? {
        note(&format!("note: {remark}"));
    }
    match args.output {
        Some(path) => write(&path, bundle.text()),
        None => Ok(io::stdout().write_all(bundle.text().as_bytes())?),
    }
}

/// A fault in the problem's folder is no reason to refuse its bundle.
fn is_interactive(workspace: &Workspace, problem: &Problem) -> bool {
    let judge = Cases::find(&problem.folder)
        .and_then(|cases| Judge::new(problem, &cases, &workspace.helpers));
    problem.interactive || judge.is_ok_and(|judge| judge.is_interactive())
}
