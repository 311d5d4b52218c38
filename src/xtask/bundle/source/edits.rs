//! Changes to a list of tokens. All else stays as it was written.

use super::items::Item;
use super::paths::Path;
use super::tokens::{Token, Tokens};
use itertools::Itertools;
use std::cmp::Reverse;
use std::mem::take;
use std::ops::Range;

pub struct Edits<'a> {
    pub tokens: &'a Tokens,
    changes: Vec<Change>,
}

struct Change {
    /// The tokens that are replaced. The range is empty for an insertion.
    old: Range<usize>,
    /// What takes their place, or `None` for a removal.
    new: Option<Tokens>,
}

impl<'a> Edits<'a> {
    pub fn new(tokens: &'a Tokens) -> Edits<'a> {
        Edits { tokens, changes: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    pub fn replace(&mut self, range: Range<usize>, new: impl Into<Tokens>) {
        self.changes.push(Change { old: range, new: Some(new.into()) });
    }

    /// Inserts text just before a token, after the space and the comments that precede it.
    pub fn insert(&mut self, at: usize, new: &str) {
        self.replace(at..at, new);
    }

    /// Removes a range, and its lines if nothing else is on them.
    pub fn remove(&mut self, range: Range<usize>) {
        self.changes.push(Change { old: range, new: None });
    }

    /// Removes paths from their `use` declarations: without `b`, `use {a, b};` becomes `use {a};`. A
    /// declaration with no path left is removed whole.
    pub fn remove_imports<'p>(&mut self, imports: impl IntoIterator<Item = &'p Path>) {
        let tails = imports.into_iter().filter_map(|path| Some((path.statement()?, path.tail)));
        for (keyword, unwanted) in tails.into_group_map() {
            let item = Item::around(self.tokens, keyword);
            if !self.keeps_part_of(keyword + 1..item.range.end - 1, &unwanted) {
                self.remove(item.range);
            }
        }
    }

    /// Removes from a use tree each path that ends at an `unwanted` token, and tells whether any stays.
    fn keeps_part_of(&mut self, tree: Range<usize>, unwanted: &[usize]) -> bool {
        if self.tokens.text(tree.end - 1) != "}" {
            return !unwanted.iter().any(|tail| tree.contains(tail));
        }
        // Where the last import that stays ends, before its comma.
        let mut kept_end = None;
        for entry in self.tokens.entries(self.tokens.partner(tree.end - 1)) {
            if self.keeps_part_of(entry.clone(), unwanted) {
                kept_end = Some(entry.end);
            } else if self.tokens.text(entry.end) == "," {
                self.remove(entry.start..entry.end + 1);
            } else {
                self.remove(kept_end.unwrap_or(entry.start)..entry.end);
            }
        }
        kept_end.is_some()
    }

    /// The tokens with all the changes made. A change is dropped if it repeats another or lies in one.
    pub fn apply(self) -> Tokens {
        let Edits { tokens, changes } = self;
        let mut joined = Joined::default();
        joined.add_gap(tokens[0].gap);
        let mut unchanged_from = 0;
        for Change { old, new } in outermost_in_order(changes) {
            joined.add_with_the_gap_after(tokens, unchanged_from..old.start);
            let gap_after = if old.is_empty() { "" } else { tokens[old.end].gap };
            match new {
                Some(new) => {
                    joined.add(&new);
                    joined.add_gap(gap_after);
                }
                None => joined.close_up(gap_after),
            }
            unchanged_from = old.end;
        }
        joined.add_with_the_gap_after(tokens, unchanged_from..tokens.all().end);
        joined.finish()
    }
}

impl Change {
    /// Changes are made from left to right. At one token, insertions come first, and then the change
    /// that covers the most.
    fn order(&self) -> impl Ord + use<> {
        (self.old.start, !self.old.is_empty(), Reverse(self.old.end))
    }

    fn repeats(&self, other: &Change) -> bool {
        self.old == other.old && self.new_texts().eq(other.new_texts())
    }

    fn new_texts(&self) -> impl Iterator<Item = &str> {
        self.new.iter().flat_map(|new| new.iter().map(|token| token.text))
    }

    fn begins_inside(&self, other: &Change) -> bool {
        self.old.start < other.old.end
    }
}

fn outermost_in_order(mut changes: Vec<Change>) -> Vec<Change> {
    changes.sort_by_key(Change::order);
    changes.dedup_by(|later, kept| later.begins_inside(kept) || later.repeats(kept));
    changes
}

/// The tokens of all the parts, one after the other.
pub fn join(parts: &[&Tokens]) -> Tokens {
    let mut joined = Joined::default();
    parts.iter().for_each(|part| joined.add(part));
    joined.finish()
}

/// A list of tokens that is being put together.
#[derive(Default)]
struct Joined {
    list: Vec<Token>,
    /// The gap that the next token will get.
    gap: String,
}

impl Joined {
    fn add(&mut self, tokens: &Tokens) {
        self.add_gap(tokens[0].gap);
        self.add_with_the_gap_after(tokens, tokens.all());
    }

    /// Adds a range and the gap after it. The caller has added the gap before it.
    fn add_with_the_gap_after(&mut self, tokens: &Tokens, range: Range<usize>) {
        if !range.is_empty() {
            let first = self.list.len();
            self.list.extend_from_slice(&tokens[range.clone()]);
            self.list[first].gap = take(&mut self.gap).leak();
            self.add_gap(tokens[range.end].gap);
        }
    }

    fn add_gap(&mut self, gap: &str) {
        self.gap += gap;
    }

    /// Joins the gaps on the two sides of what is removed, so that no empty line is left in its place.
    fn close_up(&mut self, gap_after: &str) {
        let before = self.gap.trim_end_matches([' ', '\t']);
        let after = gap_after.trim_start_matches([' ', '\t']);
        let began_the_file = before.is_empty() && self.list.is_empty();
        let began_a_line = before.ends_with('\n') || began_the_file;
        let ended_a_line = after.starts_with('\n');
        self.gap = match (began_a_line, ended_a_line) {
            (true, true) => before.to_owned() + &after[1..],
            (false, true) => before.to_owned() + after,
            (_, false) => self.gap.clone() + after,
        };
    }

    fn finish(mut self) -> Tokens {
        self.list.push(Token::end(self.gap.leak()));
        Tokens::new(self.list)
    }
}
