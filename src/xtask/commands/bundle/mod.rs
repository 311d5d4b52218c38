//! `cargo xtask bundle`: a solution and what it needs, as one file for a judge.

mod destination;

use crate::bundle::{Form, checked};
use crate::show::terminal::note;
use crate::workspace::Workspace;
use anyhow::{Error, Result};
use destination::write_bundle;
use judging::{Cases, Judge, Problem};
use std::io::{self, Write};
use std::path::PathBuf;

/// Print a solution as one file that needs only the standard library.
///
/// The file holds the solution, and the code that it reaches of this workspace's library, of any
/// dependency by path or by git, and of small stand-ins for proconio and itertools. It is compiled
/// first, and it is the file that `cargo xtask judge` runs.
///
/// src/xtask/README.md lists what the stand-ins have, judges' compilers and rules, and each limit of
/// the bundler with a way round it.
#[derive(clap::Args)]
pub struct Args {
    /// The problem.
    name: String,
    /// Write the bundle to this file instead. In the checkout, it replaces only an earlier bundle.
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Inline only the libraries, and leave a registry's crates to the judge (for AtCoder).
    #[arg(long)]
    keep_crates: bool,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let name = &args.name;
    let is_a_program = || {
        Ok::<_, Error>(
            workspace.package.source(name).is_some() && workspace.missing_solution(name)?.is_none(),
        )
    };
    let problem = match workspace.problem(name) {
        Ok(problem) => Some(problem),
        Err(_) if is_a_program()? => None,
        Err(unknown) => return Err(unknown),
    };
    if let Some(file) = workspace.librarys_example(name) {
        note(&format!(
            "note: there is no src/bin/{name}.rs, so this is the example {}",
            file.display()
        ));
    }
    let form = if args.keep_crates { Form::KeepCrates } else { Form::StdOnly };
    let (bundle, remarks) = checked(workspace, name, form)?;
    let too_long = bundle.on_size(problem.and_then(|problem| problem.source_limit));
    if problem.is_some_and(|problem| is_interactive(workspace, problem)) {
        bundle.refuse_a_wait_for_all_input(workspace)?;
    }
    for warning in [remarks.on_new_judges, too_long].into_iter().flatten() {
        note(&format!("warning: {warning}"));
    }
    let address = bundle.on_the_missing_address(workspace);
    let compiler = Some(remarks.on_the_compiler);
    let edition = bundle.on_the_edition(workspace).or(remarks.on_old_judges);
    for remark in [compiler, edition, bundle.on_packing(), address].iter().flatten() {
        note(&format!("note: {remark}"));
    }
    match args.output {
        Some(path) => write_bundle(workspace, &path, bundle.text()),
        None => Ok(io::stdout().write_all(bundle.text().as_bytes())?),
    }
}

/// A fault in the problem's folder is no reason to refuse its bundle.
fn is_interactive(workspace: &Workspace, problem: &Problem) -> bool {
    let judge = Cases::find(&problem.folder)
        .and_then(|cases| Judge::new(problem, &cases, &workspace.helpers));
    problem.interactive || judge.is_ok_and(|judge| judge.is_interactive())
}
