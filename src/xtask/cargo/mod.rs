//! What cargo knows of the package: its folders, its targets and its dependencies.

mod build;
mod dependencies;
mod graph;
mod stale;

pub use build::Profile;
pub use dependencies::{Dependency, Source};
pub use graph::{Crate, SOLUTION};

use crate::show::terminal::progress;
use anyhow::{Context, Result, anyhow};
use cargo_metadata::{Metadata, MetadataCommand, Target};
use graph::Graph;
use judging::files::read;
use judging::{succeed, tool};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use toml::de::DeTable;

/// The package at the checkout's root.
pub struct Package {
    metadata: cargo_metadata::Package,
    pub edition: String,
    /// Cargo's `target`, wherever it is set to be.
    pub target_folder: PathBuf,
    /// Whether `Cargo.toml` puts other code in the place of a registry's crate.
    has_patches: bool,
    dependencies: OnceLock<Vec<Dependency>>,
    graph: OnceLock<Result<Graph>>,
}

impl Package {
    pub fn at(root: &Path) -> Result<Package> {
        let manifest = root.join("Cargo.toml");
        let workspace = metadata(&manifest, &["--no-deps"])?;
        let is_root = |it: &cargo_metadata::Package| {
            same_file::is_same_file(&it.manifest_path, &manifest).unwrap_or(false)
        };
        let metadata =
            workspace.packages.into_iter().find(is_root).context("Cargo.toml has no package")?;
        let edition = metadata.edition.to_string();
        let target_folder = workspace.target_directory.into();
        let text = read(&manifest)?;
        let tables = DeTable::parse(&text).map_err(|error| anyhow!("Cargo.toml: {error}"))?;
        let has_patches = ["patch", "replace"].iter().any(|&it| tables.get_ref().contains_key(it));
        Ok(Package {
            has_patches,
            metadata,
            edition,
            target_folder,
            dependencies: OnceLock::new(),
            graph: OnceLock::new(),
        })
    }

    /// The address at which the user has published the workspace.
    pub fn repository(&self) -> Option<&str> {
        stated(&self.metadata.repository)
    }

    /// The root file of a binary, or else of an example.
    pub fn source(&self, name: &str) -> Option<&Path> {
        self.program(name).map(|it| it.src_path.as_std_path())
    }

    /// Whether cargo builds that program, as it would for `cargo run`.
    pub fn builds(&self, name: &str) -> bool {
        progress(&format!("{name}: asking whether cargo builds it"));
        let Some(program) = self.program(name) else { return false };
        let kind = if program.is_bin() { "--bin" } else { "--example" };
        let features = format!("--features={}", program.required_features.join(","));
        let output = self.cargo("build").args([kind, name, &features]).output();
        output.is_ok_and(|it| it.status.success())
    }

    fn library(&self) -> Result<&Target> {
        library_of(&self.metadata).context("Cargo.toml has no library")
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
}

fn metadata(manifest: &Path, flags: &[&str]) -> Result<Metadata> {
    let mut command = cargo("metadata", manifest);
    let output = succeed(command.args(flags).arg("--format-version=1"), "cannot read Cargo.toml")?;
    Ok(MetadataCommand::parse(String::from_utf8_lossy(&output.stdout))?)
}

/// This system's name, as in `x86_64-unknown-linux-gnu`.
fn host() -> Result<String> {
    let output = succeed(tool("RUSTC", "rustc").arg("--print=host-tuple"), "rustc tells no host")?;
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// A manifest's field, unless it is missing or blank, as in `license = ""`.
fn stated(field: &Option<String>) -> Option<&str> {
    field.as_deref().filter(|text| !text.trim().is_empty())
}

/// The target that other crates link, which may be a procedural macro.
fn library_of(package: &cargo_metadata::Package) -> Option<&Target> {
    let is_linked =
        |it: &&Target| it.is_lib() || it.is_rlib() || it.is_dylib() || it.is_proc_macro();
    package.targets.iter().find(is_linked)
}

/// It stays in the current folder, in which the user's relative settings hold.
fn cargo(subcommand: &str, manifest: &Path) -> Command {
    let mut command = tool("CARGO", "cargo");
    command.args([subcommand, "--color=never", "--manifest-path"]).arg(manifest);
    command
}
