//! Step 1: reads the solution and the crates that it may reach, into tokens and an index of items.

mod attributes;
mod conditions;
mod edits;
mod flatten;
mod index;
mod items;
mod naming;
mod notices;
mod paths;
mod predicates;
mod reexports;
mod statements;
mod tokens;

pub use crate::cargo::{Crate, SOLUTION};
pub use attributes::{PROCONIO_ATTRIBUTES, has_our_buffer};
pub use edits::{Edits, join};
pub use index::{Entry, EntryKind, Id, Index, ROOT};
pub use items::{Definition, Item, ends_the_trait, inner_attribute_list, inner_attributes};
pub use naming::may_be_shadowed;
pub use notices::is_a_notice;
pub use paths::{Path, Role, is_a_known_macro, is_a_std_macro, paths};
pub use tokens::{Kind, Origin, Token, Tokens, indent};

use anyhow::{Error, Result};
use flatten::{Docs, READING_MACROS, Reader};
use itertools::Itertools;
use predicates::Conditions;
use std::rc::Rc;

/// Which crates of a registry a bundle may name.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// None. Stand-ins take the places of proconio and itertools.
    StdOnly,
    /// Those in `Cargo.toml`, which are left to the judge.
    KeepCrates,
}

pub struct Sources<'a> {
    reader: Reader<'a>,
    pub form: Form,
    pub solution: Tokens,
    /// The paths in the solution.
    pub paths: Vec<Path>,
    /// Every crate that a bundle can hold. One that no code names is left unread, and so is empty.
    pub libraries: Rc<Index>,
}

impl<'a> Sources<'a> {
    /// `explain` says what is wrong with a file whose brackets or quotes do not match.
    pub fn read(
        checkout: &'a std::path::Path,
        crates: &[Crate],
        form: Form,
        explain: &'a dyn Fn(Tokens) -> Error,
    ) -> Result<Self> {
        let conditions = Conditions::default();
        let mut reader =
            Reader { checkout, docs: Docs::Dropped, conditions, is_redefined: [false; 4], explain };
        let mut code = read_what_is_named(reader, crates)?;
        // Such macros are rare, so it is cheaper to read twice than to look for them first.
        if note_unusual_macros(&mut reader, &code) {
            code = read_what_is_named(reader, crates)?;
        }
        if crates.iter().any(|it| !it.is_ours) {
            code = reexports::expand(code, crates);
        }
        if form == Form::StdOnly {
            let own_names = code.iter().flat_map(attributes::own_names).collect_vec();
            code = code.into_iter().map(|it| attributes::expand(it, &own_names)).collect();
        }
        let solution = std::mem::replace(&mut code[SOLUTION], "".into());
        let paths = paths(&solution, solution.all(), None);
        let modules = naming::modules_for(crates, &paths);
        let mut crates = crates.to_vec();
        for (place, (krate, tokens)) in crates.iter_mut().zip(&code).enumerate() {
            krate.dependencies.extend(naming::own_name_in(tokens).map(|name| (name, place)));
        }
        let libraries = Rc::new(Index::new(crates, &modules, &code));
        Ok(Sources { reader, form, solution, paths, libraries })
    }

    /// Reads a `file` of the stand-ins' folder, with these `options` set.
    pub fn stand_in(&self, name: &str, file: &str, options: &[String]) -> Result<Index> {
        let file = self.reader.checkout.join("src/xtask/bundle/stand_ins").join(file);
        let conditions = Conditions { set: options, ..Conditions::default() };
        let code = Reader { conditions, ..self.reader }.read_crate(&file)?;
        let stand_in = Crate { is_ours: true, ..Crate::default() };
        let user = Crate { dependencies: vec![(name.to_owned(), 1)], ..Crate::default() };
        Ok(Index::new(
            vec![user, stand_in],
            &["__user".to_owned(), name.to_owned()],
            &["".into(), code],
        ))
    }
}

/// The code of each crate that the solution names, or that one of those names in turn.
fn read_what_is_named(reader: Reader, crates: &[Crate]) -> Result<Vec<Tokens>> {
    let mut code: Vec<Option<Tokens>> = vec![None; crates.len()];
    let mut unread = vec![SOLUTION];
    while let Some(place) = unread.pop() {
        let krate = &crates[place];
        if code[place].is_none() {
            let docs = if place == SOLUTION { Docs::Kept } else { Docs::Dropped };
            // Only the solution can call our library's macros, and those two have the same options.
            let callers = if krate.is_ours { &[] } else { crates };
            let conditions = Conditions { set: &krate.options, callers, ..reader.conditions };
            let tokens = Reader { docs, conditions, ..reader }.read_crate(&krate.root_file)?;
            unread.extend(naming::dependencies_named_in(&tokens, krate));
            code[place] = Some(tokens);
        }
    }
    Ok(code.into_iter().map(|tokens| tokens.unwrap_or_else(|| "".into())).collect())
}

/// Tells the reader of those macros in the `code` that change how any other file must be read, and
/// whether there are any.
fn note_unusual_macros(reader: &mut Reader, code: &[Tokens]) -> bool {
    for tokens in code {
        for definition in Definition::all_in(tokens) {
            for (name, is_redefined) in READING_MACROS.iter().zip(&mut reader.is_redefined) {
                *is_redefined |= tokens.name(definition.name) == *name;
            }
            reader.conditions.macros_take_predicates |=
                predicates::has_a_metavariable(tokens, definition.rules(tokens));
        }
    }
    reader.is_redefined.contains(&true) || reader.conditions.macros_take_predicates
}
