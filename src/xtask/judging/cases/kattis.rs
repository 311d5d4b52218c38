//! A Kattis or ICPC package, in the format's legacy, 2023-07 and 2025-09 forms.
//!
//! The specification is at <https://github.com/Kattis/problem-package-format>.

mod default_validator;
mod validators;
mod yaml;

use super::{Case, Cases, Package, plain, slashed};
use crate::files::{self, extension, files_under};
use crate::method::{Helper, Method, Protocol, Replacement};
use anyhow::Result;
use std::path::Path;
use validators::Validator;
use yaml_rust2::Yaml;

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
const VERSIONS: [&str; 3] = ["legacy", "2023-07", "2025-09"];

pub fn is_package(folder: &Path) -> bool {
    folder.join("problem.yaml").is_file()
}

pub fn read(folder: &Path) -> Result<Cases> {
    let reader = Reader::new(folder)?;
    let secret = reader.settings_of_groups(&folder.join("data/secret"))?;
    // Beside the package lie the user's own cases, such as those that `stress` finds.
    let has_groups = CASE_FOLDERS.iter().any(|group| folder.join(group).is_dir());
    let skipped: &[&str] = if has_groups { &FOLDERS } else { &[] };
    let mut found = plain::read(folder, skipped, reader.method(&secret))?;
    let is_at_the_top = |name: &str| !name.contains('/');
    found.cases.retain(|case| case.answer.is_some() || is_at_the_top(&case.name));
    found.strays.retain(|stray| is_at_the_top(stray));
    for group in CASE_FOLDERS {
        reader.add_cases(&folder.join(group), &mut found)?;
    }
    found.package = reader.package();
    if has_groups {
        found.package.warnings.extend(misplaced_input(folder)?);
    }
    Ok(found)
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

struct Reader<'a> {
    folder: &'a Path,
    /// `problem.yaml`.
    problem: Yaml,
    constants: Vec<Replacement>,
    validators: Vec<Validator>,
}

impl<'a> Reader<'a> {
    fn new(folder: &'a Path) -> Result<Reader<'a>> {
        let problem = yaml::read(&folder.join("problem.yaml"), &[])?;
        let constants = yaml::constants(&problem["constants"]);
        let validators = validators::find(folder, &constants)?;
        Ok(Reader { folder, problem, constants, validators })
    }

    /// Whether the problem's `type`, or its legacy `validation`, holds this word.
    fn is(&self, word: &str) -> bool {
        let words = ["type", "validation"].map(|key| yaml::words(&self.problem[key]));
        words.iter().flatten().any(|it| it == word)
    }

    fn add_cases(&self, group: &Path, found: &mut Cases) -> Result<()> {
        for file in files_under(group)? {
            let path = file.strip_prefix(self.folder)?;
            if path.ancestors().any(|folder| extension(folder) == "files") {
                continue;
            }
            let input = file.with_extension("in");
            if file == input {
                let answers = ["ans", "out"].map(|extension| input.with_extension(extension));
                let answer = answers.into_iter().find(|answer| answer.is_file());
                let method = self.method_of_case(&input)?;
                let name = slashed(&path.with_extension(""));
                found.cases.push(Case { name, input, answer, method });
            } else if extension(&file) == "ans" && !input.exists() {
                found.strays.push(slashed(path));
            }
        }
        Ok(())
    }

    fn method_of_case(&self, input: &Path) -> Result<Method> {
        let mut settings = vec![yaml::read(&input.with_extension("yaml"), &self.constants)?];
        settings.extend(self.settings_of_groups(input.parent().unwrap_or(input))?);
        let has_arguments = !yaml::words(yaml::inherited(&settings, &["args"])).is_empty();
        Ok(if has_arguments || input.with_extension("files").is_dir() {
            let reason = "the case gives a solution arguments or files, and judge only stdin";
            Method::Refuse(reason.to_owned())
        } else {
            self.method(&settings)
        })
    }

    /// Those of a group and of the groups around it, the nearest first.
    fn settings_of_groups(&self, group: &Path) -> Result<Vec<Yaml>> {
        let groups = group.ancestors().take_while(|&folder| folder != self.folder);
        let files = groups.flat_map(|it| [it.join("test_group.yaml"), it.join("testdata.yaml")]);
        files.map(|file| yaml::read(&file, &self.constants)).collect()
    }

    fn method(&self, settings: &[Yaml]) -> Method {
        if let Some(reason) = self.obstacle() {
            return Method::Refuse(reason);
        }
        let (validators, flags) = self.validators_and_flags(settings);
        let protocol = Protocol::Kattis { flags: flags.clone() };
        let helper = |source| Helper { source, protocol: protocol.clone() };
        let unrunnable = |reason: &str| helper(Err(reason.to_owned()));
        let missing = || unrunnable("the package's output validator is missing");
        let mut helpers: Vec<Helper> =
            validators.iter().map(|it| helper(it.source.clone())).collect();
        if self.is("interactive") {
            let interactor = match helpers.len() {
                0 => missing(),
                1 => helpers.remove(0),
                _ => unrunnable("the package has several validators, and only one can interact"),
            };
            return Method::Interact { interactor, checkers: Vec::new() };
        }
        if self.is("default") || helpers.is_empty() && !self.is("custom") {
            return match default_validator::comparison(&flags) {
                Ok(comparison) => Method::Compare(comparison),
                Err(reason) => Method::Check(vec![unrunnable(&reason)]),
            };
        }
        Method::Check(if helpers.is_empty() { vec![missing()] } else { helpers })
    }

    /// A legacy group may name one validator out of several.
    fn validators_and_flags(&self, settings: &[Yaml]) -> (Vec<&Validator>, Vec<String>) {
        let stated =
            yaml::inherited(settings, &["output_validator_args", "output_validator_flags"]);
        let name = stated["name"].as_str().or(stated.as_str());
        let named = self.validators.iter().find(|it| name.is_some_and(|name| it.is_called(name)));
        let mut flags = yaml::words(&self.problem["validator_flags"]);
        flags.extend(yaml::words(if stated.is_hash() || named.is_some() {
            &stated["flags"]
        } else {
            stated
        }));
        (named.map_or_else(|| self.validators.iter().collect(), |named| vec![named]), flags)
    }

    /// What keeps us from judging any case as its judge does.
    fn obstacle(&self) -> Option<String> {
        let version = yaml::scalar(&self.problem["problem_format_version"]);
        if let Some(version) =
            version.filter(|it| !VERSIONS.iter().any(|&known| it.starts_with(known)))
        {
            Some(format!("version {version} of the package format is unknown"))
        } else if self.is("multi-pass") {
            Some("the problem runs a solution in several passes, and judge only once".to_owned())
        } else if self.is("submit-answer") {
            Some("the problem asks for answer files, not for a program".to_owned())
        } else if self.folder.join("include/rust").is_dir() {
            Some("the judge builds a solution together with the files in include/rust".to_owned())
        } else {
            None
        }
    }

    fn package(&self) -> Package {
        let limit = |key: &str| yaml::scalar(&self.problem["limits"][key])?.parse().ok();
        let stored_seconds =
            || files::read(&self.folder.join(".timelimit")).ok()?.trim().parse().ok();
        let mut warnings = Vec::new();
        if self.is("default") && !self.validators.is_empty() {
            warnings
                .push("problem.yaml says `validation: default`, so no validator runs".to_owned());
        }
        Package {
            seconds: limit("time_limit").or_else(stored_seconds),
            megabytes: limit("memory"),
            warnings,
            ..Package::default()
        }
    }
}
