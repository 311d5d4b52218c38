//! Runs the compiler on a bundle.

use super::report::{Failure, Report};
use crate::bundle::assemble::{Code, FILE_NAME};
use crate::bundle::source::{Form, Tokens};
use crate::workspace::Workspace;
use anyhow::{Context, Error, Result, anyhow};
use itertools::Itertools;
use judging::files::write;
use judging::{CompilerVersion, Inputs, KeptBuild, Limits, Problem, rustc, succeed, tool};
use std::env::{self, consts::EXE_EXTENSION};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Even a build with no `-O` must test `cfg(debug_assertions)` as a judge does.
const AS_ON_A_JUDGE: &str = "-Cdebug-assertions=off";
const NO_WARNINGS: &str = "-Awarnings";
/// The name of the crate that [`Compiler::check_on_top_of`] compiles first.
pub const LOWER: &str = "__lower";

#[derive(Clone, Copy)]
pub struct Compiler<'a> {
    pub workspace: &'a Workspace,
    pub edition: &'a str,
    /// The form of the bundles that it compiles.
    pub form: Form,
    /// The flags for the crates that a bundle may use.
    pub crates: &'a [OsString],
}

impl<'a> Compiler<'a> {
    /// The compiler under the package's edition, and with no crates.
    pub fn of(workspace: &'a Workspace) -> Compiler<'a> {
        Compiler {
            workspace,
            edition: &workspace.package.edition,
            form: Form::StdOnly,
            crates: &[],
        }
    }

    /// Its name and version, as in `rustc 1.89.0`.
    pub fn version(&self) -> Result<String> {
        let output = succeed(tool("RUSTC", "rustc").arg("--version"), "rustc tells no version")?;
        Ok(String::from_utf8_lossy(&output.stdout).split_whitespace().take(2).join(" "))
    }

    /// Builds the executable, unless the last one came from this very text, compiler and crates.
    /// The path is this process's own, so that no other command can replace what it runs.
    pub fn build(&self, problem: &Problem, bundle: &Code) -> Result<PathBuf, Failure> {
        let scratch = &self.workspace.scratch;
        let limits = Limits::of(problem);
        let settings = (self.edition, self.crates, bundle.text());
        let path = scratch.kept(&problem.name)?.join("bundle");
        let version = CompilerVersion::of(tool("RUSTC", "rustc"));
        let kept = KeptBuild::at(&path, &version, settings);
        if let Some(pinned) = kept.reuse(|| self.crates.to_vec(), limits, scratch) {
            return Ok(pinned);
        }
        let folder = scratch.temporary_folder()?;
        self.compile(&folder, bundle, &["-O", NO_WARNINGS, "--emit=link,dep-info"])?.passed()?;
        let built = folder.join("bundle").with_extension(EXE_EXTENSION);
        let Inputs { variables, .. } = Inputs::listed_in(&folder.join("bundle.d"))?;
        let inputs = Inputs { files: Vec::new(), variables, crates: self.crates.to_vec() };
        Ok(kept.replace(&built, &inputs, SystemTime::now(), limits, scratch)?)
    }

    /// Builds in `folder` an executable that panics on an overflow, and can tell its backtrace.
    pub fn build_with_overflow_checks(&self, bundle: &Code, folder: &Path) -> Result<PathBuf> {
        let flags = ["-O", "-Coverflow-checks=on", "-Cdebuginfo=1", NO_WARNINGS];
        self.compile(folder, bundle, &flags)?.passed()?;
        Ok(folder.join("bundle").with_extension(EXE_EXTENSION))
    }

    /// Finds every error that a build would, in a third of the time.
    pub fn build_unoptimised(&self, bundle: &Code) -> Result<Report> {
        self.compile(&self.workspace.scratch.temporary_folder()?, bundle, &[NO_WARNINGS])
    }

    /// Builds nothing. The only warnings are those of the `lints`.
    pub fn check(&self, bundle: &Code, lints: &[&str]) -> Result<Report> {
        let lints = lints.iter().flat_map(|&lint| ["--force-warn", lint]);
        let flags = ["--emit=metadata", NO_WARNINGS].into_iter().chain(lints).collect_vec();
        self.compile(&self.workspace.scratch.temporary_folder()?, bundle, &flags)
    }

    /// The same for `upper`, which uses the crate `lower` by the name [`LOWER`]. That is compiled first,
    /// under its own edition.
    pub fn check_on_top_of(
        &self,
        lower: &Code,
        its_edition: &str,
        upper: &Code,
        lints: &[&str],
    ) -> Result<Report> {
        let folder = self.workspace.scratch.temporary_folder()?;
        let flags = ["--crate-type=lib", "--crate-name", LOWER, "--emit=metadata", NO_WARNINGS];
        let report = Compiler { edition: its_edition, ..*self }.compile(&folder, lower, &flags)?;
        if !report.has_passed {
            return Ok(report);
        }
        let mut flag = OsString::from(format!("--extern={LOWER}="));
        flag.push(folder.join(format!("lib{LOWER}.rmeta")));
        Compiler { crates: &[self.crates, &[flag]].concat(), ..*self }.check(upper, lints)
    }

    /// Builds nothing, and gives the usual warnings.
    pub fn check_with_warnings(&self, bundle: &Code) -> Result<Report> {
        self.compile(&self.workspace.scratch.temporary_folder()?, bundle, &["--emit=metadata"])
    }

    /// The compiler's own words for a file whose brackets or quotes do not match.
    pub fn explain(&self, file: Tokens) -> Error {
        self.check(&file.into(), &[]).map_or_else(|error| error, |report| anyhow!("{report}"))
    }

    /// Runs `rustc` in a folder that is otherwise empty, so a bundle that still needs a file fails here, and not at the judge.
    fn compile(&self, folder: &Path, bundle: &Code, flags: &[&str]) -> Result<Report> {
        write(&folder.join(FILE_NAME), bundle.text())?;
        let mut command = rustc(folder, self.edition);
        command.args([FILE_NAME, "--error-format=json", AS_ON_A_JUDGE]).args(flags);
        for name in variables_that_a_judge_lacks(bundle) {
            command.env_remove(name);
        }
        let failure = format!("cannot run {}", command.get_program().display());
        let output = command.args(self.crates).output().context(failure)?;
        Ok(Report::parse(&String::from_utf8_lossy(&output.stderr), output.status.success(), bundle))
    }
}

/// Those that `cargo xtask` was started with, and each that the bundle asks for by name, as in
/// `option_env!("LOCAL")`. The compiler cannot do without `PATH`.
fn variables_that_a_judge_lacks(bundle: &Code) -> impl Iterator<Item = OsString> {
    let is_cargos = |name: &OsString| name.as_encoded_bytes().starts_with(b"CARGO");
    let cargos = env::vars_os().map(|(name, _)| name).filter(is_cargos);
    let tokens = &bundle.tokens;
    let calls = tokens.iter().positions(|token| token.text == "option_env");
    let named =
        calls.filter_map(|name| tokens.string(tokens.arguments_of_the_macro_at(name)?.start));
    cargos.chain(named.map(OsString::from)).filter(|name| name != "CARGO_HOME" && name != "PATH")
}
