//! The compiler's warnings on the solution's own lines. One of them may be the mistake.

use super::Bundle;
use super::report::Finding;
use crate::workspace::Workspace;
use itertools::Itertools;

const SHOWN: usize = 5;

impl Bundle {
    /// A line for each of the first few. They are only a hint, so a failure to get them is no error.
    pub fn warnings(&self, workspace: &Workspace) -> Vec<String> {
        let compiler = self.compiler(workspace);
        let Ok(report) = compiler.check_with_warnings(&self.code) else { return Vec::new() };
        let is_the_solutions = |finding: &&Finding| {
            let file = finding.ranges.first().and_then(|it| self.code.tokens[it.start].file_name());
            file.is_some_and(|file| self.own_files.contains(file))
        };
        // A template's unused imports and functions are the least likely to be the mistake.
        let is_routine = |it: &&Finding| matches!(&*it.code, "unused_imports" | "dead_code");
        let own = report.findings.iter().filter(is_the_solutions).sorted_by_key(is_routine);
        let lines = own.map(|it| format!("warning:   {}: {}", it.place, it.message));
        let mut lines = lines.unique().collect_vec();
        if lines.len() > SHOWN + 1 {
            let more = lines.drain(SHOWN..).count();
            lines.push(format!("warning:   and {more} more"));
        }
        lines
    }
}
