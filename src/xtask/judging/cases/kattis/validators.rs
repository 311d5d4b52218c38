//! A package's output validators, and the files that each is made from.

use crate::files::{entries, extension, files_under, stem};
use crate::helpers::is_cpp;
use crate::method::{Replacement, Source, Template};
use anyhow::Result;
use itertools::Itertools;
use std::path::{Path, PathBuf};

/// Files that may lie among the validators, and are none.
const NOT_PROGRAMS: [&str; 6] = ["h", "hh", "hpp", "md", "txt", "yaml"];

pub struct Validator {
    /// Its file or folder.
    path: PathBuf,
    /// Or why it cannot be run.
    pub source: Result<Source, String>,
}

impl Validator {
    pub fn is_called(&self, name: &str) -> bool {
        self.path.ends_with(name) && !name.is_empty() || stem(&self.path) == name
    }
}

/// `output_validator` is one program, and each entry of `output_validators` is one.
pub fn find(package: &Path, constants: &[Replacement]) -> Result<Vec<Validator>> {
    let single = package.join("output_validator");
    let paths =
        if single.is_dir() { vec![single] } else { entries(&package.join("output_validators"))? };
    let mut validators = Vec::new();
    for path in paths {
        let mut files = if path.is_dir() { files_under(&path)? } else { vec![path.clone()] };
        files.retain(|file| !NOT_PROGRAMS.contains(&extension(file)));
        if files.is_empty() {
            continue;
        }
        let folder = if path.is_dir() { path.clone() } else { path.with_file_name("") };
        let template = (!constants.is_empty())
            .then(|| Template { folder: folder.clone(), replacements: constants.to_vec() });
        let source = main_files(files)
            .map(|files| Source { files, header_folders: vec![folder], template })
            .map_err(|fault| {
                format!(
                    "the package's validator {fault}; add a checker or an interactor of your own"
                )
            });
        validators.push(Validator { path, source });
    }
    Ok(validators)
}

/// All the C++ files, or the Python file that starts the program. The error says what is amiss.
fn main_files(files: Vec<PathBuf>) -> Result<Vec<PathBuf>, String> {
    let called = |name: &str| files.iter().find(|file| file.ends_with(name));
    if called("build").or(called("run")).is_some() {
        return Err("has a build or run script, which judge does not run".to_owned());
    }
    let cpp = files.iter().filter(|file| is_cpp(file)).cloned().collect_vec();
    if !cpp.is_empty() {
        return Ok(cpp);
    }
    let only_python = files.iter().filter(|file| extension(file) == "py").exactly_one().ok();
    match only_python.or(called("__main__.py")).or(called("main.py")) {
        Some(main) => Ok(vec![main.clone()]),
        None => {
            let names = files.iter().flat_map(|it| it.file_name()).map(|it| it.to_string_lossy());
            Err(format!("({}) is no C++ or Python program", names.take(3).join(", ")))
        }
    }
}
