//! What a path may mean in a crate.
//!
//! It errs on one side only. A name means every item so called that its module has or may import,
//! whatever the namespace, the visibility or the `cfg`, and a function's imports count for its
//! whole module.

use super::generated::{GeneratedNames, names_generated_by};
use crate::bundle::source::{Entry, EntryKind, Id, Index, Kind, Path, ROOT, Role, SOLUTION};
use itertools::Itertools;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// Where a path is written, or where the macro that holds it is called.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Site {
    /// In the code that uses the crate, which is taken for one module.
    Outside,
    In(Id),
}

#[derive(Default)]
pub struct Resolution {
    pub targets: Vec<Id>,
    /// The modules and imports on the way, and the macro calls that may define one of the names.
    pub passed: Vec<Id>,
    /// Whether an import on the way leads to nothing that the index has.
    pub may_be_foreign: bool,
}

struct Binding {
    module: Id,
    /// None for an import that is no entry, since it stands outside or in a function.
    entry: Option<Id>,
    targets: Vec<Id>,
}

/// What a module sees.
struct Scope {
    /// Itself, and the modules whose names its globs bring in.
    sources: Vec<Id>,
    /// The opaque entries of those.
    opaque: Vec<Id>,
}

pub struct Names {
    pub index: Rc<Index>,
    bindings: HashMap<&'static str, Vec<Binding>>,
    /// By a method's name: each trait that has one, and each import of such a trait.
    traits: HashMap<&'static str, Vec<Id>>,
    /// By module.
    scopes: BTreeMap<Id, Scope>,
    /// By name, for the calls that find them with no import.
    macros: HashMap<&'static str, Vec<Id>>,
    /// By entry: the only names that it can define, if it is opaque and those are known.
    generated: Vec<Option<GeneratedNames>>,
    /// The roots of the crates that some `extern crate` names, and so may have `#[macro_use]`.
    macro_use: Vec<Id>,
    /// The roots of the crates that have any code.
    roots: Vec<Id>,
}

/// The name of a macro's call among a trait's members.
const ANY_METHOD: &str = "";

/// The module that [`Site::Outside`] stands for.
const OUTSIDE: Id = Id::MAX;

impl Names {
    /// `users` are the paths outside.
    pub fn new(index: &Rc<Index>, users: &[Path]) -> Names {
        let mut names = Names {
            index: Rc::clone(index),
            bindings: HashMap::new(),
            traits: HashMap::new(),
            scopes: BTreeMap::new(),
            macros: HashMap::new(),
            generated: vec![None; index.entries.len()],
            macro_use: Vec::new(),
            roots: index.roots_with_code(),
        };
        names.scopes.insert(OUTSIDE, Scope { sources: vec![OUTSIDE], opaque: Vec::new() });
        for (name, place) in &index.crates[SOLUTION].dependencies {
            names.bind(name.clone().leak(), OUTSIDE, None, vec![index.root_of(*place)]);
        }
        let mut imports: Vec<(Path, Site)> = users
            .iter()
            .filter(|it| it.is_import())
            .map(|it| (it.clone(), Site::Outside))
            .collect();
        for id in index.ids() {
            names.define(id, &index.entries[id]);
            imports.extend(imports_of(index, id).into_iter().map(|path| (path, Site::In(id))));
        }
        let extern_crates = imports.iter().filter(|(path, _)| path.is_extern_crate());
        names.macro_use =
            extern_crates.filter_map(|(path, site)| names.dependency(path, *site)).collect();
        names.settle(&imports);
        let generated_by =
            |id: Id| names_generated_by(index, id, &|bang| names.macros_called(bang, id));
        names.generated =
            index.ids().map(|id| names.is_opaque(id).then(|| generated_by(id))?).collect();
        for Binding { entry, targets, .. } in names.bindings.values().flatten() {
            let traits =
                targets.iter().filter(|&&id| matches!(index.entries[id].kind, EntryKind::Trait));
            for method in traits.flat_map(|&id| index.member_names(id)) {
                names.traits.entry(method).or_default().extend(entry);
            }
        }
        names
    }

    pub fn resolve(&self, path: &Path, site: Site) -> Resolution {
        let mut resolution = Resolution::default();
        if site == Site::Outside && path.segments[0] == "std" {
            return resolution;
        }
        self.follow_the_segments(path, site, &mut resolution);
        if let [name] = path.segments[..] {
            resolution.targets.extend(self.macros_in_scope(name, site));
            for &root in self.crates_whose_macros_need_no_import(path) {
                if self.offers_macro(root, name) {
                    self.step(root, name, &mut resolution);
                }
            }
        }
        resolution.targets.sort_unstable();
        resolution.targets.dedup();
        resolution
    }

    fn follow_the_segments(&self, path: &Path, site: Site, resolution: &mut Resolution) {
        let here = self.module_at(site);
        let (head, rest) = (path.segments[0], &path.segments[1..]);
        self.step(here, head, resolution);
        resolution.targets.extend(match (head, site) {
            // `$crate::f` is the crate of the macro's rules.
            ("crate", _) if path.follows_a_dollar => {
                Some(self.index.root_of(self.index.crate_at(path.head)))
            }
            // `crate::f` is the crate of the macro's caller.
            ("crate", Site::In(id)) => Some(self.index.root_of(self.index.crate_of(id))),
            _ => self.dependency(path, site),
        });
        for name in rest {
            for module in self.pass_through_the_modules(resolution) {
                self.step(module, name, resolution);
            }
            // What came before may be a module of the user's own.
            if here == OUTSIDE {
                self.step(OUTSIDE, name, resolution);
            }
        }
    }

    /// Any other target stays one: after a type come its members, which go by their names alone.
    fn pass_through_the_modules(&self, resolution: &mut Resolution) -> Vec<Id> {
        let is_a_module = |id: &mut Id| matches!(self.index.entries[*id].kind, EntryKind::Module);
        let modules: Vec<Id> = resolution.targets.extract_if(.., is_a_module).collect();
        resolution.passed.extend(&modules);
        modules
    }

    /// The root of the dependency that a path's first segment names, unless something shadows it.
    fn dependency(&self, path: &Path, site: Site) -> Option<Id> {
        let user = if let Site::In(id) = site { self.index.crate_of(id) } else { SOLUTION };
        self.index.crates[user].dependency(path.segments[0]).map(|it| self.index.root_of(it))
    }

    /// The roots of the crates whose exported macros a bare `name!()` may call: those under
    /// `#[macro_use] extern crate`, and in a macro's rules, for `local_inner_macros`, any.
    fn crates_whose_macros_need_no_import(&self, path: &Path) -> &[Id] {
        if path.in_macro_rules { &self.roots } else { &self.macro_use }
    }

    /// What the crate with this root offers under this name.
    pub fn offered(&self, root: Id, name: &str) -> Vec<Id> {
        let mut resolution = Resolution::default();
        self.step(root, name, &mut resolution);
        resolution.targets
    }

    pub fn offers_macro(&self, root: Id, name: &str) -> bool {
        self.offered(root, name).into_iter().any(|id| self.is_a_macro(id))
    }

    /// The traits, and the imports of traits, that a call of this method may use with no path.
    pub fn traits_in_scope(&self, method: &str, site: Site) -> Vec<Id> {
        let sources = &self.scopes[&self.module_at(site)].sources;
        let traits = [method, ANY_METHOD].into_iter().filter_map(|name| self.traits.get(name));
        let traits = traits.flatten().copied();
        traits.filter(|&id| sources.contains(&self.index.entries[id].parent)).collect()
    }

    /// The crate's macros that the call with this `!` may mean, if it is expanded in this entry.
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

    /// Whether it may define an alias or an import, which nothing here can follow.
    pub fn may_define_anything(&self, id: Id) -> bool {
        self.is_opaque(id) && self.generated[id].is_none()
    }

    pub fn is_opaque(&self, id: Id) -> bool {
        matches!(self.index.entries[id].kind, EntryKind::Opaque)
    }

    pub fn is_a_macro(&self, id: Id) -> bool {
        matches!(self.index.entries[id].kind, EntryKind::Macro(_))
    }

    fn step(&self, module: Id, name: &str, resolution: &mut Resolution) {
        match name {
            "self" | "*" | "super" if module == OUTSIDE => {}
            "self" | "*" => resolution.targets.push(module),
            // Itself too, for a module that stands in one of its functions.
            "super" => {
                let parent = Some(self.index.entries[module].parent).filter(|&it| it != ROOT);
                resolution.targets.extend([module].into_iter().chain(parent));
            }
            _ => {
                let Scope { sources, opaque } = &self.scopes[&module];
                let may_define_it =
                    |id: &&Id| self.generated[**id].as_ref().is_none_or(|it| it.contains(name));
                resolution.passed.extend(opaque.iter().filter(may_define_it));
                let bound = self.bindings.get(name).map_or(&[][..], Vec::as_slice);
                for binding in bound.iter().filter(|it| {
                    it.module == module || sources.len() > 1 && sources.contains(&it.module)
                }) {
                    resolution
                        .passed
                        .extend(binding.entry.filter(|id| !binding.targets.contains(id)));
                    resolution.targets.extend(&binding.targets);
                    resolution.may_be_foreign |= binding.targets.is_empty();
                }
            }
        }
    }

    fn macros_in_scope(&self, name: &str, site: Site) -> Vec<Id> {
        let is_in_scope = |&id: &Id| match (&self.index.entries[id].kind, site) {
            (EntryKind::Macro(it), Site::In(user)) => {
                it.scope.contains(&self.index.entries[user].item.keyword)
            }
            _ => false,
        };
        self.macros.get(name).into_iter().flatten().copied().filter(is_in_scope).collect()
    }

    fn module_at(&self, site: Site) -> Id {
        if let Site::In(id) = site { self.index.module_of(id) } else { OUTSIDE }
    }

    fn define(&mut self, id: Id, entry: &Entry) {
        match &entry.kind {
            EntryKind::Import(_)
            | EntryKind::TraitImpl
            | EntryKind::InherentImpl
            | EntryKind::AssociatedItem
            | EntryKind::Opaque => {}
            EntryKind::Macro(definition) => {
                self.macros.entry(entry.name).or_default().push(id);
                if definition.export.is_some() {
                    let root = self.index.root_of(self.index.crate_of(id));
                    self.bind(entry.name, root, Some(id), vec![id]);
                }
            }
            _ => self.bind(entry.name, entry.parent, Some(id), vec![id]),
        }
        if let EntryKind::Module = entry.kind {
            let is_opaque = |&id: &Id| self.is_opaque(id);
            let opaque = entry.children.iter().copied().filter(is_opaque).collect();
            self.scopes.insert(id, Scope { sources: vec![id], opaque });
        }
    }

    fn bind(&mut self, name: &'static str, module: Id, entry: Option<Id>, targets: Vec<Id>) {
        self.bindings.entry(name).or_default().push(Binding { module, entry, targets });
    }

    /// One import may lead through another, so each is followed again until none leads further.
    fn settle(&mut self, imports: &[(Path, Site)]) {
        let mut slots: Vec<usize> = Vec::new();
        for (path, site) in imports {
            let entry = match *site {
                Site::In(id) if matches!(self.index.entries[id].kind, EntryKind::Import(_)) => {
                    Some(id)
                }
                _ => None,
            };
            self.bind(path.bound_name(), self.module_at(*site), entry, Vec::new());
            slots.push(self.bindings[path.bound_name()].len() - 1);
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for ((path, site), &slot) in imports.iter().zip(&slots) {
                let targets = self.resolve(path, *site).targets;
                if path.bound_name() == "*" {
                    has_grown |= self.add_sources(self.module_at(*site), &targets);
                }
                let binding =
                    &mut self.bindings.get_mut(path.bound_name()).expect("it is bound")[slot];
                has_grown |= targets.len() > binding.targets.len();
                binding.targets = targets;
            }
        }
    }

    /// Tells whether any is new.
    fn add_sources(&mut self, module: Id, globbed: &[Id]) -> bool {
        let own = &self.scopes[&module];
        let scopes =
            || [own].into_iter().chain(globbed.iter().filter_map(|it| self.scopes.get(it)));
        let sources = scopes().flat_map(|it| it.sources.clone()).unique().collect_vec();
        let opaque = scopes().flat_map(|it| it.opaque.clone()).unique().collect_vec();
        let has_grown = sources.len() > own.sources.len();
        self.scopes.insert(module, Scope { sources, opaque });
        has_grown
    }
}

/// The entry itself, or those in its body.
fn imports_of(index: &Index, id: Id) -> Vec<Path> {
    if let EntryKind::Import(path) = &index.entries[id].kind {
        return vec![path.clone()];
    }
    let uses = index
        .own_ranges(id)
        .into_iter()
        .flatten()
        .filter(|&at| matches!(index.tokens[at].text, "use" | "extern"));
    uses.flat_map(|at| index.paths_in(at..at + 1, id)).filter(Path::is_import).collect()
}
