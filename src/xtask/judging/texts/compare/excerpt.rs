//! Shows the place at which two texts differ.

use super::{Difference, Mismatch, Spacing};
use crate::text::{clip, lines};

/// A place in a text. Lines and characters count from 0.
struct Place<'a> {
    text: &'a str,
    line: usize,
    column: usize,
}

/// The difference, with no remedy yet.
pub fn around(expected: &str, found: &str, mismatch: &Mismatch, spacing: Spacing) -> Difference {
    let agreed = match (spacing, mismatch.expected, mismatch.found) {
        (Spacing::Lines, Some(expected), Some(found)) => common_characters(expected, found),
        _ => 0,
    };
    let left = Place::of(mismatch.expected, agreed, expected);
    let right = Place::of(mismatch.found, agreed, found);
    let shown = |place: &Place, piece: Option<&str>| match piece {
        None => "nothing".to_owned(),
        // The line would not show a difference in its end.
        Some(piece) if spacing == Spacing::Exact => format!("`{}`", clip(piece, 0, 40)),
        Some(_) => format!("`{}`", place.nearby()),
    };
    let summary = format!(
        "line {}, column {}: expected {}, found {}",
        right.line + 1,
        right.column + 1,
        shown(&left, mismatch.expected),
        shown(&right, mismatch.found)
    );
    Difference { summary, remedy: None, windows: [left.window(), right.window()], line: right.line }
}

fn common_characters(a: &str, b: &str) -> usize {
    a.chars().zip(b.chars()).take_while(|(a, b)| a == b).count()
}

impl<'a> Place<'a> {
    /// So many characters into a piece of `text`, or else past its last line.
    fn of(piece: Option<&str>, characters: usize, text: &'a str) -> Place<'a> {
        let Some(piece) = piece else {
            return Place { text, line: lines(text.trim_end()).count(), column: 0 };
        };
        let before = &text[..piece.as_ptr().addr() - text.as_ptr().addr()];
        let line_start = before.rfind(['\r', '\n']).map_or(0, |end| end + 1);
        let column = before[line_start..].chars().count() + characters;
        Place { text, line: lines(&before[..line_start]).count(), column }
    }

    fn nearby(&self) -> String {
        let line = lines(self.text).nth(self.line).unwrap_or_default();
        clip(line.trim_end(), self.column.saturating_sub(20), 40)
    }

    fn window(&self) -> String {
        let near = lines(self.text.trim_end()).take(self.line + 4);
        let near = near.skip(self.line.saturating_sub(3));
        near.map(|line| clip(line.trim_end(), self.column.saturating_sub(50), 100) + "\n").collect()
    }
}
