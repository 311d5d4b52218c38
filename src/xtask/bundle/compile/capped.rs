//! Cargo caps the lints of a git dependency, so that none of them stops its build. A judge gets one
//! file and no such flag, so the dependency's module allows each lint that it is seen to fail.

use super::report::Report;
use crate::bundle::assemble::Code;
use crate::bundle::reach::Parts;
use crate::bundle::source::Edits;
use itertools::iproduct;
use std::collections::BTreeSet;

/// Each is a module's name, and a lint that it allows.
#[derive(Default)]
pub struct CappedLints(BTreeSet<(&'static str, String)>);

impl CappedLints {
    /// Adds the lints that git dependencies fail in this report, and tells whether any is new.
    pub fn grows_by(&mut self, report: &Report, parts: &Parts) -> bool {
        let known = self.0.len();
        // Any other error has a code such as `E0432`, or none.
        let lints = report.errors().filter(|error| error.code.starts_with(char::is_lowercase));
        for (error, library) in iproduct!(lints, parts.libraries.users()) {
            if library.krate.is_from_git && error.lies_in(library, parts) {
                self.0.insert((library.module, error.code.clone()));
            }
        }
        self.0.len() > known
    }

    pub fn allowed_in(&self, code: Code) -> Code {
        let mut edits = Edits::new(&code.tokens);
        for (module, lint) in &self.0 {
            if let Some(open) = code.module(module).and_then(|item| item.body(&code.tokens)) {
                edits.insert(open + 1, &format!("#![allow({lint})]\n"));
            }
        }
        if edits.is_empty() { code } else { edits.apply().into() }
    }
}
