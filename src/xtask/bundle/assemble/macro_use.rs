//! Does the work of `#[macro_use] extern crate fold;`, which no module can do: each `sum!()` that it
//! served becomes `crate::fold::sum!()`.

use super::macro_scope::{Macros, ambiguous};
use crate::bundle::reach::{Link, User};
use crate::bundle::source::{Edits, Item, Path, Role};
use anyhow::{Result, bail};
use std::ops::Range;

pub fn give_paths_to_calls(user: User, used: Link, edits: &mut Edits) -> Result<()> {
    let own = Macros::of(user);
    for call in user.paths {
        let Some(name) = call.bare_call().filter(|name| is_served(name, user, used)) else {
            continue;
        };
        // `use other::sum;` in the same module counts first, and so does an own `macro_rules! sum`.
        let imports_it = |path: &Path| {
            path.is_import()
                && path.bound_name() == name
                && path.module == call.module
                && !call.in_macro_rules
        };
        if own.in_scope(name, call.head).is_some() || user.paths.iter().any(imports_it) {
            continue;
        }
        // In a macro's rules, the own `sum!` may be in scope for some callers and not for others.
        if call.in_macro_rules && own.defines(name) {
            bail!(ambiguous(call, user.tokens));
        }
        edits.insert(call.head, &format!("crate::{}::", used.to.module));
    }
    Ok(())
}

/// Whether the user has the crate's macro of this name by `#[macro_use]` or `#[macro_use(name)]`.
pub fn is_served(name: &str, user: User, used: Link) -> bool {
    let tokens = user.tokens;
    let serves = |path: &Path| {
        let Role::ExternCrate(keyword) = path.role else { return false };
        let attribute = Item::around(tokens, keyword).attribute(tokens, "macro_use");
        let lists_it = |mut attribute: Range<usize>| {
            let has_a_list = attribute.clone().any(|at| tokens.text(at) == "(");
            !has_a_list || attribute.any(|at| tokens.text(at) == name)
        };
        path.is_in(used.name) && attribute.is_some_and(lists_it)
    };
    used.to.offers_macro(name) && user.paths.iter().any(serves)
}
