//! What the compiler says of a bundle, from its JSON.

use crate::bundle::assemble::{Code, FILE_NAME};
use crate::bundle::reach::{Parts, Reach, User};
use crate::bundle::refusal::refusal;
use anyhow::{Error, anyhow};
use serde::Deserialize;
use std::fmt;
use std::ops::Range;

/// Why there is no bundle.
pub enum Failure {
    /// The bundle does not compile.
    Rejected(Report),
    /// The bundle does not compile, and an unresolved import may be a missing crate. The text says
    /// what to do if it is one.
    Unresolved(Report, String),
    /// The solution can be bundled only with `--keep-crates`. The text says what it uses.
    NeedsCrate(String),
    Other(Error),
}

/// The result of one run of the compiler.
pub struct Report {
    pub has_passed: bool,
    pub findings: Vec<Finding>,
    /// The messages as the compiler would print them, with the user's files and lines.
    pub text: String,
}

/// An error or a warning.
pub struct Finding {
    pub is_error: bool,
    /// Its code, such as `E0432` or `unused_imports`, or else empty.
    pub code: String,
    pub message: String,
    /// The tokens of the bundle that it is about.
    pub ranges: Vec<Range<usize>>,
    /// For each of those and of its further labels, the module around it at the top of the bundle.
    modules: Vec<Option<&'static str>>,
    /// The text of the first token of each range.
    pub first_words: Vec<&'static str>,
    /// The user's `file:line` for the first range.
    pub place: String,
}

#[derive(Deserialize)]
struct Diagnostic {
    level: String,
    code: Option<DiagnosticCode>,
    message: String,
    spans: Vec<Span>,
    rendered: Option<String>,
}

#[derive(Deserialize)]
struct DiagnosticCode {
    code: String,
}

#[derive(Deserialize)]
struct Span {
    file_name: String,
    byte_start: usize,
    byte_end: usize,
    line_start: usize,
    is_primary: bool,
}

impl Report {
    pub fn parse(stderr: &str, has_passed: bool, bundle: &Code) -> Report {
        let mut findings = Vec::new();
        let mut text = String::new();
        for line in stderr.lines() {
            match serde_json::from_str::<Diagnostic>(line) {
                Ok(diagnostic) => {
                    text += diagnostic.rendered.as_deref().unwrap_or_default();
                    findings.push(Finding::new(diagnostic, bundle));
                }
                Err(_) => text += &format!("{line}\n"),
            }
        }
        Report { has_passed, findings, text: bundle.locate(text.trim_end()) }
    }

    pub fn errors(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.is_error)
    }

    pub fn has_the_errors_of(&self, other: &Report) -> bool {
        self.errors().map(|it| &it.message).eq(other.errors().map(|it| &it.message))
    }

    pub fn passed(self) -> Result<Report, Failure> {
        if self.has_passed { Ok(self) } else { Err(Failure::Rejected(self)) }
    }
}

impl Finding {
    fn new(diagnostic: Diagnostic, bundle: &Code) -> Finding {
        let spans = diagnostic.spans.iter().filter(|it| it.file_name == FILE_NAME);
        let mut primary = spans.clone().filter(|it| it.is_primary);
        let tokens_of = |span: &Span| bundle.tokens_in(span.byte_start..span.byte_end);
        let ranges: Vec<Range<usize>> = primary.clone().map(tokens_of).collect();
        let place = primary.next().map(|it| bundle.place(it.line_start));
        Finding {
            is_error: diagnostic.level == "error",
            code: diagnostic.code.map(|it| it.code).unwrap_or_default(),
            message: diagnostic.message,
            place: place.unwrap_or("a macro".to_owned()),
            first_words: ranges.iter().map(|range| bundle.tokens.text(range.start)).collect(),
            modules: spans.map(|span| bundle.module_around(tokens_of(span).start)).collect(),
            ranges,
        }
    }

    /// Whether it points at the code of this crate. Any label counts: for `m!(temporary())`, a lint is
    /// about the caller's argument, and only a further label points at the macro's block that drops it.
    pub fn lies_in(&self, user: User, parts: &Parts) -> bool {
        let borrowed = || parts.borrowed().flat_map(Reach::users);
        let is_the_users =
            |module: &Option<&str>| match borrowed().find(|it| Some(it.module) == *module) {
                Some(owner) => owner.module == user.module,
                None => user.is_the_solution(),
            };
        self.modules.iter().any(is_the_users)
    }

    pub fn covers(&self, token: usize) -> bool {
        self.ranges.iter().any(|range| range.contains(&token))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "the bundle does not compile\n\n{}", self.text)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Other(error)
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Error {
        match failure {
            Failure::Rejected(report) => anyhow!("{report}"),
            Failure::Unresolved(report, advice) => anyhow!("{report}\n\n{advice}"),
            Failure::NeedsCrate(what) => refusal(format!(
                "the solution uses {what}, which most judges lack; for a judge that has the crate, \
                 pass --keep-crates"
            )),
            Failure::Other(error) => error,
        }
    }
}
