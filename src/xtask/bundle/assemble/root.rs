//! The attributes of a crate's root, as a bundle has them.

use crate::bundle::reach::{Parts, User};
use crate::bundle::source::{
    Edits, Item, Kind, Path, Tokens, inner_attribute_list, inner_attributes,
};
use itertools::Itertools;
use std::ops::Range;

/// Rewrites the inner attributes of the module with this opening brace.
///
/// `#![warn(overflowing_literals)]` becomes `#![allow(…)]`, since a lint that the crate does not deny
/// must not stop its module. `#![cfg(unix)]` stays if any item is under it. Every other attribute
/// goes: `#![no_std]` is for a crate alone, and `#![deny(unused)]` could only reject what pruning has
/// left.
pub fn as_a_module(open: usize, edits: &mut Edits) {
    let tokens = edits.tokens;
    let attributes = inner_attributes(tokens, open + 1);
    let mut kept = String::new();
    if !tokens.is_an_end(attributes.end) {
        kept += &Item::at(tokens, open - 2).conditions(tokens).replace("#[", "#![");
    }
    let lints = tolerated_lints(tokens, attributes.clone());
    if !lints.is_empty() {
        kept += &format!("#![allow({})]", lints.iter().join(", "));
    }
    edits.insert(attributes.start, &kept);
    // One at a time, so that a copyright notice between two of them stays.
    inner_attribute_list(tokens, open + 1).into_iter().for_each(|it| edits.remove(it));
}

/// Lets an older crate with a `static mut` take references to it, which edition 2024 denies by a lint.
pub fn allow_static_mut_refs(user: User, parts: &Parts, edits: &mut Edits) {
    let tokens = user.tokens;
    let is_a_static_mut =
        |path: &Path| tokens.before(path.head) == "mut" && tokens.before(path.head - 1) == "static";
    let is_denied_only_here = *user.krate.edition < *"2024" && "2024" <= parts.edition();
    if is_denied_only_here && user.paths.iter().any(is_a_static_mut) {
        let start =
            if user.is_the_solution() { 0 } else { parts.libraries.index.open_of(user.place) + 1 };
        edits.insert(start, "#![allow(static_mut_refs)]\n");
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
