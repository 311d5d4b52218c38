//! What cargo knows of the package: its folders, its targets and its dependencies.

use crate::show::terminal::progress;
use anyhow::{Context, Result};
use cargo_metadata::camino::Utf8Path;
use cargo_metadata::{
    Artifact, ArtifactDebuginfo, DependencyKind, Message, MetadataCommand, Target,
};
use itertools::Itertools;
use judging::{succeed, tool};
use std::env::consts::DLL_EXTENSION;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// The library's name in code.
pub const LIBRARY: &str = "contest_kit";

/// Cargo's defaults, whatever the user's profiles say, so that a bare `rustc` can link the crates.
const PLAIN_PROFILES: [&str; 6] = [
    "dev.panic='unwind'",
    "release.panic='unwind'",
    "release.lto=false",
    "release.opt-level=3",
    "release.debug-assertions=false",
    "release.build-override.opt-level=0",
];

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

#[derive(Clone, Copy)]
pub enum Profile {
    /// Enough for a check, and usually built already.
    Dev,
    Release,
}

/// The crates that cargo has built, and the flags with which `rustc` finds them.
pub struct Crates {
    folders: Vec<OsString>,
    dependencies: Vec<(Dependency, Vec<OsString>)>,
    library: Vec<OsString>,
}

impl Crates {
    pub fn flags(&self, is_wanted: impl Fn(&Dependency) -> bool) -> Vec<OsString> {
        let wanted = self.dependencies.iter().filter(|(dependency, _)| is_wanted(dependency));
        self.folders.iter().chain(wanted.flat_map(|(_, flags)| flags)).cloned().collect()
    }

    pub fn flags_with_library(self) -> Vec<OsString> {
        [self.flags(|_| true), self.library].concat()
    }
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

    /// Builds the library and its dependencies.
    pub fn build(&self, profile: Profile) -> Result<Crates> {
        progress("building the dependencies");
        let mut command = self.cargo("build");
        command.args(["--lib", "--message-format=json-render-diagnostics"]);
        command.args(PLAIN_PROFILES.map(|setting| format!("--config=profile.{setting}")));
        // This counts before `RUSTFLAGS` and any setting like it, which a bare `rustc` ignores too.
        command.env("CARGO_ENCODED_RUSTFLAGS", "");
        if let Profile::Release = profile {
            command.arg("--release");
        }
        let output = succeed(&mut command, "cannot build the library and its dependencies")?;
        let mut artifacts: Vec<Artifact> = Vec::new();
        let mut folders: Vec<String> = Vec::new();
        for message in Message::parse_stream(&output.stdout[..]) {
            match message? {
                Message::CompilerArtifact(artifact) => {
                    let parents = linkable_files(&artifact).filter_map(Utf8Path::parent);
                    folders.extend(parents.map(|folder| format!("-Ldependency={folder}")));
                    artifacts.push(artifact);
                }
                Message::BuildScriptExecuted(script) => {
                    folders.extend(script.linked_paths.iter().map(|path| format!("-L{path}")));
                }
                _ => {}
            }
        }
        let mut dependencies = Vec::new();
        for dependency in self.dependencies()? {
            let flags = extern_flags(&dependency.name, dependency.build_among(&artifacts))?;
            dependencies.push((dependency.clone(), flags));
        }
        let library = artifacts.iter().find(|it| it.target.name == LIBRARY);
        Ok(Crates {
            folders: folders.into_iter().sorted().dedup().map(OsString::from).collect(),
            dependencies,
            library: extern_flags(LIBRARY, library)?,
        })
    }
}

impl Dependency {
    /// Cargo may build a crate once more for a build script or a macro: with other features,
    /// unoptimised, or without debug data.
    fn build_among<'a>(&self, artifacts: &'a [Artifact]) -> Option<&'a Artifact> {
        let is_it = |it: &&Artifact| {
            it.target.name == self.library && it.package_id.repr.ends_with(&self.version)
        };
        artifacts.iter().filter(is_it).max_by_key(|it| {
            let has_our_features = it.features.iter().sorted().eq(self.features.iter().sorted());
            let is_optimised = it.profile.opt_level != "0";
            (has_our_features, is_optimised, it.profile.debuginfo != ArtifactDebuginfo::None)
        })
    }
}

/// A crate's code, and its metadata where cargo keeps that apart.
fn linkable_files(artifact: &Artifact) -> impl Iterator<Item = &Utf8Path> {
    let files = artifact.filenames.iter().map(|file| file.as_path());
    files.filter(|file| matches!(file.extension(), Some("rlib" | "rmeta" | DLL_EXTENSION)))
}

fn extern_flags(name: &str, artifact: Option<&Artifact>) -> Result<Vec<OsString>> {
    let files = linkable_files(artifact.context(format!("cargo built no {name}"))?);
    Ok(files.map(|file| format!("--extern={name}={file}").into()).collect())
}

/// It stays in the current folder, in which the user's relative settings hold.
fn cargo(subcommand: &str, manifest: &Path) -> Command {
    let mut command = tool("CARGO", "cargo");
    command.args([subcommand, "--color=never", "--manifest-path"]).arg(manifest);
    command
}
