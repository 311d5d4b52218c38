//! Tells the user's own mistake from a limit of the bundler. Only cargo can, and it is slow, so the
//! compiler's errors are shown first.

use super::report::{Failure, Finding, Report};
use crate::bundle::assemble::FILE_NAME;
use crate::bundle::refusal::refusal;
use crate::show::terminal::note;
use crate::workspace::Workspace;
use anyhow::{Error, anyhow};

/// For which errors it is worth asking cargo whether it builds the solution.
#[derive(Clone, Copy)]
pub enum AskCargo {
    Always,
    /// An error in the solution's own file is nearly always a typo.
    IfOutsideTheSolution,
}

/// The error for a solution that has no bundle.
pub fn explain(failure: Failure, workspace: &Workspace, name: &str, ask: AskCargo) -> Error {
    let file = workspace.package.source(name).unwrap_or(name.as_ref());
    let file = file.strip_prefix(&workspace.root).unwrap_or(file).display().to_string();
    let is_worth_asking = |report: &Report| match ask {
        AskCargo::Always => true,
        AskCargo::IfOutsideTheSolution => placed(report).any(|it| !it.place.starts_with(&file)),
    };
    let (report, advice) = match failure {
        Failure::Rejected(report) if is_worth_asking(&report) => (report, String::new()),
        Failure::Unresolved(report, advice) if is_worth_asking(&report) => {
            (report, format!("\n\n{advice}"))
        }
        _ => return failure.into(),
    };
    note(&format!("{}\n", report.text));
    if !workspace.package.builds(name) {
        return anyhow!("the bundle does not compile{advice}");
    }
    let place = placed(&report).find(|it| is_the_users(it)).map_or(&file, |it| &it.place);
    refusal(format!(
        "the bundle does not compile, though cargo builds the solution. So {place} has met a limit \
         of the bundler, unless the fault is in code that only a judge compiles, as under \
         `cfg(ONLINE_JUDGE)`"
    ))
}

/// The errors that point at some token of the bundle.
fn placed(report: &Report) -> impl Iterator<Item = &Finding> {
    report.errors().filter(|error| !error.ranges.is_empty())
}

/// Whether an error is in the user's code, and not in a stand-in or a line that the bundler wrote.
fn is_the_users(error: &Finding) -> bool {
    !error.place.starts_with(FILE_NAME) && !error.place.contains("stand_ins")
}
