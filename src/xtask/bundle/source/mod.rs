//! Step 1: reads each file once, into tokens and an index of its items.

mod attributes;
mod conditions;
mod edits;
mod flatten;
mod index;
mod items;
mod paths;
mod statements;
mod tokens;

pub use attributes::{PROCONIO_ATTRIBUTES, has_our_buffer};
pub use edits::{Edits, join};
pub use index::{Entry, Id, Index, ROOT, Sort};
pub use items::{Definition, Item, ends_the_trait, inner_attributes};
pub use paths::{Path, Role, is_a_known_macro, paths};
pub use tokens::{Kind, Origin, Token, Tokens, indent};

use crate::cargo::LIBRARY;
use anyhow::{Error, Result};
use conditions::Conditions;
use flatten::{Docs, Reader};
use itertools::Itertools;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    StdOnly,
    /// The crates in `Cargo.toml` are left to the judge.
    KeepCrates,
}

pub struct Sources<'a> {
    reader: Reader<'a>,
    pub form: Form,
    pub solution: Tokens,
    /// The solution's.
    pub paths: Vec<Path>,
    /// Only if the solution names it.
    pub library: Option<Rc<Index>>,
}

impl<'a> Sources<'a> {
    /// `features` are those that are on. `explain` says what is wrong with a file whose brackets or quotes do not match.
    pub fn read(
        checkout: &'a std::path::Path,
        solution: &std::path::Path,
        form: Form,
        features: &'a [String],
        explain: &'a dyn Fn(Tokens) -> Error,
    ) -> Result<Self> {
        let conditions = Conditions { features, flags: &[] };
        let reader = Reader { checkout, docs: Docs::Dropped, conditions, explain };
        let solution = Reader { docs: Docs::Kept, ..reader }.read_crate(solution)?;
        let is_named =
            paths(&solution, solution.all(), None).iter().any(|it| it.segments[0] == LIBRARY);
        let library =
            is_named.then(|| reader.read_crate(&checkout.join("src/lib.rs"))).transpose()?;
        let own_names =
            library.iter().chain([&solution]).flat_map(attributes::own_names).collect_vec();
        let expanded = |tokens| match form {
            Form::StdOnly => attributes::expand(tokens, &own_names),
            Form::KeepCrates => tokens,
        };
        let solution = expanded(solution);
        let paths = paths(&solution, solution.all(), None);
        let library = library.map(|tokens| Rc::new(Index::new(LIBRARY, expanded(tokens))));
        Ok(Sources { reader, form, solution, paths, library })
    }

    /// `file` is in the stand-ins' folder, and `flags` settle its `cfg`s.
    pub fn stand_in(
        &self,
        name: &'static str,
        file: &str,
        flags: &[(&str, bool)],
    ) -> Result<Index> {
        let file = self.reader.checkout.join("src/xtask/bundle/stand_ins").join(file);
        let conditions = Conditions { features: &[], flags };
        Ok(Index::new(name, Reader { conditions, ..self.reader }.read_crate(&file)?))
    }
}
