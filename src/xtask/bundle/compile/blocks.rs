//! From edition 2024 on, a block drops the temporaries of its tail expression at its own end, and not
//! with the statement around it. So only then may `g` borrow the cell again in
//! `f({ cell.borrow_mut().pop() }, g())`.
//!
//! The lint for that change reports it only in a block that has a local with a destructor. So the
//! copy of the bundle that is checked gets such a local in each block that is part of an expression.

use crate::bundle::assemble::Code;
use crate::bundle::source::{Edits, Kind, Tokens};
use std::iter::successors;

pub const TAIL_LINT: &str = "tail_expr_drop_order";

/// Its type has a destructor, and yet a `const fn` may hold it, since its value has none.
const LOCAL: &str =
    "let __local: ::std::option::Option<::std::cell::Ref<()>> = ::std::option::Option::None; ";

pub fn with_a_local_in_each_operand(code: &Code) -> Code {
    let tokens = &code.tokens;
    let mut edits = Edits::new(tokens);
    for open in tokens.all().filter(|&at| tokens.text(at) == "{") {
        // In `let it = { … };` both editions drop a temporary before anything else runs.
        let ends_its_statement = tokens.text(tokens.partner(open) + 1) == ";";
        if follows_the_start_of_an_operand(tokens, open) && !ends_its_statement {
            edits.insert(open + 1, LOCAL);
        }
    }
    edits.apply().into()
}

/// Whether the token before these braces expects an expression. The body of a function, a branch or
/// a loop is no operand: it drops its temporaries itself under every edition.
fn follows_the_start_of_an_operand(tokens: &Tokens, open: usize) -> bool {
    match tokens.before(open) {
        // `f({ … })`, or the inner braces of a macro's `{{ … }}`
        "(" | "[" | "{" => true,
        // `f(a, { … })`, but not `where T: Copy, { … }`
        "," => matches!(tokens.text(tokens.end_of_level(open)), ")" | "]"),
        // `a * { … }`, but not `impl $($name)* { … }`
        "*" | "+" => !ends_a_repetition(tokens, open - 1),
        // `Pair { first: { … }, second }` or `a - { … }`
        ":" | "=" | "&" | "-" | "/" | "%" | "^" => true,
        // `a < { … }`, but not `Row<{ N }>`, whose parameter must stand alone
        "<" => tokens.inside(open).len() > 1,
        // `!{ … }`, but not `input! { … }` or `fn stop() -> ! { … }`
        "!" => !ends_an_operand(tokens, open - 2) && tokens.before(open - 1) != "->",
        "|" => !ends_a_closures_parameters(tokens, open - 1),
        ">" => is_a_comparison_or_a_shift(tokens, open - 1),
        // `match { … } { … }`
        word => matches!(word, "if" | "in" | "match" | "mut" | "unsafe" | "while"),
    }
}

/// Whether a binary operator may follow this token, as one may `a`, `1`, `f()` and `a?`.
fn ends_an_operand(tokens: &Tokens, at: usize) -> bool {
    match tokens.kind(at) {
        Kind::Name => {
            !matches!(tokens.text(at), "if" | "in" | "match" | "move" | "return" | "while")
        }
        Kind::Literal | Kind::Close => true,
        _ => tokens.text(at) == "?",
    }
}

/// The tokens before this one in its statement, nearest first, without those inside brackets.
fn earlier_in_the_statement(tokens: &Tokens, at: usize) -> impl Iterator<Item = usize> {
    let earlier = successors(Some(at), |&at| match tokens.kind(at) {
        Kind::Close => tokens.partner(at).checked_sub(1),
        _ => at.checked_sub(1),
    });
    earlier.skip(1).take_while(|&at| tokens.kind(at) != Kind::Open && tokens.text(at) != ";")
}

/// Whether this is the second `|` of `|a, b| { … }`, and not that of `a | b | { … }`.
fn ends_a_closures_parameters(tokens: &Tokens, bar: usize) -> bool {
    let first = earlier_in_the_statement(tokens, bar).find(|&at| tokens.text(at) == "|");
    first.is_some_and(|first| !ends_an_operand(tokens, first.wrapping_sub(1)))
}

/// Whether this is the `>` of `a > { … }`, and not that of `0 => { … }` or of `impl It<u8> { … }`.
/// No type reaches back past `&&` or `||`, as the `<` of `a < b && c > { … }` would have to.
fn is_a_comparison_or_a_shift(tokens: &Tokens, angle: usize) -> bool {
    let is_lazy =
        |at: usize| matches!([tokens.before(at), tokens.text(at)], ["&", "&"] | ["|", "|"]);
    let mut earlier = earlier_in_the_statement(tokens, angle).take_while(|&at| !is_lazy(at));
    tokens.before(angle) != "=" && !earlier.any(|at| tokens.text(at) == "<")
}

/// Whether this is the last token of `$(…)*` or of `$(…),*`.
fn ends_a_repetition(tokens: &Tokens, operator: usize) -> bool {
    [operator - 1, operator - 2].into_iter().any(|close| {
        tokens.kind(close) == Kind::Close && tokens.before(tokens.partner(close)) == "$"
    })
}
