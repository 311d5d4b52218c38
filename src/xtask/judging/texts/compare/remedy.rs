//! What to do about an output that nearly matches.

use super::{Comparison, Spacing, Tolerance, first_mismatch};

/// An error up to this, in a fraction, is taken for rounding.
const LAST_DIGITS: f64 = 5e-3;

enum NearMiss {
    Spacing,
    LetterCase,
    LastDigits,
}

pub fn for_a_near_miss(comparison: &Comparison, expected: &str, found: &str) -> Option<String> {
    let near_miss = near_miss(comparison, expected, found)?;
    let fault = match near_miss {
        NearMiss::Spacing => "only the spacing differs",
        NearMiss::LetterCase => "only the letter case differs",
        NearMiss::LastDigits => "only the last digits differ",
    };
    let set = |condition: &str, setting: &str| {
        format!("if the judge {condition}, set `{setting}` in the problem's table in Cargo.toml")
    };
    let advice = match near_miss {
        NearMiss::LastDigits if comparison.tolerance.is_some() => {
            "they are outside the tolerance, so print more of them".to_owned()
        }
        _ if comparison.is_official => "this problem's judge does not allow that".to_owned(),
        NearMiss::Spacing => set("compares tokens", "tolerance = 0"),
        NearMiss::LetterCase => set("ignores it", "ignore-case = true"),
        NearMiss::LastDigits => set("allows such an error", "tolerance = 1e-6"),
    };
    Some(format!("{fault}; {advice}"))
}

fn near_miss(comparison: &Comparison, expected: &str, found: &str) -> Option<NearMiss> {
    let tokens_match_with = |leeway: fn(&str, &str) -> bool| {
        let matches = |a: &str, b: &str| comparison.matches(a, b) || leeway(a, b);
        first_mismatch(expected, found, Spacing::Tokens, matches).is_none()
    };
    if tokens_match_with(|_, _| false) {
        Some(NearMiss::Spacing)
    } else if tokens_match_with(|a, b| a != b && a.eq_ignore_ascii_case(b)) {
        Some(NearMiss::LetterCase)
    } else if tokens_match_with(is_rounded) {
        Some(NearMiss::LastDigits)
    } else {
        None
    }
}

fn is_rounded(expected: &str, found: &str) -> bool {
    let is_fraction = |token: &str| token.contains(['.', 'e', 'E']);
    let (Ok(a), Ok(b)) = (expected.parse::<f64>(), found.parse::<f64>()) else { return false };
    (is_fraction(expected) || is_fraction(found)) && Tolerance::of(LAST_DIGITS).allows(a, b)
}
