//! A problem's stored cases, in the layouts in which setters ship them.

use crate::files::{extension, files_under, stem};
use anyhow::Result;
use itertools::Itertools;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// Folders of inputs, and the folders of answers beside them.
const PAIRED_FOLDERS: [(&str, &str); 2] = [("in", "out"), ("input", "output")];

pub struct Case {
    /// Its input's path in the problem's folder, without the extension.
    pub name: String,
    pub input: PathBuf,
    pub answer: Option<PathBuf>,
}

pub struct Cases {
    /// Samples first, then in natural order.
    pub cases: Vec<Case>,
    /// Answers that have no input, by their paths in the problem's folder.
    pub strays: Vec<String>,
}

impl Cases {
    pub fn find(folder: &Path) -> Result<Cases> {
        let files = files_under(folder)?;
        let files = files.iter().flat_map(|file| file.strip_prefix(folder)).collect_vec();
        let (mut cases, mut claimed) = (Vec::new(), HashSet::new());
        for &input in files.iter().filter(|file| is_input(file)) {
            let answers = places_for_the_answer(input);
            let answer = answers.iter().map(|it| folder.join(it)).find(|it| it.is_file());
            cases.push(Case {
                name: slashed(&input.with_extension("")),
                input: folder.join(input),
                answer,
            });
            claimed.extend(answers);
        }
        cases.sort_by_cached_key(|case| (!case.name.starts_with("sample"), natural(&case.name)));
        let strays = files.into_iter().filter(|&file| is_answer(file) && !claimed.contains(file));
        Ok(Cases { cases, strays: strays.map(slashed).collect() })
    }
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

fn slashed(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).join("/")
}

/// A key by which 2 comes before 10: each run of digits is padded to one length.
fn natural(name: &str) -> String {
    let runs = name.chars().chunk_by(char::is_ascii_digit);
    let pad = |is_number, run: String| if is_number { format!("{run:0>40}") } else { run };
    runs.into_iter().map(|(is_number, run)| pad(is_number, run.collect())).collect()
}
