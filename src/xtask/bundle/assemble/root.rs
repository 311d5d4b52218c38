//! The attributes of a crate's root, for the module that takes its place.

use crate::bundle::source::{Edits, Kind, Tokens, inner_attributes};
use itertools::Itertools;
use std::ops::Range;

/// Rewrites the inner attributes of the module with this opening brace.
///
/// `#![warn(overflowing_literals)]` becomes `#![allow(…)]`, since a lint that the crate does not deny
/// must not stop its module. Every other attribute goes: `#![no_std]` is for a crate alone, and
/// `#![deny(unused)]` could only reject what pruning has left.
pub fn as_a_module(open: usize, edits: &mut Edits) {
    let attributes = inner_attributes(edits.tokens, open + 1);
    let lints = tolerated_lints(edits.tokens, attributes.clone());
    if !lints.is_empty() {
        edits.replace(attributes, &*format!("#![allow({})]", lints.iter().join(", ")));
    } else if !attributes.is_empty() {
        edits.remove(attributes);
    }
}

/// The compiler's lints that these attributes allow or only warn of. A tool's, such as
/// `clippy::all`, are left out.
fn tolerated_lints(tokens: &Tokens, attributes: Range<usize>) -> Vec<&'static str> {
    let is_a_list = |&open: &usize| {
        tokens.text(open) == "(" && matches!(tokens.before(open), "allow" | "expect" | "warn")
    };
    let entries = attributes.filter(is_a_list).flat_map(|open| tokens.entries(open));
    let names = entries.filter(|it| it.len() == 1 && tokens.kind(it.start) == Kind::Name);
    names.map(|it| tokens.text(it.start)).unique().collect()
}
