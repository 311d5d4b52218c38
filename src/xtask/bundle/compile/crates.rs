//! The crates that a bundle names and its judge would lack. Their imports are left out, and the
//! compiler tells whether one was needed.

use super::compiler::Compiler;
use super::report::{Failure, Finding, Report};
use super::{advice, atcoder};
use crate::bundle::assemble::Code;
use crate::bundle::reach::Parts;
use crate::bundle::source::{Edits, Path, Role};
use crate::cargo::{Dependency, Profile, Source};
use anyhow::Result;
use itertools::Itertools;
use std::collections::BTreeSet;

/// Crates, as code names them.
pub type Names = BTreeSet<&'static str>;

/// What a bundle imports and cannot have.
pub struct MissingCrates<'a> {
    compiler: &'a Compiler<'a>,
    code: &'a Code,
    paths: Vec<Path>,
    absent: Names,
    /// The imports of what a stand-in does not have.
    beyond_the_stand_ins: Vec<Path>,
}

/// How the bundle fares with all that `Cargo.toml` offers.
pub enum Trial {
    /// It compiles, and really uses its imports of these absent crates.
    Uses(Names),
    Fails(Report),
}

impl<'a> MissingCrates<'a> {
    /// As far as it is known before any compiler has run.
    pub fn of(compiler: &'a Compiler, parts: &Parts, code: &'a Code) -> MissingCrates<'a> {
        let paths = code.paths();
        let imports = paths.iter().filter(|path| path.is_import());
        let is_absent = |name: &&str| {
            compiler.crates.is_empty()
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

    /// The code without the imports that it cannot have, nor the idle ones that AtCoder could not.
    pub fn trimmed(&self) -> Result<Code> {
        let code = self.without(&self.absent);
        if self.compiler.crates.is_empty() {
            return Ok(code);
        }
        let dependencies = self.dependencies()?;
        let is_rare = |name: &str| {
            atcoder::package(name).is_none() && dependencies.iter().any(|it| it.name == name)
        };
        let mut rare = code.paths();
        rare.retain(|path| matches!(path.role, Role::Import(_)) && is_rare(path.segments[0]));
        if rare.is_empty() {
            return Ok(code);
        }
        let report = self.compiler.check(&code, &["unused_imports"])?;
        Ok(without_imports(
            &code,
            rare.iter().filter(|it| report.has_passed && is_unused_import(it, &report)),
        ))
    }

    /// Code may compile without an import that it uses, if the name then means something else.
    /// Only the real crates can tell.
    pub fn trial(&self) -> Result<Trial> {
        let declared = self.declared()?;
        if declared.is_empty() {
            return Ok(Trial::Uses(declared));
        }
        let code = self.without(&(&self.absent - &declared));
        let paths = code.paths();
        let is_inlined =
            |name: &str| paths.iter().any(|it| it.module.is_none() && it.declares_module(name));
        let built = self.compiler.workspace.package.build(Profile::Dev)?;
        let crates = built.flags(|it| match it.source {
            Source::Registry => !is_inlined(&it.name),
            _ => declared.contains(&*it.name),
        });
        let compiler = Compiler { crates: &crates, ..*self.compiler };
        let report = compiler.check(&code, &["unused_imports"])?;
        if !report.has_passed {
            // Without those warnings in its text.
            return Ok(Trial::Fails(compiler.check(&code, &[])?));
        }
        let imports = paths.iter().filter(|path| matches!(path.role, Role::Import(_)));
        let used =
            imports.filter(|path| !is_unused_import(path, &report)).map(|path| path.segments[0]);
        Ok(Trial::Uses(&declared & &used.collect()))
    }

    /// For a bundle that compiles when it is trimmed.
    pub fn refuse_if_needed(&self, trial: Trial) -> Result<(), Failure> {
        match trial {
            Trial::Uses(needed) if needed.is_empty() => Ok(()),
            Trial::Uses(needed) => Err(self.refusal(&needed, None)?),
            Trial::Fails(report) => Err(self.despite_the_crates(report)?),
        }
    }

    /// Why the `trimmed` bundle does not compile, as `report` tells.
    pub fn blame(&self, trial: Trial, trimmed: &Code, report: Report) -> Result<Failure> {
        let declared = self.declared()?;
        match trial {
            Trial::Uses(used) if !declared.is_empty() => {
                let needed = &used | &self.unresolved(trimmed, &report)?;
                let needed = if needed.is_empty() { declared } else { needed };
                self.refusal(&needed, report.errors().next())
            }
            Trial::Fails(other) if !other.has_the_errors_of(&report) => {
                self.despite_the_crates(other)
            }
            _ => self.apart_from_the_crates(report),
        }
    }

    /// For a bundle that fails with the crates as it does not without them. Their macros may need
    /// the real crates in the place of the stand-ins.
    fn despite_the_crates(&self, report: Report) -> Result<Failure> {
        let declared = self.declared()?;
        let may_be_kept = self.compiler.crates.is_empty()
            && declared == self.absent
            && self.private_among(&declared)?.is_none();
        if may_be_kept { self.refusal(&declared, None) } else { self.apart_from_the_crates(report) }
    }

    /// For errors that no crate of `Cargo.toml` would mend.
    fn apart_from_the_crates(&self, report: Report) -> Result<Failure> {
        let missing = &self.absent - &self.declared()?;
        // What a glob would have brought in, nothing can tell.
        let glob = self.beyond_the_stand_ins.iter().find(|path| path.last() == "*");
        Ok(match glob {
            _ if !missing.is_empty() => advice::on_missing(&missing, &self.paths, report),
            Some(glob) => Failure::NeedsCrate(glob.shown_in(&self.code.tokens)),
            None => Failure::Rejected(report),
        })
    }

    fn refusal(&self, needed: &Names, first_error: Option<&Finding>) -> Result<Failure> {
        let place = first_error.map(|it| format!(" (needed at {})", it.place)).unwrap_or_default();
        Ok(match self.private_among(needed)? {
            Some(private) => advice::on_a_private_crate(private, &place),
            None => Failure::NeedsCrate(needed.iter().join(" and ") + &place),
        })
    }

    /// The code without any import of these crates, or of what a stand-in does not have.
    fn without(&self, crates: &Names) -> Code {
        let of_the_crates = self.paths.iter().filter(|path| crates.contains(path.segments[0]));
        without_imports(self.code, of_the_crates.chain(&self.beyond_the_stand_ins))
    }

    /// The crates that the compiler could not find. A path such as `io::stdin` names none: it only
    /// lacks its `use`.
    fn unresolved(&self, code: &Code, report: &Report) -> Result<Names> {
        if !report.errors().any(may_lack_a_crate) {
            return Ok(Names::new());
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

    /// The absent crates that are in `Cargo.toml`.
    fn declared(&self) -> Result<Names> {
        let dependencies = if self.absent.is_empty() { &[] } else { self.dependencies()? };
        let is_declared = |name: &&str| dependencies.iter().any(|it| it.name == *name);
        Ok(self.absent.iter().copied().filter(is_declared).collect())
    }

    fn private_among(&self, names: &Names) -> Result<Option<&Dependency>> {
        Ok(self
            .dependencies()?
            .iter()
            .find(|it| it.source != Source::Registry && names.contains(&*it.name)))
    }

    fn dependencies(&self) -> Result<&[Dependency]> {
        self.compiler.workspace.package.dependencies()
    }
}

fn may_lack_a_crate(error: &Finding) -> bool {
    matches!(&*error.code, "E0432" | "E0433" | "E0463")
}

fn misses_the_head(error: &Finding, path: &Path) -> bool {
    let is_only_a_head = matches!(path.segments[..], [_] | [_, "self"]);
    let is_at_the_head = error.ranges.contains(&(path.head..path.head + 1))
        || is_only_a_head && error.covers(path.tail);
    may_lack_a_crate(error) && is_at_the_head
}

/// By a report that warns of unused imports, and of nothing else.
fn is_unused_import(import: &Path, report: &Report) -> bool {
    report.findings.iter().any(|finding| finding.covers(import.tail))
}

fn without_imports<'a>(code: &Code, imports: impl Iterator<Item = &'a Path>) -> Code {
    let mut edits = Edits::new(&code.tokens);
    edits.remove_imports(imports);
    edits.apply().into()
}
