//! Name resolution: which entries of an index a path may mean.
//!
//! It errs only by finding too much. A name means every item so called that its module defines or
//! may import, whatever the namespace, the visibility or the `cfg`, and a `use` in a function counts
//! for the function's whole module.

use super::generated::{GeneratedNames, names_generated_by};
use crate::bundle::source::{Entry, EntryKind, Id, Index, Kind, Path, ROOT, Role, SOLUTION};
use itertools::Itertools;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// Where a path is written, or where the macro that holds it is called.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Site {
    /// In the code that uses the index's crates, all of which is taken for one module.
    Outside,
    In(Id),
}

/// What a path may mean. For `graph::Graph`, the target is the struct, and the module is passed.
#[derive(Default)]
pub struct Resolution {
    pub targets: Vec<Id>,
    /// The modules and imports on the way, and the macro calls that may define one of the names.
    pub passed: Vec<Id>,
    /// Whether an import on the way leads out of the index, as `use std::fmt;` does.
    pub may_be_foreign: bool,
}

/// One meaning that a module gives to a name, by an item or by an import.
struct Binding {
    module: Id,
    /// That item or import. A `use` in a function, or outside the index, is no entry.
    entry: Option<Id>,
    /// The item itself, or all that the import may lead to.
    targets: Vec<Id>,
}

/// Where a module's names come from.
struct Scope {
    /// The module itself, and each module whose names its globs bring in. With `use a::*;` here and
    /// `pub use b::*;` in `a`, those are `a` and `b`.
    modules: Vec<Id>,
    /// The opaque entries of those modules, which may define further names.
    opaque: Vec<Id>,
}

/// A `use` or an `extern crate`, whose targets are still being found.
struct Import {
    path: Path,
    site: Site,
    /// The place of its binding among those of its name.
    binding: usize,
}

pub struct Names {
    pub index: Rc<Index>,
    /// For each name, its bindings in all modules.
    bindings: HashMap<&'static str, Vec<Binding>>,
    /// For each method's name, the traits that have such a method, and the imports of those traits.
    traits: HashMap<&'static str, Vec<Id>>,
    /// The scope of each module.
    scopes: BTreeMap<Id, Scope>,
    /// For each name, the `macro_rules!` so called. A call finds those by their textual scope.
    macros: HashMap<&'static str, Vec<Id>>,
    /// For each opaque entry, the only names that it can define, if those are known.
    generated: Vec<Option<GeneratedNames>>,
    /// The roots of the crates that some `extern crate` names, and so may have `#[macro_use]`.
    macro_use: Vec<Id>,
    /// The roots of the crates that have any code.
    roots: Vec<Id>,
}

/// The name under which a macro call among a trait's items is listed. It may define any method.
const ANY_METHOD: &str = "";

/// The module that [`Site::Outside`] stands for.
const OUTSIDE: Id = Id::MAX;

impl Names {
    /// `users` are the paths of the code outside the index.
    pub fn new(index: &Rc<Index>, users: &[Path]) -> Names {
        let mut names = Names {
            index: Rc::clone(index),
            bindings: HashMap::new(),
            traits: HashMap::new(),
            scopes: BTreeMap::from([(OUTSIDE, Scope { modules: vec![OUTSIDE], opaque: vec![] })]),
            macros: HashMap::new(),
            generated: vec![None; index.entries.len()],
            macro_use: Vec::new(),
            roots: index.roots_with_code(),
        };
        for (name, place) in &index.crates[SOLUTION].dependencies {
            names.bind(name.clone().leak(), OUTSIDE, None, vec![index.root_of(*place)]);
        }
        let outside = users.iter().filter(|path| path.is_import());
        let mut imports = outside.map(|it| names.declare(it.clone(), Site::Outside)).collect_vec();
        for id in index.ids() {
            names.define(id, &index.entries[id]);
            imports
                .extend(index.imports_in(id).into_iter().map(|it| names.declare(it, Site::In(id))));
        }
        names.resolve_imports(&imports);
        let generated_by =
            |id| names_generated_by(index, id, &|bang| names.macros_called(bang, id));
        names.generated =
            index.ids().map(|id| names.is_opaque(id).then(|| generated_by(id))?).collect();
        names.list_the_traits_by_method();
        names
    }

    pub fn resolve(&self, path: &Path, site: Site) -> Resolution {
        let mut found = Resolution::default();
        if site == Site::Outside && path.segments[0] == "std" {
            return found;
        }
        self.follow_the_segments(path, site, &mut found);
        if let [name] = path.segments[..] {
            found.targets.extend(self.macros_in_scope(name, site));
            // `name!()` finds an exported macro with no import under `#[macro_use] extern crate`,
            // and in the rules of a `#[macro_export(local_inner_macros)]` macro.
            for &root in if path.in_macro_rules { &self.roots } else { &self.macro_use } {
                if self.offers_macro(root, name) {
                    self.look_up(name, root, &mut found);
                }
            }
        }
        found.targets.sort_unstable();
        found.targets.dedup();
        found
    }

    /// What the crate with this root offers under this name.
    pub fn offered(&self, root: Id, name: &str) -> Vec<Id> {
        let mut found = Resolution::default();
        self.look_up(name, root, &mut found);
        found.targets
    }

    pub fn offers_macro(&self, root: Id, name: &str) -> bool {
        self.offered(root, name).into_iter().any(|id| self.is_a_macro(id))
    }

    /// The traits, and the imports of traits, that `value.method()` may use at this site.
    pub fn traits_in_scope(&self, method: &str, site: Site) -> Vec<Id> {
        let modules = &self.scopes[&self.module_at(site)].modules;
        let traits = [method, ANY_METHOD].into_iter().filter_map(|name| self.traits.get(name));
        let traits = traits.flatten().copied();
        traits.filter(|&id| modules.contains(&self.index.entries[id].parent)).collect()
    }

    /// The macros that the call with this `!` may mean, if it is expanded in this entry.
    pub fn macros_called(&self, bang: usize, entry: Id) -> Vec<Id> {
        let tokens = &self.index.tokens;
        let mut start = bang.saturating_sub(1);
        while tokens.before(start) == "::" && tokens.kind(start.wrapping_sub(2)) == Kind::Name {
            start -= 2;
        }
        let call = self.index.paths_in(start..bang, entry).pop();
        let call = call.filter(|path| path.role == Role::Call && !path.is_a_metavariable());
        let targets =
            call.into_iter().flat_map(|path| self.resolve(&path, Site::In(entry)).targets);
        targets.filter(|&id| self.is_a_macro(id)).collect()
    }

    /// Whether an entry is a macro call that may expand to an alias or an import of any name.
    pub fn may_define_anything(&self, id: Id) -> bool {
        self.is_opaque(id) && self.generated[id].is_none()
    }

    pub fn is_opaque(&self, id: Id) -> bool {
        matches!(self.index.entries[id].kind, EntryKind::Opaque)
    }

    pub fn is_a_macro(&self, id: Id) -> bool {
        self.index.entries[id].definition().is_some()
    }

    /// Looks `a::b::c` up a segment at a time, each in the modules that the one before may mean.
    fn follow_the_segments(&self, path: &Path, site: Site, found: &mut Resolution) {
        let here = self.module_at(site);
        self.look_up(path.segments[0], here, found);
        found.targets.extend(self.crate_at_the_head(path, site));
        for name in &path.segments[1..] {
            // Any other target stays one. In `Graph::new`, the method is kept by its name alone.
            let is_a_module =
                |id: &mut Id| matches!(self.index.entries[*id].kind, EntryKind::Module);
            let modules = found.targets.extract_if(.., is_a_module).collect_vec();
            found.passed.extend(&modules);
            modules.into_iter().for_each(|module| self.look_up(name, module, found));
            // In `prelude::Graph`, the solution's own `prelude` may have imported `Graph`.
            if here == OUTSIDE {
                self.look_up(name, OUTSIDE, found);
            }
        }
    }

    /// The root of the crate that a path's first segment names, unless something shadows that.
    fn crate_at_the_head(&self, path: &Path, site: Site) -> Option<Id> {
        let index = &self.index;
        let place = match (path.segments[0], site) {
            // `$crate::f` is the crate that holds the macro's rules.
            ("crate", _) if path.follows_a_dollar => index.crate_at(path.head),
            // `crate::f` is the crate that calls the macro.
            ("crate", Site::In(id)) => index.crate_of(id),
            (name, Site::In(id)) => index.crates[index.crate_of(id)].dependency(name)?,
            (name, Site::Outside) => index.crates[SOLUTION].dependency(name)?,
        };
        Some(index.root_of(place))
    }

    /// Adds all that `module::name` may mean.
    fn look_up(&self, name: &str, module: Id, found: &mut Resolution) {
        match name {
            "self" | "*" | "super" if module == OUTSIDE => {}
            // `use graph::{self};` and `use graph::*;` lead to the module itself.
            "self" | "*" => found.targets.push(module),
            // `super` may be the module itself too: in `fn f() { mod m { use super::*; } }`, `m` is
            // no entry, and its paths count as the outer module's.
            "super" => {
                let parent = Some(self.index.entries[module].parent).filter(|&it| it != ROOT);
                found.targets.extend([module].into_iter().chain(parent));
            }
            _ => self.look_up_in_scope(name, &self.scopes[&module], found),
        }
    }

    fn look_up_in_scope(&self, name: &str, scope: &Scope, found: &mut Resolution) {
        // `unit!(Metre);` may be what defines the name.
        let may_define_it =
            |&id: &Id| self.generated[id].as_ref().is_none_or(|it| it.contains(name));
        found.passed.extend(scope.opaque.iter().copied().filter(may_define_it));
        let Some(bindings) = self.bindings.get(name) else { return };
        for Binding { entry, targets, .. } in
            bindings.iter().filter(|it| scope.modules.contains(&it.module))
        {
            // An item is its own target, whereas an import is only passed on the way to its targets.
            found.passed.extend(entry.filter(|id| !targets.contains(id)));
            found.targets.extend(targets);
            found.may_be_foreign |= targets.is_empty();
        }
    }

    /// The `macro_rules!` of this name whose textual scope holds the site.
    fn macros_in_scope(&self, name: &str, site: Site) -> Vec<Id> {
        let Site::In(user) = site else { return Vec::new() };
        let entries = &self.index.entries;
        let is_in_scope = |&id: &Id| {
            entries[id]
                .definition()
                .is_some_and(|it| it.scope.contains(&entries[user].item.keyword))
        };
        self.macros.get(name).into_iter().flatten().copied().filter(is_in_scope).collect()
    }

    fn module_at(&self, site: Site) -> Id {
        if let Site::In(id) = site { self.index.module_of(id) } else { OUTSIDE }
    }

    /// Binds the name of an item. An import is [declared](Self::declare) instead.
    fn define(&mut self, id: Id, entry: &Entry) {
        use EntryKind::*;
        match &entry.kind {
            Import(_) | TraitImpl | InherentImpl | AssociatedItem | Opaque => {}
            Macro(definition) => {
                self.macros.entry(entry.name).or_default().push(id);
                // `#[macro_export]` puts a macro at the root of its crate.
                if definition.export.is_some() {
                    let root = self.index.root_of(self.index.crate_of(id));
                    self.bind(entry.name, root, Some(id), vec![id]);
                }
            }
            _ => self.bind(entry.name, entry.parent, Some(id), vec![id]),
        }
        if let Module = entry.kind {
            let opaque = entry.children.iter().copied().filter(|&it| self.is_opaque(it)).collect();
            self.scopes.insert(id, Scope { modules: vec![id], opaque });
        }
    }

    /// Binds the name that an import brings in, with no targets yet.
    fn declare(&mut self, path: Path, site: Site) -> Import {
        let entry = match site {
            Site::In(id) if matches!(self.index.entries[id].kind, EntryKind::Import(_)) => Some(id),
            _ => None,
        };
        if path.is_extern_crate() {
            self.macro_use.extend(self.crate_at_the_head(&path, site));
        }
        self.bind(path.bound_name(), self.module_at(site), entry, Vec::new());
        Import { binding: self.bindings[path.bound_name()].len() - 1, path, site }
    }

    fn bind(&mut self, name: &'static str, module: Id, entry: Option<Id>, targets: Vec<Id>) {
        self.bindings.entry(name).or_default().push(Binding { module, entry, targets });
    }

    /// One import may lead through another, in any order: `use b::Graph; use crate::a as b;`. So all
    /// are resolved again and again, until none finds anything new.
    fn resolve_imports(&mut self, imports: &[Import]) {
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for import in imports {
                has_grown |= self.resolve_import(import);
            }
        }
    }

    /// Gives an import all the targets that are known by now, and tells whether any is new.
    fn resolve_import(&mut self, Import { path, site, binding }: &Import) -> bool {
        let targets = self.resolve(path, *site).targets;
        let is_a_glob = path.bound_name() == "*";
        let scope_has_grown = is_a_glob && self.widen_scope(self.module_at(*site), &targets);
        let binding = &mut self.bindings.get_mut(path.bound_name()).expect("it is bound")[*binding];
        let has_more_targets = targets.len() > binding.targets.len();
        binding.targets = targets;
        scope_has_grown || has_more_targets
    }

    /// `use other::*;` adds the whole scope of `other` to the module's. Tells whether that has grown.
    fn widen_scope(&mut self, module: Id, others: &[Id]) -> bool {
        let own = &self.scopes[&module];
        let scopes = || [own].into_iter().chain(others.iter().filter_map(|it| self.scopes.get(it)));
        let modules = scopes().flat_map(|it| it.modules.clone()).unique().collect_vec();
        let opaque = scopes().flat_map(|it| it.opaque.clone()).unique().collect_vec();
        let has_grown = modules.len() > own.modules.len();
        self.scopes.insert(module, Scope { modules, opaque });
        has_grown
    }

    fn list_the_traits_by_method(&mut self) {
        let is_a_trait = |id: &&Id| matches!(self.index.entries[**id].kind, EntryKind::Trait);
        for Binding { entry, targets, .. } in self.bindings.values().flatten() {
            for method in
                targets.iter().filter(is_a_trait).flat_map(|&id| self.index.member_names(id))
            {
                self.traits.entry(method).or_default().extend(entry);
            }
        }
    }
}
