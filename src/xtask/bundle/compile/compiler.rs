//! Runs the compiler on a bundle. If that does not compile, the error is a [`Report`].

use super::code::{Code, FILE_NAME, Unparsed};
use super::report::Report;
use crate::workspace::Workspace;
use anyhow::{Context, Error, Result, ensure};
use judging::files::write;
use judging::{Limits, rustc, succeed, tool};
use std::env::consts::EXE_EXTENSION;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// Codeforces sets the first condition and AtCoder the second. Code that names one is meant for it.
const FLAGS: [&str; 3] = ["-O", "--cfg=ONLINE_JUDGE", "--cfg=atcoder"];

#[derive(Clone, Copy)]
pub struct Compiler<'a> {
    pub workspace: &'a Workspace,
    pub edition: &'a str,
    /// The flags for the crates that a bundle may use.
    pub crates: &'a [OsString],
}

impl<'a> Compiler<'a> {
    /// Under the package's edition, and with no crates.
    pub fn of(workspace: &'a Workspace) -> Compiler<'a> {
        Compiler { workspace, edition: &workspace.package.edition, crates: &[] }
    }

    /// Builds the executable, unless the last one came from this very text and compiler. The path
    /// is this process's own, so that no other command can replace what it runs.
    pub fn build(&self, name: &str, bundle: &Code) -> Result<PathBuf> {
        let kept = self.workspace.scratch.kept(name)?;
        let lock = File::create(kept.join("lock"))?;
        lock.lock()?;
        let executable = kept.join("bundle").with_extension(EXE_EXTENSION);
        let stamp = kept.join("built-from");
        let version =
            succeed(tool("RUSTC", "rustc").arg("-V"), "the compiler does not run")?.stdout;
        let settings = format!("{} {FLAGS:?}\n", self.edition);
        let inputs = [&version, settings.as_bytes(), bundle.text().as_bytes()].concat();
        let is_current = executable.exists() && fs::read(&stamp).is_ok_and(|last| last == inputs);
        // A crate may have changed under the same flags.
        if !is_current || !self.crates.is_empty() {
            let folder = self.workspace.scratch.temporary_folder()?;
            self.compile(&folder, bundle, &[])?;
            write(&stamp, "")?;
            fs::rename(folder.join("bundle").with_extension(EXE_EXTENSION), &executable)?;
            write(&stamp, inputs)?;
        }
        let problem = self.workspace.problems.iter().find(|problem| problem.name == name);
        self.workspace.scratch.pin(&executable, problem.map_or(Limits::GENEROUS, Limits::of))
    }

    /// Builds in `folder` an executable that panics on an overflow, and can tell its backtrace.
    pub fn build_with_overflow_checks(&self, bundle: &Code, folder: &Path) -> Result<PathBuf> {
        self.compile(folder, bundle, &["-Coverflow-checks=on", "-Cdebuginfo=1"])?;
        Ok(folder.join("bundle").with_extension(EXE_EXTENSION))
    }

    /// Builds nothing.
    pub fn check(&self, bundle: &Code) -> Result<()> {
        let folder = self.workspace.scratch.temporary_folder()?;
        self.compile(&folder, bundle, &["--emit=metadata"]).map(drop)
    }

    /// A check whose warnings are the imports that nothing uses.
    pub fn idle_imports(&self, bundle: &Code) -> Result<Report> {
        let folder = self.workspace.scratch.temporary_folder()?;
        // The first check keeps those warnings out of an error's text.
        self.check(bundle)?;
        self.compile(&folder, bundle, &["--emit=metadata", "--force-warn=unused_imports"])
    }

    /// All that a check finds, passed or not, with each use of a deprecated item.
    pub fn deprecations(&self, bundle: &Code) -> Result<Report> {
        let folder = self.workspace.scratch.temporary_folder()?;
        let flags = ["--emit=metadata", "--force-warn=deprecated"];
        self.compile(&folder, bundle, &flags).or_else(Error::downcast)
    }

    /// For code that we cannot parse, the compiler's own message, if it has one.
    pub fn explain(&self, error: Error) -> Error {
        let Some(Unparsed { code, .. }) = error.downcast_ref() else { return error };
        // The compiler parses all of this, and then looks at none of it.
        let only_syntax = Code::from("#![cfg(any())]\n").then(code.clone());
        let folder = self.workspace.scratch.temporary_folder();
        let flags = ["--emit=metadata", "--crate-type=lib"];
        let parsed = folder.and_then(|folder| self.compile(&folder, &only_syntax, &flags));
        parsed.err().filter(Error::is::<Report>).unwrap_or(error)
    }

    /// The folder is empty, so a bundle that still needs a file fails here, and not at the judge.
    fn compile(&self, folder: &Path, bundle: &Code, flags: &[&str]) -> Result<Report> {
        write(&folder.join(FILE_NAME), bundle.text())?;
        let mut command = rustc(folder, self.edition);
        command.args([FILE_NAME, "-Awarnings", "--error-format=json"]).args(FLAGS).args(flags);
        let failure = format!("cannot run {}", command.get_program().display());
        let output = command.args(self.crates).output().context(failure)?;
        let report = Report::parse(&String::from_utf8_lossy(&output.stderr), bundle);
        ensure!(output.status.success(), report);
        Ok(report)
    }
}
