//! Reads and sets a problem's settings in the text of `Cargo.toml`, and changes no other byte.
//!
//! The `toml_edit` crate would do this, but each version that reads TOML 1.1, as cargo does, needs a
//! later `indexmap` than AtCoder's.

use anyhow::{Context, Result, anyhow};
use itertools::Itertools;
use judging::files::read;
use std::ops::Range;
use std::path::Path;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const PROBLEMS: [&str; 3] = ["package", "metadata", "problems"];

pub struct Manifest {
    pub text: String,
}

impl Manifest {
    pub fn at(root: &Path) -> Result<Manifest> {
        Ok(Manifest { text: read(&root.join("Cargo.toml"))? })
    }

    /// A setting, unless it is such a text as `new` leaves to be filled: none, or the problem's name.
    pub fn stated(&self, problem: &str, key: &str) -> Result<Option<DeValue<'_>>> {
        let path = path_of(problem, key);
        let value = self.values_along(&path)?.get(path.len() - 1).map(|it| it.get_ref().clone());
        Ok(value.filter(|it| !it.as_str().is_some_and(|text| text.is_empty() || text == problem)))
    }

    pub fn stated_text(&self, problem: &str, key: &str) -> Result<Option<String>> {
        Ok(self.stated(problem, key)?.and_then(|value| Some(value.as_str()?.to_owned())))
    }

    /// The `value` is in TOML.
    pub fn set(&mut self, problem: &str, key: &str, value: &str) -> Result<()> {
        let (place, new) = self.change(&path_of(problem, key), value)?;
        let line_end = if self.text.contains("\r\n") { "\r\n" } else { "\n" };
        self.text.replace_range(place, &new.replace('\n', line_end));
        self.values_along(&[]).map(drop).context(format!("cannot set `{key}` for `{problem}`"))
    }

    /// The bytes to replace, and their new text.
    fn change(&self, path: &[&str], value: &str) -> Result<(Range<usize>, String)> {
        let found = self.values_along(path)?;
        let table_depth = path.len() - 1;
        if let Some(old) = found.get(table_depth) {
            return Ok((old.span(), value.to_owned()));
        }
        // A table that only a dotted key or a longer header implies has no brackets to write under.
        let written = found.iter().rposition(|it| self.text[it.span()].starts_with(['[', '{']));
        let entry = |depth: usize| format!("{} = {value}", dotted(&path[depth..]));
        if let Some(depth) = written
            && self.text[found[depth].span()].starts_with('{')
        {
            let inside = found[depth].span().start + 1;
            let comma = if ends_of_values(&found[depth]).next().is_some() { "," } else { " " };
            return Ok((inside..inside, format!(" {}{comma}", entry(depth + 1))));
        }
        if let Some(table) = found.get(table_depth - 1) {
            let last = ends_of_values(table).max().unwrap_or(table.span().end);
            let end = self.text[last..].find(['\r', '\n']).map_or(self.text.len(), |it| last + it);
            return Ok((end..end, format!("\n{}", entry(written.map_or(0, |depth| depth + 1)))));
        }
        let gap = if self.text.ends_with('\n') { "\n" } else { "\n\n" };
        let table = format!("{gap}[{}]\n{}\n", dotted(&path[..table_depth]), entry(table_depth));
        Ok((self.text.len()..self.text.len(), table))
    }

    /// What each key of the path leads to, for as long as there is such a key.
    fn values_along(&self, path: &[&str]) -> Result<Vec<Spanned<DeValue<'_>>>> {
        let root = DeTable::parse(&self.text).map_err(|error| anyhow!("Cargo.toml: {error}"))?;
        let mut table = Some(root.get_ref());
        let step = |&key: &&str| {
            let value = table?.get(key)?;
            table = value.get_ref().as_table();
            Some(value.clone())
        };
        Ok(path.iter().map_while(step).collect())
    }
}

fn path_of<'a>(problem: &'a str, key: &'a str) -> Vec<&'a str> {
    [&PROBLEMS[..], &[problem, key]].concat()
}

fn ends_of_values<'a>(table: &'a Spanned<DeValue>) -> impl Iterator<Item = usize> + 'a {
    table.get_ref().as_table().into_iter().flatten().map(|(_, value)| value.span().end)
}

fn dotted(keys: &[&str]) -> String {
    let is_bare = |key: &str| key.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    keys.iter().map(|&key| if is_bare(key) { key.to_owned() } else { quoted(key) }).join(".")
}

/// On one line. JSON's escapes are TOML's, but for the one control character that JSON lets pass.
pub fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}
