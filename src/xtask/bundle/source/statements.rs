//! Where the item or statement ends that an attribute stands on, if its tokens leave no doubt.

use super::items::Item;
use super::tokens::{Kind, Tokens};
use std::ops::Range;

/// The item or statement on which this attribute stands, with all its attributes. It is `None` for a
/// field, a match arm, an argument, and whatever else has no certain end.
pub fn statement_around(tokens: &Tokens, attribute: usize) -> Option<Range<usize>> {
    let item = Item::around(tokens, attribute);
    let start = item.range.start;
    let follows_a_statement = matches!(tokens.before(start), "" | ";" | "{" | "}" | "]")
        || tokens.kind(start - 1) == Kind::Doc;
    if !follows_a_statement {
        return None;
    }
    let end = if item.has_a_keyword(tokens) {
        item.range.end
    } else if ends_with_its_braces(tokens, item.keyword) {
        end_of_the_braces(tokens, item.keyword)?
    } else {
        tokens.level(item.keyword).find(|&at| tokens.text(at) == ";")? + 1
    };
    Some(start..end)
}

/// Whether a statement that begins here needs no `;`: a block, a loop and its label, or `name! {}`.
fn ends_with_its_braces(tokens: &Tokens, start: usize) -> bool {
    let after_a_path = tokens.end_of_path(start);
    match tokens.text(start) {
        "{" | "const" | "for" | "if" | "loop" | "match" | "while" => true,
        "let" => false,
        word if word.starts_with('\'') => tokens.text(start + 1) == ":",
        _ => [tokens.text(after_a_path), tokens.text(after_a_path + 1)] == ["!", "{"],
    }
}

/// The end of a statement such as `if a {…} else {…}`. Its first braces may be a pattern's, as in
/// `for S { a } in b {…}`. No new statement follows those, and then this gives `None`.
fn end_of_the_braces(tokens: &Tokens, start: usize) -> Option<usize> {
    let open = tokens.level(start).find(|&at| tokens.text(at) == "{")?;
    let next = tokens.partner(open) + 1;
    match (tokens.kind(next), tokens.text(next)) {
        (_, "else") => end_of_the_braces(tokens, next),
        (_, "as" | "in") => None,
        (_, ";") => Some(next + 1),
        (Kind::Name | Kind::Doc | Kind::Close | Kind::End, _) | (_, "#") => Some(next),
        _ => None,
    }
}
