//! Cases that lie in a folder as pairs of files.

use super::{Case, Cases, Package, slashed};
use crate::files::{entries, extension, files_under, stem};
use crate::method::Method;
use anyhow::Result;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// Folders of inputs, and the folders of answers beside them.
const PAIRED_FOLDERS: [(&str, &str); 2] = [("in", "out"), ("input", "output")];

/// Finds them anywhere in `folder`, except in the subfolders that `skipped` names.
pub fn read(folder: &Path, skipped: &[&str], method: Method) -> Result<Cases> {
    let files = files_outside(folder, skipped)?;
    let files: Vec<&Path> = files.iter().flat_map(|file| file.strip_prefix(folder)).collect();
    let mut cases = Vec::new();
    let mut claimed = HashSet::new();
    for &input in files.iter().filter(|file| is_input(file)) {
        let answers = places_for_the_answer(input);
        let answer = answers.iter().map(|it| folder.join(it)).find(|it| it.is_file());
        if answer.is_none() && is_source_of_a_case(input, folder) {
            continue;
        }
        let name = slashed(&input.with_extension(""));
        cases.push(Case { name, input: folder.join(input), answer, method: method.clone() });
        claimed.extend(answers);
    }
    let strays = files.into_iter().filter(|&file| is_answer(file) && !claimed.contains(file));
    Ok(Cases { cases, strays: strays.map(slashed).collect(), method, package: Package::default() })
}

fn files_outside(folder: &Path, skipped: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in entries(folder)? {
        if !path.is_dir() {
            files.push(path);
        } else if !skipped.iter().any(|name| path.ends_with(name)) {
            files.extend(files_under(&path)?);
        }
    }
    Ok(files)
}

/// Library Checker keeps its fixed inputs in `gen`, and copies them to `in`.
fn is_source_of_a_case(input: &Path, folder: &Path) -> bool {
    let is_beside_its_cases = |sources: &Path| {
        ["in", "info.toml"].iter().any(|name| folder.join(sources).with_file_name(name).exists())
    };
    input.parent().is_some_and(|parent| parent.ends_with("gen") && is_beside_its_cases(parent))
}

fn is_input(file: &Path) -> bool {
    let in_its_folder = PAIRED_FOLDERS.iter().any(|(inputs, _)| is_under(file, inputs));
    extension(file) == "in" || in_its_folder && is_plain(file)
}

fn is_answer(file: &Path) -> bool {
    let in_its_folder = PAIRED_FOLDERS.iter().any(|(_, answers)| is_under(file, answers));
    matches!(extension(file), "out" | "ans") || in_its_folder && is_plain(file)
}

fn is_plain(file: &Path) -> bool {
    matches!(extension(file), "txt" | "")
}

fn is_under(file: &Path, folder: &str) -> bool {
    file.ancestors().skip(1).any(|ancestor| ancestor.ends_with(folder))
}

/// The likeliest first.
fn places_for_the_answer(input: &Path) -> Vec<PathBuf> {
    let mut places = vec![input.with_extension("out"), input.with_extension("ans")];
    for (inputs, answers) in PAIRED_FOLDERS {
        for folder in input.ancestors().skip(1).filter(|folder| folder.ends_with(inputs)) {
            let twin =
                folder.with_file_name(answers).join(input.strip_prefix(folder).unwrap_or(input));
            let extensions = ["out", "ans", "txt", ""];
            places.extend(extensions.map(|extension| twin.with_extension(extension)));
            // As in input/input01.txt beside output/output01.txt.
            let renamed = twin.with_file_name(stem(input).replacen(inputs, answers, 1) + ".txt");
            places.push(renamed);
        }
    }
    places
}
