//! Finds where an output first differs from the expected one. Neither text is copied.

mod excerpt;
mod remedy;
#[cfg(test)]
mod tests;

use crate::text::{is_an_odd_space, lines, trim_end, with_plain_spaces};
use itertools::Itertools;

/// What may differ between two outputs that match.
#[derive(Clone, Copy, Default)]
pub struct Comparison {
    pub spacing: Spacing,
    /// Of the letters A to Z.
    pub ignore_case: bool,
    pub tolerance: Option<Tolerance>,
    /// These are the judge's own rules, and its own answers. Otherwise an answer may have been
    /// copied from a web page, and a near miss may only lack a setting.
    pub is_official: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Spacing {
    /// Line ends and trailing space do not count.
    #[default]
    Lines,
    /// No space counts.
    Tokens,
    /// Every space counts.
    Exact,
}

/// A number matches if it is within either error.
#[derive(Clone, Copy, Default)]
pub struct Tolerance {
    pub absolute: f64,
    pub relative: f64,
}

pub struct Difference {
    /// One line: the place, and the text around it.
    pub summary: String,
    pub remedy: Option<String>,
    /// A few short lines around the place: the expected ones, then those found.
    pub windows: [String; 2],
    pub fault: Fault,
}

/// Where in each text the first character lies that is not accepted.
#[derive(Clone, Copy, Default)]
pub struct Fault {
    pub expected: Place,
    pub found: Place,
}

/// Lines and characters count from 0.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

/// The first pieces that do not match, each a part of its text, or `None` past the text's end.
struct Mismatch<'a> {
    expected: Option<&'a str>,
    found: Option<&'a str>,
}

impl Spacing {
    /// So that no later pass has to cross an endless run of spaces.
    fn without_idle_end(self, text: &str) -> &str {
        let trimmed = trim_end(text);
        match self {
            Spacing::Lines => trimmed,
            // Other spaces are parts of a token.
            Spacing::Tokens if text[trimmed.len()..].is_ascii() => trimmed,
            Spacing::Tokens | Spacing::Exact => text,
        }
    }
}

impl Tolerance {
    /// An absolute or relative error, with room for the rounding of the numbers themselves.
    pub fn of(error: f64) -> Tolerance {
        let error = error + 2.0 * f64::EPSILON;
        Tolerance { absolute: error, relative: error }
    }

    fn allows(self, expected: f64, found: f64) -> bool {
        (expected - found).abs() <= self.absolute.max(self.relative * expected.abs())
    }
}

impl Comparison {
    /// With a problem's `tolerance` and `ignore-case` settings, where it has them.
    pub fn with_settings(mut self, tolerance: Option<f64>, ignore_case: Option<bool>) -> Self {
        if let Some(error) = tolerance {
            self.spacing = Spacing::Tokens;
            self.tolerance = (error > 0.0).then(|| Tolerance::of(error));
        }
        Comparison { ignore_case: ignore_case.unwrap_or(self.ignore_case), ..self }
    }

    /// `None` if they match.
    pub fn compare(&self, expected: &str, found: &str) -> Option<Difference> {
        let [expected, found] = [expected, found].map(|text| self.spacing.without_idle_end(text));
        let as_written = self.first_mismatch(expected, found)?;
        let Some(plain) = (!self.is_official).then(|| with_plain_spaces(expected)).flatten() else {
            return Some(self.describe(expected, found, &as_written));
        };
        let as_plain = self.first_mismatch(&plain, found)?;
        let mut odd_spaces = expected.chars().filter(|&c| is_an_odd_space(c)).unique();
        let output_has_them_too = odd_spaces.any(|space| found.contains(space));
        Some(match output_has_them_too {
            true => self.describe(expected, found, &as_written),
            false => self.describe(&plain, found, &as_plain),
        })
    }

    fn describe(&self, expected: &str, found: &str, mismatch: &Mismatch) -> Difference {
        let difference = excerpt::around(expected, found, mismatch, self);
        Difference { remedy: remedy::for_a_near_miss(self, expected, found), ..difference }
    }

    fn first_mismatch<'a>(&self, expected: &'a str, found: &'a str) -> Option<Mismatch<'a>> {
        if self.tolerance.is_none() && expected == found {
            return None;
        }
        first_mismatch(expected, found, self.spacing, |a, b| self.matches(a, b))
    }

    fn matches(&self, expected: &str, found: &str) -> bool {
        if let Some(tolerance) = self.tolerance {
            match (expected.parse::<f64>(), found.parse::<f64>()) {
                (Ok(a), Ok(b)) if a.is_finite() && b.is_finite() => return tolerance.allows(a, b),
                // A reference that prints NaN has failed too.
                (Ok(a), _) if a.is_nan() && !self.is_official => return false,
                _ => {}
            }
        }
        expected == found || self.ignore_case && expected.eq_ignore_ascii_case(found)
    }
}

fn first_mismatch<'a>(
    expected: &'a str,
    found: &'a str,
    spacing: Spacing,
    matches: impl Fn(&str, &str) -> bool,
) -> Option<Mismatch<'a>> {
    let pairs = pieces(expected, spacing).zip_longest(pieces(found, spacing));
    pairs.map(|pair| pair.left_and_right()).find_map(|pair| match pair {
        (Some(expected), Some(found)) if matches(expected, found) => None,
        (expected, found) => Some(Mismatch { expected, found }),
    })
}

/// The parts of a text that must match one by one.
fn pieces(text: &str, spacing: Spacing) -> Box<dyn Iterator<Item = &str> + '_> {
    match spacing {
        Spacing::Lines => Box::new(lines(text.trim_end()).map(str::trim_end)),
        Spacing::Tokens => Box::new(text.split(is_space).filter(|token| !token.is_empty())),
        Spacing::Exact => Box::new(tokens_and_gaps(text)),
    }
}

fn tokens_and_gaps(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_gap = is_space(rest.chars().next()?);
        let end = rest.find(|c| is_space(c) != is_gap).unwrap_or(rest.len());
        let piece = &rest[..end];
        rest = &rest[end..];
        Some(piece)
    })
}

/// As C's `isspace`, which takes a vertical tab too.
fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r')
}
