//! The crates that a bundle names and its judge would lack.
//!
//! Templates import many crates that a solution never uses. So such imports are *trimmed*, which is to
//! say left out, and the bundle is built without them. That alone does not prove them unused, since a
//! name may then mean something else. So a *trial* checks the untrimmed bundle against the real crates
//! of `Cargo.toml`. The first row that fits gives the outcome:
//!
//! | The trimmed bundle | The trial | Outcome |
//! |---|---|---|
//! | Compiles | Uses no trimmed import | It is accepted |
//! | Compiles | Uses some | It *needs* their crates |
//! | Fails | Has no crate to add, or fails alike | Its *errors* are at fault |
//! | Fails | Compiles | It needs the crates that are used or unresolved, or else all of them |
//! | Either | Fails otherwise, and every missing crate could be kept | It needs them: their macros may not suit the stand-ins |
//! | Either | Fails otherwise | The trial's errors are at fault |
//!
//! | Then, if | The user is told |
//! |---|---|
//! | It needs a dependency by path or by git | Why no bundle can hold that |
//! | It needs only a registry's crates | To pass `--keep-crates` |
//! | Errors are at fault, and `Cargo.toml` lacks a crate that is imported | To add that crate |
//! | Errors are at fault, and a glob leads past what a stand-in has | To pass `--keep-crates` |
//! | Errors are at fault otherwise | The errors |

use super::advice::{self, CrateNames};
use super::atcoder;
use super::compiler::Compiler;
use super::report::{Failure, Finding, Report};
use crate::bundle::assemble::Code;
use crate::bundle::reach::Parts;
use crate::bundle::source::{Edits, Form, Path, Role};
use crate::cargo::{Dependency, Profile, Source};
use anyhow::Result;
use itertools::Itertools;

/// What a bundle imports and cannot have.
pub struct MissingCrates<'a> {
    compiler: &'a Compiler<'a>,
    /// The bundle with all its imports, and its paths.
    code: &'a Code,
    paths: Vec<Path>,
    /// The crates that the bundle names and the compiler is not given. Each other set of crates in
    /// this file is a part of this one.
    absent: CrateNames,
    /// The imports of what a stand-in does not have: `use itertools::Either;`.
    beyond_the_stand_ins: Vec<Path>,
}

/// How the untrimmed bundle fares with all that `Cargo.toml` offers.
pub enum Trial {
    /// No absent crate is in `Cargo.toml`, so there is nothing to try.
    Needless,
    /// It compiles, and really uses its imports of these absent crates.
    Uses(CrateNames),
    Fails(Report),
}

impl<'a> MissingCrates<'a> {
    /// A bundle with no crates is known from the start to lack each crate of `Cargo.toml` that it imports.
    pub fn of(compiler: &'a Compiler, parts: &Parts, code: &'a Code) -> MissingCrates<'a> {
        let paths = code.paths();
        let imports = paths.iter().filter(|path| path.is_import());
        let is_absent = |name: &&str| {
            compiler.form == Form::StdOnly
                && compiler.workspace.package.depends_on(name)
                && !paths.iter().any(|path| path.may_define(name))
        };
        let absent = imports.clone().map(|path| path.segments[0]).filter(is_absent).collect();
        let beyond_the_stand_ins = imports.filter(|path| parts.lacks(path)).cloned().collect();
        MissingCrates { compiler, code, paths, absent, beyond_the_stand_ins }
    }

    /// Adds the crates that the compiler could not find in `trimmed`, and tells whether any is new.
    pub fn grows_by(&mut self, trimmed: &Code, report: &Report) -> Result<bool> {
        let known = self.absent.len();
        self.absent.extend(self.unresolved(trimmed, report)?);
        Ok(self.absent.len() > known)
    }

    /// The code without the imports that it cannot have. Under `--keep-crates`, the unused imports of
    /// any crate that AtCoder lacks go too.
    pub fn trimmed(&self) -> Result<Code> {
        let code = self.without(&self.absent);
        if self.compiler.form == Form::StdOnly {
            return Ok(code);
        }
        let dependencies = self.dependencies()?;
        let is_not_on_atcoder = |name: &str| {
            atcoder::package(name).is_none() && dependencies.iter().any(|it| it.name == name)
        };
        let mut rare = code.paths();
        rare.retain(|path| {
            matches!(path.role, Role::Import(_)) && is_not_on_atcoder(path.segments[0])
        });
        if rare.is_empty() {
            return Ok(code);
        }
        let report = self.compiler.check(&code, &["unused_imports"])?;
        Ok(without_imports(
            &code,
            rare.iter().filter(|it| report.has_passed && is_unused_import(it, &report)),
        ))
    }

    /// Checks the bundle with its imports of the crates in `Cargo.toml`, against those crates.
    pub fn trial(&self) -> Result<Trial> {
        let undeclared = self.undeclared()?;
        if undeclared == self.absent {
            return Ok(Trial::Needless);
        }
        let code = self.without(&undeclared);
        let paths = code.paths();
        // A real crate must not stand beside the stand-in that has its name.
        let is_inlined =
            |name: &str| paths.iter().any(|it| it.module.is_none() && it.declares_module(name));
        let built = self.compiler.workspace.package.build(Profile::Dev)?;
        let crates = built.flags(|it| match it.source {
            Source::Registry => !is_inlined(&it.name),
            _ => self.absent.contains(&*it.name),
        });
        let compiler = Compiler { crates: &crates, ..*self.compiler };
        let report = compiler.check(&code, &["unused_imports"])?;
        if !report.has_passed {
            // The check is repeated, so that the report shows no warning of unused imports.
            return Ok(Trial::Fails(compiler.check(&code, &[])?));
        }
        let imports = paths.iter().filter(|path| matches!(path.role, Role::Import(_)));
        let used =
            imports.filter(|path| !is_unused_import(path, &report)).map(|path| path.segments[0]);
        Ok(Trial::Uses(used.filter(|name| self.absent.contains(name)).collect()))
    }

    /// The outcome by the module's first table. `built` is the result of building `trimmed`.
    pub fn outcome<T>(
        &self,
        trimmed: &Code,
        built: Result<T, Report>,
        trial: Trial,
    ) -> Result<T, Failure> {
        let failure = match (built, trial) {
            (Ok(made), Trial::Needless) => return Ok(made),
            (Ok(made), Trial::Uses(used)) if used.is_empty() => return Ok(made),
            (Ok(_), Trial::Uses(used)) => self.needs(&used, None),
            (Err(errors), Trial::Needless) => self.has_errors(errors),
            (Err(errors), Trial::Fails(same)) if same.has_the_errors_of(&errors) => {
                self.has_errors(errors)
            }
            (Err(errors), Trial::Uses(used)) => {
                self.compiles_only_untrimmed(trimmed, &errors, used)
            }
            (_, Trial::Fails(_)) if self.could_keep_all()? => self.needs(&self.absent, None),
            (_, Trial::Fails(errors)) => self.has_errors(errors),
        };
        Err(failure?)
    }

    /// The failure of a bundle that compiles with the crates of `Cargo.toml`, and has these `errors`
    /// without them. `needed` begins as the crates whose imports the trial used.
    fn compiles_only_untrimmed(
        &self,
        trimmed: &Code,
        errors: &Report,
        mut needed: CrateNames,
    ) -> Result<Failure> {
        // `rand::random()` needs its crate with no import.
        needed.extend(self.unresolved(trimmed, errors)?);
        // After `#[macro_use] extern crate maplit;`, nothing tells which crate has the missing macro.
        if needed.is_empty() {
            needed = &self.absent - &self.undeclared()?;
        }
        self.needs(&needed, errors.errors().next())
    }

    /// Whether `--keep-crates` is still to be tried, and would give the bundle every absent crate.
    fn could_keep_all(&self) -> Result<bool> {
        Ok(self.compiler.form == Form::StdOnly
            && self.undeclared()?.is_empty()
            && self.private_among(&self.absent)?.is_none())
    }

    /// The failure of a bundle that needs these crates, by the module's second table.
    fn needs(&self, crates: &CrateNames, first_error: Option<&Finding>) -> Result<Failure> {
        let place = first_error.map(|it| format!(" (needed at {})", it.place)).unwrap_or_default();
        Ok(match self.private_among(crates)? {
            Some(private) => advice::on_a_private_crate(private, &place),
            None => Failure::NeedsCrate(crates.iter().join(" and ") + &place),
        })
    }

    /// The failure of a bundle whose errors no crate of `Cargo.toml` would mend, by the same table.
    fn has_errors(&self, errors: Report) -> Result<Failure> {
        let undeclared = self.undeclared()?;
        // No error can tell what `use itertools::FoldWhile::*;` would have brought in.
        let glob = self.beyond_the_stand_ins.iter().find(|path| path.last() == "*");
        Ok(match glob {
            _ if !undeclared.is_empty() => advice::on_missing(&undeclared, &self.paths, errors),
            Some(glob) => Failure::NeedsCrate(glob.shown_in(&self.code.tokens)),
            None => Failure::Rejected(errors),
        })
    }

    /// The code without any import of these crates, or of what a stand-in does not have.
    fn without(&self, crates: &CrateNames) -> Code {
        let of_the_crates = self.paths.iter().filter(|path| crates.contains(path.segments[0]));
        without_imports(self.code, of_the_crates.chain(&self.beyond_the_stand_ins))
    }

    /// The crates that the compiler could not find. A path such as `io::stdin` names none: it only
    /// lacks its `use`.
    fn unresolved(&self, code: &Code, report: &Report) -> Result<CrateNames> {
        if !report.errors().any(may_lack_a_crate) {
            return Ok(CrateNames::new());
        }
        let dependencies = self.dependencies()?;
        let all = code.paths();
        let is_a_crate = |path: &&Path| {
            let name = path.segments[0];
            let is_own = all.iter().any(|path| path.declares_module(name));
            let is_imported = path.is_import() && !name.starts_with(char::is_uppercase);
            let is_known =
                atcoder::package(name).is_some() || dependencies.iter().any(|it| it.name == name);
            !is_own && (is_imported || is_known)
        };
        let blamed = all.iter().filter(|path| report.errors().any(|it| misses_the_head(it, path)));
        Ok(blamed.filter(is_a_crate).map(|path| path.segments[0]).collect())
    }

    /// The absent crates that `Cargo.toml` lacks too.
    fn undeclared(&self) -> Result<CrateNames> {
        // To list the dependencies takes a run of cargo, which most solutions need not wait for.
        let dependencies = if self.absent.is_empty() { &[] } else { self.dependencies()? };
        let is_undeclared = |name: &&str| dependencies.iter().all(|it| it.name != *name);
        Ok(self.absent.iter().copied().filter(is_undeclared).collect())
    }

    fn private_among(&self, names: &CrateNames) -> Result<Option<&Dependency>> {
        Ok(self
            .dependencies()?
            .iter()
            .find(|it| it.source != Source::Registry && names.contains(&*it.name)))
    }

    fn dependencies(&self) -> Result<&[Dependency]> {
        self.compiler.workspace.package.dependencies()
    }
}

/// An unresolved import, an unresolved path, or a crate that cannot be found.
fn may_lack_a_crate(error: &Finding) -> bool {
    matches!(&*error.code, "E0432" | "E0433" | "E0463")
}

/// Whether an error says that the first segment of this path was not found.
fn misses_the_head(error: &Finding, path: &Path) -> bool {
    let is_at_the_head = error.ranges.contains(&(path.head..path.head + 1))
        || path.is_only_a_head() && error.covers(path.tail);
    may_lack_a_crate(error) && is_at_the_head
}

/// The `report` must warn of unused imports, and of nothing else.
fn is_unused_import(import: &Path, report: &Report) -> bool {
    report.findings.iter().any(|finding| finding.covers(import.tail))
}

fn without_imports<'a>(code: &Code, imports: impl Iterator<Item = &'a Path>) -> Code {
    let mut edits = Edits::new(&code.tokens);
    edits.remove_imports(imports);
    edits.apply().into()
}
