//! A crate's items: where each lies, and what it defines.

use super::items::{Definition, Item, ends_the_trait};
use super::paths::{Path, paths};
use super::tokens::{Kind, Tokens};
use std::ops::Range;

/// An entry's place in its index.
pub type Id = usize;
/// The crate itself.
pub const ROOT: Id = 0;

pub struct Index {
    /// The crate's, as code names it.
    pub name: &'static str,
    pub tokens: Tokens,
    /// Each comes before those that it holds.
    pub entries: Vec<Entry>,
}

/// What stays or goes as a whole, but for the entries that it holds.
pub struct Entry {
    pub sort: Sort,
    pub name: &'static str,
    pub item: Item,
    /// A module, or for a member, its trait or `impl`.
    pub parent: Id,
    pub children: Vec<Id>,
}

pub enum Sort {
    Module,
    /// One path of a `use`.
    Import(Path),
    /// A function, a constant or a static.
    Value,
    Type,
    Alias,
    Trait,
    /// Of a trait.
    Implementation,
    /// An `impl` with no trait.
    Methods,
    /// Of that, or a method that a trait provides.
    Member,
    Macro(Definition),
    /// A macro's call, or anything else whose names the index does not know.
    Opaque,
}

impl Index {
    pub fn new(name: &'static str, tokens: Tokens) -> Index {
        let mut index = Index { name, tokens, entries: Vec::new() };
        let all = Item { range: index.tokens.all(), attributes: Vec::new(), keyword: 0 };
        index.entries.push(Entry {
            sort: Sort::Module,
            name,
            item: all,
            parent: ROOT,
            children: vec![],
        });
        index.add_items(0, ROOT);
        index
    }

    pub fn ids(&self) -> Range<Id> {
        0..self.entries.len()
    }

    /// The module in which it stands.
    pub fn module_of(&self, id: Id) -> Id {
        let parent = self.entries[id].parent;
        if let Sort::Module = self.entries[parent].sort { parent } else { self.module_of(parent) }
    }

    /// Its tokens, without those of the entries that it holds.
    pub fn own_ranges(&self, id: Id) -> Vec<Range<usize>> {
        let Entry { sort, item, children, .. } = &self.entries[id];
        if let Sort::Module | Sort::Import(_) = sort {
            return Vec::new();
        }
        let held = children.iter().map(|&child| &self.entries[child].item.range);
        let starts = [item.range.start].into_iter().chain(held.clone().map(|range| range.end));
        let ends = held.map(|range| range.start).chain([item.range.end]);
        starts.zip(ends).map(|(start, end)| start..end).collect()
    }

    /// What it mentions. This is read only for an entry that is needed.
    pub fn paths(&self, id: Id) -> Vec<Path> {
        if let Sort::Import(path) = &self.entries[id].sort {
            return vec![path.clone()];
        }
        self.own_ranges(id).into_iter().flat_map(|range| self.paths_in(range, id)).collect()
    }

    /// Those in a range, as if it stood where the entry does.
    pub fn paths_in(&self, range: Range<usize>, id: Id) -> Vec<Path> {
        paths(&self.tokens, range, self.braces(self.module_of(id)))
    }

    /// The names of a trait's methods and constants, provided or not.
    pub fn member_names(&self, id: Id) -> Vec<&'static str> {
        let body = self.entries[id].item.body(&self.tokens).into_iter();
        let members = body.flat_map(|open| Item::all_from(&self.tokens, open + 1));
        let members = members.filter(|member| self.tokens.text(member.keyword) != "type");
        members.map(|member| self.name_of(&member)).collect()
    }

    fn braces(&self, module: Id) -> Option<usize> {
        self.entries[module].item.body(&self.tokens).filter(|_| module != ROOT)
    }

    fn add_items(&mut self, start: usize, parent: Id) {
        for item in Item::all_from(&self.tokens, start).collect::<Vec<_>>() {
            let body = item.body(&self.tokens);
            let Some(sort) = self.sort_of(&item, parent) else { continue };
            if self.tokens.text(item.keyword) == "use" {
                for path in paths(&self.tokens, item.keyword..item.range.end, self.braces(parent)) {
                    let item = Item::at(&self.tokens, item.range.start);
                    self.push(path.bound_name(), Sort::Import(path), item, parent);
                }
                continue;
            }
            let holds_entries = matches!(sort, Sort::Module | Sort::Trait | Sort::Methods);
            let id = self.push(self.name_of(&item), sort, item, parent);
            if let Some(open) = body.filter(|_| holds_entries) {
                self.add_items(open + 1, id);
            }
        }
    }

    fn push(&mut self, name: &'static str, sort: Sort, item: Item, parent: Id) -> Id {
        let id = self.entries.len();
        self.entries.push(Entry { sort, name, item, parent, children: Vec::new() });
        self.entries[parent].children.push(id);
        id
    }

    /// `None` for what a trait requires, which stays with it.
    fn sort_of(&self, item: &Item, parent: Id) -> Option<Sort> {
        let tokens = &self.tokens;
        let mut header = tokens.level(item.keyword).take_while(|&at| at < item.range.end);
        Some(match (&self.entries[parent].sort, tokens.text(item.keyword)) {
            (Sort::Trait, keyword) if keyword != "fn" || item.body(tokens).is_none() => {
                return None;
            }
            (Sort::Trait | Sort::Methods, _) => Sort::Member,
            (_, "impl") if header.any(|at| ends_the_trait(tokens, at)) => Sort::Implementation,
            (_, "impl") => Sort::Methods,
            _ if matches!(self.name_of(item), "" | "_") => Sort::Opaque,
            (_, "mod") => Sort::Module,
            (_, "struct" | "enum" | "union") => Sort::Type,
            (_, "type") => Sort::Alias,
            (_, "trait") => Sort::Trait,
            (_, "fn" | "const" | "static") => Sort::Value,
            _ => Definition::at(tokens, item.keyword).map_or(Sort::Opaque, Sort::Macro),
        })
    }

    /// Empty if it has none.
    fn name_of(&self, item: &Item) -> &'static str {
        let skips = self.tokens.text(item.keyword) == "macro_rules"
            || self.tokens.text(item.keyword + 1) == "mut";
        let at = item.keyword + if skips { 2 } else { 1 };
        if self.tokens.kind(at) == Kind::Name { self.tokens.name(at) } else { "" }
    }
}
