//! `cargo xtask bundle`: a solution and what it needs, as one file for a judge.

use crate::bundle::{Bundle, Form};
use crate::terminal::note;
use crate::workspace::Workspace;
use anyhow::Result;
use judging::files::write;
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
    let limit = match workspace.problem(&args.name) {
        Ok(problem) => problem.source_limit,
        Err(_) if workspace.package.source(&args.name).is_some() => None,
        Err(unknown) => return Err(unknown),
    };
    let form = if args.keep_crates { Form::KeepCrates } else { Form::StdOnly };
    let bundle = Bundle::checked(workspace, &args.name, form)?;
    let too_long = bundle.check_size(limit).err().map(|error| error.to_string());
    for warning in bundle.warnings(workspace)?.into_iter().chain(too_long) {
        note(&format!("warning: {warning}"));
    }
    match args.output {
        Some(path) => write(&path, bundle.text()),
        None => Ok(io::stdout().write_all(bundle.text().as_bytes())?),
    }
}
