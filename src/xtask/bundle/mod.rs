//! Source in, one file out, in four steps. Each has a folder, and uses only those before it.
//!
//! Only the compiler can tell what a bundle needs, so this file goes back over the steps in three
//! ways, one inside the other:
//!
//! | If the bundle needs | It tries again | In |
//! |---|---|---|
//! | A crate | From step 1, in the form that keeps crates | [`checked`], [`Solution::build`] |
//! | More of the library | From step 2, at a larger extent | `Job::in_form` |
//! | Less, since it imports a crate that nobody has | Step 4, without that import | `Job::compile` |

pub mod assemble;
mod compile;
pub mod reach;
pub mod source;
// These go into bundles as text, and are no part of the tool. Declared so, rustfmt still finds them.
#[cfg(false)]
mod stand_ins;

pub use assemble::has_bundled_modules;
pub use compile::{Bundle, OverflowCheck, Remarks};
pub use source::Form;

use crate::cargo::{Crate, Profile, Source};
use crate::show::terminal::{note, progress};
use crate::threads::beside;
use crate::workspace::Workspace;
use anyhow::Result;
use assemble::{Assembled, Code, assemble};
use compile::{
    AskCargo, Compiler, Editions, Failure, MissingCrates, beyond_a_stand_in, explain,
    larger_extent, refuse_lacking_calls,
};
use judging::{Limits, Problem, Program};
use reach::{Extent, Parts};
use source::Sources;

/// A solution to bundle, and what to `make` of each attempt with the compiler.
struct Job<'a, T> {
    workspace: &'a Workspace,
    name: &'a str,
    /// In which the crates that it keeps are built.
    profile: Profile,
    make: &'a dyn Fn(&Compiler, &Code) -> Result<T, Failure>,
}

impl<T> Job<'_, T> {
    fn in_form(&self, form: Form) -> Result<(Bundle, T), Failure> {
        let Job { workspace, name, .. } = *self;
        let folder = workspace.scratch.kept(name)?;
        workspace.package.with_crates_of(name, &folder, |crates| self.of_crates(crates, form))?
    }

    fn of_crates(&self, crates: &[Crate], form: Form) -> Result<(Bundle, T), Failure> {
        let Job { workspace, name, .. } = *self;
        let package = &workspace.package;
        let source_limit = workspace.problem(name).ok().and_then(|it| it.source_limit);
        let unbalanced = |file| Compiler::of(workspace).explain(file);
        let sources = Sources::read(&workspace.root, crates, form, &unbalanced)?;
        let crates = match form {
            Form::StdOnly => Vec::new(),
            Form::KeepCrates => {
                package.build(self.profile)?.flags(|it| it.source == Source::Registry)
            }
        };
        let compiler = Compiler { crates: &crates, ..Compiler::of(workspace) };

        let mut extent = Extent::Reached;
        let mut earlier = None;
        loop {
            let parts = Parts::reached(&sources, extent)?;
            let assembled = assemble(&parts, source_limit)?;
            let report = match (self.compile(&compiler, &parts, assembled), earlier) {
                (Err(Failure::Rejected(report)), _) => report,
                // The whole library may need crates that the solution does not.
                (Err(_), Some(report)) if extent == Extent::Whole => report,
                (outcome, _) => return outcome,
            };
            let Some(larger) = larger_extent(&report, &parts, extent) else {
                let beyond = beyond_a_stand_in(&report, &parts);
                let beyond = beyond.filter(|_| form == Form::StdOnly);
                return Err(beyond.map_or(Failure::Rejected(report), Failure::NeedsCrate));
            };
            extent = larger;
            earlier = Some(report);
        }
    }

    fn compile(
        &self,
        compiler: &Compiler,
        parts: &Parts,
        Assembled { code, is_packed }: Assembled,
    ) -> Result<(Bundle, T), Failure> {
        if let Some(what) = parts.lacking() {
            return Err(Failure::NeedsCrate(what));
        }
        let placeholders = &parts.placeholders;
        let editions = Editions::of(parts);
        let mut missing = MissingCrates::of(compiler, parts, &code);
        loop {
            let trimmed = missing.trimmed()?;
            let check = || {
                (
                    refuse_lacking_calls(compiler, &trimmed, placeholders),
                    missing.trial(),
                    editions.refuse_a_change(compiler, &trimmed),
                )
            };
            let ((refusal, trial, change), made) =
                beside(check, || (self.make)(compiler, &trimmed));
            refusal?;
            match made {
                Ok(made) => {
                    missing.refuse_if_needed(trial?)?;
                    change?;
                    return Ok((Bundle::new(trimmed, is_packed, parts, compiler), made));
                }
                Err(Failure::Rejected(report)) if missing.grows_by(&trimmed, &report)? => {}
                Err(Failure::Rejected(report)) => {
                    if let Some(error) = report.errors().next()
                        && let Some(refusal) = editions.blame(compiler, &trimmed, error)?
                    {
                        return Err(refusal);
                    }
                    return Err(missing.blame(trial?, &trimmed, report)?);
                }
                Err(failure) => return Err(failure),
            }
        }
    }
}

/// A note, while `Cargo.toml` gives no address for a bundle to name.
pub fn on_the_missing_address(workspace: &Workspace) -> Option<String> {
    let note = "a live AtCoder contest allows our model-written code only with the URL at which it was \
         public beforehand: publish this workspace, and set `repository` in Cargo.toml";
    workspace.package.repository().is_none().then(|| note.to_owned())
}

/// A bundle to paste.
pub fn checked(workspace: &Workspace, name: &str, form: Form) -> Result<(Bundle, Remarks)> {
    let job = Job { workspace, name, profile: Profile::Dev, make: &Remarks::on };
    match job.in_form(form) {
        // Its advice is to keep the crates, so that must work.
        Err(failure @ Failure::NeedsCrate(_)) if form == Form::StdOnly => {
            checked(workspace, name, Form::KeepCrates).and(Err(failure.into()))
        }
        outcome => outcome.map_err(|it| explain(it, workspace, name, AskCargo::Always)),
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
        let build = |compiler: &Compiler, code: &Code| compiler.build(problem, code);
        let job = Job { workspace, name, profile: Profile::Release, make: &build };
        let (bundle, executable) = match job.in_form(Form::StdOnly) {
            Err(Failure::NeedsCrate(what)) => job.in_form(Form::KeepCrates).inspect(|_| {
                note(&format!("{name}: it uses {what}, so this runs its --keep-crates bundle"));
            }),
            outcome => outcome,
        }
        .map_err(|it| explain(it, workspace, name, AskCargo::IfOutsideTheSolution))?;
        bundle.check_size(problem.source_limit)?;
        let program = Program::new(executable);
        program.warm_up(Limits::of(problem), &workspace.scratch)?;
        Ok(Solution { program, bundle })
    }
}
