//! The textual scope of a `macro_rules!`: from its definition to the end of the braces around it, a
//! call finds it with no import.

use crate::bundle::reach::{Parts, Reach, Site, User};
use crate::bundle::refusal::refusal;
use crate::bundle::source::{Definition, Path, Role, Tokens, is_a_known_macro};
use anyhow::Error;
use itertools::Itertools;

/// The `macro_rules!` of a crate, in its order.
pub struct Macros<'a> {
    tokens: &'a Tokens,
    pub definitions: Vec<Definition>,
}

impl<'a> Macros<'a> {
    pub fn of(User { tokens, paths, .. }: User<'a>) -> Macros<'a> {
        let definitions = paths.iter().filter_map(|path| Definition::at(tokens, path.head));
        Macros { tokens, definitions: definitions.sorted_by_key(|it| it.name).collect() }
    }

    fn named(&self, name: &str) -> impl DoubleEndedIterator<Item = &Definition> {
        self.definitions.iter().filter(move |it| self.tokens.name(it.name) == name)
    }

    pub fn defines(&self, name: &str) -> bool {
        self.named(name).next().is_some()
    }

    /// Whether a macro of this name has `#[macro_export]`.
    pub fn exports(&self, name: &str) -> bool {
        self.named(name).any(|it| it.export.is_some())
    }

    /// Whether this name is also that of a macro which is not exported, or of one of std's.
    pub fn has_a_namesake(&self, name: &str) -> bool {
        is_a_known_macro(name) || self.named(name).any(|it| it.export.is_none())
    }

    /// The macro that `name!()` at this token finds with no import.
    pub fn in_scope(&self, name: &str, at: usize) -> Option<&Definition> {
        self.named(name).rfind(|it| it.scope.contains(&at))
    }

    pub fn is_exported_at(&self, name: &str, at: usize) -> bool {
        self.in_scope(name, at).is_some_and(|it| it.export.is_some())
    }
}

/// The refusal of a call whose macro depends on who expands it.
pub fn ambiguous(call: &Path, tokens: &Tokens) -> Error {
    let name = call.last();
    refusal(format!(
        "{}: in a bundle, which `{name}!` this is cannot be told; give it a path, as in \
         `$crate::{name}!` or `std::{name}!`",
        tokens[call.head].place()
    ))
}

/// The name in a `macro_rules!`.
#[derive(PartialEq)]
enum MacroName {
    /// `macro_rules! debug { … }`
    Written(&'static str),
    /// `macro_rules! $name { … }`, which another macro fills in, and so may be any name.
    Unknown,
}

/// Whether the modules must come before the solution. If it has a `macro_rules! println`, then a
/// `println!` in any module after it would call that one.
pub fn solution_may_shadow_a_macro(parts: &Parts) -> bool {
    let names = macros_in_scope_after_the_solution(parts);
    let may_call_one = |path: &Path| {
        let may_be_a_macro = path.role == Role::Call || path.is_import() || path.in_macro_tokens;
        may_be_a_macro
            && matches!(path.segments[..], [name] if names.contains(&MacroName::Written(name)))
    };
    let has_any_name = names.contains(&MacroName::Unknown);
    parts.borrowed().any(|code| code.paths.iter().any(|path| has_any_name || may_call_one(path)))
}

fn macros_in_scope_after_the_solution(parts: &Parts) -> Vec<MacroName> {
    let User { tokens, paths, .. } = parts.solution();
    let is_in_scope_at_the_end = |path: &Path| {
        Definition::at(tokens, path.head).is_some_and(|it| it.scope.end == tokens.all().end)
    };
    // A definition among a macro's rules or arguments may be expanded anywhere.
    let own = paths.iter().filter(|path| path.in_macro_tokens || is_in_scope_at_the_end(path));
    let mut names = own.filter_map(|path| macro_defined_at(tokens, path.head)).collect_vec();
    // `library::make_a_macro!(name);`
    for Reach { index, expansions, .. } in parts.borrowed() {
        for &(id, _) in expansions.iter().filter(|(_, site)| *site == Site::Outside) {
            let Some(called) = index.entries[id].definition() else { continue };
            let rules = called.rules(&index.tokens);
            names.extend(rules.filter_map(|at| macro_defined_at(&index.tokens, at)));
        }
    }
    names
}

fn macro_defined_at(tokens: &Tokens, keyword: usize) -> Option<MacroName> {
    (tokens.text(keyword) == "macro_rules").then(|| {
        match tokens.name(Definition::name_after(keyword)) {
            "$" => MacroName::Unknown,
            name => MacroName::Written(name),
        }
    })
}
