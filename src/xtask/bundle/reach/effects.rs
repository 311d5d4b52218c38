//! What an item does to a program that never names it. To drop such an item may leave a program
//! that compiles, and means something else. So each list here is of what is known to do nothing.

use super::header::Header;
use super::names::{Names, Resolution, Site};
use crate::bundle::source::{EntryKind, Id, Kind, Path, Role, Tokens, is_a_known_macro};
use std::ops::Range;

/// The compiler's attributes that count only where their item is used.
const INERT_ATTRIBUTES: &str = "\
    allow automatically_derived bench cfg cold default deny deprecated derive doc expect forbid \
    ignore inline macro_use must_use non_exhaustive repr should_panic target_feature test \
    track_caller warn";

/// These define a type or a trait that is no other.
const NEW_TYPES: [&str; 4] = ["enum", "struct", "trait", "union"];

#[derive(Default)]
pub struct Effects {
    /// Whether it counts in any program.
    pub is_global: bool,
    /// If it is an `impl`.
    pub own: Option<Implementation>,
    /// Those that it holds or makes, but for any that only it could name.
    pub inner: Vec<Implementation>,
    /// For a glob, and for an import that may be of another crate's trait.
    pub is_for_its_module: bool,
    /// For a glob that is certain to be of an enum: it serves only code that says one of these.
    pub variants: Option<Vec<&'static str>>,
}

/// When an `impl` may serve.
#[derive(Default)]
pub struct Implementation {
    /// All that it may be about, by whatever name. One of these must stay, as the orphan rule says.
    pub subjects: Vec<Id>,
    /// One of each of these lists must stay too.
    pub needs: Vec<Vec<Id>>,
    /// Whether its type is a macro's or a projection, and so may be any.
    pub is_for_any_type: bool,
    pub is_of_debug: bool,
    /// Whether what a macro is given is among its subjects.
    has_metavariables: bool,
}

struct Search<'a> {
    names: &'a Names,
    tokens: &'a Tokens,
    entry: Id,
    effects: Effects,
    /// The macros that have been looked into.
    seen: Vec<Id>,
    /// The arguments of each macro that may make an `impl`.
    arguments: Vec<Range<usize>>,
}

impl Effects {
    pub fn of(names: &Names, entry: Id) -> Effects {
        let index = &names.index;
        let mut search = Search {
            names,
            tokens: &index.tokens,
            entry,
            effects: Effects::default(),
            seen: Vec::new(),
            arguments: Vec::new(),
        };
        match &index.entries[entry].kind {
            EntryKind::Macro(_) => {}
            EntryKind::Import(path) => {
                search.effects.is_for_its_module = search.may_be_unnamed(path);
                search.effects.variants = search.variants_of(path);
            }
            _ => index.own_ranges(entry).into_iter().for_each(|range| search.scan(range)),
        }
        search.with_the_arguments()
    }
}

impl Search<'_> {
    /// Whether code may use an import without its name.
    fn may_be_unnamed(&self, import: &Path) -> bool {
        let Resolution { targets, may_be_foreign, .. } = self.resolve(import);
        let may_be_a_trait = (targets.is_empty() || may_be_foreign) && !is_a_crate(import);
        import.last() == "*" || may_be_a_trait
    }

    fn variants_of(&self, import: &Path) -> Option<Vec<&'static str>> {
        if import.last() != "*" {
            return None;
        }
        let index = &self.names.index;
        let enums = self.candidates(import)?;
        let bodies = enums.into_iter().filter_map(|id| index.entries[id].item.body(self.tokens));
        let words = bodies.flat_map(|open| self.tokens.level(open + 1));
        Some(words.map(|at| self.tokens.name(at)).collect())
    }

    fn scan(&mut self, range: Range<usize>) {
        let tokens = self.tokens;
        // Only in a function's signature is `impl` certain to begin a type.
        let mut signature_end = 0;
        for at in range {
            match (tokens[at].kind, tokens[at].text) {
                (Kind::Name, "fn") => {
                    signature_end = signature_end.max(end_of_signature(tokens, at))
                }
                (Kind::Open, "{") => signature_end = 0,
                (Kind::Name, "impl") if at >= signature_end => self.add_implementation(at),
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

    /// Of an attribute whose name is here.
    fn is_inert(&self, name: usize) -> bool {
        let tokens = self.tokens;
        if [tokens.text(name), tokens.text(name + 1)] == ["cfg_attr", "("] {
            return tokens.entries(name + 1).iter().skip(1).all(|it| self.is_inert(it.start));
        }
        let is_listed = INERT_ATTRIBUTES.split(' ').any(|inert| inert == tokens.text(name));
        let is_a_metavariable = tokens.text(name) == "$";
        let may_serve_a_derive = matches!(self.kind_of(self.entry), EntryKind::Type);
        // To keep its item would make every solution need that crate.
        let is_a_crates = || {
            let path = self.names.index.paths_in(name..name + 1, self.entry).pop();
            path.is_some_and(|it| it.segments.len() > 1 || self.resolve(&it).may_be_foreign)
        };
        is_listed || is_a_metavariable || may_serve_a_derive || is_a_crates()
    }

    fn add_implementation(&mut self, keyword: usize) {
        let header = Header::at(self.tokens, keyword);
        let mut paths = self.names.index.paths_in(header.types.clone(), self.entry);
        paths.retain(|path| !header.is_a_parameter(path));
        let known = self.known_to_every_caller(&header, &paths);
        if self.is_the_entry(&header) {
            self.effects.own = Some(self.analyse_impl(&header, &paths, &known));
        } else if !known.iter().any(|&at| header.is_defined_beside_it(at, &NEW_TYPES)) {
            self.effects.inner.push(self.analyse_impl(&header, &paths, &known));
        }
    }

    fn is_the_entry(&self, header: &Header) -> bool {
        header.keyword == self.names.index.entries[self.entry].item.keyword
    }

    fn analyse_impl(&self, header: &Header, paths: &[Path], known: &[usize]) -> Implementation {
        let may_be_any_type = |at: usize| self.may_be_any_type(at, header, paths);
        let named = known.iter().filter(|&&at| !may_be_any_type(at));
        let needed = named.filter_map(|&at| path_at(paths, at, self.tokens));
        Implementation {
            subjects: self.subjects_of(paths),
            needs: needed.filter_map(|path| self.candidates(path)).collect(),
            is_for_any_type: header.subjects().into_iter().any(may_be_any_type),
            is_of_debug: header.is_of_debug(),
            has_metavariables: header.types.clone().any(|at| self.tokens.text(at) == "$"),
        }
    }

    /// Of the type that begins here. Its names do not tell which it is.
    fn may_be_any_type(&self, at: usize, header: &Header, paths: &[Path]) -> bool {
        let is_a_projection = self.tokens.text(at) == "<";
        let is_a_macros = path_at(paths, at, self.tokens).is_some_and(|it| it.role == Role::Call);
        let is_a_local_alias =
            !self.is_the_entry(header) && header.is_defined_beside_it(at, &["type"]);
        is_a_projection || is_a_macros || is_a_local_alias
    }

    /// Where the names are that code must have met before an `impl` can serve it. The compiler may
    /// infer any other from the `impl` itself, but not for `From`, which every type has twice.
    fn known_to_every_caller(&self, header: &Header, paths: &[Path]) -> Vec<usize> {
        let is_stds =
            |_: &usize| paths.first().is_some_and(|it| self.resolve(it).targets.is_empty());
        header.subjects().into_iter().chain(header.source_of_from().filter(is_stds)).collect()
    }

    /// The types or traits of which a path is certain to mean one.
    fn candidates(&self, path: &Path) -> Option<Vec<Id>> {
        let Resolution { targets, may_be_foreign, .. } = self.resolve(path);
        let is_named = |&id: &Id| matches!(self.kind_of(id), EntryKind::Type | EntryKind::Trait);
        let is_certain = !path.is_a_metavariable() && !may_be_foreign && !targets.is_empty();
        (is_certain && targets.iter().all(is_named)).then_some(targets)
    }

    fn add_call(&mut self, bang: usize) {
        let macros = self.names.macros_called(bang, self.entry);
        if macros.is_empty() && is_a_known_macro(self.tokens.before(bang)) {
            return;
        }
        self.arguments.push(self.tokens.inside(bang + 1));
        if macros.is_empty() && self.names.is_opaque(self.entry) {
            self.effects
                .inner
                .push(Implementation { has_metavariables: true, ..Default::default() });
        }
        for id in macros {
            if !self.seen.contains(&id) {
                self.seen.push(id);
                let item = &self.names.index.entries[id].item;
                self.scan(item.keyword + 2..item.range.end);
            }
        }
    }

    /// A placeholder may stand for any argument of any of the calls, or for a module's item.
    fn with_the_arguments(mut self) -> Effects {
        if self.effects.inner.iter().any(|it| it.has_metavariables) {
            let in_range =
                |range: &Range<usize>| self.names.index.paths_in(range.clone(), self.entry);
            let paths: Vec<Path> = self.arguments.iter().flat_map(in_range).collect();
            let mut given = self.subjects_of(&paths);
            let targets = paths.iter().flat_map(|path| self.resolve(path).targets);
            given.extend(targets.filter(|&id| matches!(self.kind_of(id), EntryKind::Module)));
            for found in self.effects.inner.iter_mut().filter(|it| it.has_metavariables) {
                found.subjects.extend(&given);
            }
        }
        self.effects
    }

    /// The types and traits that the paths may mean, through any alias, and the macro calls that
    /// may define one.
    fn subjects_of(&self, paths: &[Path]) -> Vec<Id> {
        let mut subjects: Vec<Id> = Vec::new();
        let mut followed: Vec<Id> = Vec::new();
        let mut open: Vec<(Path, Id)> = paths.iter().map(|it| (it.clone(), self.entry)).collect();
        while let Some((path, site)) = open.pop() {
            let Resolution { targets, passed, .. } = self.names.resolve(&path, Site::In(site));
            for id in targets.into_iter().chain(passed).filter(|_| !path.is_a_metavariable()) {
                if matches!(
                    self.kind_of(id),
                    EntryKind::Type | EntryKind::Trait | EntryKind::Opaque
                ) {
                    subjects.push(id);
                }
                let next_site = match self.kind_of(id) {
                    EntryKind::Alias | EntryKind::Import(_) => id,
                    EntryKind::Opaque if self.names.may_define_anything(id) => id,
                    EntryKind::Macro(_) if path.role == Role::Call => site,
                    _ => continue,
                };
                if !followed.contains(&id) {
                    followed.push(id);
                    open.extend(self.names.index.paths(id).into_iter().map(|it| (it, next_site)));
                }
            }
        }
        subjects
    }

    fn resolve(&self, path: &Path) -> Resolution {
        self.names.resolve(path, Site::In(self.entry))
    }

    fn kind_of(&self, id: Id) -> &EntryKind {
        &self.names.index.entries[id].kind
    }
}

/// An import of one name can only be of a crate, or of what is in scope already.
fn is_a_crate(import: &Path) -> bool {
    matches!(import.segments[..], [name] if name.starts_with(char::is_lowercase))
}

/// It is 0 for a `fn` with no name, which is a type.
fn end_of_signature(tokens: &Tokens, keyword: usize) -> usize {
    let is_named = tokens.kind(keyword + 1) == Kind::Name || tokens.text(keyword + 1) == "$";
    let is_past_it = |&at: &usize| matches!(tokens.text(at), "{" | ";" | "for");
    tokens.level(keyword).find(is_past_it).filter(|_| is_named).unwrap_or(0)
}

/// The one that begins here, with or without a `$` or a `::`.
fn path_at<'a>(paths: &'a [Path], at: usize, tokens: &Tokens) -> Option<&'a Path> {
    let head = if matches!(tokens.text(at), "$" | "::") { at + 1 } else { at };
    paths.iter().find(|path| path.head == head)
}
