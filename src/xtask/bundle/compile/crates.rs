//! Compiles a bundle that may name crates which it lacks. Imports that serve nothing are left out,
//! and a crate that is needed is refused, with advice.

use super::atcoder;
use super::compiler::Compiler;
use super::report::{Failure, Finding, Report};
use crate::bundle::assemble::Code;
use crate::bundle::source::{Edits, Path, Role};
use crate::cargo::{Dependency, Profile};
use anyhow::anyhow;
use itertools::Itertools;
use std::collections::BTreeSet;

/// Crates, as code names them.
type Names = BTreeSet<&'static str>;

/// The code that compiles, and what `compile` made of it.
///
/// It tries the code as it is, and then without its imports of the crates that are absent.
pub fn compile_without_idle_imports<T>(
    compiler: &Compiler,
    code: Code,
    compile: impl Fn(&Code) -> Result<T, Failure>,
) -> Result<(Code, T), Failure> {
    let report = match compile(&code) {
        Err(Failure::Rejected(report)) => report,
        outcome => return outcome.map(|made| (code, made)),
    };
    let shortfall = Shortfall::behind(report, compiler, &code)?;
    let trimmed = without_imports(&code, &shortfall.absent);
    match compile(&trimmed) {
        Ok(made) => shortfall.refuse_if_the_meaning_changes(&code).map(|()| (trimmed, made)),
        Err(Failure::Rejected(report)) => Err(shortfall.blame(report, &code, &trimmed)?),
        Err(failure) => Err(failure),
    }
}

/// A bundle's lack of some crates.
struct Shortfall<'a> {
    compiler: &'a Compiler<'a>,
    dependencies: &'a [Dependency],
    /// Those that the compiler could not find.
    absent: Names,
}

impl<'a> Shortfall<'a> {
    /// The crates whose lack caused `report`. If there are none, the report is the failure.
    fn behind(report: Report, compiler: &'a Compiler, code: &Code) -> Result<Self, Failure> {
        if !report.errors().any(may_lack_a_crate) {
            return Err(Failure::Rejected(report));
        }
        let dependencies = compiler.workspace.package.dependencies()?;
        let absent = unresolved(code, &report, dependencies);
        if absent.is_empty() {
            Err(Failure::Rejected(report))
        } else {
            Ok(Shortfall { compiler, dependencies, absent })
        }
    }

    /// Code may compile without an import that it uses, if the name then means something else.
    fn refuse_if_the_meaning_changes(&self, code: &Code) -> Result<(), Failure> {
        let needed = self.needed_dependencies(code)?;
        if needed.is_empty() { Ok(()) } else { Err(self.refusal(&needed, None)) }
    }

    /// The failure for `code` whose `trimmed` form fails too, as `report` tells.
    fn blame(&self, report: Report, code: &Code, trimmed: &Code) -> Result<Failure, Failure> {
        let needed =
            &self.needed_dependencies(code)? | &unresolved(trimmed, &report, self.dependencies);
        let needed = if needed.is_empty() { self.declared() } else { needed };
        Ok(if needed.is_empty() {
            Failure::Rejected(report)
        } else {
            self.refusal(&needed, report.errors().next())
        })
    }

    /// The absent crates that are in `Cargo.toml`.
    fn declared(&self) -> Names {
        let is_declared = |name: &&str| self.dependencies.iter().any(|it| it.name == *name);
        self.absent.iter().copied().filter(is_declared).collect()
    }

    /// Those of them whose imports the code really uses. It is a failure if the code does not
    /// compile even with all that `Cargo.toml` offers.
    fn needed_dependencies(&self, code: &Code) -> Result<Names, Failure> {
        let declared = self.declared();
        let missing = &self.absent - &declared;
        let rest = without_imports(code, &missing);
        let paths = rest.paths();
        let is_inlined =
            |name: &str| paths.iter().any(|it| it.module.is_none() && it.declares_module(name));
        let crates =
            self.compiler.workspace.package.build(Profile::Dev)?.flags(|it| !is_inlined(&it.name));
        let compiler = Compiler { crates: &crates, ..*self.compiler };
        let idle = compiler.check(&rest, &["unused_imports"])?;
        if !idle.has_passed {
            // Without those warnings in its text.
            let report = compiler.check(&rest, &[])?;
            let missing = &missing | &unresolved(&rest, &report, self.dependencies);
            let may_compile_with_real_crates =
                self.compiler.crates.is_empty() && missing.is_empty() && !declared.is_empty();
            if may_compile_with_real_crates && self.private_among(&declared).is_none() {
                return Err(self.refusal(&declared, None));
            }
            return Err(advice_on_missing(&missing, &code.paths(), &rest, report));
        }
        let is_used = |path: &&Path| !idle.findings.iter().any(|it| it.covers(path.tail));
        let imports = paths.iter().filter(|path| matches!(path.role, Role::Import(_)));
        Ok(&declared & &imports.filter(is_used).map(|path| path.segments[0]).collect())
    }

    fn private_among(&self, names: &Names) -> Option<&Dependency> {
        self.dependencies.iter().find(|it| it.is_private && names.contains(&*it.name))
    }

    fn refusal(&self, needed: &Names, first_error: Option<&Finding>) -> Failure {
        let place = first_error.map(|it| format!(" (needed at {})", it.place)).unwrap_or_default();
        match self.private_among(needed) {
            Some(Dependency { name, .. }) => Failure::Other(anyhow!(
                "the solution uses {name}{place}, a path or git dependency, which no judge has; \
                 make its code a module of the library, or bring it in with \
                 `#[path = \"…/lib.rs\"] mod {name};`"
            )),
            None => Failure::NeedsCrate(needed.iter().join(" and ") + &place),
        }
    }
}

fn may_lack_a_crate(error: &Finding) -> bool {
    matches!(&*error.code, "E0432" | "E0433" | "E0463")
}

/// The crates that the compiler could not find. A path such as `io::stdin` names none: it only
/// lacks its `use`.
fn unresolved(code: &Code, report: &Report, dependencies: &[Dependency]) -> Names {
    let all = code.paths();
    let is_blamed = |path: &&Path| {
        let is_only_a_head = matches!(path.segments[..], [_] | [_, "self"]);
        let blames_the_head = |error: &Finding| {
            error.ranges.contains(&(path.head..path.head + 1))
                || is_only_a_head && error.covers(path.tail)
        };
        report.errors().filter(|error| may_lack_a_crate(error)).any(blames_the_head)
    };
    let is_a_crate = |path: &&Path| {
        let name = path.segments[0];
        let is_own = all.iter().any(|path| path.declares_module(name));
        let is_imported = path.is_import() && !name.starts_with(char::is_uppercase);
        !is_own
            && (is_imported
                || atcoder::package(name).is_some()
                || dependencies.iter().any(|it| it.name == name))
    };
    all.iter().filter(is_blamed).filter(is_a_crate).map(|path| path.segments[0]).collect()
}

/// The code without any `use` or `extern crate` of these crates.
fn without_imports(code: &Code, crates: &Names) -> Code {
    let mut edits = Edits::new(&code.tokens);
    edits.remove_imports(code.paths().iter().filter(|path| crates.contains(path.segments[0])));
    edits.apply().into()
}

/// For code that does not compile once its imports of `missing` are gone.
fn advice_on_missing(missing: &Names, original: &[Path], code: &Code, report: Report) -> Failure {
    if missing.is_empty() {
        return Failure::Rejected(report);
    }
    let comes_from = |name: &str, word: &str| {
        let from_it = original.iter().filter(|path| path.segments[0] == name);
        from_it.flat_map(|path| path.segments.iter().chain(&path.alias)).any(|&it| it == word)
    };
    let blames = |finding: &Finding, name: &str| {
        let mut words = finding.ranges.iter().map(|range| code.tokens.text(range.start));
        words.any(|word| comes_from(name, word))
    };
    let is_blamed = |name: &&&str| report.errors().any(|finding| blames(finding, name));
    let blamed: Names = missing.iter().filter(is_blamed).cloned().collect();
    // No error names a trait whose method is called, or what a glob brings in.
    let needed = if blamed.is_empty() { missing } else { &blamed };

    let names = needed.iter().map(|name| format!("`{name}`")).join(" and ");
    let packages = needed.iter().map(|name| atcoder::package(name).unwrap_or(name)).join(" ");
    let are_on_atcoder = needed.iter().all(|name| atcoder::package(name).is_some());
    let version =
        if are_on_atcoder { "which picks AtCoder's version" } else { "with your judge's version" };
    let advice = format!("run `cargo add {packages}`, {version}, and bundle with --keep-crates");
    Failure::Other(
        match report.errors().find(|finding| blamed.iter().any(|name| blames(finding, name))) {
            Some(Finding { place, .. }) if are_on_atcoder => {
                anyhow!("Cargo.toml lacks {names} (needed at {place}): {advice}")
            }
            _ => anyhow!(
                "{report}\n\nCargo.toml lacks {names}. If that is a crate you need, {advice}"
            ),
        },
    )
}
