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
    /// `None` removes.
    changes: Vec<(Range<usize>, Option<Tokens>)>,
}

impl<'a> Edits<'a> {
    pub fn new(tokens: &'a Tokens) -> Edits<'a> {
        Edits { tokens, changes: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    pub fn replace(&mut self, range: Range<usize>, new: impl Into<Tokens>) {
        self.changes.push((range, Some(new.into())));
    }

    /// Between a token and its gap.
    pub fn insert(&mut self, at: usize, new: &str) {
        self.replace(at..at, new);
    }

    /// Removes a range, and its lines if nothing else is on them.
    pub fn remove(&mut self, range: Range<usize>) {
        self.changes.push((range, None));
    }

    /// A `use` goes whole once it has no path left.
    pub fn remove_imports<'p>(&mut self, imports: impl IntoIterator<Item = &'p Path>) {
        let tails = imports.into_iter().filter_map(|path| Some((path.statement()?, path.tail)));
        for (keyword, unwanted) in tails.into_group_map() {
            let item = Item::around(self.tokens, keyword);
            if !self.keeps_part_of(keyword + 1..item.range.end - 1, &unwanted) {
                self.remove(item.range);
            }
        }
    }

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

    /// A change is dropped if it repeats another or lies inside one.
    pub fn apply(mut self) -> Tokens {
        self.changes.sort_by_key(|(range, _)| (range.start, !range.is_empty(), Reverse(range.end)));
        let first = |new: &Option<Tokens>| new.as_ref().map(|new| new.spelled(new.all()));
        self.changes.dedup_by(|a, b| a.0 == b.0 && first(&a.1) == first(&b.1));
        let mut joined = Joined::default();
        // The gap before this token is written, and the token is not.
        let mut next = 0;
        joined.add_gap(self.tokens[0].gap);
        for (range, new) in self.changes {
            if range.start < next {
                continue;
            }
            joined.add_between(self.tokens, next..range.start);
            match new {
                Some(new) => joined.add(&new),
                None => joined.follows_a_removal = true,
            }
            if !range.is_empty() {
                joined.add_gap(self.tokens[range.end].gap);
            }
            next = range.end;
        }
        joined.add_between(self.tokens, next..self.tokens.all().end);
        joined.finish()
    }
}

/// The parts, one after the other.
pub fn join(parts: &[&Tokens]) -> Tokens {
    let mut joined = Joined::default();
    parts.iter().for_each(|part| joined.add(part));
    joined.finish()
}

#[derive(Default)]
struct Joined {
    list: Vec<Token>,
    /// For the next token.
    gap: String,
    follows_a_removal: bool,
}

impl Joined {
    fn add(&mut self, tokens: &Tokens) {
        self.add_gap(tokens[0].gap);
        self.add_between(tokens, tokens.all());
    }

    /// Without the gap before the range, and with the one after it.
    fn add_between(&mut self, tokens: &Tokens, range: Range<usize>) {
        if !range.is_empty() {
            let first = self.list.len();
            self.list.extend_from_slice(&tokens[range.clone()]);
            self.list[first].gap = take(&mut self.gap).leak();
            self.add_gap(tokens[range.end].gap);
        }
    }

    fn add_gap(&mut self, gap: &str) {
        if !take(&mut self.follows_a_removal) {
            return self.gap.push_str(gap);
        }
        let before = self.gap.trim_end_matches([' ', '\t']);
        let after = gap.trim_start_matches([' ', '\t']);
        let began_a_line = before.ends_with('\n') || before.is_empty() && self.list.is_empty();
        self.gap = match after.strip_prefix('\n') {
            Some(next_lines) if began_a_line => before.to_owned() + next_lines,
            Some(_) => before.to_owned() + after,
            None => self.gap.clone() + after,
        };
    }

    fn finish(mut self) -> Tokens {
        self.list.push(Token::end(self.gap.leak()));
        Tokens::new(self.list)
    }
}
