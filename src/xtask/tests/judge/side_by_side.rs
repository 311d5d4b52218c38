//! The view of a failed case, as a function of its texts.

use crate::support::rows::marked;
use itertools::Itertools;
use judging::Comparison;
use pretty_assertions::assert_eq;
use rstest::rstest;
use xtask::show::view::{self, Outputs};

fn side_by_side(expected: &str, found: &str, comparison: Comparison) -> String {
    let fault = comparison.compare(expected, found).map(|difference| difference.fault);
    Outputs { expected, found, comparison: Some(comparison), fault }.side_by_side()
}

fn with_tolerance(error: f64) -> Comparison {
    Comparison::default().with_settings(Some(error), None)
}

#[rstest]
#[case::accepted_numbers(
    with_tolerance(1e-6),
    "0.2500000000 ".repeat(14) + "0.75",
    "0.25 ".repeat(14) + "0.5",
    "! 1 [64 cut] 0.25 0.5 | [176 cut] 00000 0.75"
)]
#[case::accepted_letters(
    Comparison { ignore_case: true, ..Comparison::default() },
    "a".repeat(60) + "x",
    "A".repeat(60) + "Y",
    "! 1 [52 cut] AAAAAAAAY | [52 cut] aaaaaaaax"
)]
#[case::wide_characters(
    Comparison::default(),
    "語".repeat(18) + "本語語語語語",
    "語".repeat(18) + "日語語語語語",
    "! 1 [10 cut] 語語語語語語語語日語語語語語 | [10 cut] 語語語語語語語語本語語語語語"
)]
#[case::other_line_ends(with_tolerance(0.0), "1\n2\n4".into(), "1 2 3".into(), "! 3 1 2 3 | 4")]
#[case::short_line(with_tolerance(0.0), "1 2".into(), "1 2 3".into(), "! 1 1 2 3 | 1 2")]
#[case::odd_space_in_both(Comparison::default(), "a\u{a0}b\n3".into(), "a\u{a0}b\n2".into(), "! 2 2 | 3")]
#[case::odd_space_in_a_token(with_tolerance(0.0), "a\u{a0}b\n3".into(), "a\u{a0}b\n2".into(), "! 2 2 | 3")]
#[case::odd_space_in_the_answer(Comparison::default(), "a b\n3".into(), "a\u{a0}b\n2".into(), "! 2 2 | 3")]
fn the_marked_row_shows_what_the_verdict_blames(
    #[case] comparison: Comparison,
    #[case] found: String,
    #[case] expected: String,
    #[case] row: &str,
) {
    assert_eq!(marked(&side_by_side(&expected, &found, comparison)), [row]);
}

#[test]
fn large_outputs_are_cut_around_the_first_difference() {
    let line = |number: usize, middle: &str| match number {
        100_000 => format!("{}{middle}{}\n", "語".repeat(500), "b".repeat(500)),
        _ => format!("{number}\n"),
    };
    let text = |middle: &str| (1..=200_000).map(|number| line(number, middle)).join("");
    let shown = side_by_side(&text("Y"), &text("X"), Comparison::default());
    let table = "              expected                                  | found
    [99996 lines cut]
       99997  99997                                     | 99997
       99998  99998                                     | 99998
       99999  99999                                     | 99999
    ! 100000  [492 cut] 語語語語語語語語Ybbbb [496 cut] | [492 cut] 語語語語語語語語Xbbbb [496 cut]
      100001  100001                                    | 100001
";
    assert!(
        shown.starts_with(table) && shown.ends_with("100010\n    [99990 lines cut]\n"),
        "{shown}"
    );
}

#[test]
fn characters_of_no_width_are_cut_as_others_are() {
    let shown = view::output(&"\u{1160}".repeat(200_000));
    assert_eq!(shown, format!("    {} [199912 cut]\n", "\u{1160}".repeat(88)));
}

#[rstest]
#[case(12, false)]
#[case(13, true)]
fn a_cut_saves_more_than_it_costs(#[case] lines: usize, #[case] is_cut: bool) {
    assert_eq!(view::input(&"1\n".repeat(lines), 0).contains("lines cut]"), is_cut);
}
