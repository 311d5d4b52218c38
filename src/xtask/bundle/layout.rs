//! Saves bytes in the space between tokens, so that no literal changes.

use super::tokens;
use anyhow::Result;
use proc_macro2::{TokenStream, TokenTree};
use std::ops::Range;

/// Keeps every line, so that a compiler's line numbers hold for the source too.
pub fn indent_with_tabs(text: &str) -> Result<String> {
    rewrite_gaps(text, |gap, _| {
        let mut gap = gap.replace("\n    ", "\n\t");
        while gap.contains("\t    ") {
            gap = gap.replace("\t    ", "\t\t");
        }
        gap
    })
}

/// Also drops the empty lines that removed items leave.
pub fn without_comments(text: &str) -> Result<String> {
    rewrite_gaps(text, |gap, at_brace| match gap.rsplit_once('\n') {
        Some((_, last)) => {
            let lines = if gap.contains("\n\n") && !at_brace { "\n\n" } else { "\n" };
            lines.to_owned() + &last[..last.len() - last.trim_start().len()]
        }
        None if gap.is_empty() => String::new(),
        None => " ".to_owned(),
    })
}

/// `rewrite` is also told whether the gap lies just inside a brace.
fn rewrite_gaps(text: &str, rewrite: impl Fn(&str, bool) -> String) -> Result<String> {
    let (mut ranges, mut result, mut done) = (Vec::new(), String::new(), 0);
    collect(tokens(text)?, &mut ranges);
    ranges.push(text.len()..text.len());
    for range in ranges {
        // All the tokens that a doc comment stands for lie within the first.
        if range.start >= done {
            let at_brace = text[..done].ends_with('{') || text[range.start..].starts_with('}');
            result += &rewrite(&text[done..range.start], at_brace);
            done = range.end;
            result += &text[range];
        }
    }
    Ok(result)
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
