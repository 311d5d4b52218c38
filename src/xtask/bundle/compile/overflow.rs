//! Finds an integer that wraps in silence in the judge's build.

use super::Bundle;
use crate::bundle::assemble::FILE_NAME;
use crate::show::terminal::progress;
use crate::workspace::Workspace;
use anyhow::Result;
use judging::{Limits, Program, Temporary, duplicate};
use std::env::consts::EXE_EXTENSION;
use std::path::Path;

/// A solution, built with overflow checks.
pub struct OverflowCheck<'a> {
    workspace: &'a Workspace,
    bundle: &'a Bundle,
    program: Program,
    limits: Limits,
    _folder: Temporary,
}

impl<'a> OverflowCheck<'a> {
    /// Builds the bundle again with the checks. `limits` are the problem's.
    pub fn build(workspace: &'a Workspace, bundle: &'a Bundle, limits: Limits) -> Result<Self> {
        progress("looking for an overflow");
        let folder = workspace.scratch.temporary_folder()?;
        let built = bundle.compiler(workspace).build_with_overflow_checks(&bundle.code, &folder)?;
        // On macOS and Windows a backtrace has its lines from a file beside the program.
        let beside = folder.join("checked").with_extension(EXE_EXTENSION);
        let program =
            Program::new(duplicate(&built, beside, limits)?).with_variable("RUST_BACKTRACE", "1");
        // The checks take time, and the backtrace takes memory.
        let limits = Limits {
            seconds: 2.0 + 3.0 * limits.seconds,
            megabytes: limits.megabytes + 256.0,
            ..limits
        };
        Ok(OverflowCheck { workspace, bundle, program, limits, _folder: folder })
    }

    /// A line that says where and how the solution overflows on `input`, if it does. That is only a
    /// hint, so a failure to run the check is no error.
    pub fn find(&self, input: &Path) -> Option<String> {
        let run = self.program.run(Some(input), self.limits, &self.workspace.scratch).ok()?;
        let stderr = run.stderr.tail();
        let (what, line) = overflow_in(&stderr)?;
        let place = line.map(|line| format!(" at {}", self.bundle.code.place(line)));
        Some(format!("overflow:  a build with checks stops{}: {what}", place.unwrap_or_default()))
    }
}

/// The message of a panic on an overflow, and the bundle's line that led to it. For `sum` or `pow`,
/// the panic is in the standard library, and only the backtrace has that line.
fn overflow_in(stderr: &str) -> Option<(&str, Option<usize>)> {
    let (panic, what) = stderr.match_indices(" panicked at ").find_map(|(start, _)| {
        let what = stderr[start..].lines().nth(1)?;
        let is_overflow = what.starts_with("attempt to ") && what.ends_with(" with overflow");
        is_overflow.then_some((&stderr[start..], what))
    })?;
    let after_the_name = panic.split_once(&format!("{FILE_NAME}:")).map(|(_, after)| after);
    Some((
        what,
        after_the_name.and_then(|after| after.split([':', '\r', '\n']).next()?.parse().ok()),
    ))
}
