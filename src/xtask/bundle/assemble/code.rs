//! A bundle's text, which knows where each of its lines came from.

use crate::bundle::source::{Item, Origin, Path, Token, Tokens, indent, paths};
use std::ops::Range;

/// What the compiler is told that a bundle is called.
pub const FILE_NAME: &str = "bundle.rs";

#[derive(Clone)]
pub struct Code {
    pub tokens: Tokens,
    text: String,
    /// For each token, its first byte in the text.
    starts: Vec<usize>,
    /// For each token, its line in the text, counted from 1.
    lines: Vec<usize>,
}

impl From<Tokens> for Code {
    fn from(tokens: Tokens) -> Code {
        let mut text = String::new();
        let mut starts = Vec::new();
        for token in tokens.iter() {
            text += token.gap;
            starts.push(text.len());
            text += token.text;
        }
        let line_ends: Vec<usize> = text.match_indices('\n').map(|(byte, _)| byte).collect();
        let lines =
            starts.iter().map(|&start| 1 + line_ends.partition_point(|&end| end < start)).collect();
        Code { tokens, text, starts, lines }
    }
}

impl Code {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn paths(&self) -> Vec<Path> {
        paths(&self.tokens, self.tokens.all(), None)
    }

    /// The module of this name at the top of the file.
    pub fn module(&self, name: &str) -> Option<Item> {
        let tokens = &self.tokens;
        let is_it =
            |it: &Item| [tokens.text(it.keyword), tokens.text(it.keyword + 1)] == ["mod", name];
        Item::all_from(tokens, 0).find(is_it)
    }

    /// The name of the module at the top of the file that holds this token, if one does.
    pub fn module_around(&self, token: usize) -> Option<&'static str> {
        let tokens = &self.tokens;
        let item = Item::all_from(tokens, 0).find(|item| item.range.contains(&token))?;
        (tokens.text(item.keyword) == "mod").then(|| tokens.text(item.keyword + 1))
    }

    /// Its bytes as a judge counts them: a browser sends each line end as CRLF.
    pub fn size_with_crlf(&self) -> usize {
        self.text.len() + self.text.matches('\n').count()
    }

    /// The tokens that begin in these bytes.
    pub fn tokens_in(&self, bytes: Range<usize>) -> Range<usize> {
        let first_from = |byte: usize| self.starts.partition_point(|&start| start < byte);
        first_from(bytes.start)..first_from(bytes.end)
    }

    /// The user's `file:line` for a line of the bundle, counted from 1.
    pub fn place(&self, line: usize) -> String {
        self.origin(line)
            .map_or(format!("{FILE_NAME}:{line}"), |it| format!("{}:{}", it.file, it.line))
    }

    /// Where the user wrote a line of the bundle, unless the bundler did.
    fn origin(&self, line: usize) -> Option<Origin> {
        let first = self.lines.partition_point(|&it| it < line);
        let end = self.lines.partition_point(|&it| it <= line).min(self.tokens.all().end);
        if first < end {
            return self.tokens[first..end].iter().find_map(Token::origin);
        }
        // No token begins on this line, so it is in a comment or in a string.
        let before = first.checked_sub(1)?;
        let origin = self.tokens[before].origin()?;
        Some(Origin { line: origin.line + line - self.lines[before], ..origin })
    }

    /// A compiler's or a panic's message, with the user's files and lines for the bundle's.
    pub fn locate(&self, message: &str) -> String {
        let mut in_excerpt = false;
        let lines = message.split('\n').map(|line| {
            if line.trim_start().starts_with("-->") || line.trim_start().starts_with(":::") {
                in_excerpt = line.contains(FILE_NAME);
            }
            let renumbered = self.renumber(line).filter(|_| in_excerpt);
            renumbered.unwrap_or_else(|| self.rename_places(line))
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    /// Turns each `bundle.rs:90:5` in a line into the like of `src/bin/it.rs:12:9`.
    fn rename_places(&self, text: &str) -> String {
        let renamed = || {
            let (before, after) = text.split_once(&format!("{FILE_NAME}:"))?;
            let (line, after) = leading_number(after)?;
            let (column, after) = leading_number(after.strip_prefix(':')?)?;
            let old_indent = self.origin(line)?.indent;
            let new_indent = indent(self.text.split('\n').nth(line - 1)?);
            // A panic counts a tab as four columns, and so has the source's column already.
            let shifted = (column + old_indent).saturating_sub(new_indent);
            let column = if before.ends_with("panicked at ") { column } else { shifted };
            Some(format!("{before}{}:{column}{}", self.place(line), self.rename_places(after)))
        };
        renamed().unwrap_or_else(|| text.to_owned())
    }

    /// Gives the user's line number to a line of the compiler's excerpt: `90 | let x = …`.
    fn renumber(&self, text: &str) -> Option<String> {
        let (line, rest) = leading_number(text.trim_start())?;
        let width = text.len() - rest.len();
        let line = self.origin(line)?.line;
        rest.trim_start().starts_with(['|', '+', '-', '~']).then(|| format!("{line:>width$}{rest}"))
    }
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}
