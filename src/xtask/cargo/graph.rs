//! The crates whose code may go into a bundle: the solution, this workspace's library, and every
//! dependency by path or by git, with theirs in turn.

use super::dependencies::{Dependency, Source, is_private, name_in_code};
use super::{Package, host, library_of, metadata, stated};
use crate::threads::beside;
use anyhow::{Context, Result, anyhow};
use cargo_metadata::{DependencyKind, Metadata, NodeDep, PackageId, Target};
use itertools::Itertools;
use judging::files::{read, write};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// The solution's place in a list of crates.
pub const SOLUTION: usize = 0;

/// A crate, as cargo builds it for one solution.
#[derive(Clone, Default, PartialEq, Deserialize, Serialize)]
pub struct Crate {
    /// As in `ac-library-rs`.
    pub package: String,
    /// As in `ac_library`.
    pub name: String,
    pub root_file: PathBuf,
    pub edition: String,
    /// The configuration options that cargo sets for it, as in `feature="wide"`.
    pub options: Vec<String>,
    /// The crates of the list that it may name: its name for each, and that one's place.
    pub dependencies: Vec<(String, usize)>,
    /// Its names for the dependencies by path or by git that it has only on other systems than this.
    pub on_other_systems: Vec<String>,
    pub repository: Option<String>,
    pub license: Option<String>,
    pub is_from_git: bool,
    /// Whether it belongs to the package at the checkout's root.
    pub is_ours: bool,
}

/// The package's dependencies, as cargo has resolved them for one set of features.
pub(super) struct Graph {
    /// The solution and then the libraries. `crates_of` sets the solution's root file in its copy.
    crates: Vec<Crate>,
    /// What those depend on and no bundle can hold, such as a registry's crate.
    pub left_out: Vec<Dependency>,
}

impl Crate {
    /// The place of the crate that this one calls `name`.
    pub fn dependency(&self, name: &str) -> Option<usize> {
        self.dependencies.iter().find(|(known, _)| known == name).map(|&(_, place)| place)
    }

    fn new(package: &cargo_metadata::Package, target: &Target, features: &[String]) -> Crate {
        Crate {
            package: package.name.to_string(),
            name: target.name.replace('-', "_"),
            root_file: target.src_path.clone().into(),
            edition: target.edition.to_string(),
            options: features.iter().map(|feature| format!("feature={feature:?}")).collect(),
            dependencies: Vec::new(),
            on_other_systems: Vec::new(),
            repository: stated(&package.repository).map(str::to_owned),
            license: stated(&package.license).map(str::to_owned),
            is_from_git: package.source.is_some(),
            is_ours: false,
        }
    }
}

impl Package {
    /// What `work` gives for the crates of the program `name`.
    ///
    /// To resolve the dependencies takes cargo nearly as long as to compile a small bundle. So the
    /// work begins meanwhile, on the list that was kept in `folder` the last time. Its result counts
    /// only if cargo gives that very list again.
    pub fn with_crates_of<T>(
        &self,
        name: &str,
        folder: &Path,
        work: impl Fn(&[Crate]) -> T,
    ) -> Result<T> {
        if !self.has_a_private_dependency() {
            return Ok(work(&self.crates_of(name)?));
        }
        let file = folder.join("crates.json");
        let guess: Option<Vec<Crate>> =
            read(&file).ok().and_then(|it| serde_json::from_str(&it).ok());
        let (crates, result) = beside(|| self.crates_of(name), || guess.as_deref().map(&work));
        let crates = crates?;
        if let Some(result) = result.filter(|_| guess.as_ref() == Some(&crates)) {
            return Ok(result);
        }
        write(&file, serde_json::to_string(&crates)?)?;
        Ok(work(&crates))
    }

    /// The program of this name at [`SOLUTION`], then the library, and then the dependencies.
    fn crates_of(&self, name: &str) -> Result<Vec<Crate>> {
        let program = self.program(name).context(format!("there is no src/bin/{name}.rs"))?;
        let mut crates = match &program.required_features[..] {
            [] => self.usual_graph()?.crates.clone(),
            required => self.graph(required)?.crates,
        };
        crates[SOLUTION].root_file = program.src_path.clone().into();
        let from_the_script = self.options_of_the_build_script()?;
        for ours in crates.iter_mut().filter(|it| it.is_ours) {
            ours.options.extend(from_the_script.iter().cloned());
        }
        Ok(crates)
    }

    /// With the default features. Cargo is asked once, and a second thread waits for that answer.
    pub(super) fn usual_graph(&self) -> Result<&Graph> {
        let graph = self.graph.get_or_init(|| self.graph(&[]));
        graph.as_ref().map_err(|error| anyhow!("{error:#}"))
    }

    /// With the `required` features on, as well as the default ones.
    fn graph(&self, required: &[String]) -> Result<Graph> {
        let library = self.library()?;
        let features = self.features_with(required);
        let library = Crate { is_ours: true, ..Crate::new(&self.metadata, library, &features) };
        let solution = Crate {
            edition: self.edition.clone(),
            dependencies: vec![(library.name.clone(), 1)],
            ..library.clone()
        };
        let mut graph = Graph { crates: vec![solution, library], left_out: Vec::new() };
        // Only a dependency by path or by git is worth the wait for cargo's resolver.
        if self.has_a_private_dependency() {
            graph.add_dependencies(&self.resolve(required)?, &self.metadata.id)?;
        }
        Ok(graph)
    }

    pub(super) fn has_a_private_dependency(&self) -> bool {
        self.has_patches || self.normal_dependencies().any(|it| is_private(it.source.as_ref()))
    }

    /// Cargo's two commands run in turn, which leaves a core for the bundle that is made meanwhile.
    fn resolve(&self, required: &[String]) -> Result<Resolved> {
        let features = format!("--features={}", required.join(","));
        let manifest = self.metadata.manifest_path.as_std_path();
        // Cargo would otherwise download the crates that only other systems need.
        let platform = format!("--filter-platform={}", host()?);
        Ok(Resolved {
            metadata: metadata(manifest, &[&features, &platform])?,
            built: self.tree(&["--edges=normal,no-proc-macro", &features])?,
        })
    }

    /// The features that a plain `cargo build` turns on, with the `required` ones.
    fn features_with(&self, required: &[String]) -> Vec<String> {
        let is_optional = |name: &str| {
            let mut optional = self.metadata.dependencies.iter().filter(|it| it.optional);
            optional.any(|it| it.rename.as_ref().unwrap_or(&it.name) == name)
        };
        let mut on: Vec<String> = Vec::new();
        let mut asked = required.iter().map(String::as_str).chain(["default"]).collect_vec();
        while let Some(entry) = asked.pop() {
            // `rand/std` turns on our feature `rand` only if that crate is an optional dependency.
            let name = match entry.split_once('/') {
                Some((name, _)) if is_optional(name) => name,
                _ => entry,
            };
            let is_new = on.iter().all(|known| known != name);
            if let Some(more) = self.metadata.features.get(name).filter(|_| is_new) {
                on.push(name.to_owned());
                asked.extend(more.iter().map(String::as_str));
            }
        }
        on
    }
}

struct Resolved {
    metadata: Metadata,
    /// The crates of this build, but for procedural macros. Only this list has their true features:
    /// `cargo metadata` adds those that tests, build scripts and other packages ask for.
    built: Vec<Dependency>,
}

impl Graph {
    /// Walks from the `root` package along each dependency that a bundle can hold.
    fn add_dependencies(&mut self, resolved: &Resolved, root: &PackageId) -> Result<()> {
        // By place in `crates`. The solution and the library are of one package.
        let mut packages = vec![root, root];
        let mut user = 0;
        while let Some(&user_id) = packages.get(user) {
            for (id, dependency) in resolved.dependencies_of(user_id)? {
                if dependency.source != Source::PlainCode {
                    self.left_out.push(dependency);
                    continue;
                }
                if !packages.contains(&id) {
                    let package = &resolved.metadata[id];
                    let library = library_of(package).context("a dependency has no library")?;
                    self.crates.push(Crate::new(package, library, &dependency.features));
                    packages.push(id);
                }
                let place = packages.iter().position(|&known| known == id).expect("it is listed");
                self.crates[user].dependencies.push((dependency.name, place));
            }
            self.crates[user].on_other_systems = resolved.on_other_systems(user_id)?;
            user += 1;
        }
        Ok(())
    }
}

impl Resolved {
    fn edges_from(&self, user: &PackageId) -> Result<&[NodeDep]> {
        Ok(&self.metadata.resolve.as_ref().context("cargo resolved nothing")?[user].deps)
    }

    /// The names of a package's private dependencies under `[target.'cfg(…)']` that this system lacks.
    fn on_other_systems(&self, user: &PackageId) -> Result<Vec<String>> {
        let edges = self.edges_from(user)?;
        let declared = self.metadata[user].dependencies.iter().filter(|it| {
            it.kind == DependencyKind::Normal
                && it.target.is_some()
                && is_private(it.source.as_ref())
        });
        let absent = declared
            .filter(|it| edges.iter().all(|edge| *self.metadata[&edge.pkg].name != it.name));
        Ok(absent.map(name_in_code).collect())
    }

    /// The direct dependencies that a package has in this build.
    fn dependencies_of(&self, user: &PackageId) -> Result<Vec<(&PackageId, Dependency)>> {
        let mut found = Vec::new();
        for edge in self.edges_from(user)? {
            let package = &self.metadata[&edge.pkg];
            let version = package.version.to_string();
            let is_normal = edge.dep_kinds.iter().any(|it| it.kind == DependencyKind::Normal);
            let Some(library) = library_of(package).filter(|_| is_normal) else { continue };
            let is_it = |it: &&Dependency| it.package == *package.name && it.version == version;
            let built = self.built.iter().find(is_it);
            if built.is_none() && !library.is_proc_macro() {
                continue;
            }
            let has_a_twin = !self.built.iter().filter(is_it).map(|it| &it.features).all_equal();
            let source = match Source::of(package) {
                Source::PlainCode if has_a_twin => Source::HasATwin,
                source => source,
            };
            let dependency = Dependency {
                name: edge.name.clone(),
                source,
                package: package.name.to_string(),
                library: library.name.replace('-', "_"),
                version,
                features: built.map(|it| it.features.clone()).unwrap_or_default(),
            };
            found.push((&edge.pkg, dependency));
        }
        Ok(found)
    }
}
