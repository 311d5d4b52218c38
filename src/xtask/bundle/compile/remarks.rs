//! What some judges would make of a bundle that compiles here.

use super::compiler::Compiler;
use super::report::Report;
use crate::bundle::assemble::{Code, FILE_NAME};
use crate::bundle::source::Form;
use anyhow::Result;

/// Code that builds under two of these editions is taken to build under those between.
const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

/// A warning, if the newest edition rejects the bundle.
pub fn on_new_judges(compiler: &Compiler, bundle: &Code) -> Result<Option<String>> {
    let Some(report) = failure_under("2024", compiler, bundle)? else { return Ok(None) };
    let error = report.errors().next().map(|it| format!(": {}: {}", it.place, it.message));
    Ok(Some(format!(
        "the bundle does not build under edition 2024, as on AtCoder and Codeforces{}",
        error.unwrap_or_default()
    )))
}

/// A note, if an older edition rejects the bundle. A judge with such an edition has no crates in any case.
pub fn on_old_judges(compiler: &Compiler, bundle: &Code) -> Result<Option<String>> {
    if compiler.form == Form::KeepCrates {
        return Ok(None);
    }
    let mut need = None;
    for pair in EDITIONS.windows(2).filter(|pair| pair[0] < compiler.edition) {
        let Some(report) = failure_under(pair[0], compiler, bundle)? else { break };
        let mut places = report.errors().map(|error| &*error.place);
        let place = places.find(|place| !place.starts_with(FILE_NAME)).unwrap_or("the bundle");
        need = Some(format!("{place} needs edition {}, which an old judge may not offer", pair[1]));
    }
    Ok(need)
}

fn failure_under(edition: &str, compiler: &Compiler, bundle: &Code) -> Result<Option<Report>> {
    let report = Compiler { edition, ..*compiler }.check(bundle, &[])?;
    Ok((!report.has_passed).then_some(report))
}
