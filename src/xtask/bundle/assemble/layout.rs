//! Lays out the space between tokens, so that no literal changes.

use super::code::Code;
use super::edits::Edits;
use anyhow::Result;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::ops::Range;

/// Each saves more bytes than the one before. All keep a `SAFETY` comment.
#[derive(Clone, Copy)]
pub enum Layout {
    /// As rustfmt left it, but indented with tabs.
    Formatted,
    /// Without comments or empty lines.
    Bare,
    /// With each closing bracket on the line before.
    Packed,
    /// Without spaces beside commas and braces.
    Squeezed,
    /// Without indentation.
    Flat,
}

/// The space and the comments between two tokens.
struct Gap<'a> {
    text: &'a str,
    follows_opening: bool,
    precedes_closing: bool,
}

impl Layout {
    pub const ROOMIEST_FIRST: [Layout; 5] =
        [Layout::Formatted, Layout::Bare, Layout::Packed, Layout::Squeezed, Layout::Flat];

    pub fn of(self, code: &Code) -> Result<Code> {
        match self {
            Layout::Formatted => indent_with_tabs(&rewrite_gaps(code, Gap::tidy)?),
            Layout::Bare => indent_with_tabs(&rewrite_gaps(code, Gap::bare)?),
            Layout::Packed => indent_with_tabs(&rewrite_gaps(code, Gap::packed)?),
            Layout::Squeezed => squeeze(&Layout::Packed.of(code)?),
            Layout::Flat => {
                rewrite_gaps(&Layout::Squeezed.of(code)?, |gap| gap.text.replace('\t', ""))
            }
        }
    }
}

impl Gap<'_> {
    /// Without the empty lines that stood between items that are gone.
    fn tidy(&self) -> String {
        let mut text = self.text.to_owned();
        let needless =
            if self.follows_opening || self.precedes_closing { "\n\n" } else { "\n\n\n" };
        while text.contains(needless) {
            text = text.replace(needless, &needless[1..]);
        }
        text
    }

    fn bare(&self) -> String {
        match self.text.rsplit_once('\n') {
            _ if self.text.contains("SAFETY") => self.tidy(),
            Some((_, last)) => "\n".to_owned() + &last[..last.len() - last.trim_start().len()],
            None if self.text.is_empty() => String::new(),
            None => " ".to_owned(),
        }
    }

    fn packed(&self) -> String {
        if self.precedes_closing && !self.text.is_empty() { " ".to_owned() } else { self.bare() }
    }
}

pub fn indent_with_tabs(code: &Code) -> Result<Code> {
    rewrite_gaps(code, |gap| {
        let mut gap = gap.text.replace("\n    ", "\n\t");
        while gap.contains("\t    ") {
            gap = gap.replace("\t    ", "\t\t");
        }
        gap
    })
}

/// Each token keeps its line.
fn squeeze(code: &Code) -> Result<Code> {
    let mut edits = Edits::new(code);
    let mut spaces = Vec::new();
    needless_spaces(code.tokens()?, code.text(), &mut spaces);
    for space in spaces {
        edits.replace(space..space + 1, String::new());
    }
    Ok(edits.apply())
}

/// Skips what follows a `!`, since a macro can see spacing through `stringify!`.
fn needless_spaces(tokens: TokenStream, text: &str, spaces: &mut Vec<usize>) {
    let mut may_be_macro = false;
    for token in tokens {
        let Range { start, end } = token.span().byte_range();
        let beside = match &token {
            TokenTree::Group(group) if !may_be_macro => {
                needless_spaces(group.stream(), text, spaces);
                let is_block = group.delimiter() == Delimiter::Brace;
                if is_block { vec![start - 1, start + 1, end - 2, end] } else { Vec::new() }
            }
            TokenTree::Punct(punct) if punct.as_char() == ',' => vec![end],
            _ => Vec::new(),
        };
        spaces.extend(beside.into_iter().filter(|&at| text.as_bytes().get(at) == Some(&b' ')));
        may_be_macro = match token {
            TokenTree::Punct(punct) => punct.as_char() == '!',
            // The name in `macro_rules! name`.
            TokenTree::Ident(_) => may_be_macro,
            _ => false,
        };
    }
}

fn rewrite_gaps<'a>(code: &'a Code, rewrite: impl Fn(&Gap<'a>) -> String) -> Result<Code> {
    let text = code.text();
    let mut edits = Edits::new(code);
    let mut ranges = Vec::new();
    let mut done = 0;
    collect(code.tokens()?, &mut ranges);
    ranges.push(text.len()..text.len());
    for range in ranges {
        // All the tokens that a doc comment stands for lie within the first.
        if range.start >= done {
            let gap = Gap {
                text: &text[done..range.start],
                follows_opening: text[..done].ends_with(['(', '[', '{']),
                precedes_closing: text[range.start..].starts_with([')', ']', '}']),
            };
            let rewritten = rewrite(&gap);
            if rewritten != gap.text {
                edits.replace(done..range.start, rewritten);
            }
            done = range.end;
        }
    }
    Ok(edits.apply())
}

fn collect(tokens: TokenStream, ranges: &mut Vec<Range<usize>>) {
    for token in tokens {
        if let TokenTree::Group(group) = token {
            ranges.push(group.span_open().byte_range());
            collect(group.stream(), ranges);
            ranges.push(group.span_close().byte_range());
        } else {
            ranges.push(token.span().byte_range());
        }
    }
}
