//! Has cargo build the package's crates, and finds the flags with which a bare `rustc` links them.

use super::stale::Receipts;
use super::{Dependency, Package};
use crate::show::terminal::progress;
use anyhow::{Context, Result, ensure};
use cargo_metadata::camino::Utf8Path;
use cargo_metadata::{Artifact, ArtifactDebuginfo, DependencyKind, Message};
use itertools::Itertools;
use judging::files::read;
use judging::{CrateSet, succeed};
use std::env::consts::DLL_EXTENSION;
use std::ffi::OsString;

/// Cargo's defaults, whatever the user's profiles say, so that a bare `rustc` can link the crates.
const PLAIN_PROFILES: [&str; 5] = [
    "dev.panic='unwind'",
    "release.panic='unwind'",
    "release.lto=false",
    "release.opt-level=3",
    "release.build-override.opt-level=0",
];

/// A judge's crates have neither check. As flags, these count before a profile's settings for one crate too.
const AS_ON_A_JUDGE: [&str; 2] = ["-Cdebug-assertions=off", "-Coverflow-checks=off"];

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
    /// The configuration options that the package's own build script sets.
    options: Vec<String>,
    /// All that cargo built or kept, in its order.
    artifacts: Vec<Artifact>,
}

impl Crates {
    pub fn flags(&self, is_wanted: impl Fn(&Dependency) -> bool) -> Vec<OsString> {
        let wanted = self.dependencies.iter().filter(|(dependency, _)| is_wanted(dependency));
        self.folders.iter().chain(wanted.flat_map(|(_, flags)| flags)).cloned().collect()
    }
}

impl Package {
    /// Builds the library and its dependencies.
    pub fn build(&self, profile: Profile) -> Result<Crates> {
        self.build_target("--lib", profile, self.dependencies()?)
    }

    /// Builds what a problem's helper may use, and gives the flags with which `rustc` finds it.
    pub fn flags_for_a_helper(&self, set: CrateSet) -> Result<Vec<OsString>> {
        let receipts = Receipts::in_folder(self.target_folder.join("xtask/.receipts"))?;
        let mut crates = self.build_set(set)?;
        if receipts.remove_stale_builds(&crates.artifacts)? {
            crates = self.build_set(set)?;
            ensure!(
                !receipts.remove_stale_builds(&crates.artifacts)?,
                "a library changed while it was built; run this again"
            );
        }
        Ok([crates.flags(|_| true), crates.library].concat())
    }

    fn build_set(&self, set: CrateSet) -> Result<Crates> {
        match set {
            CrateSet::Normal => self.build(Profile::Release),
            // To optimise all that the tests need would take minutes.
            CrateSet::WithDev => {
                let dev = self.direct_dependencies(DependencyKind::Development)?;
                let all = dev.into_iter().chain(self.dependencies()?.iter().cloned());
                let all = all.unique_by(|it| it.name.clone()).collect_vec();
                self.build_target("--example=with_dev_dependencies", Profile::Dev, &all)
            }
        }
    }

    fn build_target(
        &self,
        target: &str,
        profile: Profile,
        wanted: &[Dependency],
    ) -> Result<Crates> {
        progress("building the dependencies");
        let mut command = self.cargo("build");
        command.args([target, "--message-format=json-render-diagnostics"]);
        command.args(PLAIN_PROFILES.map(|setting| format!("--config=profile.{setting}")));
        // This counts before `RUSTFLAGS` and any setting like it, which a bare `rustc` ignores too.
        command.env("CARGO_ENCODED_RUSTFLAGS", "");
        if let Profile::Release = profile {
            // An optimised build must not be incremental: `.cargo/config.toml` tells why.
            command.arg("--release").env("CARGO_INCREMENTAL", "0");
            command.env("CARGO_ENCODED_RUSTFLAGS", AS_ON_A_JUDGE.join("\x1f"));
        }
        let output = succeed(&mut command, "cannot build the library and its dependencies")?;
        let mut artifacts: Vec<Artifact> = Vec::new();
        let mut folders: Vec<String> = Vec::new();
        let mut options: Vec<String> = Vec::new();
        for message in Message::parse_stream(&output.stdout[..]) {
            match message? {
                Message::CompilerArtifact(artifact) => {
                    let parents = linkable_files(&artifact).filter_map(Utf8Path::parent);
                    folders.extend(parents.map(|folder| format!("-Ldependency={folder}")));
                    artifacts.push(artifact);
                }
                Message::BuildScriptExecuted(script) => {
                    folders.extend(script.linked_paths.iter().map(|path| format!("-L{path}")));
                    if script.package_id == self.metadata.id {
                        options = script.cfgs.iter().map(|it| it.replace(" = ", "=")).collect();
                    }
                }
                _ => {}
            }
        }
        let mut dependencies = Vec::new();
        for dependency in wanted {
            let flags = extern_flags(&dependency.name, dependency.build_among(&artifacts))?;
            dependencies.push((dependency.clone(), flags));
        }
        let target = self.library()?;
        let library = artifacts.iter().find(|it| it.target.src_path == target.src_path);
        Ok(Crates {
            folders: folders.into_iter().sorted().dedup().map(OsString::from).collect(),
            dependencies,
            library: extern_flags(&target.name.replace('-', "_"), library)?,
            options,
            artifacts,
        })
    }

    /// The configuration options that the build script sets, with `cargo::rustc-cfg=fast`. Only a
    /// build can tell, so that is spared if the script is one file that never says `cfg`.
    pub(super) fn options_of_the_build_script(&self) -> Result<Vec<String>> {
        let Some(script) = self.metadata.targets.iter().find(|it| it.is_custom_build()) else {
            return Ok(Vec::new());
        };
        let text = read(script.src_path.as_std_path())?;
        let may_set_one = ["cfg", "mod ", "include"].iter().any(|word| text.contains(word))
            || self.metadata.dependencies.iter().any(|it| it.kind == DependencyKind::Build);
        Ok(if may_set_one { self.build(Profile::Release)?.options } else { Vec::new() })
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
pub(super) fn linkable_files(artifact: &Artifact) -> impl Iterator<Item = &Utf8Path> {
    let files = artifact.filenames.iter().map(|file| file.as_path());
    files.filter(|file| matches!(file.extension(), Some("rlib" | "rmeta" | DLL_EXTENSION)))
}

fn extern_flags(name: &str, artifact: Option<&Artifact>) -> Result<Vec<OsString>> {
    let files = linkable_files(artifact.context(format!("cargo built no {name}"))?);
    Ok(files.map(|file| format!("--extern={name}={file}").into()).collect())
}
