//! Where an item begins and ends. Only its tokens are looked at, so it may have any syntax that an
//! attribute macro accepts, and a fault in it is left to the compiler.

use super::tokens::{Kind, Tokens};
use itertools::Itertools;
use std::iter::{from_fn, successors};
use std::ops::Range;

/// An item, such as `#[inline] pub fn f() {}`.
pub struct Item {
    /// All its tokens, from its first attribute on.
    pub range: Range<usize>,
    /// Its outer attributes, among which are its doc comments.
    pub attributes: Vec<Range<usize>>,
    /// Its keyword, such as `fn` or `impl`. For a macro call, it is the first token of the macro's path.
    pub keyword: usize,
}

/// A `macro_rules!`.
pub struct Definition {
    /// The token of its name.
    pub name: usize,
    /// Its textual scope: the tokens among which a call finds it with no import.
    pub scope: Range<usize>,
    /// Its `#[macro_export]`, if it has one.
    pub export: Option<Range<usize>>,
}

impl Item {
    /// The item that begins at this token. It ends with its first `;` or its body.
    pub fn at(tokens: &Tokens, start: usize) -> Item {
        let mut attributes = Vec::new();
        let mut at = start;
        while let Some(attribute) = attribute_at(tokens, at) {
            at = attribute.end;
            attributes.push(attribute);
        }
        let keyword = tokens.level(at).find(|&at| !is_a_modifier(tokens, at)).unwrap_or(at);
        // `use a::{b, c};` and `const A: u8 = { 1 };` do not end with their braces.
        let may_hold_braces = matches!(tokens.text(keyword), "use" | "const" | "static" | "type");
        // The braces of a const argument are no body: `impl Grid<{ N + 1 }> {}`.
        let is_a_body = |at: usize| {
            tokens.text(at) == "{" && !matches!(tokens.text(tokens.partner(at) + 1), ">" | ",")
        };
        let is_the_last = |&at: &usize| tokens.text(at) == ";" || !may_hold_braces && is_a_body(at);
        let last = tokens.level(keyword).find(is_the_last);
        let end =
            last.map_or_else(|| tokens.end_of_level(keyword), |last| tokens.partner(last) + 1);
        Item { range: start..end, attributes, keyword }
    }

    /// The item in whose attributes, or at whose keyword, this token is.
    pub fn around(tokens: &Tokens, mut at: usize) -> Item {
        while at > 0 {
            let tree = tokens.partner(at - 1);
            at = match (tokens.before(tree), tokens.text(tree)) {
                ("#", "[") | ("pub", "(") => tree - 1,
                (_, "pub") => tree,
                _ if attribute_at(tokens, tree).is_some() => tree,
                _ => break,
            };
        }
        Item::at(tokens, at)
    }

    /// The items from `start` to the end of the file, or of the braces around them.
    pub fn all_from(tokens: &Tokens, start: usize) -> impl Iterator<Item = Item> {
        let mut at = inner_attributes(tokens, start).end;
        from_fn(move || {
            let item = (!tokens.is_an_end(at)).then(|| Item::at(tokens, at))?;
            at = item.range.end;
            Some(item)
        })
    }

    /// Whether it begins with an item's keyword, and so is no statement, field or macro call.
    pub fn has_a_keyword(&self, tokens: &Tokens) -> bool {
        match tokens.text(self.keyword) {
            // `const { 1 }` and `union.len()` are expressions.
            "const" | "union" => tokens.kind(self.keyword + 1) == Kind::Name,
            "enum" | "extern" | "fn" | "impl" | "macro_rules" | "mod" | "static" | "struct" => true,
            word => matches!(word, "trait" | "type" | "use"),
        }
    }

    /// The opening brace of its body, if it ends with one.
    pub fn body(&self, tokens: &Tokens) -> Option<usize> {
        (tokens.before(self.range.end) == "}").then(|| tokens.partner(self.range.end - 1))
    }

    /// Its `cfg` attributes, outer and inner, as text to put before another item: `#[cfg(unix)] `.
    pub fn conditions(&self, tokens: &Tokens) -> String {
        let inner = self.body(tokens).map(|open| inner_attribute_list(tokens, open + 1));
        let all = self.attributes.iter().chain(inner.iter().flatten());
        let contents = all.map(|attribute| attribute_contents(tokens, attribute));
        let cfgs = contents.filter(|it| tokens.text(it.start) == "cfg");
        cfgs.map(|it| format!("#[{}] ", tokens.spelled(it))).collect()
    }

    /// Its first outer attribute of this name.
    pub fn attribute(&self, tokens: &Tokens, name: &str) -> Option<Range<usize>> {
        self.attributes.iter().find(|it| it.len() > 1 && tokens.text(it.start + 2) == name).cloned()
    }
}

/// The outer attribute that begins at this token: `#[inline]`, or a doc comment.
pub fn attribute_at(tokens: &Tokens, at: usize) -> Option<Range<usize>> {
    match tokens.kind(at) {
        Kind::Doc if !tokens.text(at)[2..].starts_with('!') => Some(at..at + 1),
        Kind::Other if tokens.text(at) == "#" && tokens.text(at + 1) == "[" => {
            Some(at..tokens.partner(at + 1) + 1)
        }
        _ => None,
    }
}

/// The tokens between an attribute's square brackets. A doc comment has none.
pub fn attribute_contents(tokens: &Tokens, attribute: &Range<usize>) -> Range<usize> {
    let last = attribute.end - 1;
    (tokens.partner(last) + 1).min(last)..last
}

/// Each `#![…]` and `//!` at the start of a file, a module or a function's body.
pub fn inner_attribute_list(tokens: &Tokens, start: usize) -> Vec<Range<usize>> {
    let at = |start: usize| match [start, start + 1, start + 2].map(|at| tokens.text(at)) {
        ["#", "!", "["] => Some(start..tokens.partner(start + 2) + 1),
        [doc, ..] if doc.starts_with("//!") || doc.starts_with("/*!") => Some(start..start + 1),
        _ => None,
    };
    successors(at(start), |before| at(before.end)).collect()
}

/// The range of all the inner attributes from `start` on.
pub fn inner_attributes(tokens: &Tokens, start: usize) -> Range<usize> {
    start..inner_attribute_list(tokens, start).last().map_or(start, |last| last.end)
}

/// Whether this is the `for` of `impl Drop for Out`, and not that of `for<'a>`.
pub fn ends_the_trait(tokens: &Tokens, at: usize) -> bool {
    let binds_a_lifetime = tokens.text(at + 1) == "<" && tokens.text(at + 2).starts_with('\'');
    tokens.text(at) == "for" && !binds_a_lifetime
}

/// Whether a token comes before an item's keyword, as in `pub(crate) const unsafe extern "C" fn`.
fn is_a_modifier(tokens: &Tokens, at: usize) -> bool {
    match tokens.text(at) {
        "pub" | "unsafe" | "async" => true,
        "const" => matches!(tokens.text(at + 1), "fn" | "unsafe" | "async" | "extern"),
        "extern" => tokens.text(at + 1) == "fn" || tokens.text(at + 2) == "fn",
        "(" => tokens.before(at) == "pub",
        _ => tokens.kind(at) == Kind::Literal && tokens.before(at) == "extern",
    }
}

impl Definition {
    /// The definition whose `macro_rules` is this token, unless a macro fills in its name.
    pub fn at(tokens: &Tokens, keyword: usize) -> Option<Definition> {
        let name = Definition::name_after(keyword);
        if tokens.text(keyword) != "macro_rules" || tokens.kind(name) != Kind::Name {
            return None;
        }
        let mut end = tokens.end_of_level(keyword);
        while lets_macros_out(tokens, tokens.partner(end)) {
            end = tokens.end_of_level(end + 1);
        }
        let export = Item::around(tokens, keyword).attribute(tokens, "macro_export");
        Some(Definition { name, scope: keyword..end, export })
    }

    pub fn all_in(tokens: &Tokens) -> impl Iterator<Item = Definition> {
        let keywords = tokens.iter().positions(|token| token.text == "macro_rules");
        keywords.filter_map(|keyword| Definition::at(tokens, keyword))
    }

    /// Where the name is in `macro_rules! name`.
    pub fn name_after(keyword: usize) -> usize {
        keyword + 2
    }

    /// Where the brackets around its rules open.
    pub fn open(&self) -> usize {
        self.name + 1
    }

    /// The tokens between those brackets.
    pub fn rules(&self, tokens: &Tokens) -> Range<usize> {
        tokens.inside(self.open())
    }
}

/// Whether these are the braces of a `#[macro_use] mod m {…}`, whose macros stay in scope after it.
fn lets_macros_out(tokens: &Tokens, open: usize) -> bool {
    tokens.text(open) == "{"
        && tokens.text(open.wrapping_sub(2)) == "mod"
        && (Item::around(tokens, open - 2).attribute(tokens, "macro_use").is_some()
            || inner_attributes(tokens, open + 1).any(|at| tokens.text(at) == "macro_use"))
}
