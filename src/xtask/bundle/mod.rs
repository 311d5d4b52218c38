//! Makes one file of a solution and the crates that it uses, in four steps. Each has a folder, and
//! uses only those before it: `source`, `reach`, `assemble` and `compile`.
//!
//! Only the compiler can tell what a bundle needs, so this file goes back over the steps for four
//! reasons:
//!
//! | If the bundle | It tries again | In |
//! |---|---|---|
//! | Needs a registry's crate | From step 1, in the form that keeps crates | [`checked`], [`Solution::build`] |
//! | Lacks something that was pruned | From step 2, with more of the libraries | `Job::with_enough_code` |
//! | Fails a lint that cargo caps | From step 3, with that lint allowed | `Job::with_enough_code` |
//! | Imports a crate that cannot be found | Step 4, without that import | `Job::without_missing_crates` |

pub mod assemble;
mod compile;
pub mod reach;
mod refusal;
pub mod source;
// These go into bundles as text, and are no part of the tool. Declared so, rustfmt still finds them.
#[cfg(false)]
mod stand_ins;

pub use assemble::has_bundled_modules;
pub use compile::{Bundle, OverflowCheck, Remarks};
pub use source::Form;

use crate::cargo::{Dependency, Profile, Source};
use crate::show::terminal::{note, progress};
use crate::threads::beside;
use crate::workspace::Workspace;
use anyhow::{Result, bail};
use assemble::{Assembled, Code, assemble};
use compile::{
    AskCargo, CappedLints, Compiler, Failure, MissingCrates, OlderCrates, Report, Trial, explain,
    final_failure, larger_extent, refuse_lacking_calls,
};
use judging::{Limits, Problem, Program};
use reach::{Extent, Parts};
use refusal::refusal;
use source::Sources;

/// A solution to bundle.
struct Job<'a, T> {
    workspace: &'a Workspace,
    name: &'a str,
    /// The profile in which cargo builds the crates that the bundle keeps.
    profile: Profile,
    /// Compiles each attempt, and gives what the caller wants of it, such as the executable.
    make: &'a (dyn Fn(&Compiler, &Code) -> Result<T, Failure> + Sync),
}

/// A bundle that compiles, and what was made of it.
type Outcome<T> = Result<(Bundle, T), Failure>;

/// The checks for what a successful build would hide. They run while the bundle builds, so each
/// result waits until it is known to count. They are read in the order of these fields.
struct Checks<'a> {
    /// Whether the itertools stand-in has all that is called. This comes first, since a call that it
    /// lacks is the cause of the build's errors too.
    calls: Result<(), Failure>,
    /// Whether the imports that were left out are unused. This counts only for the last attempt, when
    /// the compiler names no further missing crate.
    trial: Result<Trial>,
    /// Whether each older crate keeps its meaning. This comes last, since the lints say nothing of a
    /// bundle that lacks a crate. For a failed build, it only tells whether an edition is the cause.
    editions: Result<OlderCrates<'a>>,
}

impl<'a> Checks<'a> {
    fn run(parts: &'a Parts, compiler: &Compiler, code: &Code, missing: &MissingCrates) -> Self {
        Checks {
            calls: refuse_lacking_calls(compiler, code, &parts.placeholders),
            trial: missing.trial(),
            editions: OlderCrates::check(parts, compiler, code),
        }
    }
}

impl<T: Send> Job<'_, T> {
    fn in_form(&self, form: Form) -> Outcome<T> {
        let Job { workspace, name, .. } = *self;
        let package = &workspace.package;
        package.with_crates_of(name, &workspace.scratch.kept(name)?, |crates| {
            let unbalanced = |file| Compiler::of(workspace).explain(file);
            let sources = Sources::read(&workspace.root, crates, form, &unbalanced)?;
            let is_the_judges = |it: &Dependency| it.source == Source::Registry;
            let flags = match form {
                Form::StdOnly => Vec::new(),
                Form::KeepCrates => package.build(self.profile)?.flags(is_the_judges),
            };
            let compiler = Compiler { form, crates: &flags, ..Compiler::of(workspace) };
            self.with_enough_code(&sources, &compiler)
        })?
    }

    /// Tries what the solution is seen to reach. While the compiler's errors suggest that too much
    /// was pruned, it tries again with a larger extent of the libraries.
    fn with_enough_code(&self, sources: &Sources, compiler: &Compiler) -> Outcome<T> {
        let mut extent = Extent::Reached;
        let mut capped = CappedLints::default();
        let mut earlier_errors: Option<Report> = None;
        loop {
            let parts = Parts::reached(sources, extent)?;
            let compiler = &Compiler { edition: parts.edition(), ..*compiler };
            let outcome = self.without_missing_crates(&parts, &capped, compiler);
            let errors = match (outcome, earlier_errors.take()) {
                (Err(Failure::Rejected(errors)), _) if capped.grows_by(&errors, &parts) => continue,
                // The smaller bundle is seldom packed, so its errors quote the code as it was written.
                (Err(Failure::Rejected(errors)), Some(same)) if same.has_the_errors_of(&errors) => {
                    same
                }
                (Err(Failure::Rejected(errors)), _) => errors,
                // The whole libraries may need crates that the solution does not, so the errors of
                // the smaller bundle are the ones to show.
                (Err(_), Some(errors)) if extent == Extent::Whole => errors,
                (outcome, _) => return outcome,
            };
            match larger_extent(&errors, &parts, extent) {
                Some(larger) => extent = larger,
                None => return Err(final_failure(errors, &parts)),
            }
            earlier_errors = Some(errors);
        }
    }

    /// Compiles one choice of parts. Each time that the compiler names a crate which it cannot find,
    /// this tries again without the imports of that crate, in case nothing uses them.
    fn without_missing_crates(
        &self,
        parts: &Parts,
        capped: &CappedLints,
        compiler: &Compiler,
    ) -> Outcome<T> {
        let source_limit = self.workspace.problem(self.name).ok().and_then(|it| it.source_limit);
        let Assembled { code, is_packed } = assemble(parts, source_limit)?;
        let code = capped.allowed_in(code);
        if let Some(what) = parts.lacking() {
            return Err(Failure::NeedsCrate(what));
        }
        let mut missing = MissingCrates::of(compiler, parts, &code);
        loop {
            let trimmed = missing.trimmed()?;
            let (made, checks) = beside(
                || (self.make)(compiler, &trimmed),
                || Checks::run(parts, compiler, &trimmed, &missing),
            );
            checks.calls?;
            let built = match made {
                Ok(made) => Ok(made),
                Err(Failure::Rejected(errors)) if missing.grows_by(&trimmed, &errors)? => continue,
                Err(Failure::Rejected(errors)) => {
                    if let Ok(editions) = &checks.editions {
                        editions.refuse_if_at_fault(&errors)?;
                    }
                    Err(errors)
                }
                Err(failure) => return Err(failure),
            };
            let made = missing.outcome(&trimmed, built, checks.trial?)?;
            checks.editions?.refuse_a_change()?;
            return Ok((Bundle::new(trimmed, is_packed, parts, compiler), made));
        }
    }
}

/// A bundle to paste, which is known to compile.
pub fn checked(workspace: &Workspace, name: &str, form: Form) -> Result<(Bundle, Remarks)> {
    let job = Job { workspace, name, profile: Profile::Dev, make: &Remarks::on };
    let (bundle, remarks) = match job.in_form(form) {
        // This failure advises `--keep-crates`, so it is given only if that works.
        Err(failure @ Failure::NeedsCrate(_)) if form == Form::StdOnly => {
            checked(workspace, name, Form::KeepCrates).and(Err(failure.into()))
        }
        outcome => outcome.map_err(|it| explain(it, workspace, name, AskCargo::Always)),
    }?;
    // If the solution needs its crates, `judge` runs this very bundle, and sees what it reads.
    if let Some(place) = bundle.stdin_beside_proconio(workspace)?
        && job.in_form(Form::StdOnly).is_ok()
    {
        bail!(refusal(format!(
            "{place}: real proconio reads ahead, so this use of stdin may get other text than it \
             does under `cargo xtask judge`; leave out --keep-crates for the file that was judged, \
             or read all input with `input!`"
        )));
    }
    Ok((bundle, remarks))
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
