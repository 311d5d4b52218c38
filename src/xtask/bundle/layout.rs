//! Saves bytes in the space between tokens, so that no literal changes.

use super::code::Code;
use super::edits::Edits;
use anyhow::Result;
use proc_macro2::{TokenStream, TokenTree};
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

pub fn unindent(code: &Code) -> Result<Code> {
    rewrite_gaps(code, |gap, _| gap.replace('\t', ""))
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
    let (text, mut edits, mut ranges, mut done) = (code.text(), Edits::new(code), Vec::new(), 0);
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
