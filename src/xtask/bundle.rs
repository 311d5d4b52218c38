//! `cargo xtask bundle`: a solution and what it needs, as one file for a judge.

mod edits;
mod flatten;
mod layout;
mod library;
mod old_rust;
mod paths;
mod relink;
mod stand_in;

use crate::compile;
use crate::runner::Program;
use crate::terminal::progress;
use crate::workspace::{Problem, Workspace, write};
use anyhow::{Result, anyhow, ensure};
use flatten::{Options, flatten};
use paths::paths;
use proc_macro2::TokenStream;
use std::io::{self, Write};
use std::path::PathBuf;

const LIBRARY: &str = "contest_kit";

/// Print a solution as one file that needs only the standard library.
#[derive(clap::Args)]
pub struct Args {
    /// The problem.
    name: String,
    /// Write the bundle to this file instead.
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Inline only the library, and leave proconio and itertools to the judge (for AtCoder).
    #[arg(long)]
    keep_crates: bool,
}

pub fn run(args: Args) -> Result<()> {
    let workspace = Workspace::find()?;
    let problem = workspace.problem(&args.name)?;
    let bundle = assemble(&workspace, &args.name, args.keep_crates)?;
    if args.keep_crates {
        compile::check_with_crates(&workspace, &args.name, &bundle)?;
    } else {
        compile::build(&workspace, &args.name, &bundle)?;
        for (edition, error) in compile::check_other_editions(&workspace, &args.name, &bundle)? {
            eprintln!("warning: the bundle does not build under edition {edition}: {error}");
        }
        for (line, what) in old_rust::newer_syntax(&parse(&bundle)?) {
            eprintln!("warning: line {line} of the bundle: Rust 1.56 does not allow {what}");
        }
    }
    if let Err(error) = check_size(problem, &bundle) {
        eprintln!("warning: {error}");
    }
    match args.output {
        Some(path) => write(&path, &bundle),
        None => Ok(io::stdout().write_all(bundle.as_bytes())?),
    }
}

/// Bundles and builds a solution as a judge would.
pub fn program(workspace: &Workspace, problem: &Problem) -> Result<Program> {
    progress(&format!("{}: building the bundle", problem.name));
    let bundle = assemble(workspace, &problem.name, false)?;
    check_size(problem, &bundle)?;
    Program::at(&compile::build(workspace, &problem.name, &bundle)?)
}

fn check_size(problem: &Problem, bundle: &str) -> Result<()> {
    let (size, limit) = (bundle.len(), problem.source_limit.unwrap_or(usize::MAX));
    ensure!(size <= limit, "the bundle has {size} bytes, and its judge allows {limit}");
    Ok(())
}

fn assemble(workspace: &Workspace, name: &str, keep_crates: bool) -> Result<String> {
    let inlined: &[&str] = if keep_crates { &[LIBRARY] } else { &[LIBRARY, "proconio"] };
    let options = |keep_docs| Options { keep_docs, conditions: &[("test", false)] };
    let solution = flatten(&workspace.solution(name), options(true))?;
    let solution = relink::without_extern_crates(&solution, inlined)?;
    let mut code = paths(tokens(&solution)?);

    let mut bundle = layout::indent_with_tabs(&relink::solution(&solution, inlined)?)?;
    if code.iter().any(|path| path.is_in(LIBRARY)) {
        let library = flatten(&workspace.root.join("src/lib.rs"), options(false))?;
        let library = library::prune(&library, &code)?;
        code.extend(paths(tokens(&library)?));
        bundle += &module(LIBRARY, "The library.", &relink::library(&library, inlined)?)?;
    }
    if !keep_crates && let Some(body) = stand_in::stand_in(&code)? {
        bundle += &module("proconio", "A stand-in for the proconio crate.", &body)?;
    }
    Ok(bundle)
}

fn module(name: &str, comment: &str, body: &str) -> Result<String> {
    let body = layout::indent_with_tabs(&layout::without_comments(body)?)?;
    Ok(format!("\n// {comment}\n#[allow(unused)]\nmod {name} {{\n{}\n}}\n", body.trim()))
}

fn parse(text: &str) -> Result<syn::File> {
    Ok(syn::parse_str(text)?)
}

fn tokens(text: &str) -> Result<TokenStream> {
    text.parse().map_err(|error| anyhow!("{error}"))
}
