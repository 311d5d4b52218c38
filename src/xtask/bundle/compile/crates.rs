//! Compiles a bundle that may name crates which it lacks. Imports that serve nothing are left out,
//! and a crate that is needed is refused, with advice.

use super::code::Code;
use super::compile::Compiler;
use super::imports::{self, Names};
use super::paths::{Path, paths};
use super::report::{Finding, Report};
use super::{Form, atcoder, for_proconio};
use crate::cargo::{Dependency, Profile};
use anyhow::{Error, Result, anyhow, ensure};
use itertools::Itertools;
use std::fmt;

/// The error for a solution that can be bundled only with its crates. It says what is used.
#[derive(Debug)]
pub struct NeedsCrate(pub String);

impl fmt::Display for NeedsCrate {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let advice = "for a judge that has the crate, as AtCoder does, pass --keep-crates";
        write!(formatter, "the solution uses {}, which most judges lack; {advice}", self.0)
    }
}

impl std::error::Error for NeedsCrate {}

/// The code that compiles, and what `compile` made of it.
///
/// It tries the code as it is, and then without its imports of the crates that are absent.
pub fn compile_without_idle_imports<T>(
    compiler: &Compiler,
    form: Form,
    code: Code,
    compile: impl Fn(&Code) -> Result<T>,
) -> Result<(Code, T)> {
    let report: Report = match compile(&code) {
        Ok(made) => return Ok((code, made)),
        Err(error) => error.downcast()?,
    };
    if let Form::StdOnly = form {
        refuse_attributes(&code)?;
    }
    let shortfall = Shortfall::behind(report, compiler, form, &code)?;
    let trimmed = imports::without(&code, &shortfall.absent)?;
    match compile(&trimmed) {
        Ok(made) => shortfall.refuse_if_the_meaning_changes(&code).map(|()| (trimmed, made)),
        Err(error) => Err(shortfall.blame(error.downcast()?, &code, &trimmed)?),
    }
}

/// Only real proconio can expand those that are left.
fn refuse_attributes(code: &Code) -> Result<()> {
    for path in paths(code.tokens()?) {
        if let [name @ ("derive_readable" | "fastout")] = path.segments()[..] {
            let place = code.place_of_byte(path.head.start);
            return Err(NeedsCrate(format!("`proconio::{name}` ({place})")).into());
        }
    }
    Ok(())
}

/// A bundle's lack of some crates.
struct Shortfall<'a> {
    compiler: &'a Compiler<'a>,
    form: Form,
    dependencies: Vec<Dependency>,
    /// Those that the compiler could not find.
    absent: Names,
}

impl<'a> Shortfall<'a> {
    /// The crates whose lack caused `report`. If there are none, the report is the error.
    fn behind(report: Report, compiler: &'a Compiler, form: Form, code: &Code) -> Result<Self> {
        let dependencies = compiler.workspace.package.dependencies()?;
        let absent = imports::unresolved(code, &report, &dependencies)?;
        ensure!(!absent.is_empty(), report);
        Ok(Shortfall { compiler, form, dependencies, absent })
    }

    /// Code may compile without an import that it uses, if the name then means something else.
    fn refuse_if_the_meaning_changes(&self, code: &Code) -> Result<()> {
        let needed = self.needed_dependencies(code)?;
        if needed.is_empty() { Ok(()) } else { Err(self.refusal(&needed, None)) }
    }

    /// The error for `code` whose `trimmed` form fails too, as `report` tells.
    fn blame(&self, report: Report, code: &Code, trimmed: &Code) -> Result<Error> {
        let named_in_paths = imports::unresolved(trimmed, &report, &self.dependencies)?;
        let needed = &self.needed_dependencies(code)? | &named_in_paths;
        let needed = if needed.is_empty() { self.declared() } else { needed };
        Ok(if needed.is_empty() {
            report.into()
        } else {
            self.refusal(&needed, report.first_error())
        })
    }

    /// The absent crates that are in `Cargo.toml`.
    fn declared(&self) -> Names {
        &self.absent & &self.dependencies.iter().map(|it| it.name.clone()).collect()
    }

    /// Those of them whose imports the code really uses. It is an error if the code does not
    /// compile even with all that `Cargo.toml` offers.
    fn needed_dependencies(&self, code: &Code) -> Result<Names> {
        let declared = self.declared();
        let missing = &self.absent - &declared;
        let rest = imports::without(code, &missing)?;
        let has_stand_in = matches!(self.form, Form::StdOnly);
        let built = self.compiler.workspace.package.build(Profile::Dev)?;
        let crates = built.flags(|it| !(has_stand_in && it.name == for_proconio::NAME));
        let idle = match (Compiler { crates: &crates, ..*self.compiler }).idle_imports(&rest) {
            Ok(warnings) => warnings,
            Err(error) => {
                let report: Report = error.downcast()?;
                let missing = &missing | &imports::unresolved(&rest, &report, &self.dependencies)?;
                let may_compile_with_real_crates =
                    has_stand_in && missing.is_empty() && !declared.is_empty();
                if may_compile_with_real_crates && self.private_among(&declared).is_none() {
                    return Err(self.refusal(&declared, None));
                }
                return Err(advice_on_missing(&missing, &paths(code.tokens()?), &rest, report));
            }
        };
        let is_idle = |path: &Path| idle.findings.iter().any(|it| it.covers(path.tail.start));
        let imports = paths(rest.tokens()?).into_iter().filter(|path| path.keyword == "use");
        let used = imports.filter(|path| !is_idle(path)).map(|path| path.segments[0].clone());
        Ok(&declared & &used.collect())
    }

    fn private_among(&self, names: &Names) -> Option<&Dependency> {
        self.dependencies.iter().find(|it| it.is_private && names.contains(&it.name))
    }

    fn refusal(&self, needed: &Names, first_error: Option<&Finding>) -> Error {
        let place = first_error.map(|it| format!(" (needed at {})", it.place)).unwrap_or_default();
        match self.private_among(needed) {
            Some(Dependency { name, .. }) => anyhow!(
                "the solution uses {name}{place}, a path or git dependency, which no judge has; \
                 make its code a module of the library, or bring it in with \
                 `#[path = \"…/lib.rs\"] mod {name};`"
            ),
            None => NeedsCrate(needed.iter().join(" and ") + &place).into(),
        }
    }
}

/// For code that does not compile once its imports of `missing` are gone.
fn advice_on_missing(missing: &Names, original: &[Path], code: &Code, report: Report) -> Error {
    if missing.is_empty() {
        return report.into();
    }
    let comes_from = |name: &str, word: &str| {
        let from_it = original.iter().filter(|path| path.segments[0] == name);
        from_it.flat_map(|path| path.segments.iter().chain(&path.alias)).any(|it| it == word)
    };
    let blames = |finding: &Finding, name: &str| {
        let mut words = finding.ranges.iter().filter_map(|range| code.text().get(range.clone()));
        words.any(|word| comes_from(name, word))
    };
    let is_blamed = |name: &&String| report.findings.iter().any(|finding| blames(finding, name));
    let blamed: Names = missing.iter().filter(is_blamed).cloned().collect();
    // No error names a trait whose method is called, or what a glob brings in.
    let needed = if blamed.is_empty() { missing } else { &blamed };

    let names = needed.iter().map(|name| format!("`{name}`")).join(" and ");
    let packages = needed.iter().map(|name| atcoder::package(name).unwrap_or(name)).join(" ");
    let are_on_atcoder = needed.iter().all(|name| atcoder::package(name).is_some());
    let version =
        if are_on_atcoder { "which picks AtCoder's version" } else { "with your judge's version" };
    let advice = format!("run `cargo add {packages}`, {version}, and bundle with --keep-crates");
    match report.findings.iter().find(|finding| blamed.iter().any(|name| blames(finding, name))) {
        Some(Finding { place, .. }) if are_on_atcoder => {
            anyhow!("Cargo.toml lacks {names} (needed at {place}): {advice}")
        }
        _ => anyhow!("{report}\n\nCargo.toml lacks {names}. If that is a crate you need, {advice}"),
    }
}
