//! The checkout: where it is, and which problems it holds.

use crate::terminal::is_closed_pipe;
use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// One `[package.metadata.problems.NAME]` table of `Cargo.toml`. What it omits has a default.
#[derive(Clone, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Problem {
    #[serde(skip)]
    pub name: String,
    pub title: String,
    pub source: String,
    /// Seconds.
    pub time_limit: f64,
    /// Megabytes.
    pub memory_limit: f64,
    /// Bytes.
    pub source_limit: Option<usize>,
}

impl Default for Problem {
    fn default() -> Problem {
        let [name, title, source] = Default::default();
        Problem { name, title, source, time_limit: 2.0, memory_limit: 256.0, source_limit: None }
    }
}

pub struct Workspace {
    pub root: PathBuf,
    /// Those that `Cargo.toml` declares, in its order, then any other file in `src/bin`.
    pub problems: Vec<Problem>,
}

impl Workspace {
    /// The checkout around the current folder.
    pub fn find() -> Result<Workspace> {
        let here = env::current_dir()?;
        let root = here.ancestors().find(|folder| folder.join("src/xtask/Cargo.toml").exists());
        let root = root.context("run this inside the checkout")?.to_owned();
        let manifest: toml::Value = toml::from_str(&read(&root.join("Cargo.toml"))?)?;
        let path = ["package", "metadata", "problems"];
        let tables = path.iter().try_fold(&manifest, |table, key| table.get(key));
        let mut problems = Vec::new();
        for (name, table) in tables.and_then(toml::Value::as_table).into_iter().flatten() {
            let place = format!("Cargo.toml, [package.metadata.problems.{name}]");
            let problem: Problem = table.clone().try_into().context(place.clone())?;
            let sane = |limit: f64| 0.0 < limit && limit <= 1e6;
            ensure!(
                sane(problem.time_limit) && sane(problem.memory_limit),
                "{place}: a limit must be above 0 and at most 1000000"
            );
            problems.push(Problem { name: name.clone(), ..problem });
        }
        for path in entries(&root.join("src/bin")) {
            let is_binary = has_extension(&path, "rs") || path.join("main.rs").exists();
            if is_binary && problems.iter().all(|problem| problem.name != stem(&path)) {
                problems.push(Problem { name: stem(&path), ..Problem::default() });
            }
        }
        Ok(Workspace { root, problems })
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

    pub fn solution(&self, name: &str) -> PathBuf {
        let in_folder = self.root.join(format!("src/bin/{name}/main.rs"));
        if in_folder.exists() { in_folder } else { self.root.join(format!("src/bin/{name}.rs")) }
    }

    pub fn golden_inputs(&self, name: &str) -> Vec<PathBuf> {
        let mut paths = entries(&self.root.join("testdata").join(name));
        paths.retain(|path| has_extension(path, "in"));
        paths.sort_by_key(|path| !stem(path).starts_with("sample"));
        paths
    }

    /// A folder for what the commands make for one problem. `cargo clean` removes it.
    pub fn scratch(&self, name: &str) -> Result<PathBuf> {
        let target = env::var_os("CARGO_TARGET_DIR").map_or(self.root.join("target"), Into::into);
        let folder = std::path::absolute(target.join("xtask").join(name))?;
        fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
        Ok(folder)
    }
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found == extension)
}

/// A folder's entries in order, without hidden ones.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    paths.filter(|path| !stem(path).starts_with('.')).sorted().collect()
}
