//! What the compiler says of a bundle, from its JSON.

use super::code::{Code, FILE_NAME};
use serde::Deserialize;
use std::fmt;
use std::ops::Range;

/// It is also the error for a bundle that does not compile.
#[derive(Debug)]
pub struct Report {
    pub findings: Vec<Finding>,
    /// As the compiler would print it, with the user's files and lines.
    text: String,
}

/// An error or a warning.
#[derive(Debug)]
pub struct Finding {
    pub is_error: bool,
    /// Such as `E0432` or `unused_imports`, or else empty.
    pub code: String,
    pub message: String,
    /// The bytes of the bundle that it is about.
    pub ranges: Vec<Range<usize>>,
    /// `file:line` of the first of those.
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
    is_primary: bool,
}

impl Report {
    pub fn parse(stderr: &str, bundle: &Code) -> Report {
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
        Report { findings, text: bundle.locate(text.trim_end()) }
    }

    pub fn first_error(&self) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.is_error)
    }
}

impl Finding {
    fn new(diagnostic: Diagnostic, bundle: &Code) -> Finding {
        let spans = diagnostic.spans.iter().filter(|it| it.is_primary && it.file_name == FILE_NAME);
        let ranges: Vec<Range<usize>> = spans.map(|it| it.byte_start..it.byte_end).collect();
        let place = |range: &Range<usize>| bundle.place_of_byte(range.start);
        Finding {
            is_error: diagnostic.level == "error",
            code: diagnostic.code.map(|it| it.code).unwrap_or_default(),
            message: diagnostic.message,
            place: ranges.first().map_or("a macro".to_owned(), place),
            ranges,
        }
    }

    pub fn covers(&self, byte: usize) -> bool {
        self.ranges.iter().any(|range| range.contains(&byte))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "the bundle does not compile\n\n{}", self.text)
    }
}

impl std::error::Error for Report {}
