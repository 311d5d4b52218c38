//! Settles each `cfg` that is the same on every judge, so that no later step has to know of it.
//!
//! A *predicate* is what stands in `cfg(…)`, and an *option* is one of its leaves, such as `unix` or
//! `feature = "wide"`. With that feature on:
//!
//! | Written | In the bundle |
//! |---|---|
//! | `#[cfg(feature = "wide")] fn f() {}` | `fn f() {}` |
//! | `#[cfg(test)] fn f() {}` | Nothing |
//! | `#[cfg(not(ONLINE_JUDGE))] dbg!(x);` | Nothing |
//! | `#[cfg_attr(feature = "wide", inline)]` | `#[inline]` |
//! | `#[cfg(all(unix, feature = "wide"))]` | `#[cfg(all(unix, all()))]` |
//! | `cfg!(feature = "wide")` | `cfg!(all())` |
//!
//! `all()` is how every compiler spells "true". An option that is off can stay as it is written,
//! since a judge does not set it either.

use super::edits::Edits;
use super::items::{Item, attribute_contents, inner_attributes};
use super::predicates::{Conditions, Holds};
use super::statements::statement_around;
use super::tokens::{Kind, Tokens};
use itertools::Itertools;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Code,
    /// What a macro's rule expands to. No item is removed there, since a metavariable hides where
    /// it ends: in `#[cfg(test)] $item fn f() {}`, the attribute is not on `f`.
    Expansion,
}

struct Settler<'a> {
    tokens: &'a Tokens,
    edits: Edits<'a>,
    /// Whether a `cfg_attr` has given way to its attributes, which may hold conditions too.
    has_new_attributes: bool,
}

/// Rewrites a file's conditions as the module's table shows.
pub fn settle(tokens: Tokens, conditions: Conditions) -> Tokens {
    let mut settler =
        Settler { tokens: &tokens, edits: Edits::new(&tokens), has_new_attributes: false };
    settler.walk(tokens.all(), Place::Code, conditions);
    let Settler { edits, has_new_attributes, .. } = settler;
    if edits.is_empty() {
        return tokens;
    }
    let settled = edits.apply();
    if has_new_attributes { settle(settled, conditions) } else { settled }
}

impl Settler<'_> {
    fn walk(&mut self, range: Range<usize>, place: Place, conditions: Conditions) {
        let tokens = self.tokens;
        let mut at = range.start;
        while at < range.end {
            let token = &tokens[at];
            let is_punctuation = matches!(token.kind, Kind::Other);
            at = match token.text {
                "#" if is_punctuation => self.attribute(at, place, conditions),
                "!" if is_punctuation => self.macro_call(at, conditions),
                _ => at + 1,
            };
        }
    }

    /// Settles the attribute that begins at this `#`, and gives the place after it.
    fn attribute(&mut self, hash: usize, place: Place, conditions: Conditions) -> usize {
        let tokens = self.tokens;
        let open = if tokens.text(hash + 1) == "!" { hash + 2 } else { hash + 1 };
        if tokens.text(open) != "[" {
            return open;
        }
        let attribute = hash..tokens.partner(open) + 1;
        let name = attribute_contents(tokens, &attribute).start;
        let arguments = tokens.arguments_after(name);
        let holds = arguments.first().map(|it| conditions.evaluate(tokens, it.clone()));
        let has_a_metavariable = || attribute.clone().any(|at| tokens.text(at) == "$");
        match (tokens.text(name), holds) {
            // `#[cfg($condition)]` is known only when the macro is called.
            _ if place == Place::Expansion && has_a_metavariable() => {}
            // `#[test] fn f() {}` or `#[cfg(test)] mod tests {}`
            ("test", None) | ("cfg", Some(Holds::Never)) if place == Place::Code => {
                if let Some(code) = self.code_under(&attribute) {
                    self.edits.remove(code);
                }
            }
            // `#[cfg(not(test))]` or `#[cfg_attr(test, inline)]`
            ("cfg", Some(Holds::Always)) | ("cfg_attr", Some(Holds::Never)) => {
                self.edits.remove(attribute.clone());
            }
            // `#[cfg_attr(not(test), inline, cold)]` becomes `#[inline] #[cold]`.
            ("cfg_attr", Some(Holds::Always)) => {
                let marks = tokens.spelled(hash..open);
                let plain = |it: &Range<usize>| format!("{marks}[{}]", tokens.spelled(it.clone()));
                self.edits.replace(attribute.clone(), &*arguments[1..].iter().map(plain).join(" "));
                self.has_new_attributes = true;
            }
            _ => {}
        }
        conditions.write_true_options(attribute.clone(), &mut self.edits);
        attribute.end
    }

    /// Settles the macro call or the `macro_rules!` with this `!`, and gives the place after it.
    ///
    /// In `m! { #[cfg(test)] a, b }` the macro may do anything with the attribute. So in arguments,
    /// and in the patterns that match them, nothing is removed and only options are rewritten.
    fn macro_call(&mut self, bang: usize, mut conditions: Conditions) -> usize {
        let tokens = self.tokens;
        let Some(open) = tokens.macro_brackets(bang) else { return bang + 1 };
        let end = tokens.partner(open) + 1;
        if tokens.before(bang) == "macro_rules" {
            let attributes = Item::around(tokens, bang - 1).range.start..bang;
            conditions.in_exported_macro |=
                attributes.into_iter().any(|at| tokens.text(at) == "macro_export");
            conditions.write_true_options(bang..end, &mut self.edits);
            for expansion in tokens.expansions(open) {
                self.walk(tokens.inside(expansion), Place::Expansion, conditions);
            }
        } else {
            conditions.write_true_options(bang - 1..end, &mut self.edits);
        }
        end
    }

    /// The code that a `cfg` attribute turns on or off, unless it is unclear where that ends. For
    /// `#[cfg(…)]` it is one item or statement, and for `#![cfg(…)]` all the items after it.
    fn code_under(&self, attribute: &Range<usize>) -> Option<Range<usize>> {
        let tokens = self.tokens;
        let is_inner = tokens.text(attribute.start + 1) == "!";
        if !is_inner {
            return statement_around(tokens, attribute.start);
        }
        let items = inner_attributes(tokens, attribute.end).end..tokens.end_of_level(attribute.end);
        (!items.is_empty()).then_some(items)
    }
}
