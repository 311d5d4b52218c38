//! The crates that code may name, and where each comes from.

use super::Package;
use anyhow::Result;
use cargo_metadata::{DependencyKind, Target};
use itertools::Itertools;
use judging::succeed;

#[derive(Clone)]
pub struct Dependency {
    /// As code names it.
    pub name: String,
    pub source: Source,
    pub(super) package: String,
    pub(super) library: String,
    pub(super) version: String,
    /// Those that it has for us. For a build script or a macro it may have others.
    pub(super) features: Vec<String>,
}

/// All but the first come by path or by git, and so are on no judge.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Registry,
    /// A library that needs nothing but its Rust files, so a bundle can hold it.
    PlainCode,
    ProceduralMacro,
    WithBuildScript,
    /// A patch in cargo's own settings has put it in the place of a registry's crate.
    PatchedInTheSettings,
    /// Another crate has its name and version, and other features. Cargo's list of features does
    /// not tell which is which.
    HasATwin,
}

impl Source {
    /// A crate that `[patch]` brings in counts as what it is, and not as what it replaces.
    pub(super) fn of(package: &cargo_metadata::Package) -> Source {
        if !is_private(package.source.as_ref()) {
            Source::Registry
        } else if package.targets.iter().any(Target::is_proc_macro) {
            Source::ProceduralMacro
        } else if package.targets.iter().any(Target::is_custom_build) {
            Source::WithBuildScript
        } else {
            Source::PlainCode
        }
    }
}

impl Package {
    /// Whether `Cargo.toml` has a dependency that is called so. Its library mostly is too.
    pub fn depends_on(&self, name: &str) -> bool {
        self.normal_dependencies().any(|it| name_in_code(it) == name)
    }

    /// The direct dependencies, and then any other that a crate in a bundle may name. Cargo is asked
    /// once, since it takes a while to resolve them.
    pub fn dependencies(&self) -> Result<&[Dependency]> {
        if let Some(known) = self.dependencies.get() {
            return Ok(known);
        }
        // A judge has a registry's crate only under its own name.
        let is_usable = |it: &&Dependency| it.source != Source::Registry || it.name == it.library;
        let indirect = self.usual_graph()?.left_out.iter().filter(is_usable).cloned();
        let all = self.direct_dependencies(DependencyKind::Normal)?.into_iter().chain(indirect);
        Ok(self.dependencies.get_or_init(|| all.unique_by(|it| it.name.clone()).collect()))
    }

    pub(super) fn direct_dependencies(&self, kind: DependencyKind) -> Result<Vec<Dependency>> {
        let left_out = &self.usual_graph()?.left_out;
        let as_declared = |listed: Dependency| {
            let mut declared = self.metadata.dependencies.iter();
            let declared = declared.find(|it| it.name == listed.package && it.kind == kind)?;
            let name = declared.rename.as_ref().unwrap_or(&listed.library).replace('-', "_");
            let source = match left_out.iter().find(|it| it.package == listed.package) {
                _ if listed.source == Source::Registry => Source::Registry,
                Some(known) => known.source,
                None if !self.has_a_private_dependency() => Source::PatchedInTheSettings,
                None => Source::PlainCode,
            };
            Some(Dependency { name, source, ..listed })
        };
        let listed = self.tree(&[&format!("--edges={kind}"), "--depth=1"])?;
        Ok(listed.into_iter().filter_map(as_declared).collect())
    }

    pub(super) fn normal_dependencies(&self) -> impl Iterator<Item = &cargo_metadata::Dependency> {
        self.metadata.dependencies.iter().filter(|it| it.kind == DependencyKind::Normal)
    }

    /// What `cargo tree` lists with these flags. It tells no new name and no targets, so each entry
    /// has its library's name, and is taken for plain code unless it is a registry's.
    pub(super) fn tree(&self, flags: &[&str]) -> Result<Vec<Dependency>> {
        let mut command = self.cargo("tree");
        command.args(flags).args(["--prefix=none", "--format={f} {lib} {p}"]);
        let output = succeed(&mut command, "cannot list the dependencies")?;
        let dependency = |line: &str| {
            let (features, library, package, version) = line.split(' ').next_tuple()?;
            // `fold v1.0.0 (/home/fold)` or `fold v1.0.0 (https://example.com/fold#1a2b3c4d)`
            let is_a_place =
                |note: &str| note.contains(['/', '\\']) && !note.starts_with("registry");
            let is_private = line.split(" (").skip(1).any(is_a_place);
            Some(Dependency {
                name: library.to_owned(),
                source: if is_private { Source::PlainCode } else { Source::Registry },
                package: package.to_owned(),
                library: library.to_owned(),
                version: version.trim_start_matches('v').to_owned(),
                features: features.split_terminator(',').map(str::to_owned).collect(),
            })
        };
        Ok(String::from_utf8_lossy(&output.stdout).lines().filter_map(dependency).collect())
    }
}

/// Whether a package or a declared dependency with this `source` comes by path or by git.
pub(super) fn is_private(source: Option<&cargo_metadata::Source>) -> bool {
    source.is_none_or(|source| source.repr.starts_with("git+"))
}

/// What code calls a declared dependency, unless its library has another name than its package.
pub(super) fn name_in_code(declared: &cargo_metadata::Dependency) -> String {
    declared.rename.as_ref().unwrap_or(&declared.name).replace('-', "_")
}
