//! Does the work of `#[macro_use] extern crate fold;`, which no module can do: each `sum!()` that it
//! served becomes `crate::fold::sum!()`.

use super::callers::calling_crates;
use super::macro_scope::{Macros, ambiguous};
use crate::bundle::reach::{Link, Parts, User};
use crate::bundle::source::{Edits, Item, Path, Role, is_a_std_macro};
use anyhow::{Result, bail};
use itertools::Itertools;
use std::ops::Range;

pub fn give_paths_to_calls(user: User, parts: &Parts, edits: &mut Edits) -> Result<()> {
    if !parts.users().flat_map(|it| it.paths).any(Path::is_extern_crate) {
        return Ok(());
    }
    for call in user.paths.iter().filter(|it| it.bare_call().is_some()) {
        // A call in a library's macro finds what the crate that calls that macro has.
        let is_lent = call.in_macro_rules && !user.is_the_solution();
        let callers = if is_lent { calling_crates(call, parts) } else { vec![user] };
        let name = call.last();
        // A library's calls of its own macros are left to `exports.rs`.
        let modules = callers.iter().flat_map(|&caller| modules_serving(name, caller, parts));
        let modules = modules.filter(|&module| module != user.module).unique().collect_vec();
        let may_mean_another = |&caller: &User| {
            let means_stds =
                is_a_std_macro(name) && modules_serving(name, caller, parts).is_empty();
            means_stds || call.in_macro_rules && Macros::of(caller).defines(name)
        };
        let is_only_called_here = callers.iter().all(|it| it.place == user.place);
        match modules[..] {
            [] => {}
            _ if is_only_called_here && has_a_nearer_macro(call, user) => {}
            [module] if !callers.iter().any(may_mean_another) => {
                edits.insert(call.head, &format!("crate::{module}::"));
            }
            _ => bail!(ambiguous(call, user.tokens)),
        }
    }
    Ok(())
}

/// The modules of the crates whose macro of this name the user has by `#[macro_use]`.
pub fn modules_serving(name: &str, user: User, parts: &Parts) -> Vec<&'static str> {
    let links = parts.links_of(user).into_iter();
    links.filter(|&link| is_served(name, user, link)).map(|link| link.to.module).collect()
}

/// The user's own `macro_rules! sum` counts first, and so does `use other::sum;` in the same module.
fn has_a_nearer_macro(call: &Path, user: User) -> bool {
    let imports_it = |path: &Path| {
        path.is_import() && path.bound_name() == call.last() && path.module == call.module
    };
    Macros::of(user).in_scope(call.last(), call.head).is_some()
        || !call.in_macro_rules && user.paths.iter().any(imports_it)
}

/// Whether the user has the crate's macro of this name by `#[macro_use]` or `#[macro_use(name)]`.
fn is_served(name: &str, user: User, used: Link) -> bool {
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
