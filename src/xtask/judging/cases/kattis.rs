//! A Kattis or ICPC package, in the format's legacy, 2023-07 and 2025-09 forms.
//!
//! The specification is at <https://github.com/Kattis/problem-package-format>.

mod default_validator;
mod rules;
mod validators;
mod yaml;

use super::{Case, Cases, plain, slashed};
use crate::files::{extension, files_under};
use anyhow::Result;
use rules::Rules;
use std::path::Path;

/// The format's own folders. Whatever looks like a case in them, only two hold any.
const FOLDERS: [&str; 17] = [
    "answer_validators",
    "attachments",
    "data",
    "generators",
    "graders",
    "include",
    "input_format_validators",
    "input_validators",
    "input_visualizer",
    "output_validator",
    "output_validators",
    "output_visualizer",
    "problem_statement",
    "solution",
    "statement",
    "static_validator",
    "submissions",
];
const CASE_FOLDERS: [&str; 2] = ["data/sample", "data/secret"];
/// These test the validators, and no solution.
const VALIDATOR_TESTS: [&str; 4] =
    ["data/invalid_answer", "data/invalid_input", "data/invalid_output", "data/valid_output"];

pub fn is_package(folder: &Path) -> bool {
    folder.join("problem.yaml").is_file()
}

pub fn read(folder: &Path) -> Result<Cases> {
    let rules = Rules::read(folder)?;
    let has_groups = CASE_FOLDERS.iter().any(|group| folder.join(group).is_dir());
    let skipped: &[&str] = if has_groups { &FOLDERS } else { &[] };
    // Beside the package lie the user's own cases, such as those that `stress` finds.
    let mut found = plain::read(folder, skipped, rules.usual_method()?)?;
    let is_at_the_top = |name: &str| !name.contains('/');
    found.cases.retain(|case| case.answer.is_some() || is_at_the_top(&case.name));
    found.strays.retain(|stray| is_at_the_top(stray));
    for group in CASE_FOLDERS {
        add_cases(folder, group, &rules, &mut found)?;
    }
    found.package = rules.package();
    if has_groups {
        found.package.warnings.extend(misplaced_input(folder)?);
    }
    Ok(found)
}

fn add_cases(folder: &Path, group: &str, rules: &Rules, found: &mut Cases) -> Result<()> {
    for file in files_under(&folder.join(group))? {
        let path = file.strip_prefix(folder)?;
        if path.ancestors().any(|folder| extension(folder) == "files") {
            continue;
        }
        let input = file.with_extension("in");
        if file == input {
            let answers = ["ans", "out"].map(|extension| input.with_extension(extension));
            let answer = answers.into_iter().find(|answer| answer.is_file());
            let method = rules.method_of_case(&input)?;
            let name = slashed(&path.with_extension(""));
            found.cases.push(Case { name, input, answer, method });
        } else if extension(&file) == "ans" && !input.exists() {
            found.strays.push(slashed(path));
        }
    }
    Ok(())
}

/// A warning, if `data` holds an input in a place that the format does not know.
fn misplaced_input(folder: &Path) -> Result<Option<String>> {
    let files = files_under(&folder.join("data"))?;
    let mut inputs =
        files.iter().flat_map(|it| it.strip_prefix(folder)).filter(|it| extension(it) == "in");
    let is_placed =
        |input: &Path| CASE_FOLDERS.iter().chain(&VALIDATOR_TESTS).any(|it| input.starts_with(it));
    Ok(inputs.find(|input| !is_placed(input)).map(|input| {
        format!(
            "{} is not run; a package's cases belong in data/sample or data/secret",
            slashed(input)
        )
    }))
}
