//! Source in, one file out, in four steps. Each has a folder, and uses only those before it.

mod assemble;
mod compile;
mod reach;
mod source;
#[cfg(false)]
mod stand_ins;

pub use assemble::has_bundled_modules;
pub use compile::{Bundle, OverflowCheck, Remarks};
pub use source::Form;

use crate::cargo::Profile;
use crate::show::terminal::{note, progress};
use crate::workspace::Workspace;
use anyhow::{Context, Result};
use assemble::{Code, Settings, assemble};
use compile::{Compiler, Failure, beyond_a_stand_in, larger_extent};
use judging::{Limits, Problem, Program};
use reach::{Extent, Parts};
use source::Sources;

/// The bundle of a solution, and what `make` compiled of it. Crates that it keeps are built in
/// this `profile`.
fn bundle<T>(
    workspace: &Workspace,
    name: &str,
    form: Form,
    profile: Profile,
    make: &dyn Fn(&Compiler, &Code) -> Result<T, Failure>,
) -> Result<(Bundle, T), Failure> {
    let file = workspace.package.source(name).context(format!("there is no src/bin/{name}.rs"))?;
    let source_limit = workspace.problem(name).ok().and_then(|it| it.source_limit);
    let settings = Settings { source_limit, repository: workspace.package.repository() };
    let explain = |file| Compiler::of(workspace).explain(file);
    let sources = Sources::read(&workspace.root, file, form, &explain)?;
    let crates = match form {
        Form::StdOnly => Vec::new(),
        Form::KeepCrates => workspace.package.build(profile)?.flags(|it| !it.is_private),
    };
    let compiler = Compiler { crates: &crates, ..Compiler::of(workspace) };

    let mut extent = Extent::Reached;
    let mut earlier = None;
    loop {
        let parts = Parts::reached(&sources, extent)?;
        let code = assemble(&parts, settings)?;
        let report = match (Bundle::compile(&compiler, &parts, code, make), earlier) {
            (Err(Failure::Rejected(report)), _) => report,
            // The whole library may need crates that the solution does not.
            (Err(_), Some(report)) if extent == Extent::Whole => report,
            (outcome, _) => return outcome,
        };
        let Some(larger) = larger_extent(&report, &parts, extent) else {
            let beyond = beyond_a_stand_in(&report, &parts).filter(|_| form == Form::StdOnly);
            return Err(beyond.map_or(Failure::Rejected(report), Failure::NeedsCrate));
        };
        extent = larger;
        earlier = Some(report);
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
    match bundle(workspace, name, form, Profile::Dev, &Remarks::on) {
        // Its advice is to keep the crates, so that must work.
        Err(failure @ Failure::NeedsCrate(_)) if form == Form::StdOnly => {
            checked(workspace, name, Form::KeepCrates).and(Err(failure.into()))
        }
        outcome => Ok(outcome?),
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
        let built = |form| bundle(workspace, name, form, Profile::Release, &build);
        let (bundle, executable) = match built(Form::StdOnly) {
            Err(Failure::NeedsCrate(what)) => built(Form::KeepCrates).inspect(|_| {
                note(&format!("{name}: it uses {what}, so this runs its --keep-crates bundle"));
            }),
            outcome => outcome,
        }?;
        bundle.check_size(problem.source_limit)?;
        let program = Program::new(executable);
        program.warm_up(Limits::of(problem), &workspace.scratch)?;
        Ok(Solution { program, bundle })
    }
}
