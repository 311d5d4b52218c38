//! The few kinds of value that a package's YAML files hold.

use crate::files::read_bytes;
use crate::method::{Replacement, replace_all};
use anyhow::{Context, Result, ensure};
use std::path::Path;
use texts::text::decode_file;
use yaml_rust2::{Yaml, YamlLoader};

/// A file that is missing or empty has no keys.
pub fn read(file: &Path, constants: &[Replacement]) -> Result<Yaml> {
    if !file.is_file() {
        return Ok(Yaml::Null);
    }
    let text = replace_all(&decode_file(&read_bytes(file)?), constants);
    let documents = YamlLoader::load_from_str(&text);
    let documents = documents.with_context(|| format!("cannot read {}", file.display()))?;
    let document =
        documents.into_iter().next().filter(|it| !it.is_badvalue()).unwrap_or(Yaml::Null);
    ensure!(document.is_hash() || document.is_null(), "{} holds no keys", file.display());
    Ok(document)
}

/// The value in the first file that has any of the keys.
pub fn inherited<'a>(files: &'a [Yaml], keys: &[&'a str]) -> &'a Yaml {
    let mut values = files.iter().flat_map(|file| keys.iter().map(|&key| &file[key]));
    values.find(|value| !value.is_badvalue()).unwrap_or(&Yaml::Null)
}

pub fn scalar(value: &Yaml) -> Option<String> {
    match value {
        Yaml::String(text) | Yaml::Real(text) => Some(text.clone()),
        Yaml::Integer(number) => Some(number.to_string()),
        Yaml::Boolean(truth) => Some(truth.to_string()),
        _ => None,
    }
}

/// A sequence's items, or a string's words.
pub fn words(value: &Yaml) -> Vec<String> {
    match value {
        Yaml::Array(items) => items.iter().filter_map(scalar).collect(),
        _ => scalar(value).unwrap_or_default().split_whitespace().map(String::from).collect(),
    }
}

/// What `{{name}}` and `{{name.variant}}` stand for.
pub fn constants(table: &Yaml) -> Vec<Replacement> {
    let mut constants = Vec::new();
    let mut define = |name: String, value: &Yaml| {
        let pattern = ["{{", &name, "}}"].concat();
        constants.extend(scalar(value).map(|value| Replacement { pattern, value }));
    };
    for (name, constant) in entries(table) {
        let value = if constant.is_hash() { &constant["value"] } else { constant };
        define(name.to_owned(), value);
        define(format!("{name}.value"), value);
        for (variant, value) in entries(constant) {
            define(format!("{name}.{variant}"), value);
        }
    }
    constants
}

fn entries(table: &Yaml) -> impl Iterator<Item = (&str, &Yaml)> {
    table.as_hash().into_iter().flatten().filter_map(|(key, value)| Some((key.as_str()?, value)))
}
