//! Two of a macro's fragment specifiers match more from some edition on, so that a call may pick
//! another rule. No lint tells where a call does, so this looks at the calls' tokens.

use crate::bundle::assemble::Macros;
use crate::bundle::reach::{Parts, User};
use crate::bundle::source::{Path, Role, Token, Tokens, is_a_known_macro};

pub struct Fragment {
    /// The `pat` of `$name:pat`.
    pub specifier: &'static str,
    /// The first edition in which it matches more.
    pub since: &'static str,
    /// Whether it may take this token from that edition on, and not before.
    is_newly_taken: fn(&Tokens, usize) -> bool,
}

pub const WIDER_FRAGMENTS: [Fragment; 2] = [
    // `m!(1 | 2)`
    Fragment {
        specifier: "pat",
        since: "2021",
        is_newly_taken: |tokens, at| tokens.text(at) == "|",
    },
    // `m!(_)` or `m!(const { 1 })`
    Fragment { specifier: "expr", since: "2024", is_newly_taken: begins_a_new_expression },
];

impl Fragment {
    /// If the library's macros have this fragment, a token that they may take under only one of the
    /// editions. The arguments of other crates' macros count too, since those may pass them on.
    pub fn token_in_doubt(&self, library: User, parts: &Parts) -> Option<Token> {
        let is_the_specifier = |path: &Path| {
            path.segments == [self.specifier] && library.tokens.before(path.head) == ":"
        };
        if !library.paths.iter().filter(|it| it.in_macro_rules).any(is_the_specifier) {
            return None;
        }
        let own = Macros::of(library);
        let may_reach_it = |name: &str| !is_a_known_macro(name) || own.defines(name);
        parts.users().find_map(|User { tokens, paths, .. }| {
            let calls = paths.iter().filter(|it| it.role == Role::Call && may_reach_it(it.last()));
            let mut arguments = calls.flat_map(|call| tokens.inside(call.tail + 2));
            arguments.find(|&at| (self.is_newly_taken)(tokens, at)).map(|at| tokens[at])
        })
    }
}

/// Whether this token begins `const { 1 }`, or is a `_` that may be an expression. The `_` is
/// certain to be none in `_: u8`, `|_|`, `for _ in` and `Vec<_>`.
fn begins_a_new_expression(tokens: &Tokens, at: usize) -> bool {
    match [tokens.text(at), tokens.text(at + 1)] {
        ["_", next] => !matches!(next, ":" | "|" | "in" | ">"),
        pair => pair == ["const", "{"],
    }
}
