//! Points paths at the modules that take the places of crates in a bundle.
//!
//! | Written | In the bundle |
//! |---|---|
//! | `fold::sum`, at the top of the solution | The same, if the module is called `fold` too |
//! | `fold::sum` or `::fold::sum`, anywhere else | `crate::fold::sum` |
//! | `extern crate fold;` | `use crate::fold;` |
//! | `crate::sum` or `$crate::sum`, in that library | `crate::fold::sum` or `$crate::fold::sum` |
//! | `fold::sum`, where `fold` may be something else | The same, with an import from `prelude.rs` |

use super::callers::calling_crates;
use super::visibility::parenthesis_of;
use crate::bundle::reach::{Link, Parts, User};
use crate::bundle::refusal::refusal;
use crate::bundle::source::{Edits, Item, Path, Role};
use anyhow::{Result, bail};
use itertools::Itertools;

pub fn solution(parts: &Parts, edits: &mut Edits) {
    let user = parts.solution();
    let links = parts.links_of(user);
    // `macro_rules! m { ($item:item) => { mod inner { $item } } }` may move any path into a module.
    let macros_make_modules = user.paths.iter().any(|it| it.in_macro_rules && it.module.is_some());
    let mut needless: Vec<&Path> = Vec::new();
    for path in user.paths {
        if links.iter().any(|link| imports_the_module_itself(path, link)) {
            needless.push(path);
        } else if let Some(module) = parts.module_at_the_head(path, user) {
            let is_at_the_top =
                path.module.is_none() && !path.in_macro_rules && !macros_make_modules;
            if !is_at_the_top || path.is_absolute() || module != path.segments[0] {
                anchor(path, module, edits);
            }
        }
    }
    edits.remove_imports(needless);
}

/// `use fold;` at the top of the file, where it would clash with `mod fold`.
fn imports_the_module_itself(path: &Path, link: &Link) -> bool {
    let is_at_the_top = path.is_import() && path.module.is_none();
    is_at_the_top && path.alias.is_none() && path.bound_name() == link.to.module
}

pub fn library(library: User, parts: &Parts, edits: &mut Edits) -> Result<()> {
    for path in library.paths {
        // `m!(crate)` may make a path of it. The `crate` of `pub(crate)` is left to `visibility.rs`.
        let is_an_argument = path.in_macro_tokens
            && path.segments == ["crate"]
            && parenthesis_of(path, library.tokens).is_none();
        if path.is_in("crate") || is_an_argument {
            own_crate(path, library, parts, edits)?;
        } else if let Some(module) = module_at_the_head(path, library, parts) {
            anchor(path, module, edits);
        }
    }
    Ok(())
}

/// Rewrites a path that begins with `crate` or `$crate`.
fn own_crate(path: &Path, library: User, parts: &Parts, edits: &mut Edits) -> Result<()> {
    // In a macro's rules, `crate` with no `$` is the caller's.
    let is_the_callers = path.in_macro_rules && !path.follows_a_dollar;
    let meant = if is_the_callers { calling_crates(path, parts) } else { vec![library] };
    match meant[..] {
        [user] if !user.is_the_solution() => {
            edits.replace(path.head..path.head + 1, &*format!("crate::{}", user.module));
        }
        [] | [_] => {}
        _ => bail!(refusal(format!(
            "{}: this `crate` differs by the macro's caller; write `$crate`",
            library.tokens[path.head].place()
        ))),
    }
    Ok(())
}

/// The module of the crate that a library's path is certain to begin with. In a macro's rules, it
/// must be the same for each caller.
fn module_at_the_head(path: &Path, library: User, parts: &Parts) -> Option<&'static str> {
    let module_for = |user: User| parts.module_at_the_head(path, user);
    let head = path.segments[0];
    if path.in_macro_rules && parts.libraries.index.is_a_dependencys_name(head) {
        calling_crates(path, parts).into_iter().map(module_for).all_equal_value().ok()?
    } else {
        module_for(library)
    }
}

/// Whether any code has `pub use fold;` for this library, whose module must then be public. Any other
/// is private, since the compiler reports an unused `pub use` only where no outsider could see it.
pub fn is_exported(library: User, parts: &Parts) -> bool {
    parts.users().any(|user| {
        let is_public =
            |path: &&Path| path.statement().is_some_and(|at| user.tokens.before(at) == "pub");
        let mut exports = user.paths.iter().filter(is_public).filter(|it| it.is_only_a_head());
        exports.any(|it| user.krate.dependency(it.segments[0]) == Some(library.place))
    })
}

/// Makes a path into a crate begin with `crate::module`.
fn anchor(path: &Path, module: &str, edits: &mut Edits) {
    let tokens = edits.tokens;
    let name = path.segments[0];
    if let Role::ExternCrate(keyword) = path.role {
        // `#[macro_use] extern crate fold;`
        let item = Item::around(tokens, keyword);
        item.attribute(tokens, "macro_use").into_iter().for_each(|it| edits.remove(it));
        edits.replace(keyword..path.head, "use");
        edits.insert(path.head, "crate::");
    } else if path.has_leading_colons && tokens.before(path.head) == "::" {
        // `::fold::sum`
        edits.insert(path.head - 1, "crate");
    } else {
        // In `use ::{fold::sum, std::io};` the colons go, which the other paths can do without.
        let colons = path.statement().filter(|_| path.has_leading_colons).map(|at| at + 1..at + 2);
        colons.into_iter().for_each(|colons| edits.remove(colons));
        edits.insert(path.head, "crate::");
    }
    if module != name {
        edits.replace(path.head..path.head + 1, module);
        // `use fold;` and `use fold::{self};` must still bring in the name `fold`.
        if path.alias.is_none() && path.is_only_a_head() {
            edits.insert(path.tail + 1, &format!(" as {name}"));
        }
    }
}
