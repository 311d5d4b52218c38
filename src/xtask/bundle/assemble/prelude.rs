//! Imports what a crate had from its preludes, and would lack as a module or under another edition.

use crate::bundle::reach::{Link, Parts, User};
use crate::bundle::source::{Edits, Item, Path, Tokens, may_be_shadowed};
use itertools::Itertools;

/// What edition 2021 has in its prelude and older ones lack: a module of std, a trait, and the
/// method that needs the trait.
const TRAITS: [(&str, &str, &str); 3] = [
    ("convert", "TryFrom", "try_from"),
    ("convert", "TryInto", "try_into"),
    ("iter", "FromIterator", "from_iter"),
];

/// Adds `use std::convert::TryFrom;` to a module that says `u8::try_from(x)` and does not import it.
pub fn import_traits(user: User, edits: &mut Edits) {
    let tokens = user.tokens;
    for (first_item, paths) in modules_of(user) {
        let end = tokens.end_of_level(first_item.keyword);
        let is_for_the_module =
            |path: &&Path| path.statement().is_some_and(|at| tokens.end_of_level(at) == end);
        let (imports, others): (Vec<&Path>, Vec<&Path>) =
            paths.into_iter().partition(is_for_the_module);
        let has =
            |paths: &[&Path], name: &str| paths.iter().any(|path| path.segments.contains(&name));
        for (parent, name, method) in TRAITS {
            if (has(&others, name) || has(&others, method)) && !has(&imports, name) {
                let import = format!("#[allow(unused_imports)] use std::{parent}::{name};");
                add_a_line(&import, &first_item, edits);
            }
        }
    }
}

/// Lets the compiler decide what `fold::sum` means in code that may have another `fold`.
///
/// A crate's name gives way to any item or import of that name. So does a name that a glob brings
/// in, and this adds such a glob: `mod __crates { pub(crate) use crate::fold_crate as fold; }` and
/// `use self::__crates::*;`.
pub fn import_shadowed_crates(user: User, parts: &Parts, edits: &mut Edits) {
    let links = parts.libraries_of(user);
    if links.is_empty() {
        return;
    }
    let in_rules = parts.libraries.paths.iter().filter(|path| path.in_macro_rules);
    let is_in_doubt = |path: &Path, link: &Link| {
        let may_name_it =
            path.is_in(link.name) || path.in_macro_tokens && path.segments == [link.name];
        may_name_it && may_be_shadowed(path, link.to.krate, user.paths)
    };
    for (first_item, paths) in modules_of(user) {
        // A macro may be called in any module.
        let own_rules = user.paths.iter().filter(|path| path.in_macro_rules);
        let paths = paths.into_iter().chain(own_rules).chain(in_rules.clone());
        let in_doubt = links.iter().filter(|link| paths.clone().any(|it| is_in_doubt(it, link)));
        let names = in_doubt.map(|it| format!("{} as {}", it.to.module, it.name)).join(", ");
        if !names.is_empty() {
            let module =
                format!("#[allow(unused)] mod __crates {{ pub(crate) use crate::{{{names}}}; }}");
            add_a_line(
                &format!("{module} #[allow(unused)] use self::__crates::*;"),
                &first_item,
                edits,
            );
        }
    }
}

/// Each module's first item, and the paths that the module holds.
fn modules_of(User { tokens, paths, .. }: User<'_>) -> Vec<(Item, Vec<&Path>)> {
    let first_item =
        |braces: Option<usize>| Item::all_from(tokens, braces.map_or(0, |open| open + 1)).next();
    let by_module = paths.iter().into_group_map_by(|path| path.module).into_iter();
    by_module.filter_map(|(braces, paths)| Some((first_item(braces)?, paths))).collect()
}

fn add_a_line(line: &str, before: &Item, edits: &mut Edits) {
    let tokens: &Tokens = edits.tokens;
    let indent = " ".repeat(tokens[before.range.start].origin().map_or(0, |it| it.indent));
    edits.insert(before.range.start, &format!("{line}\n{indent}"));
}
