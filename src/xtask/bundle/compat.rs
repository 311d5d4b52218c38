//! Leaves out the library's `compat` module, as far as nothing calls it.
//!
//! Pruning alone would keep much of it, since variables and newer methods share its names.

use super::code::Code;
use super::edits::Edits;
use super::imports;
use super::paths::{Path, paths};
use anyhow::Result;
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{ImplItem, Item, ItemImpl, Type};

pub const MODULE: &str = "compat";

/// The library with only those old names that one of the `callers` may use.
pub fn with_only_what_is_called(library: &Code, callers: &[&Code]) -> Result<Code> {
    let callers: Vec<Vec<Path>> =
        callers.iter().map(|code| Ok(paths(code.tokens()?))).collect::<Result<_>>()?;
    let syntax = library.parse()?;
    let module = syntax.items.iter().find_map(|item| match item {
        Item::Mod(module) if module.ident == MODULE => Some((item, &module.content.as_ref()?.1)),
        _ => None,
    });
    let Some((module, items)) = module else { return Ok(library.clone()) };

    let is_named = |name: &str| callers.iter().any(|code| names_an_item(code, name));
    let (called, idle): (Vec<&Item>, Vec<&Item>) = items.iter().partition(|item| match item {
        Item::Impl(block) => callers.iter().any(|code| calls_a_method(code, block, &callers)),
        _ => name_of(item).is_none_or(|name| is_named(&name)),
    });
    let mut edits = Edits::new(library);
    let unwanted = if called.is_empty() { vec![module] } else { idle.clone() };
    for item in unwanted {
        edits.remove(item.span().byte_range());
    }
    let gone: Vec<String> = idle.into_iter().filter_map(name_of).collect();
    let is_gone =
        |path: &[String]| matches!(path, [.., from, name] if from == MODULE && gone.contains(name));
    imports::without_those(&edits.apply(), &is_gone)
}

/// Of a function or an alias.
fn name_of(item: &Item) -> Option<String> {
    match item {
        Item::Fn(function) => Some(function.sig.ident.to_string()),
        Item::Use(import) => paths(import.to_token_stream()).pop()?.alias,
        _ => None,
    }
}

/// Whether a path leads to `name` through a module, or a glob may have brought it in.
fn names_an_item(code: &[Path], name: &str) -> bool {
    let has_a_glob = code.iter().any(|it| it.segments().ends_with(&["*"]) && !it.is_in("std"));
    code.iter().filter(|path| !path.is_member).any(|path| {
        let is_in_a_module =
            |pair: &[String]| pair[1] == name && !pair[0].starts_with(char::is_uppercase);
        path.segments.windows(2).any(is_in_a_module) || has_a_glob && path.segments[0] == name
    })
}

/// Whether `code` calls a method by one of the block's names, and any of `all` names its type.
fn calls_a_method(code: &[Path], block: &ItemImpl, all: &[Vec<Path>]) -> bool {
    let Type::Path(own) = &*block.self_ty else { return true };
    let is_its_type =
        |name: &String| own.path.segments.last().is_some_and(|last| last.ident == name);
    let is_its_method = |name: &String| {
        block.items.iter().any(|it| matches!(it, ImplItem::Fn(method) if method.sig.ident == name))
    };
    all.iter().flatten().flat_map(|path| &path.segments).any(is_its_type)
        && code.iter().filter(|path| !path.is_in("std")).flat_map(Path::members).any(is_its_method)
}
