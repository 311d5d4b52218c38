//! The problems of a checkout, and their settings in `Cargo.toml`.

use crate::files::{entries, extension, read, stem};
use anyhow::{Context, Result, anyhow, bail};
use itertools::Itertools;
use std::path::{Path, PathBuf};
use toml::de::{DeTable, DeValue};

/// One `[package.metadata.problems.NAME]` table. What it omits has a default.
#[derive(Clone)]
pub struct Problem {
    pub name: String,
    /// Holds its cases and helpers.
    pub folder: PathBuf,
    /// Seconds.
    pub time_limit: f64,
    /// Megabytes.
    pub memory_limit: f64,
    /// Bytes, with CRLF line ends.
    pub source_limit: Option<usize>,
    /// The absolute or relative error that a number may have.
    pub tolerance: Option<f64>,
    /// Whether `Yes` passes for `YES`.
    pub ignore_case: Option<bool>,
    /// Whether it cannot be judged without an interactor.
    pub interactive: bool,
}

impl Problem {
    /// Whether this many seconds or megabytes can be a limit.
    pub fn is_valid_limit(limit: f64) -> bool {
        0.0 < limit && limit <= 1e6
    }

    pub fn with_defaults(root: &Path, name: &str) -> Problem {
        Problem {
            name: name.to_owned(),
            folder: root.join("testdata").join(name),
            time_limit: 2.0,
            memory_limit: 256.0,
            source_limit: None,
            tolerance: None,
            ignore_case: None,
            interactive: false,
        }
    }

    /// Those that `Cargo.toml` declares, in its order, then any other file in `src/bin`.
    pub fn all(root: &Path) -> Result<Vec<Problem>> {
        let mut problems = with_manifest(root, |manifest| Problem::declared(root, manifest))?;
        for path in entries(&root.join("src/bin"))? {
            let is_binary = extension(&path) == "rs" || path.join("main.rs").exists();
            if is_binary && problems.iter().all(|problem| problem.name != stem(&path)) {
                problems.push(Problem::with_defaults(root, &stem(&path)));
            }
        }
        Ok(problems)
    }

    fn declared(root: &Path, manifest: &DeTable) -> Result<Vec<Problem>> {
        let path = ["package", "metadata", "problems"];
        let tables =
            path.iter().try_fold(manifest, |table, &key| table.get(key)?.get_ref().as_table());
        let mut problems = Vec::new();
        for (name, table) in
            tables.into_iter().flatten().sorted_by_key(|(name, _)| name.span().start)
        {
            let place = || format!("Cargo.toml, [package.metadata.problems.{name}]");
            let mut problem = Problem::with_defaults(root, name.get_ref());
            for (key, value) in
                table.get_ref().as_table().context("not a table").with_context(place)?
            {
                problem.set(key.get_ref(), value.get_ref()).with_context(place)?;
            }
            problems.push(problem);
        }
        Ok(problems)
    }

    fn set(&mut self, key: &str, value: &DeValue) -> Result<()> {
        let integer =
            value.as_integer().and_then(|it| usize::from_str_radix(it.as_str(), it.radix()).ok());
        let float = value.as_float().and_then(|float| float.as_str().parse::<f64>().ok());
        let number = float.or(integer.map(|integer| integer as f64));
        let must_be = |what: &str| format!("`{key}` must be {what}");
        let limit = number.filter(|&limit| Problem::is_valid_limit(limit));
        let limit = || limit.context(must_be("above 0 and at most 1000000"));
        let switch = || value.as_bool().context(must_be("true or false"));
        match key {
            "title" | "source" => _ = value.as_str().context(must_be("a string"))?,
            "time-limit" => self.time_limit = limit()?,
            "memory-limit" => self.memory_limit = limit()?,
            "source-limit" => {
                self.source_limit = Some(integer.context(must_be("a count of bytes"))?);
            }
            "tolerance" => {
                let error = number.filter(|error| (0.0..1.0).contains(error));
                self.tolerance = Some(error.context(must_be("at least 0 and below 1"))?);
            }
            "ignore-case" => self.ignore_case = Some(switch()?),
            "interactive" => self.interactive = switch()?,
            _ => bail!(
                "unknown setting `{key}`; there are: title, source, time-limit, memory-limit, \
                 source-limit, tolerance, ignore-case, interactive"
            ),
        }
        Ok(())
    }
}

/// The edition of the package, and so of a helper in Rust.
pub(crate) fn edition(root: &Path) -> Result<String> {
    with_manifest(root, |manifest| {
        let stated = || manifest.get("package")?.get_ref().get("edition")?.get_ref().as_str();
        Ok(stated().unwrap_or("2021").to_owned())
    })
}

/// Whether the file, named from the checkout's root, is one of the programs that test the library.
/// Such an example is the solution of no problem, whatever its name.
pub fn is_the_librarys_example(file: &Path) -> bool {
    file.starts_with("tests/solutions") || file.starts_with("tests/support")
}

/// The names of the solutions that `Cargo.toml` lists, which may lie outside `src/bin`.
pub(crate) fn declared_targets(root: &Path) -> Result<Vec<String>> {
    with_manifest(root, |manifest| {
        let tables = ["bin", "example"].map(|kind| manifest.get(kind)?.get_ref().as_array());
        let field =
            |target: &DeValue, key: &str| Some(target.get(key)?.get_ref().as_str()?.to_owned());
        let is_a_solution = |target: &&DeValue| {
            !field(target, "path").is_some_and(|path| is_the_librarys_example(path.as_ref()))
        };
        let targets = tables.into_iter().flatten().flatten().map(|target| target.get_ref());
        Ok(targets.filter(is_a_solution).filter_map(|target| field(target, "name")).collect())
    })
}

/// What `look` finds in the checkout's `Cargo.toml`.
fn with_manifest<T>(root: &Path, look: impl FnOnce(&DeTable) -> Result<T>) -> Result<T> {
    let text = read(&root.join("Cargo.toml"))?;
    let manifest = DeTable::parse(&text).map_err(|error| anyhow!("Cargo.toml: {error}"))?;
    look(manifest.get_ref())
}
