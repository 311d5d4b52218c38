//! Step 3: edits each crate once, and lays out the solution with the others as its modules.

mod callers;
mod code;
mod credit;
mod exports;
mod fragments;
mod guard;
mod layout;
mod macro_scope;
mod macro_use;
mod prelude;
mod relink;
mod root;
mod visibility;

pub use code::{Code, FILE_NAME};
pub use fragments::{Fragment, WIDER_FRAGMENTS};
pub use guard::unguarded;

use super::reach::{Parts, Reach, User};
use super::source::{Edits, EntryKind, Id, Item, Tokens, inner_attributes, join};
use anyhow::Result;
use itertools::Itertools;
use layout::{Layout, indent_with_tabs};

/// The bytes that a judge is taken to allow, if the problem states no `source-limit`.
pub const USUAL_SOURCE_LIMIT: usize = 65_535;

/// The comment above each library's module, and how that above a stand-in's begins. By these,
/// `bundle -o` tells an earlier bundle from a user's own file.
const LIBRARY_COMMENT: &str = "// The library.";
const STAND_IN_COMMENT: &str = "// A stand-in for the ";

/// What takes the place of a crate.
struct Module {
    /// Its comment, and all else that comes before its braces.
    head: String,
    body: Tokens,
}

pub struct Assembled {
    pub code: Code,
    pub is_packed: bool,
}

/// Past the `source_limit`, the modules are packed.
pub fn assemble(parts: &Parts, source_limit: Option<usize>) -> Result<Assembled> {
    let solution = indent_with_tabs(&solution(parts)?);
    let credit = credit::comment(parts);
    let mut modules = libraries(parts)?;
    modules.extend(parts.stand_ins.iter().flat_map(stand_in));
    let modules_come_first = macro_scope::solution_may_shadow_a_macro(parts);
    let laid_out = |layout: Layout| {
        let modules = modules.iter().map(|module| module.laid_out(layout)).collect_vec();
        let borrowed = join(&[&credit].into_iter().chain(&modules).collect_vec());
        let bundle = match modules_come_first {
            true => before_the_items(&solution, borrowed),
            false => join(&[&solution, &borrowed]),
        };
        Code::from(guard::guarded(bundle, parts))
    };
    let formatted = laid_out(Layout::Formatted);
    let fits = formatted.size_with_crlf() <= source_limit.unwrap_or(USUAL_SOURCE_LIMIT);
    let is_packed = !fits && !modules.is_empty();
    Ok(Assembled { code: if is_packed { laid_out(Layout::Packed) } else { formatted }, is_packed })
}

/// Puts the modules after the solution's `//!` and `#![…]`, which must come first in a file.
fn before_the_items(solution: &Tokens, borrowed: Tokens) -> Tokens {
    let first_item = inner_attributes(solution, 0).end;
    let mut edits = Edits::new(solution);
    edits.replace(first_item..first_item, join(&[&borrowed.trimmed(), &"\n\n".into()]));
    join(&[&edits.apply(), &"\n".into()])
}

fn solution(parts: &Parts) -> Result<Tokens> {
    let mut edits = Edits::new(parts.solution().tokens);
    add_the_first_lines(parts.solution(), parts, &mut edits);
    relink::solution(parts, &mut edits);
    edit_the_macros(parts.solution(), parts, &mut edits)?;
    Ok(edits.apply())
}

fn libraries(parts: &Parts) -> Result<Vec<Module>> {
    let mut edits = pruned(&parts.libraries);
    let mut heads: Vec<String> = Vec::new();
    for library in parts.libraries.users() {
        add_the_first_lines(library, parts, &mut edits);
        relink::library(library, parts, &mut edits)?;
        visibility::narrow(library, parts, &mut edits)?;
        edit_the_macros(library, parts, &mut edits)?;
        exports::rename(library, parts, &mut edits)?;
        let keyword = if relink::is_exported(library, parts) { "pub mod" } else { "mod" };
        heads.push(head(LIBRARY_COMMENT, keyword, library.module));
    }
    Ok(modules(heads, &edits.apply()))
}

/// The stand-ins are written for their place in a bundle, so their paths stay as they are.
fn stand_in(reach: &Reach) -> Vec<Module> {
    let names = reach.users().map(|it| it.module);
    let heads =
        names.map(|name| head(&format!("{STAND_IN_COMMENT}{name} crate."), "pub mod", name));
    modules(heads.collect(), &pruned(reach).apply())
}

/// The attributes and imports that the solution and each library need alike. This must come before any
/// path is edited. Insertions at one token keep their order, and a module's first item may begin with a
/// path that gets a prefix, as `fold::table!();` does.
fn add_the_first_lines(user: User, parts: &Parts, edits: &mut Edits) {
    root::allow_static_mut_refs(user, parts, edits);
    // A dependency of an older edition has those imports already, or means other methods.
    if user.krate.is_ours || *user.krate.edition >= *"2021" {
        prelude::import_traits(user, edits);
    }
    prelude::import_shadowed_crates(user, parts, edits);
}

/// The changes to macros and their calls that the solution and each library need alike.
fn edit_the_macros(user: User, parts: &Parts, edits: &mut Edits) -> Result<()> {
    fragments::keep_narrow(user, parts, edits);
    macro_use::give_paths_to_calls(user, parts, edits)
}

/// Edits that remove each entry which does not stay, and each attribute that only a crate may have.
fn pruned(reach: &Reach) -> Edits<'_> {
    let Reach { index, stays, .. } = reach;
    let mut edits = Edits::new(&index.tokens);
    reach.users().for_each(|user| root::as_a_module(index.open_of(user.place), &mut edits));
    let mut imports = Vec::new();
    let is_cut = |&id: &Id| !stays[id] && stays[index.entries[id].parent];
    for entry in index.ids().filter(is_cut).map(|id| &index.entries[id]) {
        match &entry.kind {
            EntryKind::Import(path) => imports.push(path),
            _ => edits.remove(entry.item.range.clone()),
        }
    }
    edits.remove_imports(imports);
    edits
}

fn head(comment: &str, keyword: &str, name: &str) -> String {
    format!("\n{comment}\n#[allow(unused)]\n{keyword} {name} {{\n")
}

/// Cuts `mod a { … } mod b { … }` into its bodies, and gives each its head.
fn modules(heads: Vec<String>, crates: &Tokens) -> Vec<Module> {
    let bodies = Item::all_from(crates, 0).filter_map(|item| item.body(crates));
    let module = |(head, open)| Module { head, body: crates.slice(crates.inside(open)) };
    heads.into_iter().zip(bodies).map(module).collect()
}

impl Module {
    fn laid_out(&self, layout: Layout) -> Tokens {
        join(&[&self.head.as_str().into(), &layout.of(&self.body).trimmed(), &"\n}\n".into()])
    }
}

/// Whether the text holds a module as a bundle has it.
pub fn has_bundled_modules(text: &str) -> bool {
    text.lines().tuple_windows().any(|(comment, attribute)| {
        let is_ours = comment == LIBRARY_COMMENT || comment.starts_with(STAND_IN_COMMENT);
        is_ours && attribute == "#[allow(unused)]"
    })
}
