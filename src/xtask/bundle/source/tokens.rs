//! Source text as a list of tokens, each with its *gap*: the space and the comments before it. Code
//! refers to a token by its place in the list.

use litrs::StringLit;
use ra_ap_rustc_lexer::{self as lexer, LiteralKind, TokenKind, strip_shebang, tokenize};
use std::collections::BTreeSet;
use std::iter::successors;
use std::ops::{Deref, Range};
use std::sync::Mutex;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// An identifier or a keyword.
    Name,
    Literal,
    /// A doc comment. Any other comment is part of a gap.
    Doc,
    /// `(`, `[` or `{`.
    Open,
    Close,
    /// Punctuation or a lifetime. Only `::`, `->` and `..` are marks of two characters.
    Other,
    /// The last token of any list. It has no text.
    End,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub gap: &'static str,
    pub text: &'static str,
    /// The file that it was read from, unless the bundler wrote it.
    file: Option<&'static File>,
}

struct File {
    name: String,
    text: &'static str,
}

/// A line of a user's file.
pub struct Origin {
    pub file: &'static str,
    pub line: usize,
    pub indent: usize,
}

#[derive(Clone)]
pub struct Tokens {
    list: Vec<Token>,
    /// For each bracket, how far it is to the one that matches it. For any other token it is 0.
    spans: Vec<usize>,
    /// Whether every bracket, string and comment ends.
    pub is_balanced: bool,
}

impl Token {
    pub fn end(gap: &'static str) -> Token {
        Token { kind: Kind::End, gap, text: "", file: None }
    }

    /// Where the user wrote this token, unless the bundler did.
    pub fn origin(&self) -> Option<Origin> {
        let File { name, text } = self.file?;
        let before = &text[..self.text.as_ptr().addr() - text.as_ptr().addr()];
        let indent = indent(before.rsplit('\n').next().unwrap_or_default());
        Some(Origin { file: name, line: 1 + before.matches('\n').count(), indent })
    }

    /// The user's file that it is from. The bundler's own tokens have none.
    pub fn file_name(&self) -> Option<&'static str> {
        self.file.map(|file| &*file.name)
    }

    /// Its `file:line`, for a message.
    pub fn place(&self) -> String {
        self.origin().map_or("a macro".to_owned(), |it| format!("{}:{}", it.file, it.line))
    }
}

/// How many spaces and tabs a line begins with.
pub fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

impl From<&str> for Tokens {
    fn from(text: &str) -> Tokens {
        lex(lasting(text), None)
    }
}

impl Deref for Tokens {
    type Target = [Token];

    fn deref(&self) -> &[Token] {
        &self.list
    }
}

impl Tokens {
    pub fn new(list: Vec<Token>) -> Tokens {
        let mut spans = vec![0; list.len()];
        let mut open: Vec<usize> = Vec::new();
        let mut is_balanced = true;
        let mut at = 0;
        // Unoptimised, `enumerate` would take most of the time here.
        while let Some(token) = list.get(at) {
            match token.kind {
                Kind::Open => open.push(at),
                Kind::Close => match open.pop() {
                    Some(opening) => (spans[opening], spans[at]) = (at - opening, at - opening),
                    None => is_balanced = false,
                },
                _ => {}
            }
            at += 1;
        }
        Tokens { list, spans, is_balanced: is_balanced && open.is_empty() }
    }

    pub fn of_file(text: &str, name: String) -> Tokens {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        // Only a file's first line may name an interpreter.
        let text =
            lasting(&if strip_shebang(&text).is_some() { format!("//{text}") } else { text });
        lex(text, Some(Box::leak(Box::new(File { name, text }))))
    }

    /// The text of a token. It is empty outside the list, so `at.wrapping_sub(1)` needs no check.
    pub fn text(&self, at: usize) -> &'static str {
        if at < self.list.len() { self.list[at].text } else { "" }
    }

    /// The text of a token, without the `r#` of a raw identifier.
    pub fn name(&self, at: usize) -> &'static str {
        self.text(at).trim_start_matches("r#")
    }

    /// The text of the token before this one.
    pub fn before(&self, at: usize) -> &'static str {
        self.text(at.wrapping_sub(1))
    }

    pub fn kind(&self, at: usize) -> Kind {
        if at < self.list.len() { self.list[at].kind } else { Kind::End }
    }

    /// The bracket that matches this one. Any other token is its own partner.
    pub fn partner(&self, at: usize) -> usize {
        if let Kind::Close = self.kind(at) { at - self.spans[at] } else { at + self.spans[at] }
    }

    /// What lies between the bracket that opens here and its partner.
    pub fn inside(&self, open: usize) -> Range<usize> {
        open + 1..self.partner(open)
    }

    /// The opening bracket after this `!`, in `m!(…)`, `macro_rules! m {…}`, `#![…]` or `!(a && b)`.
    pub fn bracket_after(&self, bang: usize) -> Option<usize> {
        let open = match (self.before(bang), self.text(bang + 1)) {
            ("macro_rules", "$") => bang + 3,
            ("macro_rules", _) => bang + 2,
            _ => bang + 1,
        };
        (self.kind(open) == Kind::Open).then_some(open)
    }

    /// The bracket that opens a macro's arguments or rules, if a name comes before this `!`.
    pub fn macro_brackets(&self, bang: usize) -> Option<usize> {
        let is_named = self.kind(bang.wrapping_sub(1)) == Kind::Name;
        self.bracket_after(bang).filter(|_| is_named)
    }

    /// What lies between the brackets of `name!(…)`, if such a call begins at this token.
    pub fn arguments_of_the_macro_at(&self, name: usize) -> Option<Range<usize>> {
        let is_a_call = self.text(name + 1) == "!" && self.text(name) != "macro_rules";
        is_a_call.then(|| self.macro_brackets(name + 1))?.map(|open| self.inside(open))
    }

    /// The `a` and the `b` of `name(a, b)`. There are none if no parenthesis follows this token.
    pub fn arguments_after(&self, name: usize) -> Vec<Range<usize>> {
        if self.text(name + 1) == "(" { self.entries(name + 1) } else { Vec::new() }
    }

    /// The opening bracket of each `{ expansion }` in rules such as `{ (pattern) => { expansion }; … }`.
    pub fn expansions(&self, rules: usize) -> impl Iterator<Item = usize> {
        self.level(rules + 1).filter(|&at| self.kind(at) == Kind::Open).skip(1).step_by(2)
    }

    /// The value of a string literal.
    pub fn string(&self, at: usize) -> Option<String> {
        StringLit::parse(self.text(at)).ok().map(|literal| literal.value().to_owned())
    }

    /// Every token but the final [`Kind::End`].
    pub fn all(&self) -> Range<usize> {
        0..self.list.len() - 1
    }

    /// Whether this word is among the tokens that come from a file, and not from the bundler.
    pub fn has_in_a_file(&self, word: &str) -> bool {
        self.iter().any(|token| token.text == word && token.file.is_some())
    }

    /// The first token of each token tree from `start` on, and last the bracket that closes around
    /// them, or the list's end. From the `a` of `{ a(b) c }`, those are `a`, `(`, `c` and `}`.
    pub fn level(&self, start: usize) -> impl Iterator<Item = usize> {
        let next = |&at: &usize| (!self.is_an_end(at)).then(|| self.partner(at) + 1);
        successors(Some(start.min(self.all().end)), next)
    }

    /// Whether this is a closing bracket, or the end of the list.
    pub fn is_an_end(&self, at: usize) -> bool {
        matches!(self.kind(at), Kind::Close | Kind::End)
    }

    /// The bracket that closes around this token, or the end of the list.
    pub fn end_of_level(&self, at: usize) -> usize {
        self.level(at).last().unwrap_or(at)
    }

    /// The token after a path such as `a::b`, which begins at `start`.
    pub fn end_of_path(&self, start: usize) -> usize {
        let is_of_a_path = |at: usize| self.kind(at) == Kind::Name || self.text(at) == "::";
        self.level(start).find(|&at| !is_of_a_path(at)).unwrap_or(start)
    }

    /// The parts between the commas inside a bracket: `a` and `b(c, d)` in `[a, b(c, d)]`.
    pub fn entries(&self, open: usize) -> Vec<Range<usize>> {
        let ends = self.level(open + 1).filter(|&at| self.text(at) == "," || self.is_an_end(at));
        let parts = ends.scan(open, |before, end| Some(std::mem::replace(before, end) + 1..end));
        parts.filter(|part| !part.is_empty()).collect()
    }

    /// The text of a range, on one line and without comments.
    pub fn spelled(&self, range: Range<usize>) -> String {
        let spaced = |token: &Token| [if token.gap.is_empty() { "" } else { " " }, token.text];
        self.list[range].iter().flat_map(spaced).skip(1).collect()
    }

    /// A copy of a range, with the gaps at both its ends.
    pub fn slice(&self, range: Range<usize>) -> Tokens {
        let end = Token::end(self.list[range.end].gap);
        Tokens::new([&self.list[range], &[end]].concat())
    }

    /// These tokens without space at either end.
    pub fn trimmed(mut self) -> Tokens {
        let end = self.all().end;
        self.list[0].gap = self.list[0].gap.trim_start();
        self.list[end].gap = self.list[end].gap.trim_end();
        self
    }
}

fn lex(text: &'static str, file: Option<&'static File>) -> Tokens {
    let mut list: Vec<Token> = Vec::new();
    let mut gap_start = 0;
    let mut end = 0;
    let mut is_cut_short = false;
    while let Some(token) = next_token(&text[end..]) {
        let start = end;
        end += token.len as usize;
        is_cut_short = matches!(
            token.kind,
            TokenKind::BlockComment { terminated: false, .. }
                | TokenKind::Literal { kind: LiteralKind::Str { terminated: false }, .. }
        );
        let Some(kind) = kind_of(token.kind) else { continue };
        if let TokenKind::Colon | TokenKind::Gt | TokenKind::Dot = token.kind
            && let Some(last) = list.last_mut().filter(|_| start == gap_start)
            && let joined @ ("::" | "->" | "..") = &text[start - last.text.len()..end]
        {
            last.text = joined;
        } else {
            list.push(Token { kind, gap: &text[gap_start..start], text: &text[start..end], file });
        }
        gap_start = end;
    }
    list.push(Token::end(&text[gap_start..]));
    let mut tokens = Tokens::new(list);
    tokens.is_balanced &= !is_cut_short;
    tokens
}

/// The first token of a text. Only edition 2024 reserves `#"`, so here it is a `#` and then a string.
fn next_token(text: &str) -> Option<lexer::Token> {
    let token = tokenize(text).next()?;
    let is_reserved = token.kind == TokenKind::GuardedStrPrefix;
    Some(if is_reserved { lexer::Token { kind: TokenKind::Pound, len: 1 } } else { token })
}

/// Our kind for one of the lexer's, or `None` for what belongs to a gap.
fn kind_of(kind: TokenKind) -> Option<Kind> {
    use TokenKind::*;
    match kind {
        Whitespace | LineComment { doc_style: None } | BlockComment { doc_style: None, .. } => None,
        LineComment { .. } | BlockComment { .. } => Some(Kind::Doc),
        Ident | RawIdent => Some(Kind::Name),
        Literal { .. } => Some(Kind::Literal),
        OpenParen | OpenBrace | OpenBracket => Some(Kind::Open),
        CloseParen | CloseBrace | CloseBracket => Some(Kind::Close),
        _ => Some(Kind::Other),
    }
}

/// A copy of the text that lasts as long as the command, so that tokens can point into it. Equal
/// texts share one copy.
fn lasting(text: &str) -> &'static str {
    static TEXTS: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut texts = TEXTS.lock().expect("no panic");
    let kept = texts.get(text).copied().unwrap_or_else(|| text.to_owned().leak());
    texts.insert(kept);
    kept
}
