//! Keeps each call of a macro with the macro that cargo's build gives it.
//!
//! In a bundle, the library's `#[macro_export]` macros land at the top of the file, among the
//! solution's own names. So each gets a longer name there, and the library's module offers it under
//! the old one. Imports go on working, but a call that needed none must get a path.

use super::relink::into_the_library;
use crate::bundle::reach::{Parts, Reach, Site, User};
use crate::bundle::source::{
    Definition, Edits, Index, Item, Path, Role, Sort, Token, Tokens, is_a_known_macro, join,
};
use crate::cargo::LIBRARY;
use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use std::ops::Range;

/// The `macro_rules!` of a crate, in its order.
pub struct Macros<'a> {
    tokens: &'a Tokens,
    definitions: Vec<Definition>,
}

impl<'a> Macros<'a> {
    pub fn of(User { tokens, paths }: User<'a>) -> Macros<'a> {
        let definitions = paths.iter().filter_map(|path| Definition::at(tokens, path.head));
        Macros { tokens, definitions: definitions.sorted_by_key(|it| it.name).collect() }
    }

    fn named(&self, name: &str) -> impl DoubleEndedIterator<Item = &Definition> {
        self.definitions.iter().filter(move |it| self.tokens.name(it.name) == name)
    }

    fn defines(&self, name: &str) -> bool {
        self.named(name).next().is_some()
    }

    /// Whether a call of this name could mean a macro that is not the exported one.
    fn has_a_rival(&self, name: &str) -> bool {
        is_a_known_macro(name) || self.named(name).any(|it| it.export.is_none())
    }

    /// The one that a call at this place finds with no import.
    fn in_scope(&self, name: &str, at: usize) -> Option<&Definition> {
        self.named(name).rfind(|it| it.scope.contains(&at))
    }

    fn is_exported_at(&self, name: &str, at: usize) -> bool {
        self.in_scope(name, at).is_some_and(|it| it.export.is_some())
    }
}

/// Gives a path to a user's calls that `#[macro_use] extern crate` served.
pub fn macro_use(user: User, used: &Reach, edits: &mut Edits) -> Result<()> {
    let own = Macros::of(user);
    for call in user.paths {
        let Some(name) = call.bare_call().filter(|name| is_served(name, user, used)) else {
            continue;
        };
        let imports_it = |path: &Path| {
            path.is_import()
                && path.bound_name() == name
                && path.module == call.module
                && !call.in_macro_rules
        };
        if own.in_scope(name, call.head).is_some() || user.paths.iter().any(imports_it) {
            continue;
        }
        if call.in_macro_rules && own.defines(name) {
            bail!(unclear(name, call, user.tokens));
        }
        edits.insert(call.head, &format!("crate::{}::", used.index.name));
    }
    Ok(())
}

/// Whether the user has the crate's macro of this name by `#[macro_use]`.
fn is_served(name: &str, user: User, used: &Reach) -> bool {
    let tokens = user.tokens;
    let serves = |path: &Path| {
        let Role::ExternCrate(keyword) = path.role else { return false };
        let attribute = Item::around(tokens, keyword).attribute(tokens, "macro_use");
        let lists_it = |mut it: Range<usize>| {
            tokens.text(it.start + 3) != "(" || it.any(|at| tokens.text(at) == name)
        };
        path.is_in(used.index.name) && attribute.is_some_and(lists_it)
    };
    used.names.offers_macro(name) && user.paths.iter().any(serves)
}

/// Renames the library's exported macros, and gives the lines that offer them.
pub fn export(library: &Reach, solution: User, edits: &mut Edits) -> Result<Tokens> {
    let tokens = &library.index.tokens;
    let macros = Macros::of(library.as_user());
    let exported = macros.definitions.iter().filter(|it| it.export.is_some()).collect_vec();
    for &&Definition { name, .. } in &exported {
        edits.replace(name..name + 1, &*longer_name(tokens.text(name)));
    }
    let is_exported = |path: &&Path| matches!(path.segments[..], [name] if macros.named(name).any(|it| it.export.is_some()));
    for path in library.paths.iter().filter(is_exported) {
        let name = tokens.text(path.head);
        if path.is_import() && macros.is_exported_at(path.last(), path.head) {
            let alias = if path.alias.is_some() { String::new() } else { format!(" as {name}") };
            edits.replace(
                path.head..path.head + 1,
                &*format!("crate::{}{alias}", longer_name(name)),
            );
        } else if path.bare_call().is_some() && needs_a_path(path, &macros, library, solution)? {
            edits.insert(path.head, &format!("crate::{LIBRARY}::"));
        }
    }
    let offers = exported.iter().map(|it| offer(it, &library.index)).collect_vec();
    Ok(join(&offers.iter().unique_by(|line| line.spelled(line.all())).collect_vec()))
}

fn longer_name(name: &str) -> String {
    format!("{LIBRARY}_{}", name.trim_start_matches("r#"))
}

/// The line that gives a macro its old name, on the judges on which it is defined.
fn offer(definition: &Definition, index: &Index) -> Tokens {
    let items = index.entries.iter().skip(1).map(|entry| &entry.item);
    let around = items.filter(|item| item.range.contains(&definition.name));
    let conditions: String = around.map(|item| item.conditions(&index.tokens)).collect();
    // With the user's own token in it, an error here names the user's line.
    let mut name = index.tokens[definition.name];
    name.gap = " ";
    let import = format!("\n{conditions}pub use crate::{} as", longer_name(name.text));
    join(&[&import.as_str().into(), &Tokens::new(vec![name, Token::end("")]), &";".into()])
}

/// Where the names in a path are looked up.
#[derive(Clone, Copy, PartialEq)]
enum Caller {
    Solution,
    /// At this token.
    Library(usize),
}

/// Whether a call in the library finds the exported macro of its name with no import.
fn needs_a_path(call: &Path, macros: &Macros, library: &Reach, solution: User) -> Result<bool> {
    if has_local_inner_macros(call, macros) {
        return Ok(true);
    }
    let name = call.last();
    let finds_it = |caller: &Caller| match *caller {
        Caller::Library(at) => macros.is_exported_at(name, at),
        Caller::Solution => is_served(name, solution, library),
    };
    let callers = callers_of(call, library);
    if !callers.iter().any(finds_it) {
        return Ok(false);
    }
    let may_be_the_solutions =
        callers.contains(&Caller::Solution) && Macros::of(solution).defines(name);
    let may_be_a_rivals = macros.has_a_rival(name) && !callers.iter().all(finds_it);
    if may_be_the_solutions || may_be_a_rivals {
        bail!(unclear(name, call, macros.tokens));
    }
    Ok(true)
}

/// In a macro, `crate` with no `$` is the caller's.
pub fn callers_crate(library: &Reach, edits: &mut Edits) -> Result<()> {
    for path in
        library.paths.iter().filter(|it| it.is_in("crate") && it.in_macro_rules && !it.is_variable)
    {
        let callers = callers_of(path, library);
        if callers.iter().any(|&caller| caller != Caller::Solution) {
            let place = library.index.tokens[path.head].place();
            ensure!(
                !callers.contains(&Caller::Solution),
                "{place}: this `crate` differs by the macro's caller; write `$crate`"
            );
            into_the_library(path, edits);
        }
    }
    Ok(())
}

/// Whether a macro that the solution defines would be in scope in modules that came after it, and
/// could take a call of theirs.
pub fn may_take_a_call(parts: &Parts) -> bool {
    let names = lasting_macros(parts);
    let may_call_one = |path: &Path| {
        let may_be_a_macro = path.role == Role::Call || path.is_import() || path.is_loose;
        may_be_a_macro && matches!(path.segments[..], [name] if names.contains(&name))
    };
    let has_any_name = names.contains(&"$");
    parts.crates().any(|code| has_any_name || code.paths.iter().any(may_call_one))
}

/// The names of the macros that may be in scope at the solution's end. One that a macro makes may
/// be defined anywhere, and may be called `$`.
fn lasting_macros(parts: &Parts) -> Vec<&'static str> {
    let User { tokens, paths } = parts.solution();
    let is_in_scope_at_the_end = |path: &Path| {
        Definition::at(tokens, path.head).is_some_and(|it| it.scope.end == tokens.all().end)
    };
    let own = paths.iter().filter(|path| path.is_loose || is_in_scope_at_the_end(path));
    let mut names = own.filter_map(|path| macro_defined_at(tokens, path.head)).collect_vec();
    for Reach { index, expansions, .. } in parts.crates() {
        for &(id, _) in expansions.iter().filter(|(_, site)| *site == Site::Outside) {
            let item = &index.entries[id].item;
            let rules = item.keyword + 1..item.range.end;
            names.extend(rules.filter_map(|at| macro_defined_at(&index.tokens, at)));
        }
    }
    names
}

fn macro_defined_at(tokens: &Tokens, keyword: usize) -> Option<&'static str> {
    (tokens.text(keyword) == "macro_rules").then(|| tokens.name(keyword + 2))
}

/// The path's own place, or else each in which the macro that holds it is called.
fn callers_of(path: &Path, code: &Reach) -> Vec<Caller> {
    let entries = &code.index.entries;
    let holds_it = |&id: &usize| {
        matches!(entries[id].sort, Sort::Macro(_)) && entries[id].item.range.contains(&path.head)
    };
    let Some(holder) = code.index.ids().find(holds_it) else {
        return vec![Caller::Library(path.head)];
    };
    let place = |site: Site| match site {
        Site::In(id) => Caller::Library(entries[id].item.keyword),
        Site::Outside => Caller::Solution,
    };
    code.expansions.iter().filter(|(id, _)| *id == holder).map(|&(_, site)| place(site)).collect()
}

fn has_local_inner_macros(path: &Path, macros: &Macros) -> bool {
    let tokens = macros.tokens;
    let holders =
        macros.definitions.iter().filter(|it| tokens.inside(it.name + 1).contains(&path.head));
    holders
        .flat_map(|it| it.export.clone())
        .flatten()
        .any(|at| tokens.text(at) == "local_inner_macros")
}

fn unclear(name: &str, call: &Path, tokens: &Tokens) -> String {
    format!(
        "{}: in a bundle, which `{name}!` this is cannot be told; give it a path, as in \
         `$crate::{name}!` or `std::{name}!`",
        tokens[call.head].place()
    )
}
