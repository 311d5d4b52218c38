//! What an item does to a program that never names it. To drop such an item may leave a program
//! that compiles, and means something else.

use super::names::{Meaning, Names, Site};
use crate::bundle::source::{Id, Kind, Path, Role, Sort, Tokens, attribute_at};
use std::ops::Range;

/// Attributes that take effect wherever their item stands.
const GLOBAL: [&str; 6] =
    ["export_name", "global_allocator", "link_section", "macro_export", "no_mangle", "used"];

#[derive(Default)]
pub struct Effects {
    /// Whether it counts in any program.
    pub is_global: bool,
    /// The types and traits for which it may hold or make an `impl`, by whatever name, and the
    /// macro calls that may define such a one.
    pub subjects: Vec<Id>,
    /// For an `impl`: it serves nothing unless one of each of these lists stays.
    pub needs: Vec<Vec<Id>>,
    pub is_debug: bool,
    /// For a glob, and for an import that may be of another crate's trait.
    pub is_for_its_module: bool,
}

struct Search<'a> {
    names: &'a Names,
    entry: Id,
    effects: Effects,
    /// The aliases and macros that have been looked into.
    seen: Vec<Id>,
}

impl Effects {
    pub fn of(names: &Names, entry: Id) -> Effects {
        let mut search = Search { names, entry, effects: Effects::default(), seen: Vec::new() };
        match &names.index.entries[entry].sort {
            Sort::Macro(_) => {}
            Sort::Import(path) => {
                let Meaning { targets, may_be_foreign, .. } = names.resolve(path, Site::In(entry));
                let may_be_a_trait = (targets.is_empty() || may_be_foreign) && !is_a_crate(path);
                search.effects.is_for_its_module = path.last() == "*" || may_be_a_trait;
            }
            _ => names.index.own_ranges(entry).into_iter().for_each(|range| _ = search.scan(range)),
        }
        search.effects
    }
}

impl Search<'_> {
    /// Tells whether the range holds or makes an `impl`.
    fn scan(&mut self, range: Range<usize>) -> bool {
        let tokens = &self.names.index.tokens;
        let mut implements = false;
        for at in range {
            match (tokens[at].kind, tokens[at].text) {
                (Kind::Name, "impl") if begins_an_item(tokens, at) => {
                    self.add_header(at);
                    implements = true;
                }
                (Kind::Other, "!") if tokens.before(at) == "macro_rules" => {
                    self.effects.is_global |= matches!(self.sort_of(self.entry), Sort::Opaque);
                }
                (Kind::Other, "!") if tokens.kind(at + 1) == Kind::Open => {
                    implements |= self.add_call(at)
                }
                (Kind::Other, "#") => {
                    let mut words = attribute_at(tokens, at).into_iter().flatten();
                    self.effects.is_global |= words.any(|at| GLOBAL.contains(&tokens.text(at)));
                }
                _ => {}
            }
        }
        implements
    }

    fn add_header(&mut self, keyword: usize) {
        let index = &self.names.index;
        let header = Header::at(&index.tokens, keyword);
        let mut paths = index.paths_in(header.types.clone(), self.entry);
        paths.retain(|path| !header.parameters.contains(&path.segments[0]));
        let meanings: Vec<Meaning> =
            paths.iter().map(|path| self.add_subjects(path, self.entry)).collect();
        if keyword != index.entries[self.entry].item.keyword {
            return;
        }
        // A macro or a projection may stand for any type, and not for those that it names.
        let is_computed = header.has(|at| matches!(index.tokens.text(at), "as" | "!"));
        self.effects.is_global |= header
            .has(|at| header.is_outermost(at) && index.tokens.text(at) == "<")
            || paths.iter().any(|path| path.role == Role::Call && header.is_outermost(path.head));
        self.effects.is_debug =
            header.has(|at| [index.tokens.before(at), index.tokens.text(at)] == ["Debug", "for"]);
        for (path, Meaning { targets, may_be_foreign, .. }) in paths.iter().zip(meanings) {
            let is_named = |&id: &Id| matches!(self.sort_of(id), Sort::Type | Sort::Trait);
            let is_certain = !may_be_foreign && (!is_computed || header.is_outermost(path.head));
            if is_certain && !targets.is_empty() && targets.iter().all(is_named) {
                self.effects.needs.push(targets);
            }
        }
    }

    /// If the macro makes an `impl`, any of its arguments may be the subject.
    fn add_call(&mut self, bang: usize) -> bool {
        let index = &self.names.index;
        let mut start = bang.saturating_sub(1);
        while index.tokens.before(start) == "::"
            && index.tokens.kind(start.wrapping_sub(2)) == Kind::Name
        {
            start -= 2;
        }
        let call = index.paths_in(start..bang, self.entry).pop().filter(|it| it.role == Role::Call);
        let called = call.map(|path| self.names.resolve(&path, Site::In(self.entry)).targets);
        let mut implements = false;
        for id in called.into_iter().flatten().filter(|&id| self.names.is_a_macro(id)) {
            // A macro that calls itself may pass on a subject of its own.
            implements |= !self.is_new(id) || {
                let item = &index.entries[id].item;
                self.scan(item.keyword + 2..item.range.end)
            };
        }
        if implements {
            for path in index.paths_in(index.tokens.inside(bang + 1), self.entry) {
                self.add_subjects(&path, self.entry);
            }
        }
        implements
    }

    fn add_subjects(&mut self, path: &Path, site: Id) -> Meaning {
        let meaning = self.names.resolve(path, Site::In(site));
        for &id in meaning.targets.iter().chain(&meaning.passed) {
            match self.names.index.entries[id].sort {
                Sort::Type | Sort::Trait | Sort::Opaque => self.effects.subjects.push(id),
                Sort::Alias | Sort::Import(_) if self.is_new(id) => {
                    self.names
                        .index
                        .paths(id)
                        .iter()
                        .for_each(|path| _ = self.add_subjects(path, id));
                }
                _ => {}
            }
        }
        meaning
    }

    fn is_new(&mut self, id: Id) -> bool {
        let is_new = !self.seen.contains(&id);
        self.seen.push(id);
        is_new
    }

    fn sort_of(&self, id: Id) -> &Sort {
        &self.names.index.entries[id].sort
    }
}

/// An import of one name can only be of a crate, or of what is in scope already.
fn is_a_crate(import: &Path) -> bool {
    matches!(import.segments[..], [name] if name.starts_with(char::is_lowercase))
}

/// Unlike the `impl Trait` of a type.
fn begins_an_item(tokens: &Tokens, keyword: usize) -> bool {
    matches!(tokens.before(keyword), "" | "{" | "}" | ";" | "]" | "(" | "*" | "unsafe" | "pub")
}

/// What stands between `impl` and its body.
struct Header<'a> {
    tokens: &'a Tokens,
    /// The names of its generic parameters.
    parameters: Vec<&'static str>,
    /// Its trait, if it has one, and its type.
    types: Range<usize>,
}

impl<'a> Header<'a> {
    fn at(tokens: &'a Tokens, keyword: usize) -> Header<'a> {
        let mut parameters = Vec::new();
        let mut depth = 0;
        let mut start = None;
        let mut end = keyword + 1;
        for at in tokens.level(keyword + 1) {
            end = at;
            if depth == 0 && (at > keyword + 1 || tokens.text(at) != "<") {
                start.get_or_insert(at);
            }
            match tokens.text(at) {
                "<" => depth += 1,
                ">" => depth -= 1,
                "where" | "{" if depth == 0 => break,
                name if start.is_none() && depth == 1 && matches!(tokens.before(at), "<" | ",") => {
                    parameters.push(name);
                }
                _ => {}
            }
        }
        Header { tokens, parameters, types: start.unwrap_or(end)..end }
    }

    fn has(&self, test: impl Fn(usize) -> bool) -> bool {
        self.types.clone().any(test)
    }

    /// Whether the trait or the type begins here.
    fn is_outermost(&self, at: usize) -> bool {
        at == self.types.start || self.tokens.before(at) == "for"
    }
}
