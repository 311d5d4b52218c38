//! A failed case as a reader sees it: its input, and the two outputs side by side.

use itertools::Itertools;
use judging::text::{lines, visible};
use unicode_width::UnicodeWidthStr;

const INPUT_LINES: usize = 10;
const INPUT_COLUMNS: usize = 88;
const OUTPUT_LINES: usize = 14;
/// Of each side.
const OUTPUT_COLUMNS: usize = 44;
/// What is shown before the first difference.
const LINES_BEFORE: usize = 3;
const CHARACTERS_BEFORE: usize = 8;
/// The columns that a mark such as `[123456 cut]` and its space may need.
const CUT_COLUMNS: usize = 13;

/// The start of an input that has `unread_bytes` more.
pub fn input(text: &str, unread_bytes: u64) -> String {
    let shown = lines(text).take(INPUT_LINES).map(|line| cell(line, 0, INPUT_COLUMNS));
    let cut = match (lines(text).nth(INPUT_LINES), unread_bytes) {
        (None, 0) => None,
        (Some(_), 0) => Some(lines_cut(lines(text).count() - INPUT_LINES)),
        (next, _) => {
            let rest =
                next.map_or(0, |line| text.len() - (line.as_ptr().addr() - text.as_ptr().addr()));
            Some(format!("[{} bytes cut]", unread_bytes + rest as u64))
        }
    };
    indented(shown.chain(cut))
}

/// An output for which there is no answer.
pub fn output(text: &str) -> String {
    let shown = lines(text).take(OUTPUT_LINES).map(|line| cell(line, 0, INPUT_COLUMNS));
    let cut = count_lines(text).checked_sub(OUTPUT_LINES).filter(|&count| count > 0);
    indented(shown.chain(cut.map(lines_cut)).chain(text.is_empty().then(|| "[nothing]".to_owned())))
}

/// An answer and an output.
pub struct Outputs<'a> {
    pub expected: &'a str,
    pub found: &'a str,
    /// Whether two lines count as the same.
    pub agrees: &'a dyn Fn(&str, &str) -> bool,
    /// The line that the verdict names, counted from 0.
    pub blamed: Option<usize>,
}

/// A line of each. Past its text's end it is `None`.
type Pair<'a> = (Option<&'a str>, Option<&'a str>);

impl<'a> Outputs<'a> {
    /// The lines around the first difference, with a `!` before each that differs.
    pub fn side_by_side(&self) -> String {
        let total = count_lines(self.expected.trim_end()).max(count_lines(self.found.trim_end()));
        let focus = self.blamed.or_else(|| self.pairs().position(|pair| self.differs(pair)));
        let first = focus
            .unwrap_or(total)
            .saturating_sub(LINES_BEFORE)
            .min(total.saturating_sub(OUTPUT_LINES));
        let end = total.min(first + OUTPUT_LINES);

        let rows = (first..end).zip(self.pairs().skip(first));
        let rows = rows.map(|(line, pair)| (line, self.differs(pair), cells(pair))).collect_vec();
        let digits = end.to_string().len();
        let width =
            rows.iter().map(|(_, _, [left, _])| left.width()).fold("expected".len(), usize::max);

        let mut shown = vec![format!("  {:digits$}  {:width$} | found", "", "expected")];
        shown.extend((first > 0).then(|| lines_cut(first)));
        for (line, differs, [left, right]) in rows {
            let mark = if differs { '!' } else { ' ' };
            let padding = " ".repeat(width - left.width());
            shown.push(format!("{mark} {:digits$}  {left}{padding} | {right}", line + 1));
        }
        shown.extend((end < total).then(|| lines_cut(total - end)));
        indented(shown)
    }

    fn pairs(&self) -> impl Iterator<Item = Pair<'a>> + use<'a> {
        let [expected, found] = [self.expected, self.found].map(|text| {
            // Empty lines at the end do not count, but the last line's own spaces may.
            let end = text.trim_end().len();
            lines(&text[..text[end..].find(['\r', '\n']).map_or(text.len(), |more| end + more)])
        });
        expected.zip_longest(found).map(|pair| pair.left_and_right())
    }

    fn differs(&self, pair: Pair) -> bool {
        !matches!(pair, (Some(expected), Some(found)) if (self.agrees)(expected, found))
    }
}

/// Long lines are cut alike, around the first character at which they differ.
fn cells((expected, found): Pair) -> [String; 2] {
    let both = expected.unwrap_or_default().chars().zip(found.unwrap_or_default().chars());
    let common = if expected == found { 0 } else { both.take_while(|(a, b)| a == b).count() };
    let is_long = |line: Option<&str>| line.is_some_and(|line| !fits(line, OUTPUT_COLUMNS));
    let skips = (is_long(expected) || is_long(found)) && common > CUT_COLUMNS + CHARACTERS_BEFORE;
    let start = if skips { common - CHARACTERS_BEFORE } else { 0 };
    [expected, found]
        .map(|line| line.map_or("[none]".to_owned(), |line| cell(line, start, OUTPUT_COLUMNS)))
}

/// A line from its character `start`, in about so many columns.
fn cell(line: &str, start: usize, columns: usize) -> String {
    let mut shown = if start > 0 { format!("[{start} cut] ") } else { String::new() };
    let rest = line.char_indices().nth(start).map_or("", |(byte, _)| &line[byte..]);
    if fits(rest, columns - shown.len()) {
        return shown + &rest.chars().map(visible).join("");
    }
    let mut characters = rest.chars();
    while shown.width() < columns - CUT_COLUMNS
        && let Some(next) = characters.next()
    {
        shown += &visible(next);
    }
    format!("{shown} [{} cut]", characters.count())
}

fn fits(line: &str, columns: usize) -> bool {
    line.chars().nth(columns).is_none() && line.chars().map(visible).join("").width() <= columns
}

/// Quicker than to count its `lines`, which matters for a program that prints without end.
fn count_lines(text: &str) -> usize {
    if text.contains('\r') {
        return lines(text).count();
    }
    let ends = text.bytes().filter(|&byte| byte == b'\n').count();
    ends + usize::from(!text.is_empty() && !text.ends_with('\n'))
}

fn lines_cut(count: usize) -> String {
    format!("[{count} line{} cut]", if count == 1 { "" } else { "s" })
}

fn indented(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect()
}
