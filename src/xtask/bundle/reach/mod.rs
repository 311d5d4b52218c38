//! Step 2: finds what the solution reaches of the library and of the stand-ins.

mod effects;
mod for_itertools;
mod for_proconio;
mod names;
mod pass;

pub use for_itertools::{NAME as ITERTOOLS, Placeholders, TRAIT};
pub use for_proconio::NAME as PROCONIO;
pub use names::Site;
pub use pass::{Extent, Reach, User};

use super::source::{Form, Index, Path, Sources};
use anyhow::Result;
use std::rc::Rc;

/// All that goes into a bundle.
pub struct Parts<'a> {
    pub solution: User<'a>,
    /// The solution's imports of itertools that serve nothing.
    pub idle_imports: Vec<&'a Path>,
    pub library: Option<Reach>,
    pub stand_ins: Vec<Reach>,
    /// For the calls that the itertools stand-in may lack.
    pub placeholders: Placeholders,
}

impl<'a> Parts<'a> {
    pub fn reached(sources: &'a Sources, extent: Extent) -> Result<Parts<'a>> {
        let solution = User { tokens: &sources.solution, paths: &sources.paths };
        let library = sources.library.clone().map(|index| Reach::of(index, solution.paths, extent));
        let mut stand_ins = Vec::new();
        let mut idle_imports = Vec::new();
        let mut placeholders = Placeholders::default();

        let users = users_of(PROCONIO, sources.form, solution, library.as_ref());
        if !users.is_empty() {
            stand_ins.push(reach(for_proconio::stand_in(sources, &users)?, &paths_of(&users)));
        }
        let users = users_of(ITERTOOLS, sources.form, solution, library.as_ref());
        if !users.is_empty() {
            let index = sources.stand_in(ITERTOOLS, "itertools/mod.rs", &[])?;
            let mut paths = paths_of(&users);
            placeholders = Placeholders::for_calls_in(&paths);
            idle_imports = for_itertools::idle_imports(&index, solution.paths, &placeholders);
            // The solution's paths come first.
            let mut is_idle = solution
                .paths
                .iter()
                .map(|path| idle_imports.iter().any(|it| it.tail == path.tail));
            paths.retain(|_| is_idle.next() != Some(true));
            if paths.iter().any(|path| path.is_in(ITERTOOLS)) {
                // The placeholders need it, though a glob may be all that brings it in.
                paths.push(Path { segments: vec![ITERTOOLS, TRAIT], ..Path::default() });
                stand_ins.push(reach(index, &paths));
            }
        }
        Ok(Parts { solution, idle_imports, library, stand_ins, placeholders })
    }

    /// The crates that become modules.
    pub fn crates(&self) -> impl Iterator<Item = &Reach> {
        self.library.iter().chain(&self.stand_ins)
    }

    /// The first path to something that a stand-in does not have, and its place.
    pub fn lacking(&self) -> Option<String> {
        let is_lacking = |path: &&Path| {
            let lacks_it = |stand_in: &Reach| {
                let name = path.segments.get(1).filter(|_| path.is_in(stand_in.index.name));
                name.is_some_and(|name| stand_in.names.offered(name).is_empty())
            };
            self.stand_ins.iter().any(lacks_it)
        };
        let is_used = |path: &&Path| self.idle_imports.iter().all(|idle| idle.tail != path.tail);
        let path = self.solution.paths.iter().filter(is_used).find(is_lacking)?;
        Some(format!(
            "`{}` ({})",
            path.segments.join("::"),
            self.solution.tokens[path.tail].place()
        ))
    }
}

/// None if the crate needs no stand-in. The library may hand it on to a solution that does not name it.
fn users_of<'a>(
    name: &str,
    form: Form,
    solution: User<'a>,
    library: Option<&'a Reach>,
) -> Vec<User<'a>> {
    let names_it = |user: &User| user.paths.iter().any(|path| path.is_in(name));
    let hides_it = |user: &User| user.paths.iter().any(|it| it.declares_module(name));
    let library = library.map(Reach::as_user);
    let users: Vec<User> = [solution].into_iter().chain(library.filter(names_it)).collect();
    let is_needed =
        form == Form::StdOnly && users.iter().any(names_it) && !users.iter().any(hides_it);
    if is_needed { users } else { Vec::new() }
}

fn paths_of(users: &[User]) -> Vec<Path> {
    users.iter().flat_map(|user| user.paths).cloned().collect()
}

fn reach(stand_in: Index, users: &[Path]) -> Reach {
    Reach::of(Rc::new(stand_in), users, Extent::Reached)
}
