//! What some judges would make of a bundle that compiles here.

use super::assemble::USUAL_SOURCE_LIMIT;
use super::compile::Compiler;
use super::paths::{Path, paths};
use super::report::Report;
use super::{Bundle, Form, old_rust};
use crate::workspace::Workspace;
use anyhow::Result;

/// What builds under two of these builds under those between.
const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

impl Bundle {
    /// A warning, if the newest edition rejects it.
    pub fn on_new_judges(&self, workspace: &Workspace) -> Result<Option<String>> {
        let Some(report) = self.failure_under("2024", workspace)? else { return Ok(None) };
        let error = report.first_error().map(|it| format!(": {}: {}", it.place, it.message));
        Ok(Some(format!(
            "the bundle does not build under edition 2024, as on AtCoder and Codeforces{}",
            error.unwrap_or_default()
        )))
    }

    /// A note, if it is too new for the oldest judges. Those have no crates in any case.
    pub fn on_old_judges(&self, workspace: &Workspace) -> Result<Option<String>> {
        if let Form::KeepCrates = self.form {
            return Ok(None);
        }
        let mut needs = Vec::from_iter(self.edition_needed(workspace)?);
        if let Some(&(line, what)) = old_rust::newer_syntax(&self.code.parse()?).first() {
            needs.push(format!("{} has {what}, which Rust 1.56 lacks", self.code.place(line)));
        }
        let note = "this is fine on a current judge, but too new for an old one such as SPOJ";
        Ok((!needs.is_empty()).then(|| format!("{note}: {}", needs.join(", and "))))
    }

    /// A warning, if it is longer than the problem's `source-limit`, or else than the usual one.
    pub fn on_size(&self, limit: Option<usize>) -> Option<String> {
        let size = self.code.size_with_crlf();
        match limit {
            Some(_) => self.check_size(limit).err().map(|error| error.to_string()),
            None => (size > USUAL_SOURCE_LIMIT).then(|| {
                format!(
                    "with CRLF line ends the bundle has {size} bytes, and Codeforces allows \
                     {USUAL_SOURCE_LIMIT}; if your judge allows more, set its `source-limit` in \
                     Cargo.toml"
                )
            }),
        }
    }

    /// A warning, if it would hang on an interactive problem.
    pub fn on_interaction(&self) -> Result<Option<String>> {
        if let Form::StdOnly = self.form {
            return Ok(None);
        }
        let reads_stdin = |call: &&Path| {
            let first = call.arguments.iter().flat_map(|arguments| arguments.stream()).next();
            call.segments().ends_with(&["read_value"])
                && first.is_some_and(|it| it.to_string() != "from")
        };
        Ok(paths(self.code.tokens()?).iter().find(reads_stdin).map(|call| {
            format!(
                "{}: real proconio's `read_value!` waits for the end of the input, so it can hang \
                 on an interactive problem; use `input!` instead",
                self.code.place_of_byte(call.head.start)
            )
        }))
    }

    fn edition_needed(&self, workspace: &Workspace) -> Result<Option<String>> {
        let mut need = None;
        for pair in EDITIONS.windows(2).filter(|pair| pair[0] < workspace.package.edition.as_str())
        {
            let Some(report) = self.failure_under(pair[0], workspace)? else { break };
            let place = report.first_error().map_or("it", |error| &error.place);
            need = Some(format!("{place} needs edition {}", pair[1]));
        }
        Ok(need)
    }

    fn failure_under(&self, edition: &str, workspace: &Workspace) -> Result<Option<Report>> {
        let compiler = Compiler { workspace, edition, crates: &self.crates };
        compiler.check(&self.code).err().map(|error| error.downcast()).transpose()
    }
}
