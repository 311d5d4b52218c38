//! The part of the library that a solution reaches.

use super::edits::Edits;
use super::paths::{Path, paths};
use super::{LIBRARY, parse, tokens};
use anyhow::Result;
use itertools::Itertools;
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::spanned::Spanned;
use syn::{ImplItem, Item, Signature};

/// The flattened `library` without the modules and functions that `solution` cannot reach.
pub fn prune(library: &str, solution: &[Path]) -> Result<String> {
    let mut library = prune_modules(library, solution)?;
    loop {
        let shorter = prune_functions(&library, solution)?;
        if shorter == library {
            return Ok(library);
        }
        library = shorter;
    }
}

/// Removes each function and inherent method whose name stands nowhere else.
fn prune_functions(library: &str, solution: &[Path]) -> Result<String> {
    fn visit(items: &[Item], found: &mut dyn FnMut(&Signature, &dyn Spanned)) {
        for item in items {
            match item {
                Item::Fn(function) => found(&function.sig, function),
                Item::Mod(module) => module.content.iter().for_each(|it| visit(&it.1, found)),
                Item::Impl(block) if block.trait_.is_none() => {
                    for item in &block.items {
                        if let ImplItem::Fn(method) = item {
                            found(&method.sig, method);
                        }
                    }
                }
                _ => {}
            }
        }
    }
    let own = paths(tokens(library)?);
    let mentions = own.iter().chain(solution).flat_map(|path| &path.segments).counts();
    let mut edits = Edits::new(library);
    visit(&parse(library)?.items, &mut |signature, function| {
        if mentions.get(&signature.ident.to_string()) == Some(&1) {
            edits.remove(function.span().byte_range());
        }
    });
    Ok(edits.apply())
}

fn prune_modules(library: &str, solution: &[Path]) -> Result<String> {
    let syntax = parse(library)?;
    let mut reached = names_under(solution, &[LIBRARY]);
    let is_reached = |item: &Item, reached: &BTreeSet<String>| match item {
        // Its macros may be used without a path.
        Item::Mod(module) if module.attrs.iter().any(|it| it.path().is_ident("macro_use")) => true,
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
    syntax.attrs.iter().for_each(|attribute| edits.remove(attribute.span().byte_range()));
    Ok(edits.apply().trim().to_owned())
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
