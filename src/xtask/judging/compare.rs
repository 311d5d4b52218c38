//! Compares an output with the expected one, and says where and how they differ.

use crate::text::{clip, with_plain_spaces};
use itertools::{EitherOrBoth, Itertools};

/// An error up to this, in a fraction, is taken for rounding.
const LAST_DIGITS: f64 = 5e-3;

pub struct Difference {
    /// One line: the place, and the text around it.
    pub summary: String,
    pub remedy: Option<String>,
    /// A few short lines around the place: the expected ones, then those found.
    pub windows: [String; 2],
}

/// A line, and a byte in it, counted from 0.
#[derive(Clone, Copy)]
struct Place {
    line: usize,
    byte: usize,
}

/// `None` if they match: line by line, or with a `tolerance` token by token. Line ends and
/// trailing space never count.
pub fn compare(expected: &str, found: &str, tolerance: Option<f64>) -> Option<Difference> {
    let (as_written, found) = (tidy(expected), tidy(found));
    if tolerance.is_none() && as_written == found {
        return None;
    }
    let found = lines(&found);
    let first_difference = |expected: &[&str]| match tolerance {
        Some(tolerance) => by_token(expected, &found, |a, b| within(a, b, tolerance)),
        None => by_line(expected, &found),
    };
    first_difference(&lines(&as_written))?;
    let expected = tidy(&with_plain_spaces(&as_written));
    let expected = lines(&expected);
    let [left, right] = first_difference(&expected)?;

    let column = |lines: &[&str], place: Place| {
        lines.get(place.line).map_or(0, |line| line[..place.byte].chars().count())
    };
    let around = |lines: &[&str], place: Place| match lines.get(place.line) {
        Some(line) => format!("`{}`", clip(line, column(lines, place).saturating_sub(20), 40)),
        None => "nothing".to_owned(),
    };
    let window = |lines: &[&str], place: Place| {
        let start = column(lines, place).saturating_sub(50);
        let near = lines.iter().take(place.line + 4).skip(place.line.saturating_sub(3));
        near.map(|line| clip(line, start, 100) + "\n").collect()
    };
    let summary = format!(
        "line {}, column {}: expected {}, found {}",
        right.line + 1,
        column(&found, right) + 1,
        around(&expected, left),
        around(&found, right)
    );
    let remedy = remedy(&expected, &found, tolerance);
    Some(Difference { summary, remedy, windows: [window(&expected, left), window(&found, right)] })
}

fn tidy(text: &str) -> String {
    text.trim_end().replace("\r\n", "\n").replace('\r', "\n")
}

fn lines(text: &str) -> Vec<&str> {
    text.lines().map(str::trim_end).collect()
}

fn by_line(expected: &[&str], found: &[&str]) -> Option<[Place; 2]> {
    let line =
        (0..expected.len().max(found.len())).find(|&at| expected.get(at) != found.get(at))?;
    let [left, right] = [expected, found].map(|lines| lines.get(line).unwrap_or(&"").chars());
    let byte = left.zip(right).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
    Some([Place { line, byte }; 2])
}

fn by_token(
    expected: &[&str],
    found: &[&str],
    same: impl Fn(&str, &str) -> bool,
) -> Option<[Place; 2]> {
    let end = |lines: &[&str]| Place { line: lines.len(), byte: 0 };
    tokens(expected).zip_longest(tokens(found)).find_map(|pair| match pair {
        EitherOrBoth::Both((left, a), (right, b)) => (!same(a, b)).then_some([left, right]),
        EitherOrBoth::Left((left, _)) => Some([left, end(found)]),
        EitherOrBoth::Right((right, _)) => Some([end(expected), right]),
    })
}

fn tokens<'a>(lines: &[&'a str]) -> impl Iterator<Item = (Place, &'a str)> {
    lines.iter().enumerate().flat_map(|(line, &text)| {
        let place =
            move |token: &str| Place { line, byte: token.as_ptr().addr() - text.as_ptr().addr() };
        text.split_ascii_whitespace().map(move |token| (place(token), token))
    })
}

fn within(expected: &str, found: &str, tolerance: f64) -> bool {
    match (expected.parse::<f64>(), found.parse::<f64>()) {
        (Ok(a), Ok(b)) if a.is_nan() || b.is_nan() => false,
        // A float would drop the last digits of a long integer.
        _ if tolerance == 0.0 && !is_fraction(expected) && !is_fraction(found) => expected == found,
        (Ok(a), Ok(b)) if a.is_finite() && b.is_finite() => {
            let rounding = if tolerance > 0.0 { 2.0 * f64::EPSILON } else { 0.0 };
            (a - b).abs() <= (tolerance + rounding) * a.abs().max(1.0)
        }
        _ => expected == found,
    }
}

fn is_fraction(token: &str) -> bool {
    token.contains(['.', 'e', 'E'])
}

fn remedy(expected: &[&str], found: &[&str], tolerance: Option<f64>) -> Option<String> {
    let rounded =
        |a: &str, b: &str| (is_fraction(a) || is_fraction(b)) && within(a, b, LAST_DIGITS);
    let only_spacing = by_token(expected, found, |a, b| a == b).is_none();
    let only_digits =
        !only_spacing && by_token(expected, found, |a, b| a == b || rounded(a, b)).is_none();
    let setting = "in the problem's table in Cargo.toml";
    match tolerance {
        None if only_spacing => Some(format!(
            "only the spacing differs; if the judge compares tokens, set `tolerance = 0` {setting}"
        )),
        None if only_digits => Some(format!(
            "only the last digits differ; if the judge allows an error, set it {setting}, \
             as in `tolerance = 1e-6`"
        )),
        Some(tolerance) if only_digits => Some(format!(
            "only the last digits differ, by more than `tolerance = {tolerance:e}`; print more of them"
        )),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::compare;
    use crate::text::{decode, decode_file};
    use itertools::Itertools;
    use pretty_assertions::assert_eq;
    use rstest::rstest;

    #[rstest]
    #[case("1 \r\n2\r\n\r\n", "1\n2", None)]
    #[case("1\u{a0}2\u{200b}\r3", "1 2\n3", None)]
    #[case("1\u{3000}2", "1\u{3000}2", None)]
    #[case("1\n2\n", "1\n3\n", Some("line 2, column 1: expected `2`, found `3`"))]
    #[case("é 1", "é 12", Some("line 1, column 4: expected `é 1`, found `é 12`"))]
    #[case("1\n\n2\n", "1\n2\n", Some("line 2, column 1: expected ``, found `2`"))]
    #[case("1\n", "", Some("line 1, column 1: expected `1`, found nothing"))]
    #[case("1\n", "1\n\u{1b}\n", Some("line 2, column 1: expected nothing, found `\\u{1b}`"))]
    fn lines_are_compared(#[case] expected: &str, #[case] found: &str, #[case] says: Option<&str>) {
        assert_eq!(compare(expected, found, None).map(|it| it.summary).as_deref(), says);
    }

    #[rstest]
    #[case("0.5 x", "0.500001\nx", 1e-6, true)]
    #[case("0.5", "0.5000011", 1e-6, false)]
    #[case("1e9", "1000000900", 1e-6, true)]
    #[case("1e9", "1000001100", 1e-6, false)]
    #[case("NaN", "NaN", 1e-6, false)]
    #[case("1", "nan", 1e-6, false)]
    #[case("inf", "1e308", 1e-6, false)]
    #[case("Yes", "yes", 1e-6, false)]
    #[case("1 2", "1", 1e-6, false)]
    #[case("1", "1 2", 1e-6, false)]
    #[case("1 2.0", "1\n2", 0.0, true)]
    #[case("9007199254740993", "9007199254740992", 0.0, false)]
    fn tokens_are_compared(
        #[case] expected: &str,
        #[case] found: &str,
        #[case] tolerance: f64,
        #[case] same: bool,
    ) {
        assert_eq!(compare(expected, found, Some(tolerance)).is_none(), same);
    }

    #[rstest]
    #[case("1 2", "1\n2", Some("only the spacing differs"))]
    #[case("2.6666666667", "2.6666666666666665", Some("only the last digits differ"))]
    #[case("1000000", "1000001", None)]
    #[case("2.5", "3.5", None)]
    fn a_near_miss_has_a_remedy(
        #[case] expected: &str,
        #[case] found: &str,
        #[case] says: Option<&str>,
    ) {
        let remedy = compare(expected, found, None).unwrap().remedy;
        assert_eq!(remedy.as_ref().and_then(|it| it.split(';').next()), says);
    }

    #[test]
    fn a_late_difference_is_shown_in_a_short_window() {
        let expected = format!("{}{}", "7\n".repeat(140_000), (100..999).join(" "));
        let difference = compare(&expected, &expected.replace("500", "5x0"), None).unwrap();
        let summary = "line 140001, column 1602: \
            expected `...95 496 497 498 499 500 501 502 503 504 5...`, \
            found `...95 496 497 498 499 5x0 501 502 503 504 5...`";
        assert_eq!(difference.summary, summary);
        assert!(difference.windows[1].contains("5x0") && difference.windows[1].len() < 200);
    }

    #[rstest]
    #[case(b"\xef\xbb\xbf1\r\n\x1a")]
    #[case(b"\xff\xfe1\0\r\0\n\0")]
    #[case(b"\xfe\xff\x001\0\n\x1a")]
    fn an_answer_may_be_in_any_encoding(#[case] bytes: &[u8]) {
        assert!(compare(&decode_file(bytes), "1\n", None).is_none());
    }

    #[test]
    fn different_invalid_bytes_differ() {
        assert!(compare(&decode_file(b"\x80"), &decode(b"\x81"), None).is_some());
    }
}
