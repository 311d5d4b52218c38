//! Finds and shows the place at which two texts differ.

use super::{Comparison, Difference, Fault, Mismatch, Place, Spacing};
use crate::text::{clip, count_lines, lines_in, trim_end};

/// The difference, with no remedy yet.
pub fn around(expected: &str, found: &str, mismatch: &Mismatch, rules: &Comparison) -> Difference {
    let agreed = common_characters(mismatch, rules.ignore_case);
    let left = Place::of(mismatch.expected, expected);
    let right = Place::of(mismatch.found, found);
    let fault = match (mismatch.expected, mismatch.found) {
        // A line that ends early is at fault itself, and not the line after it.
        (Some(_), None) if left.column > 0 => Fault { expected: left, found: Place::end_of(found) },
        (None, Some(_)) if right.column > 0 => {
            Fault { expected: Place::end_of(expected), found: right }
        }
        _ => Fault { expected: left.after(agreed), found: right.after(agreed) },
    };
    // A token is named by its start.
    let (left, right) =
        if rules.spacing == Spacing::Lines { (fault.expected, fault.found) } else { (left, right) };
    let shown = |place: Place, piece: Option<&str>, text: &str| match piece {
        None => "nothing".to_owned(),
        // The line would not show a difference in its end.
        Some(piece) if rules.spacing == Spacing::Exact => format!("`{}`", clip(piece, 0, 40)),
        Some(_) => format!("`{}`", place.nearby(text)),
    };
    let summary = format!(
        "line {}, column {}: expected {}, found {}",
        right.line + 1,
        right.column + 1,
        shown(left, mismatch.expected, expected),
        shown(right, mismatch.found, found)
    );
    Difference {
        summary,
        remedy: None,
        windows: [left.window(expected), right.window(found)],
        fault,
    }
}

fn common_characters(mismatch: &Mismatch, ignore_case: bool) -> usize {
    let expected = mismatch.expected.unwrap_or_default().chars();
    let pairs = expected.zip(mismatch.found.unwrap_or_default().chars());
    pairs.take_while(|(a, b)| a == b || ignore_case && a.eq_ignore_ascii_case(b)).count()
}

impl Place {
    /// The start of a piece of `text`, or else past its last line.
    fn of(piece: Option<&str>, text: &str) -> Place {
        let Some(piece) = piece else {
            return Place { line: count_lines(trim_end(text)), column: 0 };
        };
        let before = &text[..piece.as_ptr().addr() - text.as_ptr().addr()];
        let line_start = before.rfind(['\r', '\n']).map_or(0, |end| end + 1);
        Place {
            line: count_lines(&before[..line_start]),
            column: before[line_start..].chars().count(),
        }
    }

    fn end_of(text: &str) -> Place {
        Place::of(Some(&text[trim_end(text).len()..]), text)
    }

    fn after(self, characters: usize) -> Place {
        Place { column: self.column + characters, ..self }
    }

    fn nearby(self, text: &str) -> String {
        let line = lines_in(text, self.line..self.line + 1).pop().unwrap_or_default();
        clip(trim_end(line), self.column.saturating_sub(20), 40)
    }

    fn window(self, text: &str) -> String {
        let near = lines_in(trim_end(text), self.line.saturating_sub(3)..self.line + 4);
        let shown = |line: &str| clip(trim_end(line), self.column.saturating_sub(50), 100) + "\n";
        near.into_iter().map(shown).collect()
    }
}
