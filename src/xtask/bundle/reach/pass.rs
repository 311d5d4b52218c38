//! Walks an index from the paths of the code that uses it, and marks each entry that must stay.
//!
//! An item stays if a path may mean it. A method stays if its type does, and any method of its name
//! is called: the types of values are not known here. An `impl` stays with its types, wherever it lies.

use super::effects::Effects;
use super::impls::Impl;
use super::names::{Names, Site};
use crate::bundle::source::{
    Crate, Entry, EntryKind, Id, Index, Kind, Path, ROOT, Role, SOLUTION, Tokens,
};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The names by which code may use an `impl Debug`. A `{:?}` in a string counts as `Debug`.
const SHOW_A_VALUE: [&str; 6] =
    ["Debug", "dbg", "assert_eq", "assert_ne", "debug_assert_eq", "debug_assert_ne"];

/// The method that `write!` calls. All code is taken to call it, since that macro may be renamed.
const CALLED_BY_STD: &str = "write_fmt";

/// How much of the libraries goes into a bundle.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// What the solution's paths reach.
    Reached,
    /// That, and `Debug` for each of its types. `result.unwrap()` needs it without saying so.
    WithDebug,
    /// All of each crate that was read.
    Whole,
}

/// What stays of an index's crates.
pub struct Reach {
    pub index: Rc<Index>,
    pub names: Names,
    /// For each entry, whether it stays.
    pub stays: Vec<bool>,
    /// The paths in the entries that stay, in the order of their tokens.
    pub paths: Vec<Path>,
    /// Each macro with each site at which it is expanded, directly or by other macros.
    pub expansions: BTreeSet<(Id, Site)>,
}

/// The code of one crate, which may use others.
#[derive(Clone, Copy)]
pub struct User<'a> {
    /// Its place in the list of crates.
    pub place: usize,
    pub krate: &'a Crate,
    /// The name of the module that takes the crate's place.
    pub module: &'static str,
    pub tokens: &'a Tokens,
    pub paths: &'a [Path],
    pub(super) names: &'a Names,
}

impl User<'_> {
    pub fn is_the_solution(self) -> bool {
        self.place == SOLUTION
    }

    pub fn has_a_module(self, name: &str) -> bool {
        self.paths.iter().any(|path| path.declares_module(name))
    }

    /// Whether `krate::name!()` finds a macro.
    pub fn offers_macro(self, name: &str) -> bool {
        self.names.offers_macro(self.names.index.root_of(self.place), name)
    }
}

struct Pass<'a> {
    index: &'a Index,
    reach: Reach,
    /// The entries that stay, and have not been read yet.
    unread: Vec<Id>,
    /// Every segment of every path.
    words: BTreeSet<&'static str>,
    /// The names of the methods and constants that are used.
    members: BTreeSet<&'static str>,
    /// The names of the functions that are defined, each of which may override a trait's method.
    functions: BTreeSet<&'static str>,
    /// Whether any code may use an `impl Debug`.
    shows_values: bool,
    /// The modules that some macro is given, as in `m!(graph)`.
    modules_given_to_macros: Vec<Id>,
    /// Whether some macro makes a path from an argument, as in `$module::Graph`.
    makes_paths: bool,
}

impl Reach {
    /// `users` are the paths of the code outside the index.
    pub fn of(index: Rc<Index>, users: &[Path], extent: Extent) -> Reach {
        // A `$crate` among them is the outside code's own crate, and none of this index.
        let users: Vec<Path> = users
            .iter()
            .map(|it| Path { follows_a_dollar: it.is_a_metavariable(), ..it.clone() })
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
            words: BTreeSet::new(),
            members: BTreeSet::new(),
            functions: BTreeSet::new(),
            shows_values: extent == Extent::WithDebug,
            modules_given_to_macros: Vec::new(),
            makes_paths: false,
        };
        pass.keep(ROOT);
        pass.follow_all(&users, Site::Outside);
        if extent == Extent::Whole {
            index.roots_with_code().into_iter().for_each(|root| pass.keep_whole(root));
        }
        pass.run(&effects);
        pass.reach.paths.sort_by_key(|path| path.head);
        pass.reach
    }

    /// Whether any code stays of the crate at this place.
    pub fn has(&self, place: usize) -> bool {
        self.stays[self.index.root_of(place)]
    }

    /// The code that stays of each crate of which any does.
    pub fn users(&self) -> impl Iterator<Item = User<'_>> + Clone {
        (0..self.index.crates.len()).filter(|&place| self.has(place)).map(|place| self.user(place))
    }

    pub fn user(&self, place: usize) -> User<'_> {
        let Reach { index, names, .. } = self;
        let Entry { name, item, .. } = &index.entries[index.root_of(place)];
        let first_from = |token: usize| self.paths.partition_point(|path| path.head < token);
        let paths = &self.paths[first_from(item.range.start)..first_from(item.range.end)];
        User {
            place,
            krate: &index.crates[place],
            module: name,
            tokens: &index.tokens,
            paths,
            names,
        }
    }
}

impl Pass<'_> {
    /// Follows the paths of each entry that stays, and then adds the entries that must stay with
    /// those. Either step may give the other more to do.
    fn run(&mut self, effects: &[Effects]) {
        let index = self.index;
        loop {
            while let Some(id) = self.unread.pop() {
                let paths = index.paths(id);
                // The paths in a macro's rules are followed from each site that calls it, in `expand`.
                if !self.reach.names.is_a_macro(id) {
                    self.follow_all(&paths, Site::In(id));
                }
                self.reach.paths.extend(paths.into_iter().chain(index.declaration_of(id)));
                self.reach.paths.extend(index.visibility_of(id));
            }
            if self.makes_paths {
                std::mem::take(&mut self.modules_given_to_macros)
                    .into_iter()
                    .for_each(|id| self.keep_whole(id));
            }
            for id in index.ids() {
                if !self.reach.stays[id] && self.must_be_kept(id, effects) {
                    self.keep(id);
                }
            }
            if self.unread.is_empty() {
                return;
            }
        }
    }

    fn follow_all(&mut self, paths: &[Path], site: Site) {
        self.use_member(CALLED_BY_STD, site);
        paths.iter().for_each(|path| self.follow(path, site));
    }

    fn follow(&mut self, path: &Path, site: Site) {
        self.words.extend(&path.segments);
        if path.role == Role::Function {
            self.functions.insert(path.last());
        }
        self.shows_values |= shows_a_value(path) && !self.serves_our_messages(path, site);
        path.members().iter().for_each(|member| self.use_member(member, site));
        if path.is_a_metavariable() {
            self.makes_paths |= path.segments.len() > 1 || path.role == Role::Unfinished;
        } else if !matches!(path.role, Role::Method | Role::Field | Role::Function) {
            self.keep_what_it_means(path, site);
        }
    }

    /// Whether this is a `{:?}` or a `trait State: Debug` in this workspace's library, whose messages
    /// show only numbers. Neither compiles without the `impl Debug` that it needs, so if a user's
    /// addition needs more, the bundle is made again with [`Extent::WithDebug`].
    fn serves_our_messages(&self, path: &Path, site: Site) -> bool {
        let Site::In(id) = site else { return false };
        let Index { crates, entries, tokens } = self.index;
        let is_in_a_string = tokens.kind(path.head) == Kind::Literal;
        let is_a_traits_bound = matches!(entries[id].kind, EntryKind::Trait);
        crates[self.index.crate_of(id)].is_ours && (is_in_a_string || is_a_traits_bound)
    }

    /// Notes `value.name()` or `Type::name`, and keeps each trait in scope that has such an item.
    fn use_member(&mut self, name: &'static str, site: Site) {
        self.members.insert(name);
        self.reach.names.traits_in_scope(name, site).into_iter().for_each(|id| self.keep(id));
    }

    fn keep_what_it_means(&mut self, path: &Path, site: Site) {
        let resolution = self.reach.names.resolve(path, site);
        resolution.passed.into_iter().for_each(|id| self.keep(id));
        let may_be_a_call = path.role == Role::Call || path.in_macro_tokens;
        for id in resolution.targets {
            match self.index.entries[id].kind {
                EntryKind::Module => self.reach_module(id, path, site),
                EntryKind::Macro(_) if may_be_a_call => self.expand(id, site),
                // `let input = 1;` does not use the macro `input!`.
                EntryKind::Macro(_) if !path.is_import() => {}
                _ => self.keep(id),
            }
        }
    }

    /// For a path that ends at a module. It is mostly a variable, as in `let graph = …`, and then
    /// nothing stays for it.
    fn reach_module(&mut self, id: Id, path: &Path, site: Site) {
        let is_in_our_macro =
            path.in_macro_rules && (site != Site::Outside || path.follows_a_dollar);
        // After `use $crate::graph;` in a macro's rules, the caller may name anything in the module.
        // So may the macro's argument, in the unfinished path `graph::$name`.
        let is_open_to_the_caller = path.is_import() && is_in_our_macro;
        let is_a_macros_argument = path.in_macro_tokens && path.role == Role::Plain;
        if is_open_to_the_caller || path.role == Role::Unfinished {
            self.keep_whole(id);
        } else if path.is_import() {
            self.keep(id);
        } else if is_a_macros_argument {
            self.modules_given_to_macros.push(id);
        }
    }

    /// Keeps a macro, and follows the paths of its rules as if they stood at this site.
    fn expand(&mut self, id: Id, site: Site) {
        self.keep(id);
        if self.reach.expansions.insert((id, site)) {
            self.follow_all(&self.index.paths(id), site);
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

    /// Whether an entry must stay though no path means it.
    fn must_be_kept(&self, id: Id, effects: &[Effects]) -> bool {
        let Effects { is_global, inner, .. } = &effects[id];
        if *is_global || inner.iter().any(|it| self.may_use(it, id)) {
            return true;
        }
        let entry = &self.index.entries[id];
        let own_is_used = |id: Id| effects[id].own.as_ref().is_some_and(|it| self.may_use(it, id));
        let parent_stays = self.reach.stays[entry.parent];
        match (&entry.kind, &self.index.entries[entry.parent].kind) {
            // `impl Drop for Out`
            (EntryKind::TraitImpl, _) => own_is_used(id),
            // `trait Bits { fn members(self) {…} }`
            (EntryKind::AssociatedItem, EntryKind::Trait) => {
                parent_stays && self.may_be_used_or_overridden(entry.name)
            }
            // `impl Graph { fn nodes(&self) {…} }`
            (EntryKind::AssociatedItem, _) => {
                self.may_be_used(entry.name) && own_is_used(entry.parent)
            }
            // `use std::io::Read;` or `use other::*;`
            _ => parent_stays && self.may_serve_its_module(&effects[id]),
        }
    }

    fn may_serve_its_module(&self, effects: &Effects) -> bool {
        match &effects.variants {
            Some(variants) => variants.iter().any(|name| self.words.contains(name)),
            None => effects.is_for_its_module,
        }
    }

    fn may_be_used_or_overridden(&self, method: &str) -> bool {
        self.may_be_used(method) || self.functions.contains(method)
    }

    /// An associated item with no name is a macro call, which may define any method.
    fn may_be_used(&self, member: &str) -> bool {
        member.is_empty() || self.members.contains(member)
    }

    /// Whether code may use an `impl` that lies in this entry, by the tests of `impls.rs`. If the
    /// index knows none of its subjects, it stays whenever its module does.
    fn may_use(&self, found: &Impl, entry: Id) -> bool {
        let has_a_subject = match &found.subjects[..] {
            _ if found.is_for_any_type => true,
            [] => self.reach.stays[self.index.module_of(entry)],
            subjects => self.any_stays(subjects),
        };
        has_a_subject
            && found.needs.iter().all(|candidates| self.any_stays(candidates))
            && (self.shows_values || !found.is_of_debug)
    }

    fn any_stays(&self, ids: &[Id]) -> bool {
        ids.iter().any(|&id| self.reach.stays[id])
    }
}

/// Whether a path may use an `impl Debug`: `dbg!(x)`, `T: Debug` or `x.fmt(f)`, but not a plain `use`.
fn shows_a_value(path: &Path) -> bool {
    let only_imports_it = path.is_import() && path.alias.is_none();
    let names_a_way = path.segments.iter().any(|name| SHOW_A_VALUE.contains(name));
    let calls_fmt = path.role == Role::Method && path.last() == "fmt";
    (names_a_way && !only_imports_it) || calls_fmt
}
