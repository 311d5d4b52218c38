//! Runs the compiler on a bundle.

use super::report::{Failure, Report};
use crate::bundle::assemble::{Code, FILE_NAME};
use crate::bundle::source::Tokens;
use crate::workspace::Workspace;
use anyhow::{Context, Error, Result, anyhow};
use judging::files::write;
use judging::{Limits, rustc, succeed, tool};
use std::env::consts::EXE_EXTENSION;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// Codeforces sets the first condition and AtCoder the second. Code that names one is meant for it.
const FLAGS: [&str; 3] = ["-Cdebug-assertions=off", "--cfg=ONLINE_JUDGE", "--cfg=atcoder"];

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
    pub fn build(&self, name: &str, bundle: &Code) -> Result<PathBuf, Failure> {
        self.build_or_report(name, bundle)?.map_err(Failure::Rejected)
    }

    fn build_or_report(&self, name: &str, bundle: &Code) -> Result<Result<PathBuf, Report>> {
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
            let report = self.compile(&folder, bundle, &["-O"])?;
            if !report.has_passed {
                return Ok(Err(report));
            }
            write(&stamp, "")?;
            fs::rename(folder.join("bundle").with_extension(EXE_EXTENSION), &executable)?;
            write(&stamp, inputs)?;
        }
        let problem = self.workspace.problems.iter().find(|problem| problem.name == name);
        self.workspace
            .scratch
            .pin(&executable, problem.map_or(Limits::GENEROUS, Limits::of))
            .map(Ok)
    }

    /// Builds in `folder` an executable that panics on an overflow, and can tell its backtrace.
    pub fn build_with_overflow_checks(&self, bundle: &Code, folder: &Path) -> Result<PathBuf> {
        self.compile(folder, bundle, &["-O", "-Coverflow-checks=on", "-Cdebuginfo=1"])?.passed()?;
        Ok(folder.join("bundle").with_extension(EXE_EXTENSION))
    }

    /// Finds every error that a build would, in a third of the time.
    pub fn build_unoptimised(&self, bundle: &Code) -> Result<Report> {
        self.compile(&self.workspace.scratch.temporary_folder()?, bundle, &[])
    }

    /// Builds nothing. The only warnings are those of the `lints`.
    pub fn check(&self, bundle: &Code, lints: &[&str]) -> Result<Report> {
        let flags: Vec<&str> = lints.iter().flat_map(|&lint| ["--force-warn", lint]).collect();
        let folder = self.workspace.scratch.temporary_folder()?;
        self.compile(&folder, bundle, &[&["--emit=metadata"], &flags[..]].concat())
    }

    /// The compiler's own words for a file whose brackets or quotes do not match.
    pub fn explain(&self, file: Tokens) -> Error {
        self.check(&file.into(), &[]).map_or_else(|error| error, |report| anyhow!("{report}"))
    }

    /// The folder is empty, so a bundle that still needs a file fails here, and not at the judge.
    fn compile(&self, folder: &Path, bundle: &Code, flags: &[&str]) -> Result<Report> {
        write(&folder.join(FILE_NAME), bundle.text())?;
        let mut command = rustc(folder, self.edition);
        command.args([FILE_NAME, "-Awarnings", "--error-format=json"]).args(FLAGS).args(flags);
        let failure = format!("cannot run {}", command.get_program().display());
        let output = command.args(self.crates).output().context(failure)?;
        Ok(Report::parse(&String::from_utf8_lossy(&output.stderr), output.status.success(), bundle))
    }
}
