//! What is left of a problem whose solution is gone.

use crate::cases::Cases;
use crate::files::entries;
use crate::problem::{Problem, declared_targets};
use anyhow::Result;
use itertools::Itertools;
use std::fmt;
use std::path::Path;

/// As an error, it says what to restore or remove.
#[derive(Debug)]
pub struct MissingSolution {
    pub name: String,
    has_settings: bool,
    has_cases: bool,
}

impl MissingSolution {
    /// Of the checkout at `root`, which has these `problems`.
    pub fn all(root: &Path, problems: &[Problem]) -> Result<Vec<MissingSolution>> {
        let folders = entries(&root.join("testdata"))?.into_iter().filter(|path| path.is_dir());
        let folders = folders.filter_map(|path| Some(path.file_name()?.to_str()?.to_owned()));
        let targets = declared_targets(root)?;
        let mut all = Vec::new();
        for name in problems.iter().map(|problem| problem.name.clone()).chain(folders).unique() {
            let sources = [format!("src/bin/{name}.rs"), format!("src/bin/{name}/main.rs")];
            if sources.iter().any(|file| root.join(file).exists()) || targets.contains(&name) {
                continue;
            }
            let has_settings = problems.iter().any(|problem| problem.name == name);
            let has_cases = Cases::find(&root.join("testdata").join(&name))
                .is_ok_and(|it| !it.cases.is_empty());
            if has_settings || has_cases {
                all.push(MissingSolution { name, has_settings, has_cases });
            }
        }
        Ok(all)
    }
}

impl fmt::Display for MissingSolution {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let name = &self.name;
        let settings = format!("its settings, [package.metadata.problems.{name}] in Cargo.toml");
        let cases = format!("its cases, in testdata/{name}");
        let left = [self.has_settings.then_some(settings), self.has_cases.then_some(cases)];
        write!(
            out,
            "there is no src/bin/{name}.rs; restore it, start again with `cargo xtask new {name}`, or \
             remove what is left of the problem: {}",
            left.iter().flatten().join(", and ")
        )
    }
}

impl std::error::Error for MissingSolution {}
