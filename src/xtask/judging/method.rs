//! The ways in which a case can be judged.

use crate::compare::Comparison;
use std::path::PathBuf;

#[derive(Clone)]
pub enum Method {
    /// The output is compared with the answer.
    Compare(Comparison),
    /// Each of these must accept the output.
    Check(Vec<Helper>),
    /// The checker judges the file that the interactor writes.
    Interact { interactor: Helper, checker: Option<Helper> },
    /// No verdict could be trusted, for this reason.
    Refuse(String),
}

impl Default for Method {
    fn default() -> Method {
        Method::Compare(Comparison::default())
    }
}

/// A checker or an interactor.
#[derive(Clone)]
pub struct Helper {
    /// Or why it cannot be run.
    pub source: Result<Source, String>,
    pub protocol: Protocol,
}

/// How a helper is called, and how it answers.
#[derive(Clone, PartialEq)]
pub enum Protocol {
    /// `INPUT`, for an interactor. Status 0 accepts.
    InputOnly,
    /// `INPUT OUTPUT ANSWER`. Status 0 accepts.
    Testlib,
}

/// What a program is made from.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Source {
    /// Only C++ may have more than one.
    pub files: Vec<PathBuf>,
    pub header_folders: Vec<PathBuf>,
}

impl Source {
    pub fn of(file: PathBuf) -> Source {
        Source { files: vec![file], ..Source::default() }
    }
}
