//! A bundle is one file, and so has one edition. This checks that a library which was written for
//! another means the same under it, by the lints with which `cargo fix --edition` migrates code.

use super::blocks::{TAIL_LINT, with_a_local_in_each_operand};
use super::compiler::Compiler;
use super::report::{Failure, Finding, Report};
use crate::bundle::assemble::{Code, Fragment, WIDER_FRAGMENTS};
use crate::bundle::reach::{ITERTOOLS, PROCONIO, Parts, Reach, Site, User};
use crate::bundle::source::{Crate, Id, join};
use anyhow::{Result, anyhow};
use itertools::{Itertools, iproduct};

/// The lints of code that compiles both before and from an edition on, and may behave otherwise.
const CHANGES: [(&str, &str); 9] = [
    // `[1, 2].into_iter()` gives values, and no longer references.
    ("2021", "array_into_iter"),
    // `panic!("{x}")` formats its message, which was plain text.
    ("2021", "non_fmt_panics"),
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
    ("2024", TAIL_LINT),
];

const MAY_DIFFER: &str = "may differ under ours";

/// A bundle whose libraries may be written for other editions than the compiler's.
pub struct Editions<'a> {
    pub parts: &'a Parts<'a>,
    pub compiler: &'a Compiler<'a>,
    pub code: &'a Code,
}

impl Editions<'_> {
    /// For a bundle that compiles: refuses it unless each library keeps its meaning.
    pub fn refuse_a_change(&self) -> Result<(), Failure> {
        self.refuse_by_the_fragments()?;
        let by_edition = self.of_other_editions().into_group_map_by(|it| &*it.krate.edition);
        let mut groups = by_edition.into_iter().sorted_by_key(|(edition, _)| *edition);
        groups.try_for_each(|(edition, libraries)| self.refuse_by_the_lints(edition, &libraries))
    }

    fn refuse_by_the_fragments(&self) -> Result<(), Failure> {
        for (library, fragment) in iproduct!(self.of_other_editions(), &WIDER_FRAGMENTS) {
            let Fragment { specifier, since, .. } = fragment;
            if let Some(token) = fragment.token_in_doubt(library, self.parts) {
                let message = format!("`:{specifier}` takes `{}` only from {since} on", token.text);
                return Err(refusal(library, MAY_DIFFER, &token.place(), &message));
            }
        }
        Ok(())
    }

    /// For the `libraries` of one edition.
    fn refuse_by_the_lints(&self, edition: &str, libraries: &[User]) -> Result<(), Failure> {
        let changes = CHANGES.into_iter().filter(|(since, _)| self.differs_in(since, edition));
        let lints = changes.map(|(_, lint)| lint).collect_vec();
        // A lint reports a change only under the edition before it.
        let older = Compiler { edition: edition.min(self.compiler.edition), ..*self.compiler };
        let mut checked = match lints.contains(&TAIL_LINT) {
            true => with_a_local_in_each_operand(self.code),
            false => self.code.clone(),
        };
        let mut report = older.check(&checked, &lints)?;
        // The solution may need the newer edition, and the lints need code that compiles.
        if !report.has_passed && !libraries.iter().any(|&it| self.lends_a_macro(it)) {
            checked = self.without_code_newer_than(older.edition, &checked);
            report = older.check(&checked, &lints)?;
        }
        if let Some(error) = report.errors().next() {
            let reason = "cannot be checked in this bundle";
            return Err(refusal(libraries[0], reason, &error.place, &error.message));
        }
        for (change, &library) in iproduct!(&report.findings, libraries) {
            if lies_in(library, change, &checked) {
                return Err(refusal(library, MAY_DIFFER, &change.place, &change.message));
            }
        }
        Ok(())
    }

    /// For a bundle that does not compile: refuses a library whose own edition would mend that.
    pub fn refuse_if_at_fault(&self, errors: &Report) -> Result<(), Failure> {
        for (error, library) in iproduct!(errors.errors().take(1), self.of_other_editions()) {
            let its_own = Compiler { edition: &library.krate.edition, ..*self.compiler };
            if lies_in(library, error, self.code) && its_own.check(self.code, &[])?.has_passed {
                return Err(refusal(library, "needs it", &error.place, &error.message));
            }
        }
        Ok(())
    }

    /// Whether only one of this `edition` and ours has a change that holds `since` some edition.
    fn differs_in(&self, since: &str, edition: &str) -> bool {
        (since <= edition) != (since <= self.compiler.edition)
    }

    fn of_other_editions(&self) -> impl Iterator<Item = User<'_>> + Clone {
        self.parts.libraries.users().filter(|it| it.krate.edition != self.compiler.edition)
    }

    /// Whether another crate calls one of its macros, which the lints see only where it is expanded.
    fn lends_a_macro(&self, library: User) -> bool {
        let Reach { index, expansions, .. } = &self.parts.libraries;
        let is_its_own = |id: Id| index.crate_of(id) == library.place;
        let is_within = |site: Site| matches!(site, Site::In(id) if is_its_own(id));
        expansions.iter().any(|&(id, site)| is_its_own(id) && !is_within(site))
    }

    /// Only the `code` of the stand-ins and of the libraries up to this edition, with an empty `main`.
    fn without_code_newer_than(&self, edition: &str, code: &Code) -> Code {
        let older = self.parts.libraries.users().filter(|it| *it.krate.edition <= *edition);
        let names = older.map(|it| it.module).chain([PROCONIO, ITERTOOLS]);
        let kept = names.filter_map(|name| code.module(name));
        let kept = kept.map(|item| code.tokens.slice(item.range)).collect_vec();
        join(&kept.iter().chain([&"\nfn main() {}".into()]).collect_vec()).into()
    }
}

/// Any label counts. For `m!(temporary())`, a lint is about the caller's argument, and only a
/// further label points at the macro's block that drops it.
fn lies_in(library: User, finding: &Finding, code: &Code) -> bool {
    let module = code.module(library.module).map_or(0..0, |item| item.range);
    finding.labelled.iter().any(|range| module.contains(&range.start))
}

fn refusal(library: User, reason: &str, place: &str, message: &str) -> Failure {
    let Crate { package, edition, .. } = library.krate;
    let advice = match &**edition {
        // Under 2015, the library's `use a::b;` would begin at the top of the bundle.
        "2015" => "move a copy of it to 2018, with `cargo fix --edition`".to_owned(),
        _ => format!("set `edition = \"{edition}\"` under [package] in Cargo.toml"),
    };
    Failure::Other(anyhow!(
        "{package} is written for edition {edition}, and {reason} ({place}: {message}); a bundle has \
         one edition, so {advice}"
    ))
}
