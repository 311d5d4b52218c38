//! The library's `#[macro_export]` macros.
//!
//! In a bundle they land at the top of the file, among the solution's own names. So each gets a
//! longer name there, and the library's module offers it under the old one.

use super::LIBRARY;
use super::code::Code;
use super::edits::Edits;
use super::paths::paths;
use anyhow::{Result, bail};
use itertools::Itertools;
use syn::visit::Visit;
use syn::{Ident, ItemMacro};

/// The names of the `macro_rules!` in some code, where they are defined.
#[derive(Default)]
pub struct Macros {
    pub exported: Vec<Ident>,
    pub local: Vec<Ident>,
}

impl Visit<'_> for Macros {
    fn visit_item_macro(&mut self, item: &ItemMacro) {
        let is_exported = item.attrs.iter().any(|it| it.path().is_ident("macro_export"));
        if is_exported { &mut self.exported } else { &mut self.local }.extend(item.ident.clone());
    }
}

impl Macros {
    pub fn of(code: &Code) -> Result<Macros> {
        let mut macros = Macros::default();
        macros.visit_file(&code.parse()?);
        Ok(macros)
    }
}

/// For a library whose paths already suit a bundle.
pub fn export_from_module(library: &Code) -> Result<Code> {
    let Macros { exported, local } = Macros::of(library)?;
    let mut edits = Edits::new(library);
    if let Some(name) = local.iter().find(|name| exported.contains(name)) {
        let place = library.place(name.span().start().line);
        bail!("{place}: the library also exports a macro called `{name}`; rename one of them");
    }
    for name in &exported {
        edits.insert(name.span().byte_range().start, format!("{LIBRARY}_"));
    }
    for path in paths(library.tokens()?) {
        let [name] = &path.segments[..] else { continue };
        if !exported.iter().any(|exported| exported == name) {
            continue;
        }
        if path.is_bare_call(library) {
            edits.insert(path.head.start, format!("crate::{LIBRARY}::"));
        } else if path.keyword == "use" {
            let alias = if path.alias.is_some() { String::new() } else { format!(" as {name}") };
            edits.replace(path.head, format!("crate::{LIBRARY}_{name}{alias}"));
        }
    }
    let offers = exported
        .iter()
        .unique()
        .map(|name| format!("\npub use crate::{LIBRARY}_{name} as {name};"));
    Ok(edits.apply().then(offers.collect::<String>()))
}
