//! Two of a macro's fragment specifiers match more from some edition on, so that a call may pick
//! another rule.
//!
//! A crate that is older than its bundle keeps its meaning by the specifier's narrow form: `$it:expr`
//! becomes `$it:expr_2021`. A word that may be no specifier cannot be rewritten. No lint tells where a
//! call would then pick another rule, so this looks at the calls' tokens.

use super::macro_scope::Macros;
use crate::bundle::reach::{Parts, User};
use crate::bundle::source::{Edits, Role, Token, Tokens, is_a_known_macro};

pub struct Fragment {
    /// The `pat` of `$name:pat`.
    pub specifier: &'static str,
    /// The specifier that matches, under every edition, what this one used to match.
    narrow_form: &'static str,
    /// The first edition in which it matches more.
    pub since: &'static str,
    /// Whether it may take this token from that edition on, and not before.
    is_newly_taken: fn(&Tokens, usize) -> bool,
}

pub const WIDER_FRAGMENTS: [Fragment; 2] = [
    // `m!(1 | 2)`
    Fragment {
        specifier: "pat",
        narrow_form: "pat_param",
        since: "2021",
        is_newly_taken: |tokens, at| tokens.text(at) == "|",
    },
    // `m!(_)` or `m!(const { 1 })`
    Fragment {
        specifier: "expr",
        narrow_form: "expr_2021",
        since: "2024",
        is_newly_taken: begins_a_new_expression,
    },
];

/// Writes the narrow form of each fragment that would match more in the bundle than in the crate.
pub fn keep_narrow(user: User, parts: &Parts, edits: &mut Edits) {
    for fragment in WIDER_FRAGMENTS.iter().filter(|it| it.is_widened_for(user, parts)) {
        let specifiers = fragment.possible_specifiers(user);
        for at in specifiers.filter(|&at| follows_a_metavariable(user.tokens, at)) {
            edits.replace(at..at + 1, fragment.narrow_form);
        }
    }
}

impl Fragment {
    /// If the crate's macros may have this fragment where it cannot be kept narrow, a token that they
    /// may newly take. The arguments of other crates' macros count too, since those may pass them on.
    pub fn token_in_doubt(&self, user: User, parts: &Parts) -> Option<Token> {
        let is_kept_narrow = |at: usize| follows_a_metavariable(user.tokens, at);
        if !self.is_widened_for(user, parts) || self.possible_specifiers(user).all(is_kept_narrow) {
            return None;
        }
        let own = Macros::of(user);
        let may_reach_it = |name: &str| !is_a_known_macro(name) || own.defines(name);
        parts.users().find_map(|User { tokens, paths, .. }| {
            let calls = paths.iter().filter(|it| it.role == Role::Call && may_reach_it(it.last()));
            let mut arguments = calls.flat_map(|call| tokens.inside(call.tail + 2));
            arguments.find(|&at| (self.is_newly_taken)(tokens, at)).map(|at| tokens[at])
        })
    }

    fn is_widened_for(&self, user: User, parts: &Parts) -> bool {
        *user.krate.edition < *self.since && self.since <= parts.edition()
    }

    /// The `pat` of each `:pat` in a macro's rules. That of `Node { field: pat }` is a variable.
    fn possible_specifiers(&self, User { tokens, paths, .. }: User) -> impl Iterator<Item = usize> {
        let words = paths.iter().filter(|it| it.in_macro_rules && it.segments == [self.specifier]);
        words.map(|it| it.head).filter(|&at| tokens.before(at) == ":")
    }
}

/// Whether this is the last token of `$name:pat`, or of `$dollar name:pat` in a macro that makes one.
fn follows_a_metavariable(tokens: &Tokens, specifier: usize) -> bool {
    [3, 4].into_iter().any(|distance| tokens.text(specifier.wrapping_sub(distance)) == "$")
}

/// Whether this token begins `const { 1 }`, or is a `_` that may be an expression. The `_` is
/// certain to be none in `_: u8`, `|_|`, `for _ in` and `Vec<_>`.
fn begins_a_new_expression(tokens: &Tokens, at: usize) -> bool {
    match [tokens.text(at), tokens.text(at + 1)] {
        ["_", next] => !matches!(next, ":" | "|" | "in" | ">"),
        pair => pair == ["const", "{"],
    }
}
