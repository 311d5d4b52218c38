//! When an `impl` must stay. No path names one, so it stays if code may use it, by two tests:
//!
//! | Test | For `impl From<Metre> for Length` |
//! |---|---|
//! | One of its *subjects* stays. By the orphan rule, its header names a type or a trait of its own crate. | `Metre` or `Length` |
//! | Each of its *needs* stays: a type or a trait that code must have met before it can use the `impl`. | `Metre` and `Length` |
//!
//! The needs are the trait, the type, and the argument of `From`. Any other argument is none, since
//! the compiler may infer it from the `impl` itself: `out.name()` finds `impl Named<Marker> for Out`
//! though nothing says `Marker`. It cannot infer that of `From`, as every type has `From<Self>` too.

use super::header::Header;
use super::names::{Names, Resolution, Site};
use crate::bundle::source::{EntryKind, Id, Path, Role, Tokens};
use std::ops::Range;

/// These keywords define a type or a trait that is distinct from all others, as `type` does not.
const NEW_TYPES: [&str; 4] = ["enum", "struct", "trait", "union"];

/// The conditions under which code may use an `impl`.
#[derive(Default)]
pub struct Impl {
    /// Every type and trait that its header may mean, under whatever name.
    pub subjects: Vec<Id>,
    /// For each of its needs, the entries of which that is one.
    pub needs: Vec<Vec<Id>>,
    /// Whether its type could be any type, so that its subjects tell nothing.
    pub is_for_any_type: bool,
    /// Whether it is an `impl Debug`, which stays only if code shows some value.
    pub is_of_debug: bool,
    /// Whether its header has a metavariable, as in `impl Drop for $type`.
    has_metavariables: bool,
}

/// Analyses the impls that lie in one entry, or that its macros expand to.
pub struct ImplFinder<'a> {
    pub names: &'a Names,
    pub entry: Id,
}

impl Impl {
    /// An `impl` of which nothing is known, but that it is for some argument of a macro.
    pub fn for_the_arguments() -> Impl {
        Impl { has_metavariables: true, ..Impl::default() }
    }
}

impl ImplFinder<'_> {
    /// The `impl` with this keyword. It is `None` if no code outside the entry could use it, as in
    /// `fn f() { struct Local; impl Drop for Local {…} }`.
    pub fn impl_at(&self, keyword: usize) -> Option<Impl> {
        let tokens = &self.names.index.tokens;
        let header = Header::at(tokens, keyword);
        let mut paths = self.names.index.paths_in(header.types.clone(), self.entry);
        // The `T` of `impl<T> Cell<T>` is not a `struct T` of the module.
        paths.retain(|path| !header.is_a_parameter(path));
        let needs = self.starts_of_the_needs(&header, &paths);
        let is_local = |&at: &usize| header.is_defined_beside_it(at, &NEW_TYPES);
        if !self.is_the_entry(keyword) && needs.iter().any(is_local) {
            return None;
        }
        let may_be_any_type = |at: usize| self.may_be_any_type(at, &header, &paths);
        let needs = needs.into_iter().filter(|&at| !may_be_any_type(at));
        let needs = needs.filter_map(|at| self.types_meant_by(path_at(&paths, at, tokens)?));
        Some(Impl {
            subjects: self.subjects_of(&paths),
            needs: needs.collect(),
            is_for_any_type: header.trait_and_type().into_iter().any(may_be_any_type),
            is_of_debug: header.is_of_debug(),
            has_metavariables: header.types.clone().any(|at| tokens.text(at) == "$"),
        })
    }

    /// Whether the `impl` with this keyword is the entry itself, and not one inside it.
    pub fn is_the_entry(&self, keyword: usize) -> bool {
        keyword == self.names.index.entries[self.entry].item.keyword
    }

    /// In `impl Drop for $type`, the metavariable may stand for any of the `arguments` of the entry's
    /// macro calls, so each of those becomes a subject. So does a module among them, for
    /// `impl Drop for $module::Out`.
    pub fn add_the_arguments(&self, impls: &mut [Impl], arguments: &[Range<usize>]) {
        if impls.iter().any(|it| it.has_metavariables) {
            let paths_in = |it: &Range<usize>| self.names.index.paths_in(it.clone(), self.entry);
            let paths: Vec<Path> = arguments.iter().flat_map(paths_in).collect();
            let mut subjects = self.subjects_of(&paths);
            let targets = paths.iter().flat_map(|path| self.resolve(path).targets);
            subjects.extend(targets.filter(|&id| matches!(self.kind_of(id), EntryKind::Module)));
            for found in impls.iter_mut().filter(|it| it.has_metavariables) {
                found.subjects.extend(&subjects);
            }
        }
    }

    /// The types or traits of which a path is certain to mean one. It is `None` if the path may also
    /// mean something else, such as an alias or a type of std.
    pub fn types_meant_by(&self, path: &Path) -> Option<Vec<Id>> {
        let Resolution { targets, may_be_foreign, .. } = self.resolve(path);
        let is_a_type = |&id: &Id| matches!(self.kind_of(id), EntryKind::Type | EntryKind::Trait);
        let is_certain = !path.is_a_metavariable() && !may_be_foreign && !targets.is_empty();
        (is_certain && targets.iter().all(is_a_type)).then_some(targets)
    }

    pub fn resolve(&self, path: &Path) -> Resolution {
        self.names.resolve(path, Site::In(self.entry))
    }

    /// The first tokens of the trait, of the type, and of the argument of std's `From`.
    fn starts_of_the_needs(&self, header: &Header, paths: &[Path]) -> Vec<usize> {
        let is_stds_trait = || paths.first().is_some_and(|it| self.resolve(it).targets.is_empty());
        let argument = header.argument_of_from().filter(|_| is_stds_trait());
        header.trait_and_type().into_iter().chain(argument).collect()
    }

    /// Whether the type at this token could be any type: `<T as Tr>::Out`, `ty!()`, or a local alias.
    fn may_be_any_type(&self, at: usize, header: &Header, paths: &[Path]) -> bool {
        let tokens = &self.names.index.tokens;
        let is_a_projection = tokens.text(at) == "<";
        let is_a_macro_call = path_at(paths, at, tokens).is_some_and(|it| it.role == Role::Call);
        // `fn f() { type It = Out; impl Drop for It {…} }`
        let is_a_local_alias =
            !self.is_the_entry(header.keyword) && header.is_defined_beside_it(at, &["type"]);
        is_a_projection || is_a_macro_call || is_a_local_alias
    }

    /// The types and traits that the paths may mean, through any alias, and the macro calls that
    /// may define one.
    fn subjects_of(&self, paths: &[Path]) -> Vec<Id> {
        use EntryKind::*;
        let mut subjects: Vec<Id> = Vec::new();
        let mut followed: Vec<Id> = Vec::new();
        // Each path waits with the entry in which its names are looked up.
        let mut waiting: Vec<(Path, Id)> =
            paths.iter().map(|it| (it.clone(), self.entry)).collect();
        while let Some((path, site)) = waiting.pop() {
            if path.is_a_metavariable() {
                continue;
            }
            let Resolution { targets, passed, .. } = self.names.resolve(&path, Site::In(site));
            for id in targets.into_iter().chain(passed) {
                if matches!(self.kind_of(id), Type | Trait | Opaque) {
                    subjects.push(id);
                }
                let next_site = match self.kind_of(id) {
                    // `type It = Out;` or `use out::Out as It;`
                    Alias | Import(_) => id,
                    // `alias!(It, Out);`
                    Opaque if self.names.may_define_anything(id) => id,
                    // In `impl Drop for ty!()`, the names in the rules of `ty` are looked up here.
                    Macro(_) if path.role == Role::Call => site,
                    _ => continue,
                };
                if !followed.contains(&id) {
                    followed.push(id);
                    waiting
                        .extend(self.names.index.paths(id).into_iter().map(|it| (it, next_site)));
                }
            }
        }
        subjects
    }

    fn kind_of(&self, id: Id) -> &EntryKind {
        &self.names.index.entries[id].kind
    }
}

/// The one of the `paths` that begins at this token, with or without a `$` or a `::`.
fn path_at<'a>(paths: &'a [Path], at: usize, tokens: &Tokens) -> Option<&'a Path> {
    let head = if matches!(tokens.text(at), "$" | "::") { at + 1 } else { at };
    paths.iter().find(|path| path.head == head)
}
