//! Removes the items that no name leads to.
//!
//! It outlines the code as units, follows names from the user's code until no more turn up, and
//! removes the rest. Going by names alone, it keeps too much wherever two things share one.

use super::code::Code;
use super::edits::Edits;
use super::husks::without_husks;
use super::paths::{Path, paths};
use anyhow::Result;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeSet;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::{Attribute, ImplItem, Item, ItemImpl, ItemTrait, ItemUse, TraitItem};

type Names = BTreeSet<String>;

/// What may use an `impl Debug`. A `{:?}` counts as the first.
const SHOW_A_VALUE: [&str; 6] =
    ["Debug", "dbg", "assert_eq", "assert_ne", "debug_assert_eq", "debug_assert_ne"];

/// An item, or a method, that stays or goes as a whole.
struct Unit {
    range: Range<usize>,
    /// It stays once one of these is wanted, or always if there are none…
    called: Names,
    /// …provided that no type or trait among these is unwanted.
    serves: Names,
    mentions: Names,
}

#[derive(Default)]
struct Outline<'a> {
    units: Vec<Unit>,
    imports: Vec<&'a ItemUse>,
    defined: Names,
    /// The defined names that are types or traits.
    types: Names,
}

/// `code` without what `user` can reach by no chain of names.
pub fn without_unreached_items(code: &Code, user: TokenStream) -> Result<Code> {
    let syntax = code.parse()?;
    let mut outline = Outline::default();
    outline.add(&syntax.items);
    let wanted = outline.follow_names(names(user.clone()));
    without_husks(outline.remove_the_rest(code, &wanted), &paths(user))
}

impl Unit {
    fn stays(&self, wanted: &Names, types: &Names) -> bool {
        let is_called = self.called.is_empty() || !self.called.is_disjoint(wanted);
        is_called && self.serves.intersection(types).all(|name| wanted.contains(name))
    }
}

impl<'a> Outline<'a> {
    /// All the names to which the `wanted` ones lead, through the units that stay.
    fn follow_names(&self, mut wanted: Names) -> Names {
        let imported: Vec<Path> =
            self.imports.iter().flat_map(|it| paths(it.to_token_stream())).collect();
        // Variants are imported through their type.
        let parents = imported.iter().flat_map(|path| path.segments.iter().rev().skip(1));
        wanted.extend(parents.filter(|&name| self.types.contains(name)).cloned());
        let mut undecided: Vec<&Unit> = self.units.iter().collect();
        loop {
            let known = wanted.len();
            for path in &imported {
                if path.alias.as_ref().is_some_and(|alias| wanted.contains(alias)) {
                    wanted.extend(path.segments.last().cloned());
                }
            }
            let staying: Vec<&Unit> =
                undecided.extract_if(.., |unit| unit.stays(&wanted, &self.types)).collect();
            wanted.extend(staying.iter().flat_map(|unit| unit.mentions.iter().cloned()));
            if wanted.len() == known {
                return wanted;
            }
        }
    }

    /// The code without the units that do not stay, or the imports of those.
    fn remove_the_rest(&self, code: &Code, wanted: &Names) -> Code {
        let mut edits = Edits::new(code);
        for unit in self.units.iter().filter(|unit| !unit.stays(wanted, &self.types)) {
            edits.remove(unit.range.clone());
        }
        let is_gone = |path: &[String]| {
            path[0] != "std"
                && path.last().is_some_and(|it| self.defined.contains(it) && !wanted.contains(it))
        };
        for import in &self.imports {
            edits.remove_imports(import, &is_gone);
        }
        edits.apply()
    }

    fn add(&mut self, items: &'a [Item]) {
        for item in items {
            match item {
                Item::Mod(module) => module.content.iter().for_each(|(_, items)| self.add(items)),
                Item::Use(import) => self.imports.push(import),
                Item::Impl(block) => self.add_impl(block),
                Item::Fn(it) => self.add_named(item, &it.attrs, &it.sig.ident),
                Item::Const(it) => self.add_named(item, &it.attrs, &it.ident),
                Item::Static(it) => self.add_named(item, &it.attrs, &it.ident),
                Item::Type(it) => self.add_named(item, &it.attrs, &it.ident),
                Item::Struct(it) => self.add_type(item, &it.ident, Names::new()),
                Item::Enum(it) => self.add_type(item, &it.ident, Names::new()),
                Item::Trait(it) => self.add_trait(it),
                Item::Macro(it) if it.ident.is_some() => self.add_named(item, &it.attrs, &it.ident),
                _ => self.push(item, Names::new(), Names::new()),
            }
        }
    }

    fn add_named(&mut self, item: &Item, attributes: &[Attribute], name: &impl ToTokens) {
        let mut called = names(name.to_token_stream());
        let is_linked = |it: &Attribute| {
            ["global_allocator", "no_mangle", "used"].iter().any(|name| it.path().is_ident(name))
        };
        if called.contains("_") || attributes.iter().any(is_linked) {
            called.clear();
        }
        self.defined.extend(called.clone());
        self.push(item, called, Names::new());
    }

    fn add_type(&mut self, item: &impl ToTokens, name: &syn::Ident, mut called: Names) {
        self.defined.insert(name.to_string());
        self.types.insert(name.to_string());
        called.insert(name.to_string());
        self.push(item, called, Names::new());
    }

    fn add_trait(&mut self, whole: &ItemTrait) {
        // Imported by a glob, a trait is used without its name.
        let members = whole.items.iter().filter_map(|member| match member {
            TraitItem::Fn(method) => Some(method.sig.ident.to_string()),
            TraitItem::Const(constant) => Some(constant.ident.to_string()),
            _ => None,
        });
        let mut shell = whole.clone();
        shell.items.clear();
        for member in &whole.items {
            match member {
                TraitItem::Fn(method) if method.default.is_some() => {
                    self.push(method, Names::from([method.sig.ident.to_string()]), Names::new());
                }
                _ => shell.items.push(member.clone()),
            }
        }
        self.add_type(&shell, &whole.ident, members.collect());
    }

    fn add_impl(&mut self, block: &ItemImpl) {
        let mut serves = names(block.self_ty.to_token_stream());
        if let Some((implemented, _)) = &block.trait_ {
            serves.extend(names(implemented.to_token_stream()));
            let is_debug = implemented.segments.last().is_some_and(|last| last.ident == "Debug");
            let called = SHOW_A_VALUE.iter().filter(|_| is_debug).map(|&name| name.to_owned());
            return self.push(block, called.collect(), serves);
        }
        let mut shell = block.clone();
        shell.items.retain(|member| !matches!(member, ImplItem::Fn(_)));
        self.push(&shell, Names::new(), serves.clone());
        for member in &block.items {
            if let ImplItem::Fn(method) = member {
                self.push(method, Names::from([method.sig.ident.to_string()]), serves.clone());
            }
        }
    }

    fn push(&mut self, item: &impl ToTokens, called: Names, serves: Names) {
        let range = item.span().byte_range();
        let mentions = names(item.to_token_stream());
        self.units.push(Unit { range, called, serves, mentions });
    }
}

/// Every identifier, and every word that a format string may capture.
fn names(tokens: TokenStream) -> Names {
    let mut found = Names::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) => found.extend(names(group.stream())),
            TokenTree::Ident(name) => _ = found.insert(name.to_string()),
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                let fields = text.split('{').skip(1).filter_map(|rest| rest.split('}').next());
                let words =
                    fields.flat_map(|it| it.split(|c: char| !c.is_alphanumeric() && c != '_'));
                found.extend(words.map(str::to_owned));
                found.extend(text.contains("?}").then(|| SHOW_A_VALUE[0].to_owned()));
            }
            TokenTree::Punct(_) => {}
        }
    }
    found
}
