//! Expands the one kind of macro that the later steps could not see through: one that is given the
//! names of dependencies, and only imports from each.
//!
//! With `macro_rules! offer { ($($name:ident,)*) => { $(pub use $name::{self, *};)* } }`, the call
//! `offer!(fold, heap,);` becomes `pub use fold::{self, *}; pub use heap::{self, *};`. A bundle then
//! holds only what is used of those crates.

use super::edits::Edits;
use super::items::{Definition, Item};
use super::tokens::{Kind, Tokens};
use crate::cargo::Crate;
use itertools::Itertools;
use std::ops::Range;

/// Such a macro.
struct Reexport {
    name: &'static str,
    /// Its metavariable, as in `$name`.
    parameter: String,
    /// What it writes for one name, as in `pub use $name::{self, *};`.
    imports: String,
}

/// `code` is that of each of the `crates`.
pub fn expand(code: Vec<Tokens>, crates: &[Crate]) -> Vec<Tokens> {
    let definitions =
        code.iter().flat_map(|tokens| Definition::all_in(tokens).map(move |it| (tokens, it)));
    let by_name = definitions.into_group_map_by(|(tokens, it)| tokens.name(it.name));
    // Only the compiler could tell which of two macros of one name a call means.
    let unique = by_name.values().filter_map(|all| all.iter().exactly_one().ok());
    let macros = unique.filter_map(|(tokens, it)| Reexport::of(it, tokens)).collect_vec();
    if macros.is_empty() {
        return code;
    }
    code.iter().zip(crates).map(|(tokens, krate)| expand_calls(tokens, krate, &macros)).collect()
}

fn expand_calls(tokens: &Tokens, krate: &Crate, macros: &[Reexport]) -> Tokens {
    let mut edits = Edits::new(tokens);
    for item in Item::all_from(tokens, 0).filter(|item| item.attributes.is_empty()) {
        let name = tokens.end_of_path(item.keyword).saturating_sub(1);
        let called = macros.iter().find(|it| it.name == tokens.text(name));
        let Some((called, arguments)) = called.zip(tokens.arguments_of_the_macro_at(name)) else {
            continue;
        };
        let names = arguments.map(|at| tokens.text(at)).filter(|&word| word != ",").collect_vec();
        if names.iter().all(|name| krate.dependency(name).is_some()) {
            let imports = names.iter().map(|name| called.imports.replace(&called.parameter, name));
            edits.replace(item.range, &*imports.format("\n").to_string());
        }
    }
    edits.apply()
}

impl Reexport {
    /// It is `None` for any macro with several rules or parameters, or that writes more than imports.
    fn of(definition: &Definition, tokens: &Tokens) -> Option<Reexport> {
        let expansion = tokens.expansions(definition.open()).exactly_one().ok()?;
        let pattern =
            tokens.inside(definition.open() + 1).filter(|&at| tokens.kind(at) == Kind::Name);
        let (parameter, _specifier) = pattern.collect_tuple()?;
        let parameter = format!("${}", tokens.text(parameter));
        let body = without_a_repetition(tokens.inside(expansion), tokens);
        let items = Item::all_from(tokens, body.start);
        let imports =
            items.map(|item| import_without_docs(&item, tokens)).collect::<Option<Vec<_>>>()?;
        let imports = imports.join("\n");
        let has_other_metavariables = imports.replace(&parameter, "").contains('$');
        (!has_other_metavariables).then(|| Reexport {
            name: tokens.name(definition.name),
            parameter,
            imports,
        })
    }
}

/// The `…` of `$(…)*`, if that is all of the range.
fn without_a_repetition(range: Range<usize>, tokens: &Tokens) -> Range<usize> {
    let is_one = [tokens.text(range.start), tokens.text(range.start + 1)] == ["$", "("]
        && tokens.partner(range.start + 1) + 2 == range.end;
    if is_one { tokens.inside(range.start + 1) } else { range }
}

/// The `pub use a::b;` of `#[doc(inline)] pub use a::b;`. It is `None` for any other item or attribute.
fn import_without_docs(item: &Item, tokens: &Tokens) -> Option<String> {
    let is_docs = |it: &Range<usize>| it.len() == 1 || tokens.text(it.start + 2) == "doc";
    let start = item.attributes.last().map_or(item.range.start, |last| last.end);
    let is_plain = tokens.text(item.keyword) == "use" && item.attributes.iter().all(is_docs);
    is_plain.then(|| tokens.spelled(start..item.range.end))
}
