//! Step 2: finds what the solution reaches of the libraries and of the stand-ins.

mod effects;
mod for_itertools;
mod for_proconio;
mod generated;
mod header;
mod impls;
mod names;
mod pass;

pub use for_itertools::{NAME as ITERTOOLS, Placeholders, TRAIT};
pub use for_proconio::NAME as PROCONIO;
pub use names::Site;
pub use pass::{Extent, Reach, User};

use super::source::{Form, Path, SOLUTION, Sources, has_our_buffer, may_be_shadowed};
use crate::bundle::refusal::refusal;
use anyhow::{Result, bail};
use std::rc::Rc;

/// The place of a stand-in in its own index, after the code that uses it.
const STAND_IN: usize = 1;

/// All that goes into a bundle.
pub struct Parts<'a> {
    pub sources: &'a Sources<'a>,
    pub libraries: Reach,
    pub stand_ins: Vec<Reach>,
    /// For the calls that the itertools stand-in may lack.
    pub placeholders: Placeholders,
}

/// A crate of the bundle, as some other crate knows it.
#[derive(Clone, Copy)]
pub struct Link<'a> {
    /// What that other crate's code calls it.
    pub name: &'a str,
    pub to: User<'a>,
}

impl<'a> Parts<'a> {
    pub fn reached(sources: &'a Sources, extent: Extent) -> Result<Parts<'a>> {
        let mut parts = Parts {
            sources,
            libraries: Reach::of(Rc::clone(&sources.libraries), &sources.paths, extent),
            stand_ins: Vec::new(),
            placeholders: Placeholders::default(),
        };
        parts.users().try_for_each(refuse_a_crate_of_another_system)?;
        if sources.form == Form::StdOnly {
            parts.add_proconio(sources)?;
            parts.add_itertools(sources)?;
        }
        Ok(parts)
    }

    pub fn solution(&self) -> User<'_> {
        let Sources { solution, paths, .. } = self.sources;
        User { tokens: solution, paths, ..self.libraries.user(SOLUTION) }
    }

    /// The solution, or what stays of a library.
    pub fn user(&self, place: usize) -> User<'_> {
        if place == SOLUTION { self.solution() } else { self.libraries.user(place) }
    }

    /// The solution, and then each library in the bundle.
    pub fn users(&self) -> impl Iterator<Item = User<'_>> + Clone {
        [self.solution()].into_iter().chain(self.libraries.users())
    }

    /// The bundle's edition, which is the latest among its crates.
    pub fn edition(&self) -> &str {
        self.users().map(|user| &*user.krate.edition).max().expect("the solution is one")
    }

    /// The libraries of the bundle that a user's `Cargo.toml` lets it name.
    pub fn libraries_of(&'a self, user: User<'a>) -> Vec<Link<'a>> {
        let kept = user.krate.dependencies.iter().filter(|(_, place)| self.libraries.has(*place));
        kept.map(|(name, place)| Link { name, to: self.libraries.user(*place) }).collect()
    }

    /// Those, and each stand-in whose name the user does not give to a module of its own.
    pub fn links_of(&'a self, user: User<'a>) -> Vec<Link<'a>> {
        let stand_ins = self.stand_ins.iter().map(|reach| reach.user(STAND_IN));
        let stand_ins = stand_ins.filter(|stand_in| !user.has_a_module(stand_in.module));
        let stand_ins = stand_ins.map(|to| Link { name: to.module, to });
        self.libraries_of(user).into_iter().chain(stand_ins).collect()
    }

    /// The module of the crate that a path is certain to begin with, if it is looked up in this
    /// user's code.
    pub fn module_at_the_head(&self, path: &Path, user: User) -> Option<&'static str> {
        let name = Some(path.segments[0]).filter(|name| path.is_in(name))?;
        match user.krate.dependency(name).map(|place| self.libraries.user(place)) {
            Some(library) => {
                let is_certain = !may_be_shadowed(path, library.krate, user.paths);
                (self.libraries.has(library.place) && is_certain).then_some(library.module)
            }
            None => (self.stand_in(name).is_some() && !user.has_a_module(name)).then_some(name),
        }
    }

    /// The libraries, and then each stand-in.
    pub fn borrowed(&self) -> impl Iterator<Item = &Reach> {
        [&self.libraries].into_iter().chain(&self.stand_ins)
    }

    pub fn stand_in(&self, name: &str) -> Option<&Reach> {
        self.stand_ins.iter().find(|it| it.user(STAND_IN).module == name)
    }

    /// Whether the bundle holds code that came with this workspace, which a model wrote.
    pub fn has_our_code(&self) -> bool {
        !self.stand_ins.is_empty()
            || self.libraries.users().any(|user| user.krate.is_ours)
            || self.users().any(|user| has_our_buffer(user.paths))
    }

    /// Whether the path leads into a stand-in, to something that this does not have.
    pub fn lacks(&self, path: &Path) -> bool {
        let (["crate", head, name, ..] | [head, name, ..]) = path.segments[..] else {
            return false;
        };
        let lacks_it = |it: &Reach| it.names.offered(it.index.root_of(STAND_IN), name).is_empty();
        self.stand_in(head).is_some_and(lacks_it)
    }

    /// The first such path and its place, other than an import of a name that nothing mentions.
    pub fn lacking(&self) -> Option<String> {
        let paths =
            || self.users().flat_map(|user| user.paths.iter().map(move |it| (it, user.tokens)));
        let is_mentioned = |name: &str| {
            paths().any(|(path, _)| !self.lacks(path) && path.may_mean_an_import(name))
        };
        let is_needed = |path: &Path| !path.is_import() || is_mentioned(path.bound_name());
        let (path, tokens) = paths().find(|(path, _)| self.lacks(path) && is_needed(path))?;
        Some(path.shown_in(tokens))
    }

    fn add_proconio(&mut self, sources: &Sources) -> Result<()> {
        if let Some(users) = self.users_of(PROCONIO) {
            let index = for_proconio::stand_in(sources, &users)?;
            self.stand_ins.push(Reach::of(Rc::new(index), &paths_of(&users), Extent::Reached));
        }
        Ok(())
    }

    fn add_itertools(&mut self, sources: &Sources) -> Result<()> {
        let Some(users) = self.users_of(ITERTOOLS) else { return Ok(()) };
        let index = sources.stand_in(ITERTOOLS, "itertools/mod.rs", &[])?;
        let mut paths = paths_of(&users);
        self.placeholders = Placeholders::for_calls_in(&paths);
        // The placeholders need the trait, though a glob may be all that brings it in.
        paths.push(Path { segments: vec![ITERTOOLS, TRAIT], ..Path::default() });
        self.stand_ins.push(Reach::of(Rc::new(index), &paths, Extent::Reached));
        Ok(())
    }

    /// The code that may use the registry's crate of this name, if any code names that. The solution
    /// always counts, since a library may hand the crate on: `pub use proconio;`.
    fn users_of(&self, name: &str) -> Option<Vec<User<'_>>> {
        let has_its_own =
            |user: User| user.has_a_module(name) || user.krate.dependency(name).is_some();
        let names_it =
            |user: &User| !has_its_own(*user) && user.paths.iter().any(|it| it.is_in(name));
        let libraries = self.libraries.users().filter(names_it);
        let users: Vec<User> = [self.solution()].into_iter().chain(libraries).collect();
        (users.iter().any(names_it) && !has_its_own(self.solution())).then_some(users)
    }
}

/// With `#[cfg(windows)] use console::size;`, a bundle that is made on Linux would lack `console`, and
/// a judge on Windows could not build it.
fn refuse_a_crate_of_another_system(user: User) -> Result<()> {
    for name in user.krate.on_other_systems.iter().filter(|name| !user.has_a_module(name)) {
        if let Some(path) = user.paths.iter().find(|path| path.is_in(name)) {
            bail!(refusal(format!(
                "no bundle can hold {name} (needed at {}), a path or git dependency that is only for \
                 other systems; move it from [target] to [dependencies] in the manifest of {}",
                user.tokens[path.head].place(),
                user.krate.package
            )));
        }
    }
    Ok(())
}

fn paths_of(users: &[User]) -> Vec<Path> {
    users.iter().flat_map(|user| user.paths).cloned().collect()
}
