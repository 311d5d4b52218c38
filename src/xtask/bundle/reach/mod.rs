//! Step 2: finds what the solution reaches of the library and of the stand-ins.

mod effects;
mod for_itertools;
mod for_proconio;
mod header;
mod made;
mod names;
mod pass;

pub use for_itertools::{NAME as ITERTOOLS, Placeholders, TRAIT};
pub use for_proconio::NAME as PROCONIO;
pub use names::Site;
pub use pass::{Extent, Reach, User};

use super::source::{Form, Path, Sources, Tokens, has_our_buffer};
use anyhow::Result;
use std::rc::Rc;

/// All that goes into a bundle.
pub struct Parts<'a> {
    tokens: &'a Tokens,
    paths: &'a [Path],
    pub library: Option<Reach>,
    pub stand_ins: Vec<Reach>,
    /// For the calls that the itertools stand-in may lack.
    pub placeholders: Placeholders,
}

impl<'a> Parts<'a> {
    pub fn reached(sources: &'a Sources, extent: Extent) -> Result<Parts<'a>> {
        let mut parts = Parts {
            tokens: &sources.solution,
            paths: &sources.paths,
            library: sources.library.clone().map(|index| Reach::of(index, &sources.paths, extent)),
            stand_ins: Vec::new(),
            placeholders: Placeholders::default(),
        };
        if sources.form == Form::StdOnly {
            parts.add_proconio(sources)?;
            parts.add_itertools(sources)?;
        }
        Ok(parts)
    }

    pub fn solution(&self) -> User<'_> {
        User { tokens: self.tokens, paths: self.paths }
    }

    /// The crates that become modules.
    pub fn crates(&self) -> impl Iterator<Item = &Reach> {
        self.library.iter().chain(&self.stand_ins)
    }

    /// Whether the bundle holds code that is not the solution's own.
    pub fn has_borrowed_code(&self) -> bool {
        self.crates().next().is_some() || has_our_buffer(self.tokens)
    }

    /// Whether the path leads into a stand-in, to something that this does not have.
    pub fn lacks(&self, path: &Path) -> bool {
        let lacks = |stand_in: &Reach| match path.segments[..] {
            ["crate", head, name, ..] | [head, name, ..] if head == stand_in.index.name => {
                stand_in.names.offered(name).is_empty()
            }
            _ => false,
        };
        self.stand_ins.iter().any(lacks)
    }

    /// The first such path and its place, other than an import of a name that nothing mentions.
    pub fn lacking(&self) -> Option<String> {
        let users = [self.solution()].into_iter().chain(self.library.as_ref().map(Reach::as_user));
        let paths = users.flat_map(|user| user.paths.iter().map(move |path| (path, user.tokens)));
        let is_mentioned = |name: &str| {
            paths.clone().any(|(path, _)| !self.lacks(path) && path.may_mean_an_import(name))
        };
        let is_needed = |path: &Path| !path.is_import() || is_mentioned(path.bound_name());
        let (path, tokens) = paths.clone().find(|(path, _)| self.lacks(path) && is_needed(path))?;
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
        // The placeholders need it, though a glob may be all that brings it in.
        paths.push(Path { segments: vec![ITERTOOLS, TRAIT], ..Path::default() });
        self.stand_ins.push(Reach::of(Rc::new(index), &paths, Extent::Reached));
        Ok(())
    }

    /// If the crate is needed. The library may hand it on to a solution that does not name it.
    fn users_of(&self, name: &str) -> Option<Vec<User<'_>>> {
        let names_it = |user: &User| user.paths.iter().any(|path| path.is_in(name));
        let hides_it = |user: &User| user.paths.iter().any(|path| path.declares_module(name));
        let library = self.library.as_ref().map(Reach::as_user).filter(names_it);
        let users: Vec<User> = [self.solution()].into_iter().chain(library).collect();
        (users.iter().any(names_it) && !users.iter().any(hides_it)).then_some(users)
    }
}

fn paths_of(users: &[User]) -> Vec<Path> {
    users.iter().flat_map(|user| user.paths).cloned().collect()
}
