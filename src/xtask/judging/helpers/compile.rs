//! Compiles a helper once, and again when anything that went into it changes.

use crate::files::extension;
use crate::limits::Limits;
use crate::method::Source;
use crate::problem::edition;
use crate::scratch::Scratch;
use crate::stamp::{CompilerVersion, Inputs, KeptBuild, hash};
use crate::system::RUSTC_FLAGS;
use anyhow::{Context, Error, Result, ensure};
use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// Builds the library and its dependencies, and gives the flags with which `rustc` finds them.
pub type CrateFlags = dyn Fn(CrateSet) -> Result<Vec<OsString>> + Send + Sync;

/// Which of the crates in `Cargo.toml` a helper is given. It gets the least that it compiles with.
#[derive(Clone, Copy, PartialEq, Hash)]
pub enum CrateSet {
    /// The library and `[dependencies]`.
    Normal,
    /// Those and `[dev-dependencies]`, which take far longer to build.
    WithDev,
}

const CRATE_SETS: [CrateSet; 2] = [CrateSet::Normal, CrateSet::WithDev];

/// Codes of the errors that a missing crate causes.
const UNRESOLVED: [&str; 3] = ["E0432", "E0433", "E0463"];

/// Tried in turn. Kattis builds with C++23, which more compilers know as `2b`, and old contests'
/// code often breaks newer rules.
const CPP_STANDARDS: [&str; 4] = ["-std=c++20", "-std=gnu++2b", "-std=gnu++17", "-std=gnu++14"];

pub fn is_cpp(file: &Path) -> bool {
    matches!(extension(file), "cpp" | "cc" | "cxx" | "c++" | "C")
}

/// This process's own executable for a Rust or C++ `source`, in the checkout at `root`.
pub fn build(
    source: &Source,
    root: &Path,
    crates: &CrateFlags,
    scratch: &Scratch,
) -> Result<PathBuf> {
    let main = &source.files[0];
    let edition = (!is_cpp(main)).then(|| edition(root)).transpose()?;
    let kept_folder = scratch.kept(".helpers")?;
    let compiler = if is_cpp(main) { tool("CXX", "c++") } else { tool("RUSTC", "rustc") };
    let version = CompilerVersion::of(compiler);
    let kept = |set: CrateSet| {
        let path = kept_folder.join(format!("{:016x}", hash((source, set))));
        KeptBuild::at(&path, &version, &edition)
    };
    let reuse =
        |set| kept(set).reuse(|| crates(set).unwrap_or_default(), Limits::GENEROUS, scratch);
    if let Some(pinned) = CRATE_SETS.into_iter().find_map(reuse) {
        return Ok(pinned);
    }

    let folder = scratch.temporary_folder()?;
    let started = folder.metadata()?.modified()?;
    let failure = format!("{} does not compile", main.display());
    let (set, mut inputs) = match &edition {
        Some(edition) => compile_rust(main, edition, crates, &folder, &failure)?,
        None => (CrateSet::Normal, compile_cpp(source, &folder, &failure)?),
    };
    inputs.files.extend(source.files.iter().cloned());
    let built = ["helper", "helper.exe"].map(|name| folder.join(name));
    let built = built.iter().find(|it| it.exists()).context(failure)?;
    kept(set).replace(built, &inputs, started, Limits::GENEROUS, scratch)
}

/// Makes `helper` in `folder`.
fn compile_rust(
    source: &Path,
    edition: &str,
    crates: &CrateFlags,
    folder: &Path,
    failure: &str,
) -> Result<(CrateSet, Inputs)> {
    let compile = |flags: &[OsString]| {
        let mut command = rustc(folder, edition);
        command.args(["-O", "--crate-name=helper", "--emit=link=helper,dep-info=helper.d"]);
        succeed(command.args(flags).arg(source), failure)
    };
    let lacks_a_crate =
        |error: &Error| UNRESOLVED.iter().any(|code| error.to_string().contains(code));
    let mut used = CrateSet::Normal;
    let mut flags = Vec::new();
    let mut outcome = compile(&flags);
    for set in CRATE_SETS {
        if outcome.as_ref().is_err_and(lacks_a_crate) {
            used = set;
            flags = crates(set)?;
            outcome = compile(&flags);
        }
    }
    outcome?;
    Ok((used, Inputs { crates: flags, ..Inputs::listed_in(&folder.join("helper.d"))? }))
}

/// The same for C++.
fn compile_cpp(source: &Source, folder: &Path, failure: &str) -> Result<Inputs> {
    let compiler = || {
        let mut command = tool("CXX", "c++");
        command.current_dir(folder);
        command
    };
    let mut files = Vec::new();
    let mut objects = Vec::new();
    for (number, file) in source.files.iter().enumerate() {
        let object = format!("{number}.o");
        let compile = |standard: &str| {
            let mut command = compiler();
            command.args(["-O2", standard, "-c", "-o", &object, "-MMD", "-MF", "helper.d"]);
            for headers in &source.header_folders {
                command.arg("-I").arg(headers);
            }
            succeed(command.arg(file), failure)
        };
        if let Err(error) = compile(CPP_STANDARDS[0]) {
            ensure!(CPP_STANDARDS[1..].iter().any(|other| compile(other).is_ok()), error);
        }
        files.extend(Inputs::listed_in(&folder.join("helper.d"))?.files);
        objects.push(object);
    }
    succeed(compiler().args(["-o", "helper"]).args(objects), failure)?;
    Ok(Inputs { files, ..Inputs::default() })
}

/// The compiler, set to work in `folder`.
pub fn rustc(folder: &Path, edition: &str) -> Command {
    let mut command = tool("RUSTC", "rustc");
    command.args(["--edition", edition]).args(RUSTC_FLAGS).current_dir(folder);
    command
}

/// The program that `variable` names, or else `default`. A relative path holds in any folder.
pub fn tool(variable: &str, default: &str) -> Command {
    let name = PathBuf::from(env::var_os(variable).unwrap_or_else(|| default.into()));
    let is_path = name.components().count() > 1;
    Command::new(std::path::absolute(&name).ok().filter(|_| is_path).unwrap_or(name))
}

/// Runs a command. If it fails, the error is `failure` and then its stderr.
pub fn succeed(command: &mut Command, failure: &str) -> Result<Output> {
    let program = PathBuf::from(command.get_program());
    let output = command.output().with_context(|| format!("cannot run {}", program.display()))?;
    let message = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{failure}\n\n{}", message.trim_end());
    Ok(output)
}
