//! What a judge would say of a run.

use crate::runner::Run;
use anyhow::{Result, bail};
use itertools::Itertools;
use std::fmt;

/// Why a run is not accepted.
pub struct Rejection {
    /// WA, TLE, MLE or RE.
    pub code: &'static str,
    pub detail: String,
}

impl fmt::Display for Rejection {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}: {}", self.code, self.detail)
    }
}

impl Run {
    /// `None` if the run is accepted. Line ends and trailing space do not count.
    pub fn rejection(&self, expected: &str) -> Option<Rejection> {
        let wrong = |detail| Rejection { code: "WA", detail };
        self.fault().or_else(|| first_difference(expected, &self.stdout).map(wrong))
    }

    /// The output of a run that serves as the reference.
    pub fn trusted_output(&self) -> Result<&str> {
        match self.fault() {
            Some(fault) => bail!("the reference failed with {fault}"),
            None => Ok(&self.stdout),
        }
    }

    pub fn time_column(&self) -> String {
        format!("{:.1} ms", self.report.seconds * 1e3)
    }

    pub fn memory_column(&self) -> String {
        self.report.megabytes.map_or("-".into(), |megabytes| format!("{megabytes:.1} MB"))
    }

    fn fault(&self) -> Option<Rejection> {
        let (code, detail) = if self.report.megabytes > Some(self.limits.megabytes) {
            ("MLE", format!("over {} MB", self.limits.megabytes))
        } else if self.report.seconds > self.limits.seconds {
            ("TLE", format!("over {} s", self.limits.seconds))
        } else {
            let lines =
                self.stderr.lines().filter(|it| !it.is_empty() && !it.starts_with("note: "));
            let last_words = lines.tail(2).map(|line| shorten(line, 100));
            ("RE", [self.report.failure.clone()?].into_iter().chain(last_words).join(", "))
        };
        Some(Rejection { code, detail })
    }
}

pub fn first_difference(expected: &str, found: &str) -> Option<String> {
    let tidy = |text: &str| {
        text.trim_start_matches('\u{feff}').trim_end().replace("\r\n", "\n").replace('\r', "\n")
    };
    let (expected, found) = (tidy(expected), tidy(found));
    let pairs = expected.lines().map(str::trim_end).zip_longest(found.lines().map(str::trim_end));
    let (at, (expected, found)) =
        pairs.map(|pair| pair.left_and_right()).find_position(|(left, right)| left != right)?;
    let show =
        |line: Option<&str>| line.map_or("nothing".into(), |it| format!("`{}`", shorten(it, 40)));
    Some(format!("line {}: expected {}, found {}", at + 1, show(expected), show(found)))
}

fn shorten(line: &str, length: usize) -> String {
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    let start: String = line.chars().take(length).map(visible).collect();
    if line.chars().nth(length).is_some() { start + "..." } else { start }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;
    use rstest::rstest;

    #[rstest]
    #[case("1 \r\n2\r\n\r\n", "1\n2", None)]
    #[case("1\n2\n", "1\n3\n", Some("line 2: expected `2`, found `3`"))]
    #[case("1\n\n2\n", "1\n2\n", Some("line 2: expected ``, found `2`"))]
    #[case("1\n", "", Some("line 1: expected `1`, found nothing"))]
    #[case("1\n", "1\n\u{1b}\n", Some("line 2: expected nothing, found `\\u{1b}`"))]
    fn first_difference(#[case] expected: &str, #[case] found: &str, #[case] says: Option<&str>) {
        assert_eq!(super::first_difference(expected, found).as_deref(), says);
    }
}
