//! A solution and what it needs, as one file that is known to compile.

mod assemble;
mod code;
mod compile;
mod edits;
mod fastout;
mod flatten;
mod includes;
mod layout;
mod library;
mod macros;
mod old_rust;
mod paths;
mod prune;
mod relink;
mod report;
mod stand_in;

// The stand-in goes into bundles as text. This shows it to rustfmt.
#[cfg(false)]
mod proconio;

use crate::cargo::{LIBRARY, Profile};
use crate::terminal::{note, progress};
use crate::workspace::Workspace;
use anyhow::{Context, Result, ensure};
use assemble::{Extent, Recipe};
use code::Code;
use compile::Compiler;
use judging::{Problem, Program};
use paths::paths;
use report::Report;
use std::ffi::OsString;
use std::fmt;

#[derive(Clone, Copy)]
pub enum Form {
    StdOnly,
    /// The crates in `Cargo.toml` are left to the judge.
    KeepCrates,
}

/// The error for a solution that has no std-only bundle. It holds what the solution uses.
#[derive(Debug)]
struct NeedsCrate(String);

impl fmt::Display for NeedsCrate {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let advice = "for a judge that has the crate, as AtCoder does, pass --keep-crates";
        write!(formatter, "the solution uses {}, which a std-only bundle lacks; {advice}", self.0)
    }
}

impl std::error::Error for NeedsCrate {}

pub struct Bundle {
    code: Code,
    form: Form,
    /// The compiler's flags for the crates that it keeps.
    crates: Vec<OsString>,
}

impl Bundle {
    pub fn checked(workspace: &Workspace, name: &str, form: Form) -> Result<Bundle> {
        let check = |compiler: &Compiler, code: &Code| match form {
            Form::StdOnly => compiler.build(name, code).map(drop),
            Form::KeepCrates => compiler.check(code).map(drop),
        };
        Ok(Bundle::compiled(workspace, name, form, Profile::Dev, check)?.0)
    }

    /// The bundle, and what `compile` made of it.
    fn compiled<T>(
        workspace: &Workspace,
        name: &str,
        form: Form,
        profile: Profile,
        compile: impl Fn(&Compiler, &Code) -> Result<T>,
    ) -> Result<(Bundle, T)> {
        let source =
            workspace.package.source(name).context(format!("there is no src/bin/{name}.rs"))?;
        let source_limit = workspace.problem(name).ok().and_then(|it| it.source_limit);
        let recipe = Recipe { checkout: &workspace.root, source, form, source_limit };
        let compiler = Compiler::of(workspace);
        let code = recipe.assemble(Extent::Reached).map_err(|error| compiler.explain(error))?;
        let crates = match form {
            Form::StdOnly => Vec::new(),
            Form::KeepCrates => workspace.package.build(profile)?.dependencies,
        };
        let compiler = Compiler { crates: &crates, ..compiler };
        let error = match compile(&compiler, &code) {
            Ok(made) => return Ok((Bundle { code, form, crates }, made)),
            Err(error) => error,
        };
        if let Form::StdOnly = form {
            refuse_crates(workspace, &code)?;
        }
        // Pruning goes by names, and can miss what a macro makes or another module implements.
        let whole = recipe.assemble(Extent::Whole).ok().filter(|it| *it != code);
        match whole.and_then(|code| Some((compile(&compiler, &code).ok()?, code))) {
            Some((made, code)) => Ok((Bundle { code, form, crates }, made)),
            None => Err(error),
        }
    }

    pub fn text(&self) -> &str {
        self.code.text()
    }

    pub fn check_size(&self, limit: Option<usize>) -> Result<()> {
        let size = self.code.size_with_crlf();
        let limit = limit.unwrap_or(usize::MAX);
        ensure!(
            size <= limit,
            "with CRLF line ends the bundle has {size} bytes, and its judge allows {limit}"
        );
        Ok(())
    }

    /// What some judges would reject, a line each.
    pub fn warnings(&self, workspace: &Workspace) -> Result<Vec<String>> {
        // What builds under the first and the last edition builds under those between.
        let (editions, newer): (&[&str], _) = match self.form {
            Form::StdOnly => (&["2015", "2024"], old_rust::newer_syntax(&self.code.parse()?)),
            Form::KeepCrates => (&["2024"], Default::default()),
        };
        let mut warnings = Vec::new();
        for &edition in editions {
            let compiler = Compiler { workspace, edition, crates: &self.crates };
            if let Err(error) = compiler.check(&self.code) {
                let report: Report = error.downcast()?;
                let error = report.first_error().map(|it| format!("{}: {}", it.place, it.message));
                let error = error.unwrap_or_default();
                let users = if edition == "2024" { ", as on AtCoder and Codeforces" } else { "" };
                warnings.push(format!(
                    "the bundle does not build under edition {edition}{users}: {error}"
                ));
            }
        }
        if let Some(&(line, what)) = newer.first() {
            let (place, more) = (self.code.place(line), newer.len() - 1);
            let more = if more > 0 { format!(" (and {more} more)") } else { String::new() };
            warnings.push(format!("for SPOJ only: {place}: Rust 1.56 does not allow {what}{more}"));
        }
        Ok(warnings)
    }
}

/// Explains a std-only bundle that does not compile, if a crate is the cause.
fn refuse_crates(workspace: &Workspace, code: &Code) -> Result<()> {
    let code = paths(code.tokens()?);
    let is_own = |name: &str| code.iter().any(|path| path.declares_module(name));
    let is_declared = |name: &str| {
        code.windows(2).any(|pair| pair[0].keyword == "extern" && pair[1].segments == [name])
    };
    for name in workspace.package.dependencies()?.into_iter().map(|it| it.name) {
        let is_used = code.iter().any(|path| path.is_in(&name)) || is_declared(&name);
        ensure!(!is_used || is_own(&name), NeedsCrate(name));
    }
    for attribute in ["derive_readable", "fastout"] {
        let is_left = code.iter().any(|path| path.segments == [attribute]);
        ensure!(!is_left, NeedsCrate(format!("`proconio::{attribute}`")));
    }
    Ok(())
}

/// A bundle, built as a judge would build it.
pub struct Solution {
    pub program: Program,
    bundle: Bundle,
}

impl Solution {
    /// The std-only bundle if there is one, and otherwise the one that keeps its crates.
    pub fn build(workspace: &Workspace, problem: &Problem) -> Result<Solution> {
        let name = &problem.name;
        progress(&format!("{name}: building the bundle"));
        let build = |compiler: &Compiler, code: &Code| compiler.build(name, code);
        let compiled = |form| Bundle::compiled(workspace, name, form, Profile::Release, build);
        let (bundle, executable) = compiled(Form::StdOnly).or_else(|error| {
            let NeedsCrate(what) = error.downcast()?;
            note(&format!("{name}: it uses {what}, so this runs its --keep-crates bundle"));
            compiled(Form::KeepCrates)
        })?;
        bundle.check_size(problem.source_limit)?;
        Ok(Solution { program: Program::new(executable), bundle })
    }

    /// A message about a run, with the user's files and lines for the bundle's.
    pub fn locate(&self, message: &str) -> String {
        self.bundle.code.locate(message)
    }
}
