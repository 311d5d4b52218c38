//! The attributes of a crate's root, for the module that takes its place.

use crate::bundle::source::{Edits, Kind, Tokens, inner_attributes};
use itertools::Itertools;
use std::ops::Range;

/// A lint that the crate does not deny must not stop its module. All else is for a crate alone, or
/// could only reject what is left of it.
pub fn as_a_module(open: usize, edits: &mut Edits) {
    let attributes = inner_attributes(edits.tokens, open + 1);
    let lints = tolerated_lints(edits.tokens, attributes.clone());
    if !lints.is_empty() {
        edits.replace(attributes, &*format!("#![allow({})]", lints.iter().join(", ")));
    } else if !attributes.is_empty() {
        edits.remove(attributes);
    }
}

/// The compiler's own, and not those of a tool such as clippy.
fn tolerated_lints(tokens: &Tokens, attributes: Range<usize>) -> Vec<&'static str> {
    let is_a_list = |&open: &usize| {
        tokens.text(open) == "(" && matches!(tokens.before(open), "allow" | "expect" | "warn")
    };
    let entries = attributes.filter(is_a_list).flat_map(|open| tokens.entries(open));
    let names = entries.filter(|it| it.len() == 1 && tokens.kind(it.start) == Kind::Name);
    names.map(|it| tokens.text(it.start)).unique().collect()
}
