//! Chooses the form of the proconio stand-in. Its *lean* form is far shorter, and has only
//! `input! { from source, name: with field }`, which is all that our own `Input` needs.

use super::pass::User;
use crate::bundle::source::{Index, Path, Role, Sources, Tokens};
use anyhow::Result;

pub const NAME: &str = "proconio";

pub fn stand_in(sources: &Sources, users: &[User]) -> Result<Index> {
    let lean = users.iter().all(|user| user.paths.iter().all(|path| suits_lean(path, user.tokens)));
    sources.stand_in(NAME, "proconio.rs", lean.then(|| r#"feature="lean""#.to_owned()).as_slice())
}

/// Whether the lean form has all that this path uses.
fn suits_lean(path: &Path, tokens: &Tokens) -> bool {
    let is_basic = match path.segments[1..] {
        // `use proconio::input;`, under that name.
        ["input"] => path.alias.is_none(),
        ["source", "Source" | "RuntimeReadable"] => true,
        _ => !path.is_in(NAME),
    };
    match path.last() {
        "input" if path.role == Role::Call => is_basic && is_lean_call(tokens, path.tail + 2),
        name => is_basic && name != "next_token_unwrap",
    }
}

/// Whether the arguments are `from source, name: with field, …`.
fn is_lean_call(tokens: &Tokens, open: usize) -> bool {
    let [source, fields @ ..] = &tokens.entries(open)[..] else { return false };
    let is_with = |name: usize| {
        tokens.level(name).skip(1).take(2).map(|at| tokens.text(at)).eq([":", "with"])
    };
    tokens.text(source.start) == "from"
        && !fields.is_empty()
        && fields.iter().all(|it| is_with(it.start))
}
