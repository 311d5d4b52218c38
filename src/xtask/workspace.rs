//! The checkout: where it is, and which problems it holds.

use crate::cargo::Package;
use crate::show::terminal::is_closed_pipe;
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use judging::{Cases, Helpers, Judge, MissingSolution, Problem, Scratch, is_the_librarys_example};
use std::env;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How many names an error suggests.
const SUGGESTIONS: usize = 5;

pub struct Workspace {
    pub root: PathBuf,
    pub problems: Vec<Problem>,
    pub package: Arc<Package>,
    pub scratch: Arc<Scratch>,
    pub helpers: Helpers,
}

impl Workspace {
    /// The checkout around the current folder.
    pub fn find() -> Result<Workspace> {
        let here = env::current_dir()?;
        let root = here.ancestors().find(|folder| folder.join("src/xtask/Cargo.toml").exists());
        let root = root.context("run this inside the checkout")?.to_owned();
        let problems = Problem::all(&root)?;
        let package = Arc::new(Package::at(&root)?);
        let scratch = Arc::new(Scratch::new(package.target_folder.join("xtask"))?);
        let builder = Arc::clone(&package);
        let crates = Arc::new(move |set| builder.flags_for_a_helper(set));
        let helpers = Helpers { root: root.clone(), crates, scratch: Arc::clone(&scratch) };
        Ok(Workspace { root, problems, package, scratch, helpers })
    }

    /// A problem's judge, ready to work.
    pub fn judge(&self, problem: &Problem, cases: &Cases) -> Result<Judge> {
        let judge = Judge::new(problem, cases, &self.helpers)?;
        judge.prepare()?;
        Ok(judge)
    }

    /// The file that this name means, from the root, if that is no solution but such an example.
    pub fn librarys_example(&self, name: &str) -> Option<&Path> {
        let file = self.package.source(name)?.strip_prefix(&self.root).ok()?;
        is_the_librarys_example(file).then_some(file)
    }

    /// What is left of the problem of this name, if its solution is gone.
    pub fn missing_solution(&self, name: &str) -> Result<Option<MissingSolution>> {
        if self.package.source(name).is_some() && self.librarys_example(name).is_none() {
            return Ok(None);
        }
        Ok(MissingSolution::all(&self.root, &self.problems)?.into_iter().find(|it| it.name == name))
    }

    pub fn problem(&self, name: &str) -> Result<&Problem> {
        if let Some(missing) = self.missing_solution(name)? {
            bail!(missing);
        }
        let found = self.problems.iter().find(|problem| problem.name == name);
        found.with_context(|| {
            let known = self.problems.iter().map(|problem| problem.name.as_str()).collect_vec();
            let others = match known.len() {
                ..=SUGGESTIONS => format!("there are: {}", known.join(", ")),
                _ => format!("the nearest are: {}", nearest(name, &known).join(", ")),
            };
            format!("no problem is called `{name}`; {others}")
        })
    }

    /// The named problems' names, or with none, all.
    pub fn names_or_all(&self, names: &[String]) -> Vec<String> {
        match names {
            [] => self.problems.iter().map(|problem| problem.name.clone()).collect(),
            _ => names.to_vec(),
        }
    }

    /// Works on the named problems, or on all. One that fails does not stop the others.
    pub fn for_each(
        &self,
        names: &[String],
        mut work: impl FnMut(&Problem) -> Result<()>,
    ) -> Result<()> {
        let problems: Vec<&Problem> = match names {
            [] => self.problems.iter().collect(),
            _ => names.iter().map(|name| self.problem(name)).try_collect()?,
        };
        let mut failures: Vec<String> = Vec::new();
        for problem in problems {
            match self.problem(&problem.name).and_then(&mut work) {
                Err(error) if is_closed_pipe(&error) => return Err(error),
                Err(error) => failures.push(format!("{}: {error:#}", problem.name)),
                Ok(()) => {}
            }
        }
        ensure!(failures.is_empty(), "{}", failures.join("\nerror: "));
        Ok(())
    }
}

/// A name that holds the wanted one comes first, since a folder or a contest is easily forgotten.
pub fn nearest<'a>(wanted: &str, names: &[&'a str]) -> impl Iterator<Item = &'a str> {
    let distance = |name: &&str| (!name.contains(wanted), strsim::levenshtein(wanted, name));
    names.iter().copied().sorted_by_key(distance).take(SUGGESTIONS)
}
