//! A bundle is one file, and so has one edition: the latest among its crates. This checks that each
//! older crate means the same under it, by the lints with which `cargo fix --edition` migrates code.
//! The same lints check a whole bundle for the judges that have a later edition still.

use super::blocks::{TAIL_LINT, with_a_local_in_each_operand};
use super::compiler::Compiler;
use super::layers::Layers;
use super::report::{Failure, Report};
use crate::bundle::assemble::{Code, Fragment, WIDER_FRAGMENTS, unguarded};
use crate::bundle::reach::{Parts, Reach, Site, User};
use crate::bundle::refusal::refusal;
use crate::bundle::source::{Crate, Id};
use anyhow::{Result, bail};
use itertools::{Itertools, iproduct};

/// From 2024 on, `if let … = cell.borrow().get() {} else {…}` drops the borrow before the `else`.
const IF_LET_LINT: &str = "if_let_rescope";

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
    ("2024", IF_LET_LINT),
    ("2024", "never_type_fallback_flowing_into_unsafe"),
    ("2024", "rust_2024_prelude_collisions"),
    // `{ let local = …; temporary().get() }` drops the temporary before the local.
    ("2024", TAIL_LINT),
];

const MAY_DIFFER: &str = "it may mean something else";

/// What the compiler says of a bundle's older crates under their own editions.
pub struct OlderCrates<'a> {
    parts: &'a Parts<'a>,
    checks: Vec<Check<'a>>,
}

/// One run of the compiler, on some crates of one edition.
struct Check<'a> {
    crates: Vec<User<'a>>,
    report: Report,
}

impl<'a> OlderCrates<'a> {
    /// `code` is the bundle of these `parts`. This runs no compiler if all its crates have one edition.
    pub fn check(parts: &'a Parts, compiler: &Compiler, code: &Code) -> Result<OlderCrates<'a>> {
        let editions = parts.users().map(|user| &*user.krate.edition).sorted().dedup();
        let mut checks = Vec::new();
        for edition in editions.filter(|&edition| edition < parts.edition()) {
            checks.extend(lint(parts, &Compiler { edition, ..*compiler }, &unguarded(code))?);
        }
        Ok(OlderCrates { parts, checks })
    }

    /// For a bundle that compiles: refuses it unless each crate keeps its meaning.
    pub fn refuse_a_change(&self) -> Result<(), Failure> {
        for (user, fragment) in iproduct!(self.parts.users(), &WIDER_FRAGMENTS) {
            let Fragment { specifier, since, .. } = fragment;
            if let Some(token) = fragment.token_in_doubt(user, self.parts) {
                let message = format!("`:{specifier}` takes `{}` only from {since} on", token.text);
                return Err(self.refusal(user, MAY_DIFFER, &token.place(), &message));
            }
        }
        for (user, report) in self.reports() {
            if let Some(error) = report.errors().next() {
                return Err(self.refusal(
                    user,
                    "it cannot be checked",
                    &error.place,
                    &error.message,
                ));
            }
            if let Some(change) = report.findings.iter().find(|it| it.lies_in(user, self.parts)) {
                return Err(self.refusal(user, MAY_DIFFER, &change.place, &change.message));
            }
        }
        Ok(())
    }

    /// For a bundle that does not compile: refuses a crate that does compile under its own edition.
    pub fn refuse_if_at_fault(&self, errors: &Report) -> Result<(), Failure> {
        let Some(error) = errors.errors().next() else { return Ok(()) };
        for (user, report) in self.reports() {
            if report.has_passed && error.lies_in(user, self.parts) {
                return Err(self.refusal(
                    user,
                    "it does not compile",
                    &error.place,
                    &error.message,
                ));
            }
        }
        Ok(())
    }

    /// Each older crate, with the report on it.
    fn reports(&self) -> impl Iterator<Item = (User<'a>, &Report)> {
        self.checks.iter().flat_map(|check| check.crates.iter().map(|&user| (user, &check.report)))
    }

    fn refusal(&self, user: User, reason: &str, place: &str, message: &str) -> Failure {
        let Crate { package, edition, is_ours, .. } = user.krate;
        let latest = self.parts.edition();
        let mut others = self.parts.users().map(|it| it.krate).filter(|it| !it.is_ours);
        let newer = others.find(|it| it.edition > *edition);
        let advice = match newer {
            _ if *is_ours => format!(
                "change that line, or set `edition = \"{latest}\"` under [package] in Cargo.toml and \
                 write for that edition"
            ),
            // Under 2015, the library's `use a::b;` would begin at the top of the bundle.
            None if edition != "2015" => {
                format!("set `edition = \"{edition}\"` under [package] in Cargo.toml")
            }
            _ => format!("move a copy of it to {latest}, with `cargo fix --edition`"),
        };
        let name = if user.is_the_solution() { "the solution" } else { package };
        let cause =
            self.parts.users().find(|it| it.krate.edition == latest).map(|it| &it.krate.package);
        Failure::Other(refusal(format!(
            "{name} is written for edition {edition}, and {reason} under {latest} ({place}: {message}); \
             a bundle has one edition, and {} needs that one, so {advice}",
            cause.expect("some crate has the bundle's edition")
        )))
    }
}

/// Refuses a bundle in which a judge on edition 2024 would drop a temporary at another time than
/// `cargo xtask judge` did. Only a destructor of the user's is taken to matter: the lints also report
/// a `RefCell`'s borrow, but one that ends sooner changes nothing in a program that worked.
pub fn refuse_a_change_on_new_judges(compiler: &Compiler, code: &Code) -> Result<()> {
    if compiler.edition >= "2024" || !code.tokens.has_in_a_file("Drop") {
        return Ok(());
    }
    let lints = [IF_LET_LINT, TAIL_LINT];
    let mut report = compiler.check(&with_a_local_in_each_operand(code), &lints)?;
    // A macro may take braces that are no block, as in `point!({ x: 1 })`, and then it takes no local.
    if !report.has_passed {
        report = compiler.check(code, &lints)?;
    }
    if let Some(change) = report.findings.iter().find(|it| lints.contains(&&*it.code)) {
        bail!(refusal(format!(
            "AtCoder and Codeforces compile under edition 2024, where the bundle may mean something \
             else ({}: {}); put that line's temporary value in a variable of its own, or set \
             `edition = \"2024\"` under [package] in Cargo.toml and judge it again",
            change.place, change.message
        )));
    }
    Ok(())
}

/// Runs the lints on the crates of the `older` compiler's edition. A lint reports a change only
/// under the edition before it, and only in code that compiles.
fn lint<'a>(parts: &'a Parts, older: &Compiler, code: &Code) -> Result<Vec<Check<'a>>> {
    let comes_between = |since: &str| older.edition < since && since <= parts.edition();
    let changes = CHANGES.into_iter().filter(|(since, _)| comes_between(since));
    let lints = changes.map(|(_, lint)| lint).collect_vec();
    let code = match lints.contains(&TAIL_LINT) {
        true => &with_a_local_in_each_operand(code),
        false => code,
    };
    let crates = parts.users().filter(|user| user.krate.edition == older.edition);
    let whole = older.check(code, &lints)?;
    if whole.has_passed {
        return Ok(vec![Check { crates: crates.collect(), report: whole }]);
    }
    let layers = Layers::of(parts, older.edition, code);
    let (below, above): (Vec<User>, Vec<User>) = crates.partition(|&user| layers.is_below(user));
    let mut checks = Vec::new();
    if !above.is_empty() {
        let report =
            older.check_on_top_of(&layers.lower(), parts.edition(), &layers.upper(), &lints)?;
        checks.push(Check { crates: above, report });
    }
    if !below.is_empty() {
        let report = match below.iter().any(|&library| lends_a_macro(library, parts)) {
            true => whole,
            false => older.check(&layers.older_libraries(), &lints)?,
        };
        checks.push(Check { crates: below, report });
    }
    Ok(checks)
}

/// Whether another crate calls one of its macros, which the lints see only where it is expanded.
fn lends_a_macro(library: User, parts: &Parts) -> bool {
    let Reach { index, expansions, .. } = &parts.libraries;
    let is_its_own = |id: Id| index.crate_of(id) == library.place;
    let is_within = |site: Site| matches!(site, Site::In(id) if is_its_own(id));
    expansions.iter().any(|&(id, site)| is_its_own(id) && !is_within(site))
}
