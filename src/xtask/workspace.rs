//! The checkout: where it is, and which problems it holds.

use crate::cargo::{Package, Profile};
use crate::terminal::is_closed_pipe;
use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use judging::{CrateFlags, Helpers, Problem, Scratch};
use std::env;
use std::path::PathBuf;
use std::rc::Rc;

pub struct Workspace {
    pub root: PathBuf,
    pub problems: Vec<Problem>,
    pub package: Rc<Package>,
    pub scratch: Scratch,
    crate_flags: Box<CrateFlags>,
}

impl Workspace {
    /// The checkout around the current folder.
    pub fn find() -> Result<Workspace> {
        let here = env::current_dir()?;
        let root = here.ancestors().find(|folder| folder.join("src/xtask/Cargo.toml").exists());
        let root = root.context("run this inside the checkout")?.to_owned();
        let (problems, package) = (Problem::all(&root)?, Rc::new(Package::at(&root)?));
        let scratch = Scratch::new(package.target_folder.join("xtask"))?;
        let builder = Rc::clone(&package);
        let crate_flags =
            Box::new(move || Ok(builder.build(Profile::Release)?.flags_with_library()));
        Ok(Workspace { root, problems, package, scratch, crate_flags })
    }

    pub fn helpers(&self) -> Helpers<'_> {
        Helpers { root: &self.root, crates: &*self.crate_flags, scratch: &self.scratch }
    }

    pub fn problem(&self, name: &str) -> Result<&Problem> {
        let known = self.problems.iter().map(|problem| &problem.name).join(", ");
        let found = self.problems.iter().find(|problem| problem.name == name);
        found.with_context(|| format!("no problem is called `{name}`; there are: {known}"))
    }

    /// Works on the named problems, or on all. One that fails does not stop the others.
    pub fn for_each(&self, names: &[String], work: impl Fn(&Problem) -> Result<()>) -> Result<()> {
        let problems: Vec<&Problem> = match names {
            [] => self.problems.iter().collect(),
            _ => names.iter().map(|name| self.problem(name)).try_collect()?,
        };
        let mut failures: Vec<String> = Vec::new();
        for problem in problems {
            match work(problem) {
                Err(error) if is_closed_pipe(&error) => return Err(error),
                Err(error) => failures.push(format!("{}: {error:#}", problem.name)),
                Ok(()) => {}
            }
        }
        ensure!(failures.is_empty(), "{}", failures.join("\nerror: "));
        Ok(())
    }
}
