//! What an item does to a program that never names it.
//!
//! No path leads to `impl Drop for Out`, and a program without it still compiles, but does something
//! else. So an item is left out only where this file knows that it has no such effect.

use super::impls::{Impl, ImplFinder};
use super::names::{Names, Resolution};
use crate::bundle::source::{EntryKind, Id, Kind, Path, Tokens, is_a_known_macro};
use std::ops::Range;

/// The compiler's attributes that count only where their item is used. `no_mangle` is not one.
const INERT_ATTRIBUTES: &str = "\
    allow automatically_derived bench cfg cold default deny deprecated derive doc expect forbid \
    ignore inline macro_use must_use non_exhaustive repr should_panic target_feature test \
    track_caller warn";

/// The reasons for which one entry may have to stay, though no path means it.
#[derive(Default)]
pub struct Effects {
    /// Whether it counts in any program: `#[global_allocator] static A: Arena = Arena;`.
    pub is_global: bool,
    /// The entry itself, if it is an `impl`.
    pub own: Option<Impl>,
    /// The impls in its body, or in what its macros expand to: `fn f() { impl Drop for Out {…} }`.
    pub inner: Vec<Impl>,
    /// Whether it is an import that code may use without saying its name: `use std::io::Read;`.
    pub is_for_its_module: bool,
    /// For `use Colour::*;`, the enum's variants. Only code that says one of them needs the import.
    pub variants: Option<Vec<&'static str>>,
}

/// Reads one entry's tokens, and the rules of each macro that it calls.
struct Search<'a> {
    names: &'a Names,
    tokens: &'a Tokens,
    entry: Id,
    finder: ImplFinder<'a>,
    effects: Effects,
    /// The macros whose rules have been read.
    seen: Vec<Id>,
    /// The arguments of each call of a macro that may expand to an `impl`.
    arguments: Vec<Range<usize>>,
}

impl Effects {
    pub fn of(names: &Names, entry: Id) -> Effects {
        let index = &names.index;
        let mut search = Search {
            names,
            tokens: &index.tokens,
            entry,
            finder: ImplFinder { names, entry },
            effects: Effects::default(),
            seen: Vec::new(),
            arguments: Vec::new(),
        };
        match &index.entries[entry].kind {
            // A macro has effects only where it is called.
            EntryKind::Macro(_) => {}
            EntryKind::Import(path) => {
                search.effects.is_for_its_module = search.may_be_used_unnamed(path);
                search.effects.variants = search.variants_of(path);
            }
            _ => index.own_ranges(entry).into_iter().for_each(|range| search.scan(range)),
        }
        search.finder.add_the_arguments(&mut search.effects.inner, &search.arguments);
        search.effects
    }
}

impl Search<'_> {
    /// Whether an import is a glob, or may be of a trait from outside the index, whose methods are
    /// not known.
    fn may_be_used_unnamed(&self, import: &Path) -> bool {
        let Resolution { targets, may_be_foreign, .. } = self.finder.resolve(import);
        // `use rand;` can only import a crate, or what is in scope already.
        let is_a_crate =
            matches!(import.segments[..], [name] if name.starts_with(char::is_lowercase));
        let may_be_a_trait = (targets.is_empty() || may_be_foreign) && !is_a_crate;
        import.last() == "*" || may_be_a_trait
    }

    /// The words in the body of the enum, if this import is certain to be a glob of one.
    fn variants_of(&self, import: &Path) -> Option<Vec<&'static str>> {
        if import.last() != "*" {
            return None;
        }
        let index = &self.names.index;
        let enums = self.finder.types_meant_by(import)?;
        let bodies = enums.into_iter().filter_map(|id| index.entries[id].item.body(self.tokens));
        let words = bodies.flat_map(|open| self.tokens.level(open + 1));
        Some(words.map(|at| self.tokens.name(at)).collect())
    }

    fn scan(&mut self, range: Range<usize>) {
        let tokens = self.tokens;
        // Before this token, an `impl` is in a signature, and so a type: `fn f(it: impl Copy)`.
        let mut signature_end = 0;
        for at in range {
            match (tokens[at].kind, tokens[at].text) {
                (Kind::Name, "fn") => {
                    signature_end = signature_end.max(end_of_signature(tokens, at))
                }
                // `fn f(it: [u8; { impl Drop for Out {…} 1 }])`
                (Kind::Open, "{") => signature_end = 0,
                (Kind::Name, "impl") if at >= signature_end => self.add_impl(at),
                // A call that expands to a `macro_rules!` may shadow any macro that comes after it.
                (Kind::Other, "!") if tokens.before(at) == "macro_rules" => {
                    self.effects.is_global |= self.names.is_opaque(self.entry);
                }
                (Kind::Other, "!") if tokens.macro_brackets(at).is_some() => self.add_call(at),
                (Kind::Other, "#") if tokens.text(at + 1) == "[" => {
                    self.effects.is_global |= !self.is_inert(at + 2);
                }
                _ => {}
            }
        }
    }

    /// Whether the attribute whose name is at this token does nothing while its item is unused.
    fn is_inert(&self, name: usize) -> bool {
        let tokens = self.tokens;
        // `#[cfg_attr(unix, inline, cold)]`
        if [tokens.text(name), tokens.text(name + 1)] == ["cfg_attr", "("] {
            return tokens.arguments_after(name).iter().skip(1).all(|it| self.is_inert(it.start));
        }
        let is_listed = INERT_ATTRIBUTES.split(' ').any(|inert| inert == tokens.text(name));
        // `#[$attribute]`
        let is_a_metavariable = tokens.text(name) == "$";
        // `#[derive(Serialize)] #[serde(transparent)] struct Id(u8);`
        let may_serve_a_derive =
            matches!(self.names.index.entries[self.entry].kind, EntryKind::Type);
        // To keep the item of `#[memoise::memoise]` would make every solution need that crate.
        let is_of_another_crate = || {
            let path = self.names.index.paths_in(name..name + 1, self.entry).pop();
            path.is_some_and(|it| it.segments.len() > 1 || self.finder.resolve(&it).may_be_foreign)
        };
        is_listed || is_a_metavariable || may_serve_a_derive || is_of_another_crate()
    }

    fn add_impl(&mut self, keyword: usize) {
        let found = self.finder.impl_at(keyword);
        if self.finder.is_the_entry(keyword) {
            self.effects.own = found;
        } else {
            self.effects.inner.extend(found);
        }
    }

    /// Reads the rules of the macro that is called with this `!`, as if they stood here.
    fn add_call(&mut self, bang: usize) {
        let macros = self.names.macros_called(bang, self.entry);
        // `println!(…)` and std's other macros make no `impl`.
        if macros.is_empty() && is_a_known_macro(self.tokens.before(bang)) {
            return;
        }
        self.arguments.push(self.tokens.inside(bang + 1));
        // The rules of `other_crate::derive_ops!(Vector);` are not known, so it may make any `impl`
        // for its arguments.
        if macros.is_empty() && self.names.is_opaque(self.entry) {
            self.effects.inner.push(Impl::for_the_arguments());
        }
        for id in macros {
            let definition = self.names.index.entries[id].definition();
            if let Some(definition) = definition.filter(|_| !self.seen.contains(&id)) {
                self.seen.push(id);
                self.scan(definition.rules(self.tokens));
            }
        }
    }
}

/// The token that ends the signature after this `fn`. It is 0 for the type `fn(u8)`, which has none.
fn end_of_signature(tokens: &Tokens, keyword: usize) -> usize {
    let is_named = tokens.kind(keyword + 1) == Kind::Name || tokens.text(keyword + 1) == "$";
    let is_past_it = |&at: &usize| matches!(tokens.text(at), "{" | ";" | "for");
    tokens.level(keyword).find(is_past_it).filter(|_| is_named).unwrap_or(0)
}
