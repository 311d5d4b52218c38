//! What cargo knows of the package: its folders, its targets and its dependencies.

mod build;

pub use build::Profile;

use crate::show::terminal::progress;
use anyhow::{Context, Result};
use cargo_metadata::{DependencyKind, MetadataCommand, Target};
use itertools::Itertools;
use judging::{succeed, tool};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// The library's name in code.
pub const LIBRARY: &str = "contest_kit";

/// The package at the checkout's root.
pub struct Package {
    metadata: cargo_metadata::Package,
    pub edition: String,
    /// Cargo's `target`, wherever it is set to be.
    pub target_folder: PathBuf,
    dependencies: OnceLock<Vec<Dependency>>,
}

/// A direct dependency.
#[derive(Clone)]
pub struct Dependency {
    /// As code names it.
    pub name: String,
    /// Whether it comes from a path or from git, and so is on no judge.
    pub is_private: bool,
    library: String,
    version: String,
    /// Those that it has for us. For a build script or a macro it may have others.
    features: Vec<String>,
}

impl Package {
    pub fn at(root: &Path) -> Result<Package> {
        let manifest = root.join("Cargo.toml");
        let mut command = cargo("metadata", &manifest);
        let output =
            succeed(command.args(["--no-deps", "--format-version=1"]), "cannot read Cargo.toml")?;
        let workspace = MetadataCommand::parse(String::from_utf8_lossy(&output.stdout))?;
        let is_root = |it: &cargo_metadata::Package| {
            same_file::is_same_file(&it.manifest_path, &manifest).unwrap_or(false)
        };
        let metadata =
            workspace.packages.into_iter().find(is_root).context("Cargo.toml has no package")?;
        let edition = metadata.edition.to_string();
        let target_folder = workspace.target_directory.into();
        Ok(Package { metadata, edition, target_folder, dependencies: OnceLock::new() })
    }

    /// The address at which the user has published the workspace.
    pub fn repository(&self) -> Option<&str> {
        self.metadata.repository.as_deref().filter(|address| !address.trim().is_empty())
    }

    /// The features that a plain `cargo build` turns on.
    pub fn default_features(&self) -> Vec<String> {
        let mut on: Vec<String> = Vec::new();
        let mut asked = vec!["default"];
        while let Some(name) = asked.pop() {
            let is_new = on.iter().all(|known| known != name);
            if let Some(more) = self.metadata.features.get(name).filter(|_| is_new) {
                on.push(name.to_owned());
                // `crate/feature` turns on the feature of an optional crate's own name too.
                asked.extend(more.iter().flat_map(|it| it.split('/').next()));
            }
        }
        on
    }

    /// The root file of a binary, or else of an example.
    pub fn source(&self, name: &str) -> Option<&Path> {
        self.program(name).map(|it| it.src_path.as_std_path())
    }

    /// Whether cargo builds that program, as it would for `cargo run`.
    pub fn builds(&self, name: &str) -> bool {
        progress(&format!("{name}: asking whether cargo builds it"));
        let kind =
            if self.program(name).is_some_and(Target::is_bin) { "--bin" } else { "--example" };
        self.cargo("build").args([kind, name]).output().is_ok_and(|it| it.status.success())
    }

    fn program(&self, name: &str) -> Option<&Target> {
        let of_kind = |is_of_kind: fn(&Target) -> bool| {
            self.metadata.targets.iter().find(|target| target.name == name && is_of_kind(target))
        };
        of_kind(Target::is_bin).or_else(|| of_kind(Target::is_example))
    }

    /// A cargo command for this package alone.
    fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo(subcommand, self.metadata.manifest_path.as_std_path());
        command.args(["--package", &self.metadata.name]);
        command
    }

    /// Whether `Cargo.toml` has a dependency that is called so. Its library mostly is too.
    pub fn depends_on(&self, name: &str) -> bool {
        let mut normal =
            self.metadata.dependencies.iter().filter(|it| it.kind == DependencyKind::Normal);
        normal.any(|it| it.rename.as_ref().unwrap_or(&it.name).replace('-', "_") == name)
    }

    /// Cargo is asked once, since it takes a while to resolve them.
    pub fn dependencies(&self) -> Result<&[Dependency]> {
        if let Some(known) = self.dependencies.get() {
            return Ok(known);
        }
        let mut command = self.cargo("tree");
        command.args(["--edges=normal", "--depth=1", "--prefix=none"]);
        let output =
            succeed(command.arg("--format={f} {lib} {p}"), "cannot list the dependencies")?;
        let dependency = |line: &str| {
            let (features, library, package, version) = line.split(' ').next_tuple()?;
            let mut declared = self.metadata.dependencies.iter();
            let declared =
                declared.find(|it| it.name == package && it.kind == DependencyKind::Normal)?;
            let name = declared.rename.as_deref().unwrap_or(library).replace('-', "_");
            let version = version.trim_start_matches('v').to_owned();
            let is_private = declared.source.as_ref().is_none_or(|it| it.repr.starts_with("git+"));
            let features = features.split_terminator(',').map(str::to_owned).collect();
            Some(Dependency { name, is_private, library: library.to_owned(), version, features })
        };
        let listed = String::from_utf8_lossy(&output.stdout);
        Ok(self.dependencies.get_or_init(|| listed.lines().filter_map(dependency).collect()))
    }
}

/// It stays in the current folder, in which the user's relative settings hold.
fn cargo(subcommand: &str, manifest: &Path) -> Command {
    let mut command = tool("CARGO", "cargo");
    command.args([subcommand, "--color=never", "--manifest-path"]).arg(manifest);
    command
}
