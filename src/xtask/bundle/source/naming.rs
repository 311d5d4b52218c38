//! The names by which code knows crates, and the names of the modules that take their places.

use super::paths::Path;
use super::tokens::Tokens;
use crate::cargo::{Crate, SOLUTION};
use itertools::Itertools;

/// The places of the crate's dependencies whose names stand anywhere in its code.
pub fn dependencies_named_in(tokens: &Tokens, krate: &Crate) -> Vec<usize> {
    let is_named = |name: &str| tokens.iter().any(|token| token.text == name);
    krate.dependencies.iter().filter(|(name, _)| is_named(name)).map(|&(_, place)| place).collect()
}

/// The name that a crate gives itself with `extern crate self as name;`, if it does.
pub fn own_name_in(tokens: &Tokens) -> Option<String> {
    let mut keywords = tokens.iter().positions(|token| token.text == "extern");
    let keyword =
        keywords.find(|&at| [1, 2].map(|it| tokens.text(at + it)) == ["crate", "self"])?;
    Some(tokens.name(keyword + 4).to_owned())
}

/// A name for each crate's module. All of them stand at the top of the bundle, among the solution's
/// own items, which they must neither clash with nor shadow.
///
/// A crate that the solution calls `fold` becomes `mod fold`, if that word can mean nothing else
/// there. Any other gets a name that the solution does not use, such as `fold_crate`.
pub fn modules_for(crates: &[Crate], solution: &[Path]) -> Vec<String> {
    let mut modules = vec![String::new(); crates.len()];
    modules[SOLUTION] = "__solution".to_owned();
    for (name, place) in &crates[SOLUTION].dependencies {
        let is_in_doubt = |path: &Path| {
            path.may_define(name)
                || imports_a_namesake(path, name)
                || path.is_in(name) && may_be_shadowed(path, &crates[*place], solution)
        };
        if !solution.iter().any(is_in_doubt) {
            modules[*place] = name.clone();
        }
    }
    for place in modules.iter().positions(String::is_empty).collect_vec() {
        let mut name = format!("{}_crate", crates[place].name);
        while modules.contains(&name) || solution.iter().any(|it| it.segments.contains(&&*name)) {
            name += "_";
        }
        modules[place] = name;
    }
    modules
}

/// Whether a `path` that begins with the name of `krate` may mean something else in `code`, which
/// is the paths of the crate that uses it. A local `mod fold` is one such thing.
pub fn may_be_shadowed(path: &Path, krate: &Crate, code: &[Path]) -> bool {
    let name = path.segments[0];
    // `use other::*;` may bring in a module `fold`, and so may `use fold::fold;`. A path in an
    // expression would mean that module. No glob is taken to hold a second `contest_kit`.
    let may_import_a_module = |other: &Path| {
        let is_a_glob = other.last() == "*" && !krate.is_ours;
        is_a_glob || imports_a_namesake(other, name)
    };
    !path.is_absolute()
        && code.iter().any(|it| it.may_define(name) || !path.is_import() && may_import_a_module(it))
}

/// `use fold::fold;`, which is mostly a function or a macro, but may be a module.
fn imports_a_namesake(path: &Path, name: &str) -> bool {
    path.is_import() && path.last() == name && path.segments.len() > 1
}
