//! A failed case as a reader sees it: its input, and the two outputs side by side.

use super::terminal::{column_width, padded};
use itertools::Itertools;
use judging::text::{
    count_lines, lines_in, lines_to_cut, split_after, visible, without_last_blank_lines,
};
use judging::{Comparison, Fault};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

const INPUT_LINES: usize = 10;
const INPUT_COLUMNS: usize = 88;
const OUTPUT_LINES: usize = 14;
/// How many of a solution's lines are shown after the interactor's last.
const UNANSWERED_LINES: usize = 5;
/// Of each side.
const OUTPUT_COLUMNS: usize = 44;
/// What is shown before the fault.
const LINES_BEFORE: usize = 3;
const CHARACTERS_BEFORE: usize = 8;
/// The columns that a mark such as `[123456 cut]` and its space may need.
const CUT_COLUMNS: usize = 13;

/// The start of an input that has `unread_bytes` more.
pub fn input(text: &str, unread_bytes: u64) -> String {
    if unread_bytes == 0 {
        return indented(first_lines(text, INPUT_LINES));
    }
    let lines = lines_in(text, 0..INPUT_LINES + 1);
    let from = |line: &&str| text.len() - (line.as_ptr().addr() - text.as_ptr().addr());
    let cut = unread_bytes + lines.get(INPUT_LINES).map_or(0, from) as u64;
    let shown = lines.iter().take(INPUT_LINES).map(|line| cell(line, 0, INPUT_COLUMNS));
    indented(shown.chain([format!("[{cut} bytes cut]")]))
}

/// An output for which there is no answer.
pub fn output(text: &str) -> String {
    indented(if text.is_empty() {
        vec!["[nothing]".into()]
    } else {
        first_lines(text, OUTPUT_LINES)
    })
}

/// The end of a transcript, whose last `unanswered` lines are the solution's. Only the first of
/// those are shown, since a solution may write thousands while the interactor is ending.
pub fn last_exchanges(text: &str, unanswered: usize) -> String {
    let total = count_lines(text);
    let end = total - lines_to_cut(unanswered.saturating_sub(UNANSWERED_LINES));
    let start = lines_to_cut(end.saturating_sub(OUTPUT_LINES));
    let shown = lines_in(text, start..end).into_iter().map(|line| cell(line, 0, INPUT_COLUMNS));
    let last = match total - end {
        0 => (total == 0).then(|| "[nothing]".to_owned()),
        more => Some(format!("[{more} more lines of the solution's, with no reply]")),
    };
    indented(lines_cut(start).into_iter().chain(shown).chain(last))
}

fn first_lines(text: &str, count: usize) -> Vec<String> {
    let total = count_lines(text);
    let shown = lines_in(text, 0..total - lines_to_cut(total.saturating_sub(count)));
    let cut = lines_cut(total - shown.len());
    shown.into_iter().map(|line| cell(line, 0, INPUT_COLUMNS)).chain(cut).collect()
}

/// An answer and an output.
pub struct Outputs<'a> {
    pub expected: &'a str,
    pub found: &'a str,
    /// `None` if a checker decides, so that a line may differ and be right.
    pub comparison: Option<Comparison>,
    pub fault: Option<Fault>,
}

/// A line of each text. Past its text's end it is `None`.
type Pair<'a> = [Option<&'a str>; 2];

impl Outputs<'_> {
    /// The lines around the fault, by the output's numbers, with a `!` before each that is wrong.
    pub fn side_by_side(&self) -> String {
        let expected = without_last_blank_lines(self.expected);
        let found = without_last_blank_lines(self.found);
        let total =
            count_lines(expected).saturating_add_signed(-self.shift()).max(count_lines(found));
        let shown = self.range_to_show(total);
        let on_the_left = |line: usize| line.checked_add_signed(self.shift());
        let left_start = on_the_left(shown.start).unwrap_or(0);
        let left = lines_in(expected, left_start..left_start + shown.len());
        let right = lines_in(found, shown.clone());
        let row = |line: usize| {
            let expected = on_the_left(line).and_then(|line| left.get(line - left_start));
            let pair = [expected.copied(), right.get(line - shown.start).copied()];
            let fault = self.fault_in(line, pair);
            (line, fault.is_some() && self.comparison.is_some(), cells(pair, fault))
        };
        let rows = shown.clone().map(row).collect_vec();

        let digits = shown.end.to_string().len();
        let width = column_width(rows.iter().map(|(_, _, [left, _])| left), "expected".len());
        let mut table = Vec::from_iter(self.remark());
        table.push(format!("  {:digits$}  {:width$} | found", "", "expected"));
        table.extend(lines_cut(shown.start));
        for (line, is_wrong, [left, right]) in rows {
            let mark = if is_wrong { '!' } else { ' ' };
            let left = padded(&left, width);
            table.push(format!("{mark} {:digits$}  {left} | {right}", line + 1));
        }
        table.extend(lines_cut(total - shown.end));
        indented(table)
    }

    /// How many lines later the fault is in the answer, as it may be where only tokens count.
    fn shift(&self) -> isize {
        self.fault.map_or(0, |fault| fault.expected.line as isize - fault.found.line as isize)
    }

    fn range_to_show(&self, total: usize) -> Range<usize> {
        let focus = self.fault.map_or(total, |fault| fault.found.line);
        let start = focus.saturating_sub(LINES_BEFORE).min(total.saturating_sub(OUTPUT_LINES));
        lines_to_cut(start)..total - lines_to_cut(total.saturating_sub(start + OUTPUT_LINES))
    }

    /// All before the first fault was accepted. After it, only lines in step can be compared.
    fn fault_in(&self, line: usize, pair: Pair) -> Option<Fault> {
        let first = self.fault.filter(|first| first.found.line <= line)?;
        match pair {
            _ if line == first.found.line => Some(first),
            _ if self.shift() != 0 => None,
            [Some(expected), Some(found)] => {
                Some(self.comparison.unwrap_or_default().compare(expected, found)?.fault)
            }
            _ => Some(Fault::default()),
        }
    }

    fn remark(&self) -> Option<String> {
        if self.comparison.is_none() {
            return Some(
                "[a checker decides, and the expected output is only one right answer]".into(),
            );
        }
        let Fault { expected, found } = self.fault.filter(|_| self.shift() != 0)?;
        let [expected, found] = [expected.line + 1, found.line + 1];
        Some(format!(
            "[line ends do not count: the expected line {expected} stands beside line {found}]"
        ))
    }
}

/// If either line is too long to show as far as its fault, both begin a little before that.
fn cells(pair: Pair, fault: Option<Fault>) -> [String; 2] {
    let Fault { expected, found } = fault.unwrap_or_default();
    let sides = [(pair[0], expected.column), (pair[1], found.column)];
    let is_hidden = |&(line, column): &(Option<&str>, usize)| {
        let line = line.unwrap_or_default();
        let up_to_the_fault = split_after(line, column + 1).0;
        !fits(line, OUTPUT_COLUMNS) && !fits(up_to_the_fault, OUTPUT_COLUMNS - CUT_COLUMNS)
    };
    let skips = sides.iter().any(is_hidden);
    sides.map(|(line, column)| match line {
        Some(line) => {
            cell(line, if skips { start_before(line, column) } else { 0 }, OUTPUT_COLUMNS)
        }
        None => "[none]".to_owned(),
    })
}

/// The character from which to show a line whose fault is at `column`.
fn start_before(line: &str, column: usize) -> usize {
    let before = split_after(line, column).0;
    let is_near = |&start: &usize| fits(split_after(before, start).1, 2 * CHARACTERS_BEFORE);
    let start = (column.saturating_sub(CHARACTERS_BEFORE)..column).find(is_near).unwrap_or(column);
    if fits(split_after(before, start).0, CUT_COLUMNS) { 0 } else { start }
}

/// A line from its character `start`, in about so many columns.
fn cell(line: &str, start: usize, columns: usize) -> String {
    let mut shown = if start > 0 { format!("[{start} cut] ") } else { String::new() };
    let rest = split_after(line, start).1;
    if fits(rest, columns - shown.len()) {
        return shown + &rest.chars().map(visible).join("");
    }
    let end = (columns - CUT_COLUMNS).max(shown.len() + 2 * CHARACTERS_BEFORE + 1);
    // A character may have no width, so their number has a limit too.
    let mut characters = rest.chars();
    for next in characters.by_ref().take(columns) {
        shown += &visible(next);
        if shown.width() >= end {
            break;
        }
    }
    format!("{shown} [{} cut]", characters.count())
}

/// In a terminal's columns, of which a character may take two, and an escape more.
fn fits(line: &str, columns: usize) -> bool {
    line.chars().nth(columns).is_none() && line.chars().map(visible).join("").width() <= columns
}

fn lines_cut(count: usize) -> Option<String> {
    (count > 0).then(|| format!("[{count} lines cut]"))
}

fn indented(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| format!("    {line}").trim_end().to_owned() + "\n").collect()
}
