//! What `problem.yaml`, and the files of groups and cases, say about judging.

use super::validators::{self, Validator};
use super::{default_validator, yaml};
use crate::cases::Package;
use crate::files;
use crate::method::{Helper, Method, Protocol, Replacement};
use anyhow::Result;
use std::path::Path;
use yaml_rust2::Yaml;

const VERSIONS: [&str; 3] = ["legacy", "2023-07", "2025-09"];

/// How a package's cases are to be judged.
pub struct Rules<'a> {
    folder: &'a Path,
    /// `problem.yaml`.
    problem: Yaml,
    constants: Vec<Replacement>,
    validators: Vec<Validator>,
}

impl<'a> Rules<'a> {
    pub fn read(folder: &'a Path) -> Result<Rules<'a>> {
        let problem = yaml::read(&folder.join("problem.yaml"), &[])?;
        let constants = yaml::constants(&problem["constants"]);
        let validators = validators::find(folder, &constants)?;
        Ok(Rules { folder, problem, constants, validators })
    }

    /// Whether the problem's `type`, or its legacy `validation`, holds this word.
    fn is(&self, word: &str) -> bool {
        let words = ["type", "validation"].map(|key| yaml::words(&self.problem[key]));
        words.iter().flatten().any(|it| it == word)
    }

    /// For an input that is no case of the package.
    pub fn usual_method(&self) -> Result<Method> {
        Ok(self.method(&self.settings_of_groups(&self.folder.join("data/secret"))?))
    }

    pub fn method_of_case(&self, input: &Path) -> Result<Method> {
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

    pub fn package(&self) -> Package {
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
