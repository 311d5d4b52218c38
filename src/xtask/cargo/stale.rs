//! Finds the builds that cargo keeps though their sources have changed.
//!
//! Cargo goes by a file's time, so it misses `mv lib.bak src/lib.rs`, which puts an older file in place.
//! A checker that linked such a build would give false verdicts. So a build of a local package is
//! trusted only if a *receipt* says that it was made from the very text that its files have now.

use super::build::linkable_files;
use anyhow::{Context, Result};
use cargo_metadata::Artifact;
use judging::files::{make_folder, read, write};
use judging::{Inputs, hash};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

pub struct Receipts {
    folder: PathBuf,
    _lock: File,
}

impl Receipts {
    /// Waits until no other command uses them, since that one may remove a build.
    pub fn in_folder(folder: PathBuf) -> Result<Receipts> {
        make_folder(&folder)?;
        let lock = File::create(folder.join("lock"))?;
        lock.lock()?;
        Ok(Receipts { folder, _lock: lock })
    }

    /// Writes a receipt for each crate that cargo has just built, and removes each older build that
    /// has none. Tells whether any was removed, so that cargo must run again.
    pub fn remove_stale_builds(&self, artifacts: &[Artifact]) -> Result<bool> {
        let sources = local_sources(artifacts)?;
        let mut has_removed_one = false;
        for artifact in artifacts {
            let Some(digest) = digest(artifact, &sources) else { continue };
            let receipt = self.folder.join(format!("{:016x}", hash(&artifact.filenames)));
            if !artifact.fresh {
                write(&receipt, digest)?;
            } else if read(&receipt).ok() != Some(digest) {
                linkable_files(artifact).try_for_each(fs::remove_file)?;
                has_removed_one = true;
            }
        }
        Ok(has_removed_one)
    }
}

/// The files that a build has read of this package and of its path dependencies. Cargo lists them
/// beside what it was asked for, which it builds last.
fn local_sources(artifacts: &[Artifact]) -> Result<Vec<PathBuf>> {
    let lists =
        artifacts.iter().rev().flat_map(|it| &it.filenames).map(|it| it.with_extension("d"));
    let list = lists.into_iter().find(|it| it.exists()).context("cargo listed no sources")?;
    Ok(Inputs::listed_in(list.as_std_path())?.files)
}

/// A hash of when a library was built, and of the `sources` in its package's folder. It is `None` for
/// a program, and for a crate from a registry or from git, which has none among those.
fn digest(artifact: &Artifact, sources: &[PathBuf]) -> Option<String> {
    let built = linkable_files(artifact).next()?.metadata().and_then(|it| it.modified()).ok();
    let folder: &Path = artifact.manifest_path.parent()?.as_ref();
    let own = sources.iter().filter(|file| file.starts_with(folder));
    let texts: Vec<Option<Vec<u8>>> = own.map(|file| fs::read(file).ok()).collect();
    (!texts.is_empty()).then(|| hash((built, texts)).to_string())
}
