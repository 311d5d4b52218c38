//! A solution and what it needs, as one file that is known to compile.
//!
//! | Phase | Modules |
//! |---|---|
//! | Join a crate's files into one text | [`flatten`], [`includes`], [`fastout`] |
//! | Cut the library down | [`compat`], then [`library`] by module, [`prune`] by item, and [`husks`] |
//! | Fit the stand-ins | [`for_proconio`], [`for_itertools`] |
//! | Make the crates modules of one file | [`relink`], [`macros`], [`layout`], in [`assemble`] |
//! | Compile it, or refuse with advice | [`compile`], [`crates`], [`remarks`] |

mod assemble;
mod atcoder;
mod code;
mod compat;
mod compile;
mod crates;
mod edits;
mod fastout;
mod flatten;
mod for_itertools;
mod for_proconio;
mod husks;
mod imports;
mod includes;
mod layout;
mod library;
mod macros;
mod old_rust;
mod overflow;
mod paths;
mod prune;
mod relink;
mod remarks;
mod report;

#[cfg(false)]
mod stand_ins;

use crate::cargo::{LIBRARY, Profile};
use crate::terminal::{note, progress};
use crate::workspace::Workspace;
use anyhow::{Context, Error, Result, ensure};
use assemble::{Assembly, Extent, Recipe};
use code::Code;
use compile::Compiler;
use crates::{NeedsCrate, compile_without_idle_imports};
use judging::{Limits, Problem, Program};
use report::Report;
use std::ffi::OsString;

pub use assemble::has_bundled_modules;
pub use overflow::OverflowCheck;

#[derive(Clone, Copy)]
pub enum Form {
    StdOnly,
    /// The crates in `Cargo.toml` are left to the judge.
    KeepCrates,
}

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
            Form::KeepCrates => compiler.check(code),
        };
        match Bundle::compiled(workspace, name, form, Profile::Dev, check) {
            Ok((bundle, ())) => Ok(bundle),
            // Its advice is to keep the crates, so that must work.
            Err(error) if error.is::<NeedsCrate>() && matches!(form, Form::StdOnly) => {
                Bundle::checked(workspace, name, Form::KeepCrates).and(Err(error))
            }
            Err(error) => Err(error),
        }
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
        let reached = recipe.assemble(Extent::Reached).map_err(|error| compiler.explain(error))?;
        let crates = match form {
            Form::StdOnly => Vec::new(),
            Form::KeepCrates => workspace.package.build(profile)?.flags(|it| !it.is_private),
        };
        let compiler = Compiler { crates: &crates, ..compiler };
        let attempt = |Assembly { code, inlined }: &Assembly| {
            compile_without_idle_imports(&compiler, form, code.clone(), |code| {
                if inlined.contains(&for_itertools::NAME) {
                    for_itertools::refuse_lacking_calls(&compiler, code)?;
                }
                compile(&compiler, code)
            })
        };
        let compiled = attempt(&reached).or_else(|error| {
            // Pruning goes by names, and can miss what a macro makes or another module implements.
            let larger = [Extent::ReachedAnywhere, Extent::Whole].into_iter();
            let larger = larger.flat_map(|extent| recipe.assemble(extent));
            larger.filter(|it| *it != reached).find_map(|it| attempt(&it).ok()).ok_or(error)
        });
        match compiled {
            Ok((code, made)) => Ok((Bundle { code, form, crates }, made)),
            Err(error) if reached.inlined.contains(&for_itertools::NAME) => {
                Err(Bundle::with_real_itertools(workspace, name, error))
            }
            Err(error) => Err(error),
        }
    }

    /// Only the real crate can tell a solution's fault from a limit of the stand-in's.
    fn with_real_itertools(workspace: &Workspace, name: &str, error: Error) -> Error {
        let Some(first) = error.downcast_ref().and_then(Report::first_error) else { return error };
        let what =
            format!("more of itertools than its stand-in has ({}: {})", first.place, first.message);
        Bundle::checked(workspace, name, Form::KeepCrates).err().unwrap_or(NeedsCrate(what).into())
    }

    pub fn text(&self) -> &str {
        self.code.text()
    }

    pub fn keeps_crates(&self) -> bool {
        matches!(self.form, Form::KeepCrates)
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
}

/// A bundle, built as a judge would build it.
pub struct Solution {
    pub program: Program,
    pub bundle: Bundle,
}

impl Solution {
    /// The bundle that needs no crate if there is one, and otherwise the one that keeps them.
    pub fn build(workspace: &Workspace, problem: &Problem) -> Result<Solution> {
        let name = &problem.name;
        progress(&format!("{name}: building the bundle"));
        let build = |compiler: &Compiler, code: &Code| compiler.build(name, code);
        let compiled = |form| Bundle::compiled(workspace, name, form, Profile::Release, build);
        let (bundle, executable) = compiled(Form::StdOnly).or_else(|error| {
            let NeedsCrate(what) = error.downcast()?;
            compiled(Form::KeepCrates).inspect(|_| {
                note(&format!("{name}: it uses {what}, so this runs its --keep-crates bundle"));
            })
        })?;
        bundle.check_size(problem.source_limit)?;
        let program = Program::new(executable);
        program.warm_up(Limits::of(problem), &workspace.scratch)?;
        Ok(Solution { program, bundle })
    }

    /// A message about a run, with the user's files and lines for the bundle's.
    pub fn locate(&self, message: &str) -> String {
        self.bundle.code.locate(message)
    }
}
