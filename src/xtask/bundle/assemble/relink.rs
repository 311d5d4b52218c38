//! Points code at the modules that take the place of crates in a bundle.

use crate::bundle::source::{Edits, Item, Path, Role, Tokens};
use crate::cargo::LIBRARY;
use itertools::Itertools;

/// What edition 2021 has in its prelude and older ones lack, with the method that needs it.
const PRELUDE: [(&str, &str, &str); 3] = [
    ("convert", "TryFrom", "try_from"),
    ("convert", "TryInto", "try_into"),
    ("iter", "FromIterator", "from_iter"),
];

/// The solution, for a file that has each of `crates` as a module at its top.
pub fn solution(paths: &[Path], crates: &[&str], edits: &mut Edits) {
    // Such a macro may put its arguments there.
    let macros_make_modules = paths.iter().any(|path| path.in_macro_rules && path.module.is_some());
    let (needless, others): (Vec<&Path>, Vec<&Path>) =
        paths.iter().partition(|path| is_the_module_itself(path, crates));
    edits.remove_imports(needless);
    for path in others.into_iter().filter(|path| crates.iter().any(|name| path.is_in(name))) {
        let may_move = path.in_macro_rules || macros_make_modules;
        if path.module.is_some() || may_move || path.has_leading_colons || path.is_extern_crate() {
            anchor(path, edits);
        }
    }
    import_prelude(paths, edits);
}

/// Whether it imports a crate at the top of the file, where the module has that name already.
fn is_the_module_itself(path: &Path, crates: &[&str]) -> bool {
    let is_a_crate = path.alias.is_none() && crates.contains(&path.bound_name());
    path.is_import() && path.module.is_none() && is_a_crate
}

/// The library, for life as a module, beside each of `crates`.
pub fn library(paths: &[Path], crates: &[&str], edits: &mut Edits) {
    for path in paths {
        // In a macro, only `$crate` is sure to be the library.
        if path.is_in("crate") && (path.is_variable || !path.in_macro_rules) {
            into_the_library(path, edits);
        } else if crates.iter().any(|name| path.is_in(name)) {
            anchor(path, edits);
        }
    }
    import_prelude(paths, edits);
}

/// In a bundle, `pub(crate)` would show an item to the solution, where it could hide another.
pub fn keep_private(paths: &[Path], solution: &[Path], edits: &mut Edits) {
    let tokens = edits.tokens;
    let has_a_glob = solution.iter().any(|path| path.last() == "*" && !path.is_in("std"));
    let may_mean = |name: &str| {
        let can_reach =
            |path: &Path| has_a_glob || path.role == Role::Field || path.members().contains(&name);
        solution.iter().any(|path| path.segments.contains(&name) && can_reach(path))
    };
    let is_a_visibility =
        |path: &&Path| path.segments == ["crate"] && tokens.before(path.head - 1) == "pub";
    for path in
        paths.iter().filter(|path| !path.in_macro_rules && path.head > 0).filter(is_a_visibility)
    {
        // A field has no keyword before its name.
        let keyword = Item::at(tokens, path.head - 2).keyword;
        if may_mean(tokens.text(keyword)) || may_mean(tokens.text(keyword + 1)) {
            edits.replace(path.head..path.head + 1, &*format!("in crate::{LIBRARY}"));
        }
    }
}

pub fn into_the_library(path: &Path, edits: &mut Edits) {
    edits.replace(path.head..path.head + 1, &*format!("crate::{LIBRARY}"));
}

/// Makes a path into a crate begin at the top of the file.
fn anchor(path: &Path, edits: &mut Edits) {
    if let Role::ExternCrate(keyword) = path.role {
        let item = Item::around(edits.tokens, keyword);
        item.attribute(edits.tokens, "macro_use").into_iter().for_each(|it| edits.remove(it));
        edits.replace(keyword..path.head + 1, &*format!("use crate::{}", path.last()));
    } else if path.has_leading_colons && edits.tokens.before(path.head) == "::" {
        edits.insert(path.head - 1, "crate");
    } else {
        // Those of `use ::{a, b}`, which the others can do without.
        let colons = path.statement().filter(|_| path.has_leading_colons).map(|at| at + 1..at + 2);
        colons.into_iter().for_each(|colons| edits.remove(colons));
        edits.insert(path.head, "crate::");
    }
}

/// Imports, in each module that seems to rely on it, a trait of the 2021 prelude.
fn import_prelude(paths: &[Path], edits: &mut Edits) {
    let tokens: &Tokens = edits.tokens;
    for (module, inside) in paths.iter().into_group_map_by(|path| path.module) {
        let Some(first) = Item::all_from(tokens, module.map_or(0, |open| open + 1)).next() else {
            continue;
        };
        let end = tokens.end_of_level(first.keyword);
        let is_for_the_module =
            |path: &&Path| path.statement().is_some_and(|at| tokens.end_of_level(at) == end);
        let (imports, others): (Vec<&Path>, Vec<&Path>) =
            inside.into_iter().partition(is_for_the_module);
        let has =
            |paths: &[&Path], name: &str| paths.iter().any(|path| path.segments.contains(&name));
        for (parent, name, method) in PRELUDE {
            if (has(&others, name) || has(&others, method)) && !has(&imports, name) {
                let indent =
                    " ".repeat(tokens[first.range.start].origin().map_or(0, |it| it.indent));
                let import =
                    format!("#[allow(unused_imports)] use std::{parent}::{name};\n{indent}");
                edits.insert(first.range.start, &import);
            }
        }
    }
}
