//! Where real proconio reads stdin otherwise than its stand-in, which is what `judge` mostly runs.
//!
//! | Code | With the stand-in | With the crate |
//! |---|---|---|
//! | `input!`, and then `stdin().read_line(…)` | It gets the next line | `input!` has read ahead, and taken that line |
//! | `read_value!`, in an interactive problem | It reads one token | It waits for the end of the input |

use super::Bundle;
use crate::bundle::reach::PROCONIO;
use crate::bundle::refusal::refusal;
use crate::bundle::source::{Item, Path, Role};
use crate::workspace::Workspace;
use anyhow::{Result, bail};
use itertools::Itertools;
use std::ops::Range;

/// What proconio has for reading stdin.
const READERS: [&str; 4] = ["input", "input_interactive", "is_stdin_empty", "read_value"];

impl Bundle {
    /// The place of a call of `stdin()`, if real proconio reads stdin too.
    pub fn stdin_beside_proconio(&self, workspace: &Workspace) -> Result<Option<String>> {
        if !self.keeps_crates() {
            return Ok(None);
        }
        let paths = self.code.paths();
        let calls_stdin = |path: &&Path| {
            path.last() == "stdin" && (path.role == Role::Plain || path.alias.is_some())
        };
        let own = paths.iter().filter(calls_stdin).collect_vec();
        let proconios = self.reads_by_proconio(&paths, &READERS);
        if own.is_empty() || proconios.is_empty() {
            return Ok(None);
        }
        let unused = self.unused_items(workspace)?;
        Ok(self.first_outside(&proconios, &unused).and(self.first_outside(&own, &unused)))
    }

    /// For an interactive problem: an error if the bundle may hang on one.
    pub fn refuse_a_wait_for_all_input(&self, workspace: &Workspace) -> Result<()> {
        if !self.keeps_crates() {
            return Ok(());
        }
        let paths = self.code.paths();
        let calls = self.reads_by_proconio(&paths, &["read_value"]);
        if !calls.is_empty()
            && let Some(place) = self.first_outside(&calls, &self.unused_items(workspace)?)
        {
            bail!(refusal(format!(
                "{place}: real proconio's `read_value!` waits for the end of the input, so it can \
                 hang on an interactive problem; use `input!` instead"
            )));
        }
        Ok(())
    }

    /// The calls of these `readers`, under whatever name, but for those that read `from` a source.
    fn reads_by_proconio<'p>(&self, paths: &'p [Path], readers: &[&str]) -> Vec<&'p Path> {
        if !paths.iter().any(|path| path.is_in(PROCONIO)) {
            return Vec::new();
        }
        let aliases =
            paths.iter().filter(|it| readers.contains(&it.last())).filter_map(|it| it.alias);
        let names = readers.iter().copied().chain(aliases).collect_vec();
        let text = |at: usize| self.code.tokens.text(at);
        let reads_stdin = |call: &&Path| match call.role {
            // `input!(from: usize)` reads a variable of that name.
            Role::Call => text(call.tail + 3) != "from" || text(call.tail + 4) == ":",
            _ => call.role == Role::Plain && call.last() == "is_stdin_empty",
        };
        paths.iter().filter(|path| names.contains(&path.last())).filter(reads_stdin).collect()
    }

    /// The tokens of each function and macro that the compiler finds unused. Many a template holds a
    /// reader that the solution never calls.
    fn unused_items(&self, workspace: &Workspace) -> Result<Vec<Range<usize>>> {
        let tokens = &self.code.tokens;
        let report = self.compiler(workspace).check(&self.code, &["dead_code", "unused_macros"])?;
        let names = report.findings.iter().flat_map(|finding| &finding.ranges).map(|it| it.start);
        let names = names.filter(|&name| matches!(tokens.before(name), "fn" | "!"));
        Ok(names.map(|name| Item::at(tokens, name).range).collect())
    }

    /// The place of the first of these paths that is in none of the `items`.
    fn first_outside(&self, paths: &[&Path], items: &[Range<usize>]) -> Option<String> {
        let is_outside = |path: &&&Path| !items.iter().any(|item| item.contains(&path.head));
        paths.iter().find(is_outside).map(|path| self.code.tokens[path.tail].place())
    }
}
