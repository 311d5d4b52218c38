//! Lays out the space between tokens, so that no literal changes.

use crate::bundle::source::{Kind, Token, Tokens, is_a_notice};

#[derive(Clone, Copy)]
pub enum Layout {
    /// As rustfmt left it, but indented with tabs.
    Formatted,
    /// With no indentation, no comment but `SAFETY` and copyright notices, and no space that is easy to spare.
    Packed,
}

impl Layout {
    pub fn of(self, tokens: &Tokens) -> Tokens {
        match self {
            Layout::Formatted => with_gaps(tokens, |at| with_tabs(tidy(tokens, at))),
            Layout::Packed => {
                let mut is_in_a_macro = vec![false; tokens.len()];
                let bangs = tokens.all().filter(|&at| tokens.text(at) == "!");
                for open in bangs.filter_map(|bang| tokens.bracket_after(bang)) {
                    is_in_a_macro[open..=tokens.partner(open)].fill(true);
                }
                with_gaps(tokens, |at| packed(tokens, at, is_in_a_macro[at]))
            }
        }
    }
}

pub fn indent_with_tabs(tokens: &Tokens) -> Tokens {
    with_gaps(tokens, |at| with_tabs(tokens[at].gap))
}

type Gap = &'static str;

fn with_gaps(tokens: &Tokens, gap: impl Fn(usize) -> Gap) -> Tokens {
    let mut list: Vec<Token> = tokens.to_vec();
    for (at, token) in list.iter_mut().enumerate().filter(|(_, token)| !token.gap.is_empty()) {
        token.gap = gap(at);
    }
    Tokens::new(list)
}

/// A token's gap, without the empty lines that stood between items that are gone.
fn tidy(tokens: &Tokens, at: usize) -> Gap {
    let is_at_a_bracket =
        tokens.kind(at.wrapping_sub(1)) == Kind::Open || tokens.kind(at) == Kind::Close;
    let needless = if is_at_a_bracket { "\n\n" } else { "\n\n\n" };
    replace_all(tokens[at].gap, needless, &needless[1..])
}

fn with_tabs(gap: Gap) -> Gap {
    replace_all(replace_all(gap, "\n    ", "\n\t"), "\t    ", "\t\t")
}

/// Replaces `old` again and again, until none is left.
fn replace_all(mut gap: Gap, old: &str, new: &str) -> Gap {
    while gap.len() >= old.len() && gap.contains(old) {
        gap = gap.replace(old, new).leak();
    }
    gap
}

/// A token's gap in the packed layout: `f(a, b) {` becomes `f(a,b){`. In a macro a space stays,
/// since `stringify!(a, b)` can see it.
fn packed(tokens: &Tokens, at: usize, is_in_a_macro: bool) -> Gap {
    let gap = tokens[at].gap;
    let is_beside_a_mark =
        matches!(tokens.before(at), "," | "{" | "}") || matches!(tokens.text(at), "{" | "}");
    let may_join_lines = tokens.kind(at) == Kind::Close && tokens.kind(at - 1) != Kind::Doc;
    if gap.contains("SAFETY") || gap.contains('/') && is_a_notice(gap) {
        replace_all(tidy(tokens, at), "\n ", "\n")
    } else if gap.contains('\n') && !may_join_lines {
        "\n"
    } else if is_beside_a_mark && !is_in_a_macro {
        ""
    } else {
        " "
    }
}
