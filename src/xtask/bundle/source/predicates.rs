//! Finds the predicates of `cfg`, and tells on which judges each holds.

use super::edits::Edits;
use super::paths::is_a_known_macro;
use super::tokens::{Kind, Tokens};
use crate::cargo::Crate;
use std::ops::Range;

/// Codeforces sets the first of these, AtCoder the second, and Kattis neither. Code that tests one
/// means "on a judge", so a bundle has both on wherever it is pasted.
const ALWAYS_SET: [&str; 2] = ["ONLINE_JUDGE", "atcoder"];
/// No judge's compiler sets these.
const NEVER_SET: [&str; 7] = ["clippy", "doc", "doctest", "false", "miri", "rustfmt", "test"];

/// The configuration options of one crate.
#[derive(Clone, Copy, Default)]
pub struct Conditions<'a> {
    /// Those that are set, as in `feature="wide"`. Any other feature is off.
    pub set: &'a [String],
    /// The crates that may call this one's exported macros. A `cfg` in a macro's rules tests the
    /// options of the crate that calls it.
    pub callers: &'a [Crate],
    /// Whether these conditions are for the rules of such a macro.
    pub in_exported_macro: bool,
    /// Whether some macro makes a predicate from its arguments, as with `#[cfg($condition)]`. Then
    /// the option in `when!(feature = "wide")` is rewritten too.
    pub macros_take_predicates: bool,
}

/// On which judges a predicate holds. `all` takes the least of these, and `any` the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holds {
    Never,
    Sometimes,
    Always,
}

impl Conditions<'_> {
    pub fn evaluate(self, tokens: &Tokens, predicate: Range<usize>) -> Holds {
        let at = predicate.start;
        let parts = || tokens.arguments_after(at).into_iter().map(|it| self.evaluate(tokens, it));
        match [tokens.text(at), if predicate.len() > 1 { tokens.text(at + 1) } else { "" }] {
            ["all", "("] => parts().min().unwrap_or(Holds::Always),
            ["any", "("] => parts().max().unwrap_or(Holds::Never),
            ["not", "("] => parts().next().map_or(Holds::Sometimes, Holds::opposite),
            ["true", ""] => Holds::Always,
            _ if self.depends_on_the_caller(tokens, at) => Holds::Sometimes,
            _ if self.is_set(tokens, at) => Holds::Always,
            ["feature", "="] => Holds::Never,
            [name, ""] if NEVER_SET.contains(&name) => Holds::Never,
            _ => Holds::Sometimes,
        }
    }

    /// Writes `all()` for each option that is set, in every predicate within `range`. An option that
    /// cannot be settled would pass for one that is off, so it is made not to compile.
    pub fn write_true_options(self, range: Range<usize>, edits: &mut Edits) {
        let tokens = edits.tokens;
        let mut options = self.callers.iter().flat_map(|it| &it.options).chain(self.set);
        let has_features = options.any(|it| it.starts_with("feature="));
        for at in predicates_in(tokens, range, self.macros_take_predicates).into_iter().flatten() {
            let option = option_at(tokens, at);
            if self.depends_on_the_caller(tokens, at) {
                edits.insert(at, "this_depends_on_the_macros_caller ");
            } else if self.is_set(tokens, at) {
                edits.replace(option, "all()");
            } else if has_features && option.map(|at| tokens.text(at)).eq(["feature", "=", "$"]) {
                edits.insert(at, "a_macro_names_this ");
            }
        }
    }

    /// Whether an option that is set begins at this token.
    fn is_set(self, tokens: &Tokens, at: usize) -> bool {
        spelling(tokens, at).is_some_and(|it| ALWAYS_SET.contains(&&*it) || self.set.contains(&it))
    }

    /// Whether an option begins at this token that some crate which may call the macro has set.
    fn depends_on_the_caller(self, tokens: &Tokens, at: usize) -> bool {
        let is_set_in_any =
            |option: String| self.callers.iter().any(|it| it.options.contains(&option));
        self.in_exported_macro && spelling(tokens, at).is_some_and(is_set_in_any)
    }
}

impl Holds {
    fn opposite(self) -> Holds {
        match self {
            Holds::Never => Holds::Always,
            Holds::Sometimes => Holds::Sometimes,
            Holds::Always => Holds::Never,
        }
    }
}

/// Whether a macro's rules have a predicate that its caller fills in: `#[cfg($condition)]`.
pub fn has_a_metavariable(tokens: &Tokens, rules: Range<usize>) -> bool {
    rules.filter_map(|at| predicate_after(tokens, at)).flatten().any(|at| tokens.text(at) == "$")
}

/// The predicates within a range, and if asked, the arguments of each macro that may take one.
fn predicates_in(tokens: &Tokens, range: Range<usize>, with_arguments: bool) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut at = range.start;
    while at < range.end {
        let name = tokens.text(at);
        let arguments = tokens.arguments_of_the_macro_at(at);
        if let Some(predicate) = predicate_after(tokens, at) {
            found.push(predicate);
        } else if let Some(text) = arguments.clone().filter(|_| name == "stringify") {
            // In `stringify!(cfg(feature = "wide"))`, it is only text.
            at = text.end;
        } else if with_arguments && !is_a_known_macro(name) || name == "cfg_select" {
            found.extend(arguments);
        }
        at += 1;
    }
    found
}

/// The `P` of `cfg(P)`, `cfg!(P)` or `cfg_attr(P, …)`, if one of those begins at this token.
fn predicate_after(tokens: &Tokens, name: usize) -> Option<Range<usize>> {
    match tokens.text(name) {
        "cfg" if tokens.text(name + 1) == "!" => tokens.arguments_of_the_macro_at(name),
        "cfg" | "cfg_attr" => tokens.arguments_after(name).into_iter().next(),
        _ => None,
    }
}

/// The tokens of `unix` or of `feature = "wide"`.
fn option_at(tokens: &Tokens, name: usize) -> Range<usize> {
    name..name + if tokens.text(name + 1) == "=" { 3 } else { 1 }
}

/// The option that may begin at this token, as cargo spells it: `feature="wide"`.
fn spelling(tokens: &Tokens, at: usize) -> Option<String> {
    let is_in_an_expression = matches!(tokens.before(at), "let" | "mut" | "." | "::" | "$")
        || matches!(tokens.text(at + 1), "::" | "." | "(");
    let name = (tokens.kind(at) == Kind::Name && !is_in_an_expression).then(|| tokens.text(at))?;
    Some(match tokens.text(at + 1) {
        "=" => format!("{name}={:?}", tokens.string(at + 2).unwrap_or_default()),
        _ => name.to_owned(),
    })
}
