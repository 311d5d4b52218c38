//! What cargo knows of the package: its folders, its targets and its dependencies.

use crate::terminal::progress;
use anyhow::{Context, Result};
use itertools::Itertools;
use judging::{succeed, tool};
use serde::Deserialize;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The library's name in code.
pub const LIBRARY: &str = "contest_kit";

/// Cargo's defaults, whatever the user's profile says, so that a bare `rustc` can link the crates.
const PLAIN_RELEASE: [&str; 4] =
    ["panic='unwind'", "lto=false", "opt-level=3", "debug-assertions=false"];

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
    target_directory: PathBuf,
}

#[derive(Deserialize)]
pub struct Package {
    name: String,
    pub edition: String,
    manifest_path: PathBuf,
    targets: Vec<Target>,
    dependencies: Vec<Declared>,
    /// Cargo's `target`, wherever it is set to be.
    #[serde(skip)]
    pub target_folder: PathBuf,
}

#[derive(Deserialize)]
struct Target {
    name: String,
    kind: Vec<String>,
    src_path: PathBuf,
}

#[derive(Deserialize)]
struct Declared {
    name: String,
    rename: Option<String>,
    /// `None` unless it is only for tests or build scripts.
    kind: Option<String>,
    /// `None` for a path.
    source: Option<String>,
}

/// One thing that `cargo build` made.
#[derive(Deserialize)]
struct Artifact {
    package_id: String,
    target: Target,
    filenames: Vec<PathBuf>,
}

/// A direct dependency.
pub struct Dependency {
    /// As code names it.
    pub name: String,
    /// Whether it comes from a path or from git, and so is on no judge.
    pub is_private: bool,
    library: String,
    version: String,
}

#[derive(Clone, Copy)]
pub enum Profile {
    /// Enough for a check, and usually built already.
    Dev,
    Release,
}

/// The crates that cargo has built, and the flags with which `rustc` finds them.
pub struct Crates {
    folders: Vec<OsString>,
    dependencies: Vec<(Dependency, OsString)>,
    library: OsString,
}

impl Crates {
    pub fn flags(&self, is_wanted: impl Fn(&Dependency) -> bool) -> Vec<OsString> {
        let wanted = self.dependencies.iter().filter(|(dependency, _)| is_wanted(dependency));
        self.folders.iter().chain(wanted.map(|(_, flag)| flag)).cloned().collect()
    }

    pub fn flags_with_library(self) -> Vec<OsString> {
        [self.flags(|_| true), vec![self.library]].concat()
    }
}

impl Package {
    pub fn at(root: &Path) -> Result<Package> {
        let manifest = root.join("Cargo.toml");
        let mut command = cargo("metadata", &manifest);
        let output =
            succeed(command.args(["--no-deps", "--format-version=1"]), "cannot read Cargo.toml")?;
        let Metadata { packages, target_directory } = serde_json::from_slice(&output.stdout)?;
        let is_root =
            |it: &Package| it.manifest_path.canonicalize().ok() == manifest.canonicalize().ok();
        let package = packages.into_iter().find(is_root).context("Cargo.toml has no package")?;
        Ok(Package { target_folder: target_directory, ..package })
    }

    /// The root file of a binary, or else of an example.
    pub fn source(&self, name: &str) -> Option<&Path> {
        let of_kind = |kind| self.targets.iter().find(|it| it.name == name && it.kind == [kind]);
        of_kind("bin").or_else(|| of_kind("example")).map(|target| &*target.src_path)
    }

    pub fn dependencies(&self) -> Result<Vec<Dependency>> {
        let mut command = cargo("tree", &self.manifest_path);
        command.args(["--package", &self.name, "--edges=normal", "--depth=1", "--prefix=none"]);
        let output = succeed(command.arg("--format={lib} {p}"), "cannot list the dependencies")?;
        let dependency = |line: &str| {
            let (library, package, version) = line.split(' ').next_tuple()?;
            let declared =
                self.dependencies.iter().find(|it| it.name == package && it.kind.is_none())?;
            let name = declared.rename.as_deref().unwrap_or(library).replace('-', "_");
            let version = version.trim_start_matches('v').to_owned();
            let is_private = declared.source.as_ref().is_none_or(|it| it.starts_with("git+"));
            Some(Dependency { name, is_private, library: library.to_owned(), version })
        };
        Ok(String::from_utf8_lossy(&output.stdout).lines().filter_map(dependency).collect())
    }

    /// Builds the library and its dependencies.
    pub fn build(&self, profile: Profile) -> Result<Crates> {
        progress("building the dependencies");
        let mut command = cargo("build", &self.manifest_path);
        command.args([
            "--package",
            &self.name,
            "--lib",
            "--message-format=json-render-diagnostics",
        ]);
        if let Profile::Release = profile {
            command.arg("--release");
            command
                .args(PLAIN_RELEASE.map(|setting| format!("--config=profile.release.{setting}")));
        }
        let output = succeed(&mut command, "cannot build the library and its dependencies")?;
        let messages = String::from_utf8_lossy(&output.stdout);
        let artifacts: Vec<Artifact> = messages.lines().flat_map(serde_json::from_str).collect();

        let link = |name: &str, library: &str, version: &str| -> Result<OsString> {
            let is_it =
                |it: &&Artifact| it.target.name == library && it.package_id.ends_with(version);
            let artifact =
                artifacts.iter().rfind(is_it).context(format!("cargo built no {name}"))?;
            Ok(format!("--extern={name}={}", artifact.filenames[0].display()).into())
        };
        let folders = artifacts.iter().flat_map(|it| &it.filenames).filter_map(|it| it.parent());
        let folders = folders.filter(|folder| folder.ends_with("deps")).unique();
        let search = folders.map(|folder| format!("-Ldependency={}", folder.display()).into());
        let mut dependencies = Vec::new();
        for dependency in self.dependencies()? {
            let flag = link(&dependency.name, &dependency.library, &dependency.version)?;
            dependencies.push((dependency, flag));
        }
        Ok(Crates { folders: search.collect(), dependencies, library: link(LIBRARY, LIBRARY, "")? })
    }
}

/// It stays in the current folder, in which the user's relative settings hold.
fn cargo(subcommand: &str, manifest: &Path) -> Command {
    let mut command = tool("CARGO", "cargo");
    command.args([subcommand, "--color=never", "--manifest-path"]).arg(manifest);
    command
}
