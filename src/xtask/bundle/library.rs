//! The top-level modules of the library that a solution reaches.

use super::LIBRARY;
use super::code::Code;
use super::edits::Edits;
use super::paths::{Path, paths};
use anyhow::Result;
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::Item;
use syn::spanned::Spanned;

/// The flattened `library` without the modules to which no path of `solution` leads.
pub fn without_unnamed_modules(library: &Code, solution: &[Path]) -> Result<Code> {
    let syntax = library.parse()?;
    let has_macros = |item: &Item| {
        let is_shared =
            |path: &Path| path.segments == ["macro_use"] || path.segments == ["macro_export"];
        paths(item.to_token_stream()).iter().any(is_shared)
    };
    let with_macros: Vec<&Item> = syntax.items.iter().filter(|item| has_macros(item)).collect();
    let mut reached = names_under(solution, &[LIBRARY]);
    let is_reached = |item: &Item, reached: &BTreeSet<String>| match item {
        // Its macros may be used without a path.
        _ if with_macros.iter().any(|&it| std::ptr::eq(it, item)) => true,
        Item::Mod(module) => reached.contains(&module.ident.to_string()),
        Item::Use(import) => paths(import.to_token_stream()).iter().any(|path| {
            let name = path.alias.as_ref().unwrap_or(&path.segments[path.segments.len() - 1]);
            name == "*" || reached.contains(name) || reached.contains("*")
        }),
        _ => true,
    };
    let mut dropped: Vec<&Item> = syntax.items.iter().collect();
    while let Some(at) = dropped.iter().position(|item| is_reached(item, &reached)) {
        let item = dropped.swap_remove(at);
        let inside = paths(item.to_token_stream());
        reached.extend(names_under(&inside, &["crate", "super", "self"]));
        if !matches!(item, Item::Mod(_)) {
            reached.extend(inside.iter().map(|path| path.segments[0].clone()));
        }
    }
    let mut edits = Edits::new(library);
    dropped.iter().for_each(|item| edits.remove(item.span().byte_range()));
    Ok(edits.apply())
}

/// The names that `paths` look up directly under one of `roots`, an alias of it, or a glob.
fn names_under(paths: &[Path], roots: &[&str]) -> BTreeSet<String> {
    let mut roots = roots.to_vec();
    for path in paths {
        if path.segments().iter().all(|segment| roots.contains(segment) || *segment == "self") {
            roots.extend(path.alias.as_deref());
        }
    }
    let under_root = |path: &Path| {
        let mut from_root = path.segments.iter().skip_while(|name| !roots.contains(&name.as_str()));
        from_root.find(|name| !roots.contains(&name.as_str())).cloned()
    };
    let mut names: BTreeSet<String> = paths.iter().filter_map(under_root).collect();
    if names.contains("*") {
        let may_be_imported = |path: &&Path| path.segments.len() > 1 || path.keyword == "use";
        names.extend(paths.iter().filter(may_be_imported).map(|path| path.segments[0].clone()));
    }
    names
}
