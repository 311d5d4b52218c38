//! The one pass over a crate's index, from the paths of the code that uses it.
//!
//! An item stays if a path may mean it. A method stays if its type does and any method of its name
//! is called. An `impl` stays with its types, wherever it lies.

use super::effects::Effects;
use super::names::{Names, Site};
use crate::bundle::source::{Id, Index, Path, ROOT, Role, Sort, Tokens};
use std::collections::BTreeSet;
use std::rc::Rc;

/// What may use an `impl Debug`. A `{:?}` counts as the first.
const SHOW_A_VALUE: [&str; 6] =
    ["Debug", "dbg", "assert_eq", "assert_ne", "debug_assert_eq", "debug_assert_ne"];

/// How much of the library goes in.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Reached,
    /// With `Debug` for each type that is reached, since no name says that an `unwrap` needs it.
    Shown,
    Whole,
}

/// What stays of a crate.
pub struct Reach {
    pub index: Rc<Index>,
    pub names: Names,
    /// By entry.
    pub stays: Vec<bool>,
    /// All in the entries that stay.
    pub paths: Vec<Path>,
    /// Each macro, and where it is called, through however many others.
    pub expansions: BTreeSet<(Id, Site)>,
}

/// Code that may use a crate.
#[derive(Clone, Copy)]
pub struct User<'a> {
    pub tokens: &'a Tokens,
    pub paths: &'a [Path],
}

struct Pass<'a> {
    index: &'a Index,
    reach: Reach,
    /// The entries that stay, and have not been read yet.
    unread: Vec<Id>,
    /// The names of the methods and constants that are used.
    members: BTreeSet<&'static str>,
    /// The names of the functions that are defined, each of which may replace a trait's own.
    functions: BTreeSet<&'static str>,
    shows_values: bool,
    /// Those that a macro is given, and whether one makes paths from what it is given.
    loose_modules: Vec<Id>,
    makes_paths: bool,
}

impl Reach {
    /// `users` are the paths outside the crate.
    pub fn of(index: Rc<Index>, users: &[Path], extent: Extent) -> Reach {
        // Their `$crate` is another.
        let users: Vec<Path> = users
            .iter()
            .map(|it| Path {
                is_variable: it.is_variable && it.segments[0] != "crate",
                ..it.clone()
            })
            .collect();
        let names = Names::new(&index, &users);
        let effects: Vec<Effects> = index.ids().map(|id| Effects::of(&names, id)).collect();
        let stays = vec![false; index.entries.len()];
        let mut pass = Pass {
            index: &index,
            reach: Reach {
                index: Rc::clone(&index),
                names,
                stays,
                paths: Vec::new(),
                expansions: BTreeSet::new(),
            },
            unread: Vec::new(),
            members: BTreeSet::new(),
            functions: BTreeSet::new(),
            shows_values: extent == Extent::Shown,
            loose_modules: Vec::new(),
            makes_paths: false,
        };
        pass.keep(ROOT);
        users.iter().for_each(|path| pass.follow(path, Site::Outside));
        if extent == Extent::Whole {
            pass.keep_whole(ROOT);
        }
        pass.run(&effects);
        pass.reach
    }

    pub fn as_user(&self) -> User<'_> {
        User { tokens: &self.index.tokens, paths: &self.paths }
    }
}

impl Pass<'_> {
    fn run(&mut self, effects: &[Effects]) {
        let index = self.index;
        loop {
            while let Some(id) = self.unread.pop() {
                let paths = index.paths(id);
                // A macro's paths mean what they do where it is called.
                if !self.reach.names.is_a_macro(id) {
                    paths.iter().for_each(|path| self.follow(path, Site::In(id)));
                }
                self.reach.paths.extend(paths);
            }
            if self.makes_paths {
                std::mem::take(&mut self.loose_modules)
                    .into_iter()
                    .for_each(|id| self.keep_whole(id));
            }
            for id in index.ids() {
                if !self.reach.stays[id] && self.is_due(id, effects) {
                    self.keep(id);
                }
            }
            if self.unread.is_empty() {
                return;
            }
        }
    }

    fn follow(&mut self, path: &Path, site: Site) {
        self.note_names(path);
        for method in path.members() {
            self.reach.names.traits_in_scope(method, site).into_iter().for_each(|id| self.keep(id));
        }
        let is_a_placeholder = path.is_variable && path.segments[0] != "crate";
        self.makes_paths |=
            is_a_placeholder && (path.segments.len() > 1 || path.role == Role::Unfinished);
        if is_a_placeholder || matches!(path.role, Role::Method | Role::Field | Role::Function) {
            return;
        }
        let meaning = self.reach.names.resolve(path, site);
        meaning.passed.into_iter().for_each(|id| self.keep(id));
        for id in meaning.targets {
            match self.index.entries[id].sort {
                Sort::Module => self.reach_module(id, path, site),
                Sort::Macro(_) if path.role == Role::Call || path.is_loose => self.expand(id, site),
                Sort::Macro(_) if !path.is_import() => {}
                _ => self.keep(id),
            }
        }
    }

    fn note_names(&mut self, path: &Path) {
        self.members.extend(path.members());
        self.functions.extend((path.role == Role::Function).then(|| path.last()));
        let is_used = !path.is_import() || path.alias.is_some();
        self.shows_values |=
            is_used && path.segments.iter().any(|name| SHOW_A_VALUE.contains(name));
        self.shows_values |= path.role == Role::Method && path.last() == "fmt";
    }

    /// A path that ends at a module is mostly a variable of that name.
    fn reach_module(&mut self, id: Id, path: &Path, site: Site) {
        // What a macro of the crate's imports, its caller's arguments may use.
        let is_opened =
            path.is_import() && path.in_macro_rules && (site != Site::Outside || path.is_variable);
        if is_opened || path.role == Role::Unfinished {
            self.keep_whole(id);
        } else if path.is_import() {
            self.keep(id);
        } else if path.is_loose && path.role == Role::Plain {
            self.loose_modules.push(id);
        }
    }

    fn expand(&mut self, id: Id, site: Site) {
        self.keep(id);
        if self.reach.expansions.insert((id, site)) {
            self.index.paths(id).iter().for_each(|path| self.follow(path, site));
        }
    }

    fn keep(&mut self, id: Id) {
        if !std::mem::replace(&mut self.reach.stays[id], true) {
            self.unread.push(id);
            self.keep(self.index.entries[id].parent);
        }
    }

    fn keep_whole(&mut self, id: Id) {
        self.keep(id);
        self.index.entries[id].children.iter().for_each(|&child| self.keep_whole(child));
    }

    /// Whether it must stay though no path means it.
    fn is_due(&self, id: Id, effects: &[Effects]) -> bool {
        let entry = &self.index.entries[id];
        let own = &effects[id];
        let parent_stays = self.reach.stays[entry.parent];
        let is_called = || entry.name.is_empty() || self.members.contains(entry.name);
        match (&entry.sort, &self.index.entries[entry.parent].sort) {
            _ if own.is_global => true,
            (Sort::Implementation, _) => {
                self.serves(id, own) && (self.shows_values || !own.is_debug)
            }
            (Sort::Methods, _) => false,
            _ if self.any_stays(&own.subjects) => true,
            (Sort::Member, Sort::Trait) => {
                parent_stays && (is_called() || self.functions.contains(entry.name))
            }
            (Sort::Member, _) => self.serves(entry.parent, &effects[entry.parent]) && is_called(),
            _ => parent_stays && own.is_for_its_module,
        }
    }

    /// Whether all the types and traits of an `impl` stay. One that has none that the index knows
    /// stays with its module.
    fn serves(&self, id: Id, effects: &Effects) -> bool {
        let module_stays = self.reach.stays[self.index.entries[id].parent];
        (module_stays || self.any_stays(&effects.subjects))
            && effects.needs.iter().all(|candidates| self.any_stays(candidates))
    }

    fn any_stays(&self, ids: &[Id]) -> bool {
        !ids.is_empty() && ids.iter().any(|&id| self.reach.stays[id])
    }
}
