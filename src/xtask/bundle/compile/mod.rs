//! Step 4: compiles a bundle as a judge would, or says why it cannot be pasted.

mod advice;
mod atcoder;
mod blame;
mod blocks;
mod capped;
mod compiler;
mod crates;
mod editions;
mod lacking;
mod layers;
mod limits;
mod overflow;
mod remarks;
mod report;
mod stdin;
mod warnings;

pub use blame::{final_failure, larger_extent};
pub use capped::CappedLints;
pub use compiler::Compiler;
pub use crates::{MissingCrates, Trial};
pub use editions::OlderCrates;
pub use lacking::refuse_lacking_calls;
pub use limits::{AskCargo, explain};
pub use overflow::OverflowCheck;
pub use report::{Failure, Report};

use super::assemble::{Code, USUAL_SOURCE_LIMIT};
use super::reach::Parts;
use super::refusal::REFERENCE;
use super::source::{Form, Token};
use crate::threads::beside;
use crate::workspace::Workspace;
use anyhow::{Result, ensure};
use itertools::Itertools;
use std::collections::BTreeSet;
use std::ffi::OsString;

/// A solution and what it needs, as one file that is known to compile.
pub struct Bundle {
    code: Code,
    edition: String,
    form: Form,
    /// The compiler's flags for the crates that it keeps.
    crates: Vec<OsString>,
    /// The names of the solution's files.
    own_files: BTreeSet<&'static str>,
    /// Whether it holds code that came with this workspace, which a model wrote.
    has_our_code: bool,
    is_packed: bool,
}

/// What is to be said of a bundle for a judge with another compiler or another edition.
pub struct Remarks {
    pub on_the_compiler: String,
    pub on_new_judges: Option<String>,
    pub on_old_judges: Option<String>,
}

impl Bundle {
    /// The bundle of `code` that the `compiler` has accepted.
    pub(super) fn new(code: Code, is_packed: bool, parts: &Parts, compiler: &Compiler) -> Bundle {
        let own_files =
            parts.solution().tokens.iter().filter_map(Token::file_name).dedup().collect();
        let has_our_code = parts.has_our_code();
        let edition = compiler.edition.to_owned();
        Bundle {
            code,
            edition,
            form: compiler.form,
            crates: compiler.crates.to_vec(),
            own_files,
            has_our_code,
            is_packed,
        }
    }

    /// The compiler as it was set for this bundle.
    fn compiler<'a>(&'a self, workspace: &'a Workspace) -> Compiler<'a> {
        Compiler { workspace, edition: &self.edition, form: self.form, crates: &self.crates }
    }

    pub fn text(&self) -> &str {
        self.code.text()
    }

    pub fn keeps_crates(&self) -> bool {
        self.form == Form::KeepCrates
    }

    /// A message about a run, with the user's files and lines for the bundle's.
    pub fn locate(&self, message: &str) -> String {
        self.code.locate(message)
    }

    /// An error if the bundle is longer than the problem's `source-limit`.
    pub fn check_size(&self, limit: Option<usize>) -> Result<()> {
        let size = self.code.size_with_crlf();
        let limit = limit.unwrap_or(usize::MAX);
        ensure!(
            size <= limit,
            "with CRLF line ends the bundle has {size} bytes, and its judge allows {limit}"
        );
        Ok(())
    }

    /// A warning, if the bundle is longer than the problem's `source-limit`, or else than the usual one.
    pub fn on_size(&self, limit: Option<usize>) -> Option<String> {
        let size = self.code.size_with_crlf();
        match limit {
            Some(_) => self.check_size(limit).err().map(|error| error.to_string()),
            None => (size > USUAL_SOURCE_LIMIT).then(|| {
                format!(
                    "with CRLF line ends the bundle has {size} bytes, and Codeforces allows \
                     {USUAL_SOURCE_LIMIT}; if your judge allows more, set its `source-limit` in \
                     Cargo.toml"
                )
            }),
        }
    }

    /// A note, if a library has given the bundle a later edition than the workspace's.
    pub fn on_the_edition(&self, workspace: &Workspace) -> Option<String> {
        let (edition, ours) = (&self.edition, &workspace.package.edition);
        (edition != ours).then(|| {
            format!(
                "the bundle is for edition {edition}, as a library in it is, and not for this \
                 workspace's {ours}; paste it only into a judge that has edition {edition}"
            )
        })
    }

    /// A note, if the bundle holds our code and `Cargo.toml` gives no address for it to name.
    pub fn on_the_missing_address(&self, workspace: &Workspace) -> Option<String> {
        let note = "a live AtCoder contest allows our model-written code only with the URL at which it \
            was public beforehand: publish this workspace, and set `repository` in Cargo.toml";
        (self.has_our_code && workspace.package.repository().is_none()).then(|| note.to_owned())
    }

    /// A note, if the libraries have been packed, which makes them hard to read.
    pub fn on_packing(&self) -> Option<String> {
        let note = "the library is packed to save bytes, and AtCoder bans obfuscation; a higher \
            `source-limit` in Cargo.toml undoes that, and AtCoder allows 524288";
        self.is_packed.then(|| note.to_owned())
    }
}

impl Remarks {
    /// Compiles the bundle, and checks the other editions meanwhile.
    pub fn on(compiler: &Compiler, code: &Code) -> Result<Remarks, Failure> {
        let compile = || compiler.build_unoptimised(code);
        let on_new_judges = || {
            let warning = remarks::on_new_judges(compiler, code)?;
            // A bundle that does not build there can give no wrong answer there.
            if warning.is_none() {
                editions::refuse_a_change_on_new_judges(compiler, code)?;
            }
            anyhow::Ok(warning)
        };
        let (compiled, (new, old)) =
            beside(compile, || beside(on_new_judges, || remarks::on_old_judges(compiler, code)));
        compiled?.passed()?;
        let on_the_compiler = format!(
            "it builds with {}; if your judge's Rust is older, {REFERENCE} tells how to try that",
            compiler.version()?
        );
        Ok(Remarks { on_the_compiler, on_new_judges: new?, on_old_judges: old? })
    }
}
