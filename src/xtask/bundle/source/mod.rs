//! Step 1: reads the solution and the crates that it may reach, into tokens and an index of items.

mod attributes;
mod conditions;
mod edits;
mod flatten;
mod index;
mod items;
mod naming;
mod paths;
mod predicates;
mod statements;
mod tokens;

pub use crate::cargo::{Crate, SOLUTION};
pub use attributes::{PROCONIO_ATTRIBUTES, has_our_buffer};
pub use edits::{Edits, join};
pub use index::{Entry, EntryKind, Id, Index, ROOT};
pub use items::{Definition, Item, ends_the_trait, inner_attributes};
pub use naming::may_be_shadowed;
pub use paths::{Path, Role, is_a_known_macro, paths};
pub use predicates::Conditions;
pub use tokens::{Kind, Origin, Token, Tokens, indent};

use anyhow::{Error, Result};
use flatten::{Docs, READING_MACROS, Reader};
use itertools::Itertools;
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
    files: Files<'a>,
    pub form: Form,
    pub solution: Tokens,
    /// The paths in the solution.
    pub paths: Vec<Path>,
    /// Every crate that a bundle can hold. One that no code names is left unread, and so is empty.
    pub libraries: Rc<Index>,
}

/// Reads crates from their files.
struct Files<'a> {
    checkout: &'a std::path::Path,
    explain: &'a dyn Fn(Tokens) -> Error,
    own_macros: OwnMacros,
}

/// What a macro in any one file changes about the reading of all the others.
#[derive(Default, PartialEq)]
struct OwnMacros {
    /// See [`Reader::redefined_macros`].
    redefined: Vec<&'static str>,
    /// See [`Conditions::macros_take_predicates`].
    take_predicates: bool,
}

impl<'a> Sources<'a> {
    /// `explain` says what is wrong with a file whose brackets or quotes do not match.
    pub fn read(
        checkout: &'a std::path::Path,
        crates: &[Crate],
        form: Form,
        explain: &'a dyn Fn(Tokens) -> Error,
    ) -> Result<Self> {
        let mut files = Files { checkout, explain, own_macros: OwnMacros::default() };
        let mut code = files.read_what_is_named(crates)?;
        // Such macros are rare, so it is cheaper to read twice than to look for them first.
        files.own_macros = OwnMacros::in_code(&code);
        if files.own_macros != OwnMacros::default() {
            code = files.read_what_is_named(crates)?;
        }
        if form == Form::StdOnly {
            let own_names = code.iter().flat_map(attributes::own_names).collect_vec();
            code = code.into_iter().map(|it| attributes::expand(it, &own_names)).collect();
        }
        let solution = std::mem::replace(&mut code[SOLUTION], "".into());
        let paths = paths(&solution, solution.all(), None);
        let modules = naming::modules_for(crates, &paths);
        let libraries = Rc::new(Index::new(crates.to_vec(), &modules, &code));
        Ok(Sources { files, form, solution, paths, libraries })
    }

    /// Reads a `file` of the stand-ins' folder, with these `options` set.
    pub fn stand_in(&self, name: &str, file: &str, options: &[String]) -> Result<Index> {
        let root_file = self.files.checkout.join("src/xtask/bundle/stand_ins").join(file);
        let stand_in =
            Crate { root_file, options: options.to_vec(), is_ours: true, ..Crate::default() };
        let conditions = Conditions { unset: &["lean"], ..self.conditions_of(&stand_in) };
        let code = self.files.read(&stand_in, Docs::Dropped, conditions)?;
        let user = Crate { dependencies: vec![(name.to_owned(), 1)], ..Crate::default() };
        Ok(Index::new(
            vec![user, stand_in],
            &["__user".to_owned(), name.to_owned()],
            &["".into(), code],
        ))
    }

    pub fn conditions_of<'c>(&self, krate: &'c Crate) -> Conditions<'c> {
        self.files.conditions_of(krate)
    }
}

impl Files<'_> {
    /// The code of each crate that the solution names, or that one of those names in turn.
    fn read_what_is_named(&self, crates: &[Crate]) -> Result<Vec<Tokens>> {
        let mut code: Vec<Option<Tokens>> = vec![None; crates.len()];
        let mut unread = vec![SOLUTION];
        while let Some(place) = unread.pop() {
            let krate = &crates[place];
            if code[place].is_none() {
                let docs = if place == SOLUTION { Docs::Kept } else { Docs::Dropped };
                let tokens = self.read(krate, docs, self.conditions_of(krate))?;
                unread.extend(naming::dependencies_named_in(&tokens, krate));
                code[place] = Some(tokens);
            }
        }
        Ok(code.into_iter().map(|tokens| tokens.unwrap_or_else(|| "".into())).collect())
    }

    fn read(&self, krate: &Crate, docs: Docs, conditions: Conditions) -> Result<Tokens> {
        let Files { checkout, explain, own_macros } = self;
        Reader { checkout, docs, conditions, redefined_macros: &own_macros.redefined, explain }
            .read_crate(&krate.root_file)
    }

    fn conditions_of<'c>(&self, krate: &'c Crate) -> Conditions<'c> {
        Conditions {
            set: Some(&krate.options),
            unset: &[],
            // Only the solution can call our library's macros, and those two have the same options.
            has_other_callers: !krate.is_ours,
            macros_take_predicates: self.own_macros.take_predicates,
        }
    }
}

impl OwnMacros {
    fn in_code(code: &[Tokens]) -> OwnMacros {
        let mut found = OwnMacros::default();
        for tokens in code {
            for keyword in tokens.iter().positions(|token| token.text == "macro_rules") {
                let Some(definition) = Definition::at(tokens, keyword) else { continue };
                let name = tokens.name(definition.name);
                found.redefined.extend(READING_MACROS.contains(&name).then_some(name));
                found.take_predicates |=
                    predicates::has_a_metavariable(tokens, definition.rules(tokens));
            }
        }
        found
    }
}
