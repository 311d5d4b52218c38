//! Finds an integer that wraps in silence in the judge's build.

use super::Solution;
use super::code::FILE_NAME;
use super::compile::Compiler;
use crate::terminal::progress;
use crate::workspace::Workspace;
use anyhow::Result;
use judging::{Limits, Program, Run, duplicate};
use std::env::consts::EXE_EXTENSION;
use std::path::Path;

impl Solution {
    /// Runs a build with overflow checks on `input`. If it stops on one, this says where and how.
    /// It is only a hint, so its own failure is no error.
    pub fn overflow(&self, workspace: &Workspace, limits: Limits, input: &Path) -> Option<String> {
        progress("looking for an overflow");
        let run = self.run_with_overflow_checks(workspace, limits, input).ok()?;
        let stderr = run.stderr.tail();
        let (what, line) = overflow_in(&stderr)?;
        let place = line.map(|line| format!(" at {}", self.bundle.code.place(line)));
        Some(format!("overflow:  a build with checks stops{}: {what}", place.unwrap_or_default()))
    }

    fn run_with_overflow_checks(
        &self,
        workspace: &Workspace,
        limits: Limits,
        input: &Path,
    ) -> Result<Run> {
        let folder = workspace.scratch.temporary_folder()?;
        let compiler = Compiler { crates: &self.bundle.crates, ..Compiler::of(workspace) };
        let checked = compiler.build_with_overflow_checks(&self.bundle.code, &folder)?;
        // On macOS and Windows a backtrace has its lines from a file beside the program.
        let beside = folder.join("checked").with_extension(EXE_EXTENSION);
        let checked = Program::new(duplicate(&checked, beside, limits)?);
        // The checks take time, and the backtrace takes memory.
        let limits = Limits {
            seconds: 2.0 + 3.0 * limits.seconds,
            megabytes: limits.megabytes + 256.0,
            ..limits
        };
        checked.with_variable("RUST_BACKTRACE", "1").run(Some(input), limits, &workspace.scratch)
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
