//! Keeps a library's `#[macro_export]` macros apart from every other name.
//!
//! In a bundle, such a macro lands at the top of the file, among the solution's own names. So it
//! gets a longer name there, and the library's module offers it under the old one. For a crate
//! `fold`:
//!
//! | Written | In the bundle |
//! |---|---|
//! | `#[macro_export] macro_rules! sum` | `#[macro_export] macro_rules! fold_sum` |
//! | | `pub use crate::fold_sum as sum;`, at the module's end |
//! | `use sum;`, after the definition | `use crate::fold_sum as sum;` |
//! | `sum!()`, which needed no import | `crate::fold::sum!()` |

use super::callers::{Caller, callers_of};
use super::macro_scope::{Macros, ambiguous};
use super::macro_use::modules_serving;
use crate::bundle::reach::{Parts, User};
use crate::bundle::source::{Definition, Edits, Index, Path, Token, Tokens, join};
use anyhow::{Result, bail};
use itertools::Itertools;

struct Exports<'a> {
    library: User<'a>,
    parts: &'a Parts<'a>,
    index: &'a Index,
    macros: Macros<'a>,
}

/// Makes the changes of the module's table.
pub fn rename(library: User, parts: &Parts, edits: &mut Edits) -> Result<()> {
    let index = &parts.libraries.index;
    let exports = Exports { library, parts, index, macros: Macros::of(library) };
    exports.rename_the_definitions(edits);
    exports.offer_the_old_names(edits);
    exports.redirect_the_imports(edits);
    exports.give_paths_to_calls(edits)
}

impl Exports<'_> {
    fn rename_the_definitions(&self, edits: &mut Edits) {
        for &Definition { name, .. } in self.definitions() {
            edits.replace(name..name + 1, &*self.longer_name(name));
        }
    }

    fn offer_the_old_names(&self, edits: &mut Edits) {
        let offers = self.definitions().map(|it| self.offer(it)).collect_vec();
        let offers = offers.iter().unique_by(|line| line.spelled(line.all())).collect_vec();
        let end = self.index.tokens.partner(self.index.open_of(self.library.place));
        edits.replace(end..end, join(&offers));
    }

    fn redirect_the_imports(&self, edits: &mut Edits) {
        let imports =
            self.library.paths.iter().filter(|it| it.is_import() && it.segments.len() == 1);
        for import in imports.filter(|it| self.macros.is_exported_at(it.last(), it.head)) {
            let name = self.index.tokens.text(import.head);
            let alias = if import.alias.is_some() { String::new() } else { format!(" as {name}") };
            let path = format!("crate::{}{alias}", self.longer_name(import.head));
            edits.replace(import.head..import.head + 1, &*path);
        }
    }

    fn give_paths_to_calls(&self, edits: &mut Edits) -> Result<()> {
        for call in self.library.paths {
            if call.bare_call().is_some_and(|name| self.macros.exports(name))
                && (self.is_under_local_inner_macros(call) || self.finds_it_with_no_import(call)?)
            {
                edits.insert(call.head, &format!("crate::{}::", self.library.module));
            }
        }
        Ok(())
    }

    /// Whether `sum!()` means the exported `sum` though nothing imports that. It is an error if it
    /// does so for one caller of the macro around it, and may mean another `sum` for the next.
    fn finds_it_with_no_import(&self, call: &Path) -> Result<bool> {
        let name = call.last();
        let finds_it = |caller: &Caller| match caller.token {
            Some(at) if caller.krate == self.library.place => self.macros.is_exported_at(name, at),
            _ => modules_serving(name, self.parts.user(caller.krate), self.parts)
                .contains(&self.library.module),
        };
        let has_its_own = |caller: &Caller| {
            caller.krate != self.library.place
                && Macros::of(self.parts.user(caller.krate)).defines(name)
        };
        let callers = callers_of(call, &self.parts.libraries);
        if !callers.iter().any(finds_it) {
            return Ok(false);
        }
        let may_find_a_namesake = self.macros.has_a_namesake(name) && !callers.iter().all(finds_it);
        if may_find_a_namesake || callers.iter().any(has_its_own) {
            bail!(ambiguous(call, &self.index.tokens));
        }
        Ok(true)
    }

    /// In the rules of a `#[macro_export(local_inner_macros)]` macro, `sum!()` is `$crate::sum!()`.
    fn is_under_local_inner_macros(&self, call: &Path) -> bool {
        let tokens = &self.index.tokens;
        let around = self.definitions().filter(|it| it.rules(tokens).contains(&call.head));
        let mut attributes = around.flat_map(|it| it.export.clone()).flatten();
        attributes.any(|at| tokens.text(at) == "local_inner_macros")
    }

    fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.macros.definitions.iter().filter(|it| it.export.is_some())
    }

    /// For the macro whose name is this token.
    fn longer_name(&self, name: usize) -> String {
        format!("{}_{}", self.library.module, self.index.tokens.name(name))
    }

    /// The `pub use` that gives a macro its old name, under each `cfg` that its definition is under.
    fn offer(&self, definition: &Definition) -> Tokens {
        let Index { tokens, entries, .. } = self.index;
        let items =
            entries.iter().skip(self.index.root_of(self.library.place) + 1).map(|it| &it.item);
        let around = items.filter(|item| item.range.contains(&definition.name));
        let conditions: String = around.map(|item| item.conditions(tokens)).collect();
        // With the user's own token in it, an error here names the user's line.
        let mut name = tokens[definition.name];
        name.gap = " ";
        let import =
            format!("\n{conditions}pub use crate::{} as", self.longer_name(definition.name));
        join(&[&import.as_str().into(), &Tokens::new(vec![name, Token::end("")]), &";".into()])
    }
}
