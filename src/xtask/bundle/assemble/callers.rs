//! Much of what a macro's rules say takes its meaning from the crate that calls the macro: `crate`,
//! and the name of a dependency or of another macro. A bundle has one copy of the rules, so all their
//! callers must agree.

use crate::bundle::reach::{Parts, Reach, Site, User};
use crate::bundle::source::{Id, Path, SOLUTION};
use itertools::Itertools;

/// A place at which a path's names are looked up.
#[derive(Clone, Copy)]
pub struct Caller {
    /// The place of its crate in the list of crates.
    pub krate: usize,
    /// Its token, unless it is in the solution.
    pub token: Option<usize>,
}

/// For a path in a library's macro, each place at which the macro is called, through however many
/// others. For any other path, its own place.
pub fn callers_of(path: &Path, libraries: &Reach) -> Vec<Caller> {
    let index = &libraries.index;
    let at_token = |token: usize| Caller { krate: index.crate_at(token), token: Some(token) };
    let holds_it = |&id: &Id| {
        let entry = &index.entries[id];
        entry.definition().is_some() && entry.item.range.contains(&path.head)
    };
    let Some(holder) = index.ids().find(holds_it) else { return vec![at_token(path.head)] };
    let caller = |&(_, site): &(Id, Site)| match site {
        Site::In(id) => at_token(index.entries[id].item.keyword),
        Site::Outside => Caller { krate: SOLUTION, token: None },
    };
    libraries.expansions.iter().filter(|(id, _)| *id == holder).map(caller).collect()
}

/// The crates in which a library's path is looked up, each once.
pub fn calling_crates<'a>(path: &Path, parts: &'a Parts) -> Vec<User<'a>> {
    let places = callers_of(path, &parts.libraries).into_iter().map(|caller| caller.krate);
    places.unique().map(|place| parts.user(place)).collect()
}
