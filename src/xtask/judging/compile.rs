//! Compiles a helper once, and again when a file that went into it changes.

use crate::files::{extension, files_under, read, write};
use crate::method::Source;
use crate::problem::edition;
use crate::scratch::Scratch;
use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use std::ffi::OsString;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

/// Builds the library and its dependencies, and gives the flags with which `rustc` finds them.
pub type CrateFlags = dyn Fn() -> Result<Vec<OsString>> + Send + Sync;

/// Codes of the errors that a missing crate causes.
const UNRESOLVED: [&str; 3] = ["E0432", "E0433", "E0463"];

/// Tried in turn, since old contests' code often breaks newer rules.
const CPP_STANDARDS: [&str; 3] = ["-std=c++20", "-std=gnu++17", "-std=gnu++14"];

pub fn is_cpp(file: &Path) -> bool {
    matches!(extension(file), "cpp" | "cc" | "cxx" | "c++" | "C")
}

/// The executable for a Rust or C++ `source`, in the checkout at `root`.
pub fn build(
    source: &Source,
    root: &Path,
    crates: &CrateFlags,
    scratch: &Scratch,
) -> Result<PathBuf> {
    let executable = scratch.kept(".helpers")?.join(format!("{:016x}", hash(source)));
    let stamp = executable.with_extension("built-from");
    let executable = executable.with_extension(env::consts::EXE_EXTENSION);
    let last = read(&stamp).unwrap_or_default();
    if executable.exists() && last == fingerprint(last.lines().skip(1).map(PathBuf::from).collect())
    {
        return Ok(executable);
    }
    let folder = scratch.temporary_folder()?;
    let main = &source.files[0];
    let failure = format!("{} does not compile", main.display());
    let mut inputs = source.files.clone();
    if is_cpp(main) {
        inputs.extend(compile_cpp(source, &folder, &failure)?);
    } else {
        inputs.extend(compile_rust(main, root, crates, &folder, &failure)?);
    }
    let built = ["helper", "helper.exe"].map(|name| folder.join(name));
    fs::rename(built.iter().find(|it| it.exists()).context(failure)?, &executable)?;
    write(&stamp, fingerprint(inputs))?;
    Ok(executable)
}

/// Makes `helper` in `folder`, and gives the files that went into it.
fn compile_rust(
    source: &Path,
    root: &Path,
    crates: &CrateFlags,
    folder: &Path,
    failure: &str,
) -> Result<Vec<PathBuf>> {
    let edition = edition(root)?;
    let compile = |flags: &[OsString]| {
        let mut command = rustc(folder, &edition);
        command.args(["-O", "--crate-name=helper", "--emit=link=helper,dep-info=helper.d"]);
        succeed(command.args(flags).arg(source), failure)
    };
    let mut inputs = Vec::new();
    if let Err(error) = compile(&[]) {
        ensure!(UNRESOLVED.iter().any(|code| error.to_string().contains(code)), error);
        compile(&crates()?)?;
        inputs = library_files(root)?;
    }
    inputs.extend(prerequisites(&read(&folder.join("helper.d"))?));
    Ok(inputs)
}

/// The same for C++.
fn compile_cpp(source: &Source, folder: &Path, failure: &str) -> Result<Vec<PathBuf>> {
    let compiler = || {
        let mut command = tool("CXX", "c++");
        command.current_dir(folder).env("TMPDIR", folder);
        command
    };
    let mut inputs = Vec::new();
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
            ensure!(CPP_STANDARDS[1..].iter().any(|older| compile(older).is_ok()), error);
        }
        inputs.extend(prerequisites(&read(&folder.join("helper.d"))?));
        objects.push(object);
    }
    succeed(compiler().args(["-o", "helper"]).args(objects), failure)?;
    Ok(inputs)
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A hash of the files' contents, then their paths, a line each.
fn fingerprint(files: Vec<PathBuf>) -> String {
    let contents = hash(files.iter().map(|file| fs::read(file).ok()).collect_vec());
    format!("{contents:016x}\n{}", files.iter().map(|file| file.display()).join("\n"))
}

fn library_files(root: &Path) -> Result<Vec<PathBuf>> {
    let mut files = files_under(&root.join("src"))?;
    files.retain(|file| !["src/bin", "src/xtask"].iter().any(|it| file.starts_with(root.join(it))));
    files.push(root.join("Cargo.lock"));
    Ok(files)
}

/// The files in the first rule of a Makefile, as compilers write it.
fn prerequisites(makefile: &str) -> Vec<PathBuf> {
    let joined = makefile.replace("\\\n", " ").replace("\\ ", "\0");
    let rule = joined.lines().next().and_then(|line| line.split_once(": "));
    let files = rule.map_or("", |(_, files)| files).split_whitespace();
    files
        .map(|file| file.replace('\0', " ").replace("\\#", "#").replace("$$", "$").into())
        .collect()
}

/// The compiler, set to work in `folder`.
pub fn rustc(folder: &Path, edition: &str) -> Command {
    let mut command = tool("RUSTC", "rustc");
    command.args(["--edition", edition]).current_dir(folder).env("TMPDIR", folder);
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
