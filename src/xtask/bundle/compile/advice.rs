//! What the user is told to do about a crate that a bundle needs and cannot have.

use super::atcoder;
use super::report::{Failure, Finding, Report};
use crate::bundle::refusal::refusal;
use crate::bundle::source::Path;
use crate::cargo::{Dependency, Source};
use anyhow::anyhow;
use itertools::Itertools;
use std::collections::BTreeSet;

/// Crates, as code names them.
pub type CrateNames = BTreeSet<&'static str>;

/// For code that does not compile once its imports of the `missing` crates are gone, which
/// `Cargo.toml` lacks. `original` is its paths with those imports.
pub fn on_missing(missing: &CrateNames, original: &[Path], report: Report) -> Failure {
    // After `use ac_library::Dsu;`, an error at the word `Dsu` blames `ac_library`.
    let comes_from = |name: &str, word: &str| {
        let from_it = original.iter().filter(|path| path.segments[0] == name);
        from_it.flat_map(|path| path.segments.iter().chain(&path.alias)).any(|&it| it == word)
    };
    let blames = |finding: &Finding, name: &str| {
        finding.first_words.iter().any(|word| comes_from(name, word))
    };
    let is_blamed = |name: &&&str| report.errors().any(|finding| blames(finding, name));
    let blamed: CrateNames = missing.iter().filter(is_blamed).cloned().collect();
    // No error names a trait whose method is called, or what a glob brings in.
    let needed = if blamed.is_empty() { missing } else { &blamed };

    let names = needed.iter().map(|name| format!("`{name}`")).join(" and ");
    let packages = needed.iter().map(|name| atcoder::package(name).unwrap_or(name)).join(" ");
    let are_on_atcoder = needed.iter().all(|name| atcoder::package(name).is_some());
    let version =
        if are_on_atcoder { "which picks AtCoder's version" } else { "with your judge's version" };
    let advice = format!("run `cargo add {packages}`, {version}, and bundle with --keep-crates");
    let first = report.errors().find(|finding| blamed.iter().any(|name| blames(finding, name)));
    match first {
        Some(Finding { place, .. }) if are_on_atcoder => {
            Failure::Other(anyhow!("Cargo.toml lacks {names} (needed at {place}): {advice}"))
        }
        _ => {
            let advice = format!("Cargo.toml lacks {names}. If that is a crate you need, {advice}");
            Failure::Unresolved(report, advice)
        }
    }
}

/// For a dependency by path or by git that is needed at `place`, and is not in the bundle.
pub fn on_a_private_crate(Dependency { name, source, .. }: &Dependency, place: &str) -> Failure {
    let reason = match source {
        Source::ProceduralMacro => "is a procedural macro; write out the code that it generates",
        Source::WithBuildScript => {
            "has a build script; depend on a copy that has `build = false`, and holds as plain code \
             whatever the script provides"
        }
        Source::PatchedInTheSettings => {
            "replaces a registry's crate by cargo's settings; move the `[patch]` into Cargo.toml"
        }
        Source::HasATwin => {
            "has the name and version of another, and other features; use one revision of it, or give \
             both the same features"
        }
        _ => "is named where the bundler cannot follow; write `::` before its name",
    };
    Failure::Other(refusal(format!(
        "no bundle can hold {name}{place}, a path or git dependency that {reason}"
    )))
}
