//! In one file, a library's `pub(crate)` item would be visible to all other code, where it could
//! shadow what a name meant. So `pub(crate)` becomes `pub(in crate::fold)`, unless it is harmless.

use super::callers::calling_crates;
use crate::bundle::reach::{Parts, User};
use crate::bundle::refusal::refusal;
use crate::bundle::source::{Edits, Item, Path, Role, Tokens};
use anyhow::{Result, bail};
use itertools::Itertools;

pub fn narrow(library: User, parts: &Parts, edits: &mut Edits) -> Result<()> {
    let tokens = library.tokens;
    let others = parts.users().filter(|user| user.place != library.place);
    let others = others.flat_map(|user| user.paths).collect_vec();
    for path in library.paths {
        let Some(open) = parenthesis_of(path, tokens) else { continue };
        if !path.in_macro_tokens && is_harmless(tokens, path.head + 2, &others) {
            continue;
        }
        // In a macro's rules, `pub(crate)` is the caller's crate.
        match calling_crates(path, parts)[..] {
            [owner] if !owner.is_the_solution() => {
                edits.replace(tokens.inside(open), &*format!("in crate::{}", owner.module));
            }
            [_, _, ..] => bail!(refusal(format!(
                "{}: this `pub(crate)` differs by the macro's caller; give each crate that calls the \
                 macro a copy of it",
                tokens[path.head].place()
            ))),
            _ => {}
        }
    }
    Ok(())
}

/// The opening parenthesis, if this path is the `crate` of `pub(crate)` or `pub(in crate)`.
pub fn parenthesis_of(path: &Path, tokens: &Tokens) -> Option<usize> {
    let open = (path.segments == ["crate"]).then(|| tokens.partner(path.head + 1))?;
    (tokens.before(open) == "pub").then_some(open)
}

/// Whether none of the `others`, the paths of all other code, can mean the item or the field that
/// begins here. That is not known of `use a::{b, c};`, or of the field of a tuple.
fn is_harmless(tokens: &Tokens, start: usize, others: &[&Path]) -> bool {
    let keyword = Item::at(tokens, start).keyword;
    let name = match [tokens.text(keyword), tokens.text(keyword + 1)] {
        [_, ":"] => tokens.name(keyword),
        ["const" | "enum" | "fn" | "mod" | "struct" | "trait" | "type", name] if name != "(" => {
            tokens.name(keyword + 1)
        }
        _ => return false,
    };
    let has_a_glob = others.iter().any(|path| path.last() == "*" && !path.is_in("std"));
    // `value.name`, `value.name()` or `Type::name`, none of which can be a module.
    let may_be_a_member = |path: &Path| {
        tokens.text(keyword) != "mod"
            && (path.role == Role::Field || path.members().contains(&name))
    };
    !others
        .iter()
        .any(|path| path.segments.contains(&name) && (has_a_glob || may_be_a_member(path)))
}
