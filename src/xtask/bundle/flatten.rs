//! A crate's files as one text, without its tests and, if asked, its docs.

use super::edits::Edits;
use crate::workspace::read;
use anyhow::{Error, Result, anyhow};
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::path::{Path, PathBuf};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItem, Item, ItemMod, TraitItem};

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub keep_docs: bool,
    /// The `cfg` conditions to settle, as they are written, and their values.
    pub conditions: &'a [(&'a str, bool)],
}

/// Flattens the crate whose root is `file`.
pub fn flatten(file: &Path, options: Options) -> Result<String> {
    flatten_text(&read(file)?, file, file.with_file_name(""), options)
}

/// `file` names the text in errors, and `folder` holds its modules.
pub fn flatten_text(text: &str, file: &Path, folder: PathBuf, options: Options) -> Result<String> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let syntax: syn::File = syn::parse_str(&text).map_err(|error| {
        let start = error.span().start();
        anyhow!("{}:{}:{}: {error}", file.display(), start.line, start.column + 1)
    })?;
    let edits = Edits::new(&text);
    let mut flattener = Flattener { text: &text, edits, folder, options, error: None };
    flattener.visit_file(&syntax);
    flattener.error.map_or(Ok(flattener.edits.apply().trim().to_owned() + "\n"), Err)
}

struct Flattener<'a> {
    text: &'a str,
    edits: Edits<'a>,
    folder: PathBuf,
    options: Options<'a>,
    error: Option<Error>,
}

impl Flattener<'_> {
    /// Whether the item stays, if this attribute settles that.
    fn verdict(&self, attribute: &Attribute) -> Option<bool> {
        if attribute.path().is_ident("test") {
            return Some(false);
        }
        let list = attribute.meta.require_list().ok().filter(|list| list.path.is_ident("cfg"))?;
        let written = &self.text[list.tokens.span().byte_range()];
        self.options.conditions.iter().find(|(name, _)| *name == written).map(|&(_, value)| value)
    }

    /// Removes an item that is a test or is configured out, and tells whether it stays.
    fn stays(&mut self, item: &impl ToTokens) -> bool {
        let leading = |input: ParseStream| {
            let attributes = Attribute::parse_outer(input)?;
            input.parse::<TokenStream>().map(|_| attributes)
        };
        for attribute in leading.parse2(item.to_token_stream()).unwrap_or_default() {
            match self.verdict(&attribute) {
                Some(true) => self.edits.remove(attribute.span().byte_range()),
                Some(false) => {
                    self.edits.remove(item.span().byte_range());
                    return false;
                }
                None => {}
            }
        }
        true
    }
}

impl<'ast> Visit<'ast> for Flattener<'_> {
    fn visit_item(&mut self, item: &'ast Item) {
        if self.stays(item) {
            visit::visit_item(self, item);
        }
    }

    fn visit_impl_item(&mut self, item: &'ast ImplItem) {
        if self.stays(item) {
            visit::visit_impl_item(self, item);
        }
    }

    fn visit_trait_item(&mut self, item: &'ast TraitItem) {
        if self.stays(item) {
            visit::visit_trait_item(self, item);
        }
    }

    fn visit_attribute(&mut self, attribute: &'ast Attribute) {
        if attribute.path().is_ident("doc") && !self.options.keep_docs {
            self.edits.remove(attribute.span().byte_range());
        }
    }

    fn visit_item_mod(&mut self, module: &'ast ItemMod) {
        self.folder.push(module.ident.to_string().trim_start_matches("r#"));
        if let Some(semicolon) = module.semi {
            let in_folder = self.folder.join("mod.rs");
            let file =
                if in_folder.exists() { in_folder } else { self.folder.with_extension("rs") };
            let flat = |text: String| flatten_text(&text, &file, self.folder.clone(), self.options);
            match read(&file).and_then(flat) {
                Ok(body) => {
                    self.edits.replace(semicolon.span.byte_range(), format!(" {{\n{body}}}\n"))
                }
                Err(error) => self.error = Some(error),
            }
        }
        visit::visit_item_mod(self, module);
        self.folder.pop();
    }
}
