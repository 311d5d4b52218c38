//! Saves bytes in the space between tokens, so that no literal changes.

use super::code::Code;
use super::edits::Edits;
use anyhow::Result;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::ops::Range;

pub fn indent_with_tabs(code: &Code) -> Result<Code> {
    rewrite_gaps(code, |gap, _| {
        let mut gap = gap.replace("\n    ", "\n\t");
        while gap.contains("\t    ") {
            gap = gap.replace("\t    ", "\t\t");
        }
        gap
    })
}

/// Without indentation, or spaces beside commas and braces. Each token keeps its line.
pub fn squeeze(code: &Code) -> Result<Code> {
    let code = rewrite_gaps(code, |gap, _| gap.replace('\t', ""))?;
    let mut edits = Edits::new(&code);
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

/// Without comments or empty lines, and with each closing bracket on the line before.
pub fn compact(code: &Code) -> Result<Code> {
    rewrite_gaps(code, |gap, closes| match gap.rsplit_once('\n') {
        Some((_, last)) if !closes => {
            "\n".to_owned() + &last[..last.len() - last.trim_start().len()]
        }
        _ if gap.is_empty() => String::new(),
        _ => " ".to_owned(),
    })
}

/// `rewrite` is also told whether a closing bracket follows the gap.
fn rewrite_gaps(code: &Code, rewrite: impl Fn(&str, bool) -> String) -> Result<Code> {
    let text = code.text();
    let mut edits = Edits::new(code);
    let mut ranges = Vec::new();
    let mut done = 0;
    collect(code.tokens()?, &mut ranges);
    ranges.push(text.len()..text.len());
    for range in ranges {
        // All the tokens that a doc comment stands for lie within the first.
        if range.start >= done {
            let gap =
                rewrite(&text[done..range.start], text[range.start..].starts_with([')', ']', '}']));
            if gap != text[done..range.start] {
                edits.replace(done..range.start, gap);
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
