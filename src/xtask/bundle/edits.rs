//! Changes to source text, at positions that the parser gives. All else stays as it was written.

use std::cmp::Reverse;
use std::ops::Range;

pub struct Edits<'a> {
    text: &'a str,
    changes: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub fn new(text: &'a str) -> Edits<'a> {
        Edits { text, changes: Vec::new() }
    }

    pub fn replace(&mut self, range: Range<usize>, new: impl Into<String>) {
        self.changes.push((range, new.into()));
    }

    pub fn insert(&mut self, at: usize, new: impl Into<String>) {
        self.replace(at..at, new);
    }

    /// Removes a range, and its lines if nothing else is on them.
    pub fn remove(&mut self, range: Range<usize>) {
        let before = self.text[..range.start].trim_end_matches([' ', '\t']);
        let after = self.text[range.end..].trim_start_matches([' ', '\t']);
        let alone = (before.is_empty() || before.ends_with('\n')) && after.starts_with('\n');
        let lines = before.len()..self.text.len() - after.len() + 1;
        self.replace(if alone { lines } else { range }, "");
    }

    /// The new text. A change is dropped if it repeats another or lies inside one.
    pub fn apply(mut self) -> String {
        self.changes.sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
        self.changes.dedup();
        let (mut result, mut done) = (String::new(), 0);
        for (range, new) in &self.changes {
            if range.start >= done {
                result += &self.text[done..range.start];
                result += new;
                done = range.end;
            }
        }
        result + &self.text[done..]
    }
}
