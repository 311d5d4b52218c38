//! The header of an `impl`, as in `impl<T> From<T> for Cell<T>`.

use crate::bundle::source::{Item, Path, Tokens, ends_the_trait};
use std::iter::successors;
use std::ops::Range;

pub struct Header<'a> {
    tokens: &'a Tokens,
    pub keyword: usize,
    /// The names of its generic parameters: `T`.
    parameters: Vec<&'static str>,
    /// Its trait, if it has one, and its type: `From<T> for Cell<T>`.
    pub types: Range<usize>,
}

impl<'a> Header<'a> {
    pub fn at(tokens: &'a Tokens, keyword: usize) -> Header<'a> {
        let mut parameters = Vec::new();
        // Angle brackets are no token trees, so their depth is counted here.
        let mut depth = 0;
        let mut start = None;
        let mut end = keyword + 1;
        for at in tokens.level(keyword + 1) {
            end = at;
            if depth == 0 && (at > keyword + 1 || tokens.text(at) != "<") {
                start.get_or_insert(at);
            }
            match tokens.text(at) {
                "<" => depth += 1,
                ">" => depth -= 1,
                "where" | "{" if depth == 0 => break,
                name if start.is_none() && depth == 1 && matches!(tokens.before(at), "<" | ",") => {
                    parameters.push(name);
                }
                _ => {}
            }
        }
        Header { tokens, keyword, parameters, types: start.unwrap_or(end)..end }
    }

    /// The first token of the trait, if there is one, and that of the type.
    pub fn trait_and_type(&self) -> Vec<usize> {
        let of_the_type = self.for_keyword().map(|at| self.past_references(at + 1));
        [self.past_references(self.types.start)].into_iter().chain(of_the_type).collect()
    }

    /// The first token of the `Metre` in `impl From<Metre> for Length`.
    pub fn argument_of_from(&self) -> Option<usize> {
        let angle =
            (self.types.start..self.for_keyword()?).find(|&at| self.tokens.text(at) == "<")?;
        (self.tokens.before(angle) == "From").then(|| self.past_references(angle + 1))
    }

    pub fn is_a_parameter(&self, path: &Path) -> bool {
        !path.follows_a_dollar && self.parameters.contains(&path.segments[0])
    }

    pub fn is_of_debug(&self) -> bool {
        self.for_keyword().is_some_and(|at| self.tokens.before(at) == "Debug")
    }

    /// Whether the name at this token is defined, by one of the `keywords`, in the same braces as the
    /// `impl`: `{ struct It; impl Drop for It {…} }`, or the same with `$name`.
    pub fn is_defined_beside_it(&self, at: usize, keywords: &[&str]) -> bool {
        let tokens = self.tokens;
        let length = if tokens.text(at) == "$" { 2 } else { 1 };
        let defines_it = |keyword: usize| {
            keywords.contains(&tokens.text(keyword))
                && (0..length).all(|part| tokens.text(keyword + 1 + part) == tokens.text(at + part))
                && Item::around(tokens, keyword).conditions(tokens).is_empty()
        };
        let is_one_name = !matches!(tokens.text(at + length), "::" | "!");
        is_one_name
            && self.brackets_around().flat_map(|open| tokens.level(open + 1)).any(defines_it)
    }

    /// The opening brackets around the `impl`, from the inside out. They end with the first that is
    /// not of a repetition, `$(…)*`.
    fn brackets_around(&self) -> impl Iterator<Item = usize> {
        let tokens = self.tokens;
        let around = |at: usize| tokens.partner(tokens.end_of_level(at));
        let further = move |&open: &usize| (tokens.before(open) == "$").then(|| around(open));
        successors(Some(around(self.keyword)), further)
    }

    fn for_keyword(&self) -> Option<usize> {
        let mut level = self.tokens.level(self.types.start).take_while(|&at| at < self.types.end);
        level.find(|&at| ends_the_trait(self.tokens, at))
    }

    /// Skips the like of `&'a mut dyn` before a type.
    fn past_references(&self, mut at: usize) -> usize {
        let is_a_prefix =
            |word: &str| matches!(word, "&" | "mut" | "dyn") || word.starts_with('\'');
        while is_a_prefix(self.tokens.text(at)) {
            at += 1;
        }
        at
    }
}
