//! Reads a problem's folder, in whichever layout, into cases and a way to judge each.

mod kattis;
mod plain;
mod polygon;

use crate::method::Method;
use anyhow::Result;
use itertools::Itertools;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub struct Case {
    /// Its input's path in the problem's folder, without the extension.
    pub name: String,
    pub input: PathBuf,
    pub answer: Option<PathBuf>,
    /// As the layout says. The user's own helpers and settings count before it.
    pub method: Method,
}

pub struct Cases {
    /// Samples first, then in natural order.
    pub cases: Vec<Case>,
    /// Answers that have no input, by their paths in the problem's folder.
    pub strays: Vec<String>,
    /// For an input that is not stored.
    pub method: Method,
    pub package: Package,
}

/// What else a setter's package tells. Any other folder tells nothing.
#[derive(Default)]
pub struct Package {
    pub seconds: Option<f64>,
    pub megabytes: Option<f64>,
    /// What a user should know before trusting the verdicts.
    pub warnings: Vec<String>,
    /// Files that are the package's, even if they bear the name of a user's helper.
    pub files: Vec<PathBuf>,
    /// Where it keeps the headers that a user's helper may need too.
    pub header_folders: Vec<PathBuf>,
}

impl Cases {
    pub fn find(folder: &Path) -> Result<Cases> {
        let mut found = if kattis::is_package(folder) {
            kattis::read(folder)?
        } else if polygon::is_package(folder)? {
            polygon::read(folder)?
        } else {
            plain::read(folder, &[], Method::default())?
        };
        found.cases.sort_by_cached_key(|case| (!is_sample(&case.name), natural(&case.name)));
        Ok(found)
    }

    /// A case that is not among the stored ones.
    pub fn extra(&self, name: String, input: PathBuf, answer: Option<PathBuf>) -> Case {
        Case { name, input, answer, method: self.method.clone() }
    }
}

fn is_sample(name: &str) -> bool {
    name.trim_start_matches("data/").starts_with("sample")
}

fn slashed(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).join("/")
}

/// A key by which 2 comes before 10: each run of digits is padded to one length.
fn natural(name: &str) -> String {
    let runs = name.chars().chunk_by(char::is_ascii_digit);
    let pad = |is_number, run: String| if is_number { format!("{run:0>40}") } else { run };
    runs.into_iter().map(|(is_number, run)| pad(is_number, run.collect())).collect()
}
