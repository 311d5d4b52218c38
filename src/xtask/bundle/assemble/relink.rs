//! Points code at the modules that take the place of crates in a bundle.

use super::LIBRARY;
use super::code::Code;
use super::edits::Edits;
use super::macros::Macros;
use super::paths::{Path, paths};
use anyhow::Result;
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::Item;
use syn::spanned::Spanned;

/// What edition 2021 has in its prelude and older ones lack, with the method that needs it.
const PRELUDE: [(&str, &str, &str); 3] = [
    ("convert", "TryFrom", "try_from"),
    ("convert", "TryInto", "try_into"),
    ("iter", "FromIterator", "from_iter"),
];

/// The solution, for a file that has each of `crates` as a module at its top.
pub fn solution(code: &Code, crates: &[&str]) -> Result<Code> {
    let mut edits = Edits::new(code);
    let all = paths(code.tokens()?);
    // Such a macro may put its arguments there.
    let macros_make_modules = all.iter().any(|path| path.in_macro_rules && path.in_module);
    for path in all.iter().filter(|path| crates.iter().any(|name| path.is_in(name))) {
        let is_the_crate = matches!(path.segments()[..], [_] | [_, "self"]) && path.alias.is_none();
        let may_move = !is_the_crate && (path.in_macro_rules || macros_make_modules);
        if path.in_module || may_move || path.leading_colons.is_some() {
            anchor(path, &mut edits);
        } else if is_the_crate {
            // The module has that name already.
            let comma = usize::from(code.text()[path.tail.end..].starts_with(','));
            let stub = if path.segments.len() == 1 && comma == 0 { "{}" } else { "" };
            edits.replace(path.tail.start..path.tail.end + comma, stub);
        }
    }
    import_prelude(&code.parse()?.items, &mut edits);
    Ok(edits.apply())
}

/// The library, for life as a module, beside each of `crates`.
pub fn library(code: &Code, crates: &[&str]) -> Result<Code> {
    let mut edits = Edits::new(code);
    for path in paths(code.tokens()?) {
        if path.is_in("crate") {
            edits.insert(path.head.end, format!("::{LIBRARY}"));
        } else if crates.iter().any(|name| path.is_in(name)) {
            anchor(&path, &mut edits);
        }
    }
    let syntax = code.parse()?;
    syntax.attrs.iter().for_each(|attribute| edits.remove(attribute.span().byte_range()));
    import_prelude(&syntax.items, &mut edits);
    Ok(edits.apply())
}

/// Turns `extern crate` into `use`, for `crates`. Calls that `#[macro_use]` served get a path.
pub fn without_extern_crates(
    code: &Code,
    crates: &[&str],
    macros_of: impl Fn(&str) -> Vec<String>,
) -> Result<Code> {
    let mut edits = Edits::new(code);
    let Macros { exported, local } = Macros::of(code)?;
    for item in code.parse()?.items {
        let Item::ExternCrate(item) = item else { continue };
        let name = item.ident.to_string();
        if !crates.contains(&name.as_str()) {
            continue;
        }
        let alias = item.rename.as_ref().map(|(_, alias)| format!("use {name} as {alias};"));
        edits.replace(item.span().byte_range(), alias.unwrap_or_default());
        if !item.attrs.iter().any(|it| it.path().is_ident("macro_use")) {
            continue;
        }
        let macros = macros_of(&name);
        let all = paths(code.tokens()?);
        for call in all.iter().filter(|path| path.is_bare_call(code)) {
            let called = &call.segments[0];
            let imports_it = |path: &Path| {
                path.keyword == "use" && !path.in_module && path.segments.last() == Some(called)
            };
            let is_in_scope = exported.iter().chain(&local).any(|own| own == called)
                || !call.in_module && !call.in_macro_rules && all.iter().any(imports_it);
            if macros.contains(called) && !is_in_scope {
                edits.insert(call.head.start, format!("::{name}::"));
            }
        }
    }
    Ok(edits.apply())
}

fn anchor(path: &Path, edits: &mut Edits) {
    match path.leading_colons {
        Some(at) => edits.insert(at, "crate"),
        None => edits.insert(path.head.start, "crate::"),
    }
}

/// Imports, in each module that seems to rely on it, a trait of the 2021 prelude.
fn import_prelude(items: &[Item], edits: &mut Edits) {
    let mut used = BTreeSet::new();
    let mut imported = BTreeSet::new();
    for item in items {
        let names = paths(item.to_token_stream()).into_iter().flat_map(|path| path.segments);
        match item {
            Item::Mod(module) => module.content.iter().for_each(|it| import_prelude(&it.1, edits)),
            Item::Use(_) => imported.extend(names),
            _ => used.extend(names),
        }
    }
    for (module, name, method) in PRELUDE {
        if (used.contains(name) || used.contains(method)) && !imported.contains(name) {
            let indent = " ".repeat(items[0].span().start().column);
            let import = format!("#[allow(unused_imports)] use std::{module}::{name};\n{indent}");
            edits.insert(items[0].span().byte_range().start, import);
        }
    }
}
