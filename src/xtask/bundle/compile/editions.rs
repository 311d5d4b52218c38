//! A bundle is one file, and so has one edition. This checks that a library which was written for
//! another means the same under it, by the lints with which `cargo fix --edition` migrates code.

use super::compiler::Compiler;
use super::report::{Failure, Finding};
use crate::bundle::assemble::Code;
use crate::bundle::reach::{ITERTOOLS, PROCONIO, Parts, Site};
use crate::bundle::source::{Path, Role, is_a_known_macro, join};
use anyhow::{Result, anyhow};
use itertools::Itertools;

/// The lints of code that compiles both before and from an edition on, and may behave otherwise.
const CHANGES: [(&str, &str); 8] = [
    ("2021", "array_into_iter"),
    ("2021", "rust_2021_incompatible_closure_captures"),
    ("2021", "rust_2021_prelude_collisions"),
    ("2024", "boxed_slice_into_iter"),
    ("2024", "if_let_rescope"),
    ("2024", "never_type_fallback_flowing_into_unsafe"),
    ("2024", "rust_2024_prelude_collisions"),
    ("2024", "tail_expr_drop_order"),
];
/// This one reports every `$value:expr`, which from 2024 on also matches `_` and `const { … }`.
const WIDER_EXPR: (&str, &str) = ("2024", "edition_2024_expr_fragment_specifier");

/// A bundle's libraries, by their editions.
pub struct Editions(Vec<Library>);

struct Library {
    package: String,
    module: &'static str,
    edition: String,
    /// Whether another crate calls one of its macros, which the lints see only where it is expanded.
    lends_a_macro: bool,
}

impl Editions {
    pub fn of(parts: &Parts) -> Editions {
        let index = &parts.libraries.index;
        let is_lent = |&(id, site): &(usize, Site), place: usize| {
            index.crate_of(id) == place
                && !matches!(site, Site::In(at) if index.crate_of(at) == place)
        };
        let library = |place: usize| Library {
            package: index.crates[place].package.clone(),
            module: index.module_name(place),
            edition: index.crates[place].edition.clone(),
            lends_a_macro: parts.libraries.expansions.iter().any(|it| is_lent(it, place)),
        };
        Editions(parts.libraries.users().map(|user| library(user.place)).collect())
    }

    /// For a bundle that compiles: refuses it unless each library keeps its meaning.
    pub fn refuse_a_change(&self, compiler: &Compiler, code: &Code) -> Result<(), Failure> {
        for (edition, libraries) in self.other_than(compiler.edition) {
            let (older, newer) = (edition.min(compiler.edition), edition.max(compiler.edition));
            let changes =
                CHANGES.into_iter().chain(passes_a_wider_expr(code).then_some(WIDER_EXPR));
            let changes = changes.filter(|&(since, _)| older < since && since <= newer);
            let lints = changes.map(|(_, lint)| lint).collect_vec();
            let compiler = Compiler { edition: older, ..*compiler };
            let mut checked = code.clone();
            let mut report = compiler.check(&checked, &lints)?;
            // The solution may need the newer edition, and the lints need code that compiles.
            if !report.has_passed && libraries.iter().all(|it| !it.lends_a_macro) {
                checked = self.without_code_newer_than(older, code);
                report = compiler.check(&checked, &lints)?;
            }
            for library in libraries {
                let module = checked.module(library.module).map_or(0..0, |item| item.range);
                let is_in_it =
                    |it: &&Finding| it.ranges.iter().any(|at| module.contains(&at.start));
                let change = report.findings.iter().find(is_in_it);
                if let Some(Finding { place, message, .. }) = report.errors().next() {
                    let reason = format!("cannot be checked, as {place} needs ours ({message})");
                    return Err(library.refusal(&reason));
                } else if let Some(Finding { place, message, .. }) = change {
                    return Err(
                        library.refusal(&format!("may differ under ours ({place}: {message})"))
                    );
                }
            }
        }
        Ok(())
    }

    /// For a bundle that does not compile: the refusal, if it would under a library's edition.
    pub fn blame(
        &self,
        compiler: &Compiler,
        code: &Code,
        error: &Finding,
    ) -> Result<Option<Failure>> {
        for (edition, libraries) in self.other_than(compiler.edition) {
            let is_in = |library: &&&Library| {
                let module = code.module(library.module);
                module.is_some_and(|it| error.ranges.iter().any(|at| it.range.contains(&at.start)))
            };
            if let Some(library) = libraries.iter().find(is_in)
                && (Compiler { edition, ..*compiler }).check(code, &[])?.has_passed
            {
                let Finding { place, message, .. } = error;
                return Ok(Some(library.refusal(&format!("needs it ({place}: {message})"))));
            }
        }
        Ok(None)
    }

    fn other_than(&self, ours: &str) -> impl Iterator<Item = (&str, Vec<&Library>)> {
        let others = self.0.iter().filter(|it| it.edition != ours);
        others.into_group_map_by(|it| &*it.edition).into_iter().sorted_by_key(|it| it.0)
    }

    /// Only the stand-ins and the libraries up to this edition, with an empty `main`.
    fn without_code_newer_than(&self, edition: &str, code: &Code) -> Code {
        let older = self.0.iter().filter(|it| *it.edition <= *edition).map(|it| it.module);
        let kept = older.chain([PROCONIO, ITERTOOLS]).filter_map(|name| code.module(name));
        let kept = kept.map(|item| code.tokens.slice(item.range)).collect_vec();
        join(&kept.iter().chain([&"\nfn main() {}".into()]).collect_vec()).into()
    }
}

impl Library {
    fn refusal(&self, reason: &str) -> Failure {
        let Library { package, edition, .. } = self;
        Failure::Other(anyhow!(
            "{package} is written for edition {edition}, and {reason}; a bundle has one edition, so \
             set `edition = \"{edition}\"` under [package] in Cargo.toml"
        ))
    }
}

/// Whether the code has a call such as `m!(_)` or `m!(const { 1 })`, of a macro that is not std's.
fn passes_a_wider_expr(code: &Code) -> bool {
    let tokens = &code.tokens;
    let is_a_call = |path: &Path| path.role == Role::Call && !is_a_known_macro(path.last());
    let arguments =
        code.paths().into_iter().filter(is_a_call).flat_map(|it| tokens.entries(it.tail + 2));
    arguments.map(|it| tokens.spelled(it)).any(|text| text == "_" || text.starts_with("const {"))
}
