//! Every path in some code. Tokens are read, so macro calls count and strings and comments do not.

use super::code::Code;
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use std::ops::Range;

/// Keywords that can stand just before a path that begins with `::`, or before a crate's name.
const KEYWORDS: [&str; 16] = [
    "as", "break", "const", "dyn", "extern", "for", "if", "impl", "in", "let", "match", "mod",
    "mut", "return", "use", "while",
];

/// One path. `a::{b, c::*}` gives two, `a::b` and `a::c::*`.
#[derive(Clone, Default)]
pub struct Path {
    pub segments: Vec<String>,
    /// The bytes of the first segment and of the last.
    pub head: Range<usize>,
    pub tail: Range<usize>,
    /// Where its leading `::` is, if it has one.
    pub leading_colons: Option<usize>,
    /// The keyword before it, or nothing.
    pub keyword: String,
    pub in_module: bool,
    pub in_macro_rules: bool,
    /// Whether it follows a dot, as a method or a field does.
    pub is_member: bool,
    /// The name after `as`.
    pub alias: Option<String>,
    /// The arguments, if it names a macro that is called.
    pub arguments: Option<Group>,
}

impl Path {
    /// Whether it leads into the crate `name`, and is not just a variable of that name.
    pub fn is_in(&self, name: &str) -> bool {
        self.segments[0] == name && (self.segments.len() > 1 || self.keyword == "use")
    }

    /// Whether it is the name in `mod name`, which hides a crate of that name.
    pub fn declares_module(&self, name: &str) -> bool {
        self.keyword == "mod" && self.segments == [name]
    }

    /// Whether it calls a macro by one name, which is no `$variable`. `code` is where it stands.
    pub fn is_bare_call(&self, code: &Code) -> bool {
        let is_variable = code.text()[..self.head.start].ends_with('$');
        self.arguments.is_some() && self.segments.len() == 1 && !is_variable
    }

    /// The segments that may be methods: after a dot, a type, or the `>` of `<T as Trait>`.
    pub fn members(&self) -> &[String] {
        let follows_something = self.is_member || self.leading_colons.is_some();
        &self.segments[usize::from(!follows_something)..]
    }

    pub fn segments(&self) -> Vec<&str> {
        self.segments.iter().map(String::as_str).collect()
    }
}

pub fn paths(tokens: TokenStream) -> Vec<Path> {
    let mut found = Vec::new();
    scan(tokens, &Path::default(), &mut found);
    found
}

/// Adds each path in `tokens`, as a continuation of `prefix`.
fn scan(tokens: TokenStream, prefix: &Path, found: &mut Vec<Path>) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut rest = &tokens[..];
    let mut keyword = String::new();
    while let [token, after @ ..] = rest {
        let before = &tokens[..tokens.len() - rest.len()];
        let mut start = prefix.clone();
        start.is_member = ends_with_a_dot(before);
        if !keyword.is_empty() {
            start.keyword = std::mem::take(&mut keyword);
        }
        rest = match token {
            TokenTree::Ident(word) if KEYWORDS.iter().any(|keyword| word == keyword) => {
                keyword = word.to_string();
                after
            }
            TokenTree::Group(group) => {
                start.in_module |= ends_with_a_module_name(before);
                start.in_macro_rules |=
                    matches!(before, [.., TokenTree::Ident(word), _, _] if word == "macro_rules");
                scan(group.stream(), &start, found);
                after
            }
            TokenTree::Ident(_) => follow(rest, start, found),
            _ if is_punct(token, '*') && !prefix.segments.is_empty() => follow(rest, start, found),
            _ => match after_colons(rest) {
                Some(path) => {
                    start.leading_colons = Some(token.span().byte_range().start);
                    follow(path, start, found)
                }
                None => after,
            },
        };
    }
}

/// One dot, and not the two of a range.
fn ends_with_a_dot(tokens: &[TokenTree]) -> bool {
    tokens.iter().rev().take_while(|token| is_punct(token, '.')).count() == 1
}

/// `mod name`, or a macro's `mod $name`.
fn ends_with_a_module_name(tokens: &[TokenTree]) -> bool {
    let mut before_the_name = tokens.iter().rev().skip(1).filter(|token| !is_punct(token, '$'));
    matches!(before_the_name.next(), Some(TokenTree::Ident(word)) if word == "mod")
}

/// Reads the segments at the start of `tokens`, and returns the tokens after them.
fn follow<'a>(tokens: &'a [TokenTree], mut path: Path, found: &mut Vec<Path>) -> &'a [TokenTree] {
    let mut rest = tokens;
    match tokens {
        [TokenTree::Group(group), after @ ..] if group.delimiter() == Delimiter::Brace => {
            scan(group.stream(), &path, found);
            return after;
        }
        [token, after @ ..] if matches!(token, TokenTree::Ident(_)) || is_punct(token, '*') => {
            path.tail = token.span().byte_range();
            if path.segments.is_empty() {
                path.head = path.tail.clone();
            }
            path.segments.push(token.to_string());
            if let Some(more) = after_colons(after) {
                return follow(more, path, found);
            }
            rest = after;
        }
        _ => {}
    }
    match rest {
        [TokenTree::Ident(word), TokenTree::Ident(alias), after @ ..]
            if word == "as" && path.keyword == "use" =>
        {
            path.alias = Some(alias.to_string());
            rest = after;
        }
        [bang, TokenTree::Group(group), ..] if is_punct(bang, '!') => {
            path.arguments = Some(group.clone());
        }
        _ => {}
    }
    found.extend((!path.segments.is_empty()).then_some(path));
    rest
}

pub fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let [TokenTree::Punct(first), second, after @ ..] = tokens else { return None };
    let joined = first.as_char() == ':' && first.spacing() == Spacing::Joint;
    (joined && is_punct(second, ':')).then_some(after)
}
