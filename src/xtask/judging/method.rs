//! The ways in which a case can be judged.

use std::path::PathBuf;
use texts::compare::Comparison;

#[derive(Clone)]
pub enum Method {
    /// The output is compared with the answer.
    Compare(Comparison),
    /// Each of these must accept the output.
    Check(Vec<Helper>),
    /// The checkers, if any, judge the file that the interactor writes.
    Interact { interactor: Helper, checkers: Vec<Helper> },
    /// No verdict could be trusted, for this reason.
    Refuse(String),
}

impl Default for Method {
    fn default() -> Method {
        Method::Compare(Comparison::default())
    }
}

impl Method {
    pub fn checkers(&self) -> &[Helper] {
        match self {
            Method::Check(checkers) | Method::Interact { checkers, .. } => checkers,
            Method::Compare(_) | Method::Refuse(_) => &[],
        }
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
    /// `INPUT ANSWER FEEDBACK_DIR/ FLAGS…`, with the output on stdin. 42 accepts and 43 rejects.
    Kattis { flags: Vec<String> },
}

/// What a program is made from.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Source {
    /// Only C++ may have more than one.
    pub files: Vec<PathBuf>,
    pub header_folders: Vec<PathBuf>,
    pub template: Option<Template>,
}

/// A folder of sources that holds placeholders, to be filled in a copy.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Template {
    pub folder: PathBuf,
    pub replacements: Vec<Replacement>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Replacement {
    pub pattern: String,
    pub value: String,
}

pub fn replace_all(text: &str, replacements: &[Replacement]) -> String {
    replacements.iter().fold(text.to_owned(), |text, it| text.replace(&it.pattern, &it.value))
}

impl Source {
    pub fn of(file: PathBuf) -> Source {
        Source { files: vec![file], ..Source::default() }
    }
}
