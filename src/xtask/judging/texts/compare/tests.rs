use super::{Comparison, Difference, Spacing, Tolerance};
use crate::text::{count_lines, decode, decode_file, lines, lines_in, trim_end};
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;

/// As a problem's `tolerance` setting asks.
fn compare(expected: &str, found: &str, tolerance: Option<f64>) -> Option<Difference> {
    Comparison::default().with_settings(tolerance, None).compare(expected, found)
}

#[rstest]
#[case("1 \r\n2\r\n\r\n", "1\n2", None)]
#[case("1\u{a0}2\u{200b}\r3", "1 2\n3", None)]
#[case("1\u{3000}2", "1\u{3000}2", None)]
#[case("1\n2\n", "1\n3\n", Some("line 2, column 1: expected `2`, found `3`"))]
#[case("é 1", "é 12", Some("line 1, column 4: expected `é 1`, found `é 12`"))]
#[case("\u{a0}1", "\u{a0}2", Some("line 1, column 2: expected `\\u{a0}1`, found `\\u{a0}2`"))]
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
#[case("1 nan", "1\nnan", 0.0, true)]
#[case("2.0", "2", 0.0, false)]
#[case("0.50", "0.5", 0.0, false)]
#[case("0.00", "-0.00", 0.0, false)]
#[case("1000", "1e3", 0.0, false)]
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
#[case("YES 1", "Yes 1", Some("only the letter case differs"))]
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

#[rstest]
fn letter_case_can_be_ignored(#[values(None, Some(0.0), Some(1e-6))] tolerance: Option<f64>) {
    let comparison = Comparison::default().with_settings(tolerance, Some(true));
    assert!(comparison.compare("YES 1\nno", "Yes 1\nNO").is_none());
    assert!(comparison.compare("YES", "Yet").is_some());
}

#[rstest]
#[case("1 2\n", "1 2\n", None)]
#[case("1 2\n", "1 2", Some("line 2, column 1: expected `\\n`, found nothing"))]
#[case("1\n2", "1\n 2", Some("line 1, column 2: expected `\\n`, found `\\n `"))]
#[case("1", " 1", Some("line 1, column 1: expected `1`, found ` `"))]
fn every_space_can_count(#[case] expected: &str, #[case] found: &str, #[case] says: Option<&str>) {
    let comparison = Comparison { spacing: Spacing::Exact, ..Comparison::default() };
    assert_eq!(comparison.compare(expected, found).map(|it| it.summary).as_deref(), says);
}

#[rstest]
#[case("1000", "1000.5", 0.5, 0.0, true)]
#[case("1000", "1000.6", 0.5, 0.0, false)]
#[case("1000", "1400", 0.0, 0.5, true)]
#[case("0.001", "0.002", 0.0, 0.5, false)]
#[case("0.5", "5e-1", 0.0, 0.0, true)]
#[case("nan", "nan", 0.5, 0.5, true)]
#[case("1\u{a0}2", "1 2", 0.5, 0.5, false)]
#[case("1\u{b}2", "1 2", 0.0, 0.0, true)]
fn official_rules_are_kept_to_the_letter(
    #[case] expected: &str,
    #[case] found: &str,
    #[case] absolute: f64,
    #[case] relative: f64,
    #[case] same: bool,
) {
    let tolerance = Some(Tolerance { absolute, relative });
    let comparison =
        Comparison { spacing: Spacing::Tokens, ignore_case: false, tolerance, is_official: true };
    assert_eq!(comparison.compare(expected, found).is_none(), same);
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
    let difference = compare(&decode_file(b"\x80"), &decode(b"\xc8"), None).unwrap();
    assert_eq!(difference.summary, r"line 1, column 1: expected `\x80`, found `\xC8`");
}

#[rstest]
fn the_quick_scans_agree_with_the_plain_ones(#[values("\n", "\r\n", "\r", "é \n\n")] end: &str) {
    let text = (0..3000).map(|number| format!("{number}{end}")).join("") + &" \n".repeat(5000);
    let all = lines(&text).collect_vec();
    assert_eq!((count_lines(&text), trim_end(&text)), (all.len(), text.trim_end()));
    for start in (0..all.len() - 3).step_by(37) {
        assert_eq!(lines_in(&text, start..start + 3), &all[start..start + 3]);
    }
}
