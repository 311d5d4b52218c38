//! The cases that arguments such as `NAME/CASE` ask for.

use crate::workspace::nearest;
use anyhow::{Result, ensure};
use itertools::Itertools;
use std::collections::HashSet;

/// A problem's name, and what follows it. That is empty for all its cases.
pub fn split(argument: &str) -> (&str, &str) {
    argument.split_once(['/', '\\']).unwrap_or((argument, ""))
}

/// Whether one of the `arguments` is this very case, and not a folder or a problem that holds it.
pub fn is_named(problem: &str, case: &str, arguments: &[String]) -> bool {
    let mut wanted = arguments.iter().map(|it| split(it));
    wanted.any(|(name, path)| name == problem && (path == case || path.replace('\\', "/") == case))
}

/// Those of a problem's `cases` that one of the `arguments` asks for. With none, all of them.
pub fn select<'a>(
    problem: &str,
    cases: &[&'a str],
    arguments: &[String],
) -> Result<HashSet<&'a str>> {
    if arguments.is_empty() {
        return Ok(cases.iter().copied().collect());
    }
    let mut selected = HashSet::new();
    for (_, wanted) in arguments.iter().map(|it| split(it)).filter(|&(name, _)| name == problem) {
        let found = match cases.iter().find(|&&case| case == wanted) {
            Some(&case) => vec![case],
            None => at_or_under(&wanted.replace('\\', "/"), cases),
        };
        ensure!(
            !found.is_empty(),
            "no case is called `{wanted}`; the nearest are: {}",
            nearest(wanted, cases).map(|case| format!("{problem}/{case}")).join(", ")
        );
        selected.extend(found);
    }
    Ok(selected)
}

fn at_or_under<'a>(path: &str, cases: &[&'a str]) -> Vec<&'a str> {
    let folder = format!("{}/", path.trim_end_matches('/'));
    let is_meant = |case: &&str| folder == "/" || *case == path || case.starts_with(&folder);
    cases.iter().copied().filter(is_meant).collect()
}
