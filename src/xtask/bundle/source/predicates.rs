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
    /// Those that are set, as in `feature="wide"`. Any other feature is off. It is `None` in the
    /// rules of a macro whose callers are not known yet.
    pub set: Option<&'a [String]>,
    /// More names that are known to be off.
    pub unset: &'a [&'a str],
    /// Whether a macro of this crate may be called from one with other features. A `cfg` in a
    /// macro's rules tests the features of the crate that calls it.
    pub has_other_callers: bool,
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

impl<'a> Conditions<'a> {
    /// The same conditions, with the options of this crate.
    pub fn of(self, krate: &'a Crate) -> Self {
        // Only the solution can call our library's macros, and those two have the same options.
        Conditions { set: Some(&krate.options), has_other_callers: !krate.is_ours, ..self }
    }

    /// What is known of the options inside this crate's `macro_rules!`.
    pub fn in_macro_rules(self) -> Self {
        Conditions { set: self.set.filter(|_| !self.has_other_callers), ..self }
    }

    pub fn evaluate(self, tokens: &Tokens, predicate: Range<usize>) -> Holds {
        let at = predicate.start;
        let parts = || tokens.arguments_after(at).into_iter().map(|it| self.evaluate(tokens, it));
        match [tokens.text(at), if predicate.len() > 1 { tokens.text(at + 1) } else { "" }] {
            ["all", "("] => parts().min().unwrap_or(Holds::Always),
            ["any", "("] => parts().max().unwrap_or(Holds::Never),
            ["not", "("] => parts().next().map_or(Holds::Sometimes, Holds::opposite),
            ["true", ""] => Holds::Always,
            _ if self.is_set(tokens, at) => Holds::Always,
            ["feature", "="] if self.set.is_some() => Holds::Never,
            [name, ""] if NEVER_SET.contains(&name) || self.unset.contains(&name) => Holds::Never,
            _ => Holds::Sometimes,
        }
    }

    /// Writes `all()` for each option that is set, in every predicate within `range`.
    pub fn write_true_options(self, range: Range<usize>, edits: &mut Edits) {
        for (option, text) in self.rewritings(edits.tokens, range) {
            edits.replace(option, text);
        }
    }

    /// The changes that [`write_true_options`](Self::write_true_options) makes.
    pub fn rewritings(self, tokens: &Tokens, range: Range<usize>) -> Vec<Rewriting> {
        let has_features = self.set.unwrap_or_default().iter().any(|it| it.starts_with("feature="));
        let mut found = Vec::new();
        for at in predicates_in(tokens, range, self.macros_take_predicates).into_iter().flatten() {
            let option = option_at(tokens, at);
            if self.is_set(tokens, at) {
                found.push((option, "all()"));
            } else if has_features && option.map(|at| tokens.text(at)).eq(["feature", "=", "$"]) {
                // `feature = $name` would pass for a feature that is off, so it must not compile.
                found.push((at..at, "a_macro_names_this "));
            }
        }
        found
    }

    /// Whether an option that is set begins at this token.
    fn is_set(self, tokens: &Tokens, at: usize) -> bool {
        let is_in_an_expression = matches!(tokens.before(at), "let" | "mut" | "." | "::" | "$")
            || matches!(tokens.text(at + 1), "::" | "." | "(");
        if tokens.kind(at) != Kind::Name || is_in_an_expression {
            return false;
        }
        let name = tokens.text(at);
        let option = match tokens.text(at + 1) {
            "=" => format!("{name}={:?}", tokens.string(at + 2).unwrap_or_default()),
            _ => name.to_owned(),
        };
        ALWAYS_SET.contains(&&*option) || self.set.is_some_and(|set| set.contains(&option))
    }
}

/// Some tokens, and the text that takes their place.
pub type Rewriting = (Range<usize>, &'static str);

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
