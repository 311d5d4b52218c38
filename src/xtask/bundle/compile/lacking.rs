//! Asks the compiler whether a bundle calls what the itertools stand-in lacks.

use super::compiler::Compiler;
use super::report::{Failure, Finding};
use crate::bundle::assemble::Code;
use crate::bundle::reach::{ITERTOOLS, Placeholders, TRAIT};
use crate::bundle::source::{Edits, Item, Path};
use anyhow::Context;
use itertools::Itertools;

/// Refuses the likes of `items.powerset()`. It checks a copy of the bundle whose stand-in has the
/// `placeholders`, and looks for a warning that one of those is called.
pub fn refuse_lacking_calls(
    compiler: &Compiler,
    bundle: &Code,
    placeholders: &Placeholders,
) -> Result<(), Failure> {
    if *placeholders == Placeholders::default() {
        return Ok(());
    }
    let tokens = &bundle.tokens;
    let end = bundle.module(ITERTOOLS).context("the bundle lacks its stand-in")?.range.end - 1;
    let mut edits = Edits::new(tokens);
    edits.insert(end, &placeholders.functions);
    for item in Item::all_from(tokens, tokens.partner(end) + 1) {
        if tokens.text(item.keyword + 1) == TRAIT {
            edits.insert(item.range.end - 1, &placeholders.methods);
        }
    }
    // The warning reads: use of deprecated method `itertools::Itertools::powerset`.
    let called = |finding: &Finding| {
        let name = finding.message.split('`').nth(1).filter(|_| finding.code == "deprecated")?;
        let item = name.strip_prefix(ITERTOOLS)?.strip_prefix("::")?;
        Some(format!("`{}` ({})", if item.starts_with(TRAIT) { item } else { name }, finding.place))
    };
    let probe: Code = edits.apply().into();
    let imports =
        probe.paths().into_iter().filter(Path::is_import).map(|path| path.tail).collect_vec();
    let is_a_use = |finding: &&Finding| !imports.iter().any(|&tail| finding.covers(tail));
    let report = compiler.check(&probe, &["deprecated"])?;
    report
        .findings
        .iter()
        .filter(is_a_use)
        .find_map(called)
        .map_or(Ok(()), |what| Err(Failure::NeedsCrate(what)))
}
