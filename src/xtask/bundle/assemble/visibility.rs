//! In one file, a library's `pub(crate)` item would be visible to all other code, where it could
//! shadow what a name meant. So `pub(crate)` becomes `pub(in crate::fold)`, unless it is harmless.

use super::callers::calling_crates;
use crate::bundle::reach::{Parts, User};
use crate::bundle::source::{Edits, Item, Path, Role, Tokens};
use itertools::Itertools;

pub fn narrow(library: User, parts: &Parts, edits: &mut Edits) {
    let tokens = library.tokens;
    let others = parts.users().filter(|user| user.place != library.place);
    let others = others.flat_map(|user| user.paths).collect_vec();
    let has_a_glob = others.iter().any(|path| path.last() == "*" && !path.is_in("std"));
    // By a glob, as `value.name`, or as `value.name()` or `Type::name`.
    let may_be_meant = |name: &str| {
        let can_reach =
            |path: &Path| has_a_glob || path.role == Role::Field || path.members().contains(&name);
        others.iter().any(|path| path.segments.contains(&name) && can_reach(path))
    };
    for path in library.paths {
        let Some(open) = parenthesis_of(path, tokens) else { continue };
        let name = only_name(tokens, path.head + 2).filter(|_| !path.in_macro_tokens);
        // In a macro's rules, `pub(crate)` is the caller's crate.
        if name.is_none_or(may_be_meant)
            && let [owner] = calling_crates(path, parts)[..]
            && !owner.is_the_solution()
        {
            edits.replace(tokens.inside(open), &*format!("in crate::{}", owner.module));
        }
    }
}

/// The opening parenthesis, if this path is the `crate` of `pub(crate)` or `pub(in crate)`.
pub fn parenthesis_of(path: &Path, tokens: &Tokens) -> Option<usize> {
    let open = (path.segments == ["crate"]).then(|| tokens.partner(path.head + 1))?;
    (tokens.before(open) == "pub").then_some(open)
}

/// The one name by which code can reach the item or the field that begins here. It is `None` for
/// anything else, such as `use a::{b, c};` or the field of a tuple.
fn only_name(tokens: &Tokens, start: usize) -> Option<&'static str> {
    let keyword = Item::at(tokens, start).keyword;
    match [tokens.text(keyword), tokens.text(keyword + 1)] {
        [_, ":"] => Some(tokens.name(keyword)),
        ["const" | "enum" | "fn" | "mod" | "struct" | "trait" | "type", name] if name != "(" => {
            Some(tokens.name(keyword + 1))
        }
        _ => None,
    }
}
