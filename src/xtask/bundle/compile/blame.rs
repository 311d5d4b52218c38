//! Tells whether the bundler may have caused a compiler's error. Only then is more tried.

use super::report::{Failure, Finding, Report};
use crate::bundle::reach::{Extent, ITERTOOLS, PROCONIO, Parts, Reach};
use crate::bundle::source::{EntryKind, Form, PROCONIO_ATTRIBUTES, ROOT};

/// The codes of the errors on a type that cannot be inferred, whose message need not name what was called.
const INFERENCE: [&str; 3] = ["E0282", "E0283", "E0284"];

/// The extent to try after this one, if what was left out may be at fault: an error misses an
/// `impl Debug`, or names an item that is gone, or a library's module.
pub fn larger_extent(report: &Report, parts: &Parts, tried: Extent) -> Option<Extent> {
    let Reach { index, stays, .. } = &parts.libraries;
    if tried == Extent::Whole || parts.libraries.users().next().is_none() {
        return None;
    }
    if tried == Extent::Reached && report.errors().any(|error| error.message.contains("Debug")) {
        return Some(Extent::WithDebug);
    }
    let is_gone_or_a_crate = |id: usize| !stays[id] || index.entries[id].parent == ROOT;
    let is_gone =
        |name: &str| index.ids().any(|id| index.entries[id].name == name && is_gone_or_a_crate(id));
    let mut quoted = report.errors().flat_map(|error| error.message.split('`').skip(1).step_by(2));
    quoted.any(|code| words(code).any(is_gone)).then_some(Extent::Whole)
}

/// The failure of a bundle that no larger extent would mend.
pub fn final_failure(errors: Report, parts: &Parts) -> Failure {
    let beyond = beyond_a_stand_in(&errors, parts).filter(|_| parts.sources.form == Form::StdOnly);
    beyond.map_or(Failure::Rejected(errors), Failure::NeedsCrate)
}

/// What the solution uses that a stand-in may not have, if the errors mention one of proconio's
/// attributes, or itertools or one of its types. Only the real crate can tell whether it is so.
fn beyond_a_stand_in(report: &Report, parts: &Parts) -> Option<String> {
    let first = report.errors().next()?;
    let is_an_attribute = |word: &str| PROCONIO_ATTRIBUTES.contains(&word);
    let name = if report.errors().any(|error| words(&error.message).any(is_an_attribute)) {
        PROCONIO
    } else {
        let stand_in = &parts.stand_in(ITERTOOLS)?.index;
        let is_its_type = |word: &str| {
            stand_in
                .entries
                .iter()
                .any(|it| it.name == word && matches!(it.kind, EntryKind::Type | EntryKind::Trait))
        };
        let is_of_inference = |error: &Finding| INFERENCE.contains(&&*error.code);
        let is_involved = report.text.contains(ITERTOOLS) || words(&report.text).any(is_its_type);
        Some(ITERTOOLS).filter(|_| is_involved || report.errors().any(is_of_inference))?
    };
    Some(format!("more of {name} than its stand-in has ({}: {})", first.place, first.message))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
