//! The items of some crates: where each lies, and what it defines.
//!
//! The crates are laid end to end, each as a module, as they will be in the bundle.

use super::edits::join;
use super::items::{Definition, Item, ends_the_trait};
use super::paths::{Path, Role, paths};
use super::tokens::{Kind, Tokens};
use crate::cargo::Crate;
use itertools::Itertools;
use std::ops::Range;

/// An entry's place in its index.
pub type Id = usize;
/// The entry that holds the crates' modules.
pub const ROOT: Id = 0;

pub struct Index {
    /// The first is the crate that uses the others, and its module is empty.
    pub crates: Vec<Crate>,
    pub tokens: Tokens,
    /// Each comes before those that it holds.
    pub entries: Vec<Entry>,
}

/// An item, or a part of one, that a bundle keeps or leaves out as a whole. Only the entries that it
/// holds may go without it.
pub struct Entry {
    pub kind: EntryKind,
    pub name: &'static str,
    pub item: Item,
    /// Its module, or for an associated item, its trait or its `impl`.
    pub parent: Id,
    pub children: Vec<Id>,
}

pub enum EntryKind {
    Module,
    /// One path of a `use`.
    Import(Path),
    /// A function, a constant or a static.
    Value,
    /// A struct, an enum or a union.
    Type,
    /// `type Length = u32;`
    Alias,
    Trait,
    /// `impl Drop for Out {…}`
    TraitImpl,
    /// `impl Graph {…}`
    InherentImpl,
    /// An item of an inherent `impl`, or a trait's method that has a body.
    AssociatedItem,
    Macro(Definition),
    /// A macro call, or any other item whose names the index does not know.
    Opaque,
}

impl Entry {
    /// Its `macro_rules!`, if it is one.
    pub fn definition(&self) -> Option<&Definition> {
        if let EntryKind::Macro(definition) = &self.kind { Some(definition) } else { None }
    }
}

impl Index {
    /// For each of the `crates`, `modules` has a name and `code` has its contents.
    pub fn new(crates: Vec<Crate>, modules: &[String], code: &[Tokens]) -> Index {
        let heads = modules.iter().map(|name| Tokens::from(&*format!("mod {name} {{\n")));
        let heads = heads.collect_vec();
        let end = Tokens::from("\n}\n");
        let parts = heads.iter().zip(code).flat_map(|(head, body)| [head, body, &end]);
        let tokens = join(&parts.collect_vec());
        let item = Item { range: tokens.all(), attributes: Vec::new(), keyword: 0 };
        let root =
            Entry { kind: EntryKind::Module, name: "", item, parent: ROOT, children: Vec::new() };
        let mut index = Index { crates, tokens, entries: vec![root] };
        index.add_items(0, ROOT);
        index
    }

    /// The module that stands for the crate at this place in [`crates`](Self::crates).
    pub fn root_of(&self, krate: usize) -> Id {
        self.entries[ROOT].children[krate]
    }

    /// Those modules, but for the empty ones of the crates that were not read.
    pub fn roots_with_code(&self) -> Vec<Id> {
        let roots = self.entries[ROOT].children.iter().copied();
        roots.filter(|&root| !self.entries[root].children.is_empty()).collect()
    }

    /// Where the braces of a crate's module open.
    pub fn open_of(&self, krate: usize) -> usize {
        self.braces(self.root_of(krate)).expect("a crate's module has braces")
    }

    /// Whether any crate knows another by this name.
    pub fn is_a_dependencys_name(&self, name: &str) -> bool {
        self.crates.iter().any(|krate| krate.dependency(name).is_some())
    }

    /// The place of the crate in which a token lies.
    pub fn crate_at(&self, token: usize) -> usize {
        let roots = &self.entries[ROOT].children;
        roots.partition_point(|&root| self.entries[root].item.range.end <= token)
    }

    /// The place of the crate in which an entry lies.
    pub fn crate_of(&self, id: Id) -> usize {
        self.crate_at(self.entries[id].item.keyword)
    }

    pub fn ids(&self) -> Range<Id> {
        0..self.entries.len()
    }

    /// The module in which an entry stands.
    pub fn module_of(&self, id: Id) -> Id {
        let parent = self.entries[id].parent;
        if let EntryKind::Module = self.entries[parent].kind {
            parent
        } else {
            self.module_of(parent)
        }
    }

    /// An entry's tokens, without those of the entries that it holds.
    pub fn own_ranges(&self, id: Id) -> Vec<Range<usize>> {
        let Entry { kind, item, children, .. } = &self.entries[id];
        if let EntryKind::Module | EntryKind::Import(_) = kind {
            return Vec::new();
        }
        let held = children.iter().map(|&child| &self.entries[child].item.range);
        let starts = [item.range.start].into_iter().chain(held.clone().map(|range| range.end));
        let ends = held.map(|range| range.start).chain([item.range.end]);
        starts.zip(ends).map(|(start, end)| start..end).collect()
    }

    /// The paths in an entry's own tokens. They are scanned on demand, since most entries never stay.
    pub fn paths(&self, id: Id) -> Vec<Path> {
        if let EntryKind::Import(path) = &self.entries[id].kind {
            return vec![path.clone()];
        }
        self.own_ranges(id).into_iter().flat_map(|range| self.paths_in(range, id)).collect()
    }

    /// The entry itself if it is an import, and otherwise the imports in its body.
    pub fn imports_in(&self, id: Id) -> Vec<Path> {
        if let EntryKind::Import(path) = &self.entries[id].kind {
            return vec![path.clone()];
        }
        let is_a_keyword = |&at: &usize| matches!(self.tokens[at].text, "use" | "extern");
        let keywords = self.own_ranges(id).into_iter().flatten().filter(is_a_keyword);
        keywords.flat_map(|at| self.paths_in(at..at + 1, id)).filter(Path::is_import).collect()
    }

    /// The name in `mod name {}`, as a path, if the entry is a module within a crate.
    pub fn declaration_of(&self, id: Id) -> Option<Path> {
        let Entry { kind, name, item, parent, .. } = &self.entries[id];
        if !matches!(kind, EntryKind::Module) || *parent == ROOT {
            return None;
        }
        let at = item.keyword + 1;
        let path = Path { segments: vec![name], head: at, tail: at, ..Path::default() };
        Some(Path { role: Role::Module, module: self.braces(*parent), ..path })
    }

    /// The path in the `pub(crate)` or `pub(in crate::a)` of a module or an import, which
    /// [`paths`](Self::paths) does not give.
    pub fn visibility_of(&self, id: Id) -> Option<Path> {
        let Entry { kind, item, .. } = &self.entries[id];
        let is_restricted = matches!(kind, EntryKind::Module | EntryKind::Import(_))
            && self.tokens.before(item.keyword) == ")";
        let open = is_restricted.then(|| self.tokens.partner(item.keyword - 1))?;
        self.paths_in(self.tokens.inside(open), id).pop()
    }

    /// The paths in a range, as if that stood where the entry does.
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

    /// Where the braces of a module open.
    fn braces(&self, module: Id) -> Option<usize> {
        self.entries[module].item.body(&self.tokens).filter(|_| module != ROOT)
    }

    fn add_items(&mut self, start: usize, parent: Id) {
        for item in Item::all_from(&self.tokens, start).collect::<Vec<_>>() {
            let body = item.body(&self.tokens);
            let Some(kind) = self.kind_of(&item, parent) else { continue };
            if self.tokens.text(item.keyword) == "use" {
                for path in paths(&self.tokens, item.keyword..item.range.end, self.braces(parent)) {
                    let item = Item::at(&self.tokens, item.range.start);
                    self.push(path.bound_name(), EntryKind::Import(path), item, parent);
                }
                continue;
            }
            let holds_entries =
                matches!(kind, EntryKind::Module | EntryKind::Trait | EntryKind::InherentImpl);
            let id = self.push(self.name_of(&item), kind, item, parent);
            if let Some(open) = body.filter(|_| holds_entries) {
                self.add_items(open + 1, id);
            }
        }
    }

    fn push(&mut self, name: &'static str, kind: EntryKind, item: Item, parent: Id) -> Id {
        let id = self.entries.len();
        self.entries.push(Entry { kind, name, item, parent, children: Vec::new() });
        self.entries[parent].children.push(id);
        id
    }

    /// It is `None` for what a trait requires, such as `fn len(&self);`, which stays with the trait.
    fn kind_of(&self, item: &Item, parent: Id) -> Option<EntryKind> {
        let tokens = &self.tokens;
        let mut header = tokens.level(item.keyword).take_while(|&at| at < item.range.end);
        Some(match (&self.entries[parent].kind, tokens.text(item.keyword)) {
            (EntryKind::Trait, keyword) if keyword != "fn" || item.body(tokens).is_none() => {
                return None;
            }
            (EntryKind::Trait | EntryKind::InherentImpl, _) => EntryKind::AssociatedItem,
            (_, "impl") if header.any(|at| ends_the_trait(tokens, at)) => EntryKind::TraitImpl,
            (_, "impl") => EntryKind::InherentImpl,
            _ if matches!(self.name_of(item), "" | "_") => EntryKind::Opaque,
            (_, "mod") => EntryKind::Module,
            (_, "struct" | "enum" | "union") => EntryKind::Type,
            (_, "type") => EntryKind::Alias,
            (_, "trait") => EntryKind::Trait,
            (_, "fn" | "const" | "static") => EntryKind::Value,
            _ => Definition::at(tokens, item.keyword).map_or(EntryKind::Opaque, EntryKind::Macro),
        })
    }

    /// The name in `fn name`, `static mut name` or `macro_rules! name`. It is empty if there is none.
    fn name_of(&self, item: &Item) -> &'static str {
        let is_a_token_later = self.tokens.text(item.keyword) == "macro_rules"
            || self.tokens.text(item.keyword + 1) == "mut";
        let at = item.keyword + if is_a_token_later { 2 } else { 1 };
        if self.tokens.kind(at) == Kind::Name { self.tokens.name(at) } else { "" }
    }
}
