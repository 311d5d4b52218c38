//! A crate's files as one text, without its tests and, if asked, its docs.

use super::code::Code;
use super::edits::Edits;
use super::includes::{self, Sources};
use anyhow::{Context, Error, Result, ensure};
use judging::files::read;
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::path::{Path, PathBuf};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, ImplItem, Item, ItemMod, LitStr, TraitItem};

const MAX_DEPTH: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub enum Docs {
    Kept,
    Dropped,
}

#[derive(Clone, Copy)]
pub struct Flattening<'a> {
    /// Messages name files from here.
    pub checkout: &'a Path,
    pub docs: Docs,
    /// The `cfg` conditions to settle, as they are written, and their values.
    pub conditions: &'a [(&'a str, bool)],
    /// How many files are open above this one.
    pub depth: usize,
}

impl Flattening<'_> {
    /// Flattens a file whose modules lie beside it, as those of a crate's root do.
    pub fn root(self, file: &Path) -> Result<Code> {
        self.module(file, file.with_file_name(""))
    }

    fn module(self, file: &Path, modules: PathBuf) -> Result<Code> {
        let (code, deeper) = self.open(file)?;
        deeper.code(&code, &file.with_file_name(""), modules)
    }

    fn open(self, file: &Path) -> Result<(Code, Self)> {
        ensure!(self.depth < MAX_DEPTH, "{} includes itself", file.display());
        let text = read(file)?;
        let real = file.canonicalize()?;
        let name = real.strip_prefix(self.checkout.canonicalize()?).unwrap_or(&real);
        Ok((
            Code::of_file(&text, &name.to_string_lossy()),
            Flattening { depth: self.depth + 1, ..self },
        ))
    }

    /// Flattens the text of a file in `folder`, whose modules are in `modules`.
    pub fn code(self, code: &Code, folder: &Path, modules: PathBuf) -> Result<Code> {
        let edits = Edits::new(code);
        let paths_from = folder.to_owned();
        let mut flattener =
            Flattener { code, edits, modules, paths_from, settings: self, error: None };
        flattener.visit_file(&code.parse()?);
        flattener.error.map_or(Ok(()), Err)?;
        includes::inline(code, folder, &self, &mut flattener.edits)?;
        Ok(flattener.edits.apply().trimmed().then("\n"))
    }
}

impl Sources for Flattening<'_> {
    fn items(&self, file: &Path) -> Result<Code> {
        self.root(file)
    }

    fn expression(&self, file: &Path) -> Result<Code> {
        let (code, deeper) = self.open(file)?;
        let mut edits = Edits::new(&code);
        includes::inline(&code, &file.with_file_name(""), &deeper, &mut edits)?;
        Ok(edits.apply())
    }
}

struct Flattener<'a> {
    code: &'a Code,
    edits: Edits<'a>,
    /// Where `mod name;` is looked for.
    modules: PathBuf,
    /// What `#[path]` is relative to.
    paths_from: PathBuf,
    settings: Flattening<'a>,
    error: Option<Error>,
}

/// What an attribute says of whether its item is compiled.
enum Condition {
    Holds,
    Fails,
    Unsettled,
}

impl Flattener<'_> {
    fn condition(&self, attribute: &Attribute) -> Condition {
        if attribute.path().is_ident("test") {
            return Condition::Fails;
        }
        let list = attribute.meta.require_list().ok().filter(|list| list.path.is_ident("cfg"));
        let written = list.map(|list| &self.code.text()[list.tokens.span().byte_range()]);
        match self.settings.conditions.iter().find(|&&(name, _)| written == Some(name)) {
            Some((_, true)) => Condition::Holds,
            Some((_, false)) => Condition::Fails,
            None => Condition::Unsettled,
        }
    }

    /// Removes an item that is a test or is configured out, and tells whether it stays.
    fn stays(&mut self, item: &impl ToTokens) -> bool {
        let leading = |input: ParseStream| {
            let attributes = Attribute::parse_outer(input)?;
            input.parse::<TokenStream>().map(|_| attributes)
        };
        for attribute in leading.parse2(item.to_token_stream()).unwrap_or_default() {
            match self.condition(&attribute) {
                Condition::Holds => self.edits.remove(attribute.span().byte_range()),
                Condition::Fails => {
                    self.edits.remove(item.span().byte_range());
                    return false;
                }
                Condition::Unsettled => {}
            }
        }
        true
    }

    /// Takes out a module's `#[path]`, and gives the place that it names.
    fn take_path(&mut self, module: &ItemMod) -> Result<Option<PathBuf>> {
        for attribute in &module.attrs {
            let text = attribute.meta.to_token_stream().to_string();
            ensure!(
                !(attribute.path().is_ident("cfg_attr") && text.contains("path =")),
                "a `path` under `cfg_attr` cannot be bundled; write one `mod` for each `cfg`"
            );
            if attribute.path().is_ident("path") {
                let path: LitStr =
                    syn::parse2(attribute.meta.require_name_value()?.value.to_token_stream())?;
                self.edits.remove(attribute.span().byte_range());
                return Ok(Some(self.paths_from.join(path.value())));
            }
        }
        Ok(None)
    }

    fn flatten_module(&mut self, module: &ItemMod) -> Result<()> {
        let path = self.take_path(module)?;
        let folder = self.modules.join(module.ident.to_string().trim_start_matches("r#"));
        let Some(semicolon) = module.semi else {
            let outside = (self.modules.clone(), self.paths_from.clone());
            self.modules = path.unwrap_or(folder);
            self.paths_from = self.modules.clone();
            visit::visit_item_mod(self, module);
            (self.modules, self.paths_from) = outside;
            return Ok(());
        };
        visit::visit_item_mod(self, module);
        let body = match path {
            Some(file) => self.settings.root(&file)?,
            None if folder.join("mod.rs").exists() => self.settings.root(&folder.join("mod.rs"))?,
            None => self.settings.module(&folder.with_extension("rs"), folder)?,
        };
        self.edits.replace(semicolon.span.byte_range(), Code::from(" {\n").then(body).then("}\n"));
        Ok(())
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
        if attribute.path().is_ident("doc") && self.settings.docs == Docs::Dropped {
            self.edits.remove(attribute.span().byte_range());
        }
    }

    fn visit_item_mod(&mut self, module: &'ast ItemMod) {
        let place = self.code.place(module.ident.span().start().line);
        if let Err(error) = self.flatten_module(module).context(place) {
            self.error.get_or_insert(error);
        }
    }
}
