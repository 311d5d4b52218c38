//! A bundle is one file, and so has one edition. This checks that a library which was written for
//! another means the same under it, by the lints with which `cargo fix --edition` migrates code.

use super::compiler::Compiler;
use super::report::{Failure, Finding, Report};
use crate::bundle::assemble::Code;
use crate::bundle::reach::{ITERTOOLS, PROCONIO, Parts, Site};
use crate::bundle::source::{Path, Role, is_a_known_macro, join};
use anyhow::{Result, anyhow};
use itertools::{Itertools, iproduct};

/// The lints of code that compiles both before and from an edition on, and may behave otherwise.
const CHANGES: [(&str, &str); 8] = [
    // `[1, 2].into_iter()` gives values, and no longer references.
    ("2021", "array_into_iter"),
    // `move || pair.0` no longer takes `pair.1`, which is then dropped elsewhere.
    ("2021", "rust_2021_incompatible_closure_captures"),
    // `x.try_into()` may find the prelude's trait before the library's own.
    ("2021", "rust_2021_prelude_collisions"),
    ("2024", "boxed_slice_into_iter"),
    // `if let … = cell.borrow().get() {} else {…}` drops the borrow before the `else`.
    ("2024", "if_let_rescope"),
    ("2024", "never_type_fallback_flowing_into_unsafe"),
    ("2024", "rust_2024_prelude_collisions"),
    // `{ let local = …; temporary().get() }` drops the temporary before the local.
    ("2024", "tail_expr_drop_order"),
];
/// This lint reports every `$value:expr`, which from 2024 on also matches `_` and `const { … }`.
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
            // A lint reports a change only under the edition before it.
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
            if let Some(error) = report.errors().next() {
                return Err(
                    libraries[0].refusal("cannot be checked beside code that needs ours", error)
                );
            }
            for (change, library) in iproduct!(&report.findings, libraries) {
                if library.holds(change, &checked) {
                    return Err(library.refusal("may differ under ours", change));
                }
            }
        }
        Ok(())
    }

    /// For a bundle that does not compile: refuses a library whose own edition would mend that.
    pub fn refuse_if_at_fault(
        &self,
        compiler: &Compiler,
        code: &Code,
        errors: &Report,
    ) -> Result<(), Failure> {
        let others = self.0.iter().filter(|it| it.edition != compiler.edition);
        let blamed =
            iproduct!(errors.errors().take(1), others).find(|(error, it)| it.holds(error, code));
        if let Some((error, library)) = blamed
            && (Compiler { edition: &library.edition, ..*compiler }).check(code, &[])?.has_passed
        {
            return Err(library.refusal("needs it", error));
        }
        Ok(())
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
    /// Whether a finding lies in this library's module.
    fn holds(&self, finding: &Finding, code: &Code) -> bool {
        let module = code.module(self.module).map_or(0..0, |item| item.range);
        finding.ranges.iter().any(|range| module.contains(&range.start))
    }

    fn refusal(&self, reason: &str, Finding { place, message, .. }: &Finding) -> Failure {
        let Library { package, edition, .. } = self;
        Failure::Other(anyhow!(
            "{package} is written for edition {edition}, and {reason} ({place}: {message}); a bundle \
             has one edition, so set `edition = \"{edition}\"` under [package] in Cargo.toml"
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
