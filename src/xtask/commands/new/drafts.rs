//! Files that reach the checkout together, or not at all.

use crate::workspace::Workspace;
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// Each file is first written under a hidden name, so that a full disk leaves nothing half made.
pub struct Drafts {
    /// Where they are to go.
    paths: Vec<PathBuf>,
    _lock: File,
}

impl Drafts {
    /// Waits until no other command has drafts, so that what is read from now on stays true.
    pub fn begin(workspace: &Workspace) -> Result<Drafts> {
        let lock = File::create(workspace.scratch.kept(".drafts")?.join("lock"))?;
        lock.lock()?;
        Ok(Drafts { paths: Vec::new(), _lock: lock })
    }

    /// It is an error if the file exists.
    pub fn create(&mut self, path: &Path, text: &str) -> Result<()> {
        ensure!(path.symlink_metadata().is_err(), "{} exists already", path.display());
        self.write(path, text)
    }

    pub fn replace(&mut self, path: &Path, text: &str) -> Result<()> {
        let path = path.canonicalize()?;
        self.write(&path, text)?;
        Ok(fs::set_permissions(draft_of(&path), path.metadata()?.permissions())?)
    }

    pub fn commit(self) -> Result<()> {
        let put_in_place = |path: &PathBuf| fs::rename(draft_of(path), path).context(failure(path));
        self.paths.iter().try_for_each(put_in_place)
    }

    fn write(&mut self, path: &Path, text: &str) -> Result<()> {
        self.paths.push(path.to_owned());
        fs::write(draft_of(path), text).context(failure(path))
    }
}

impl Drop for Drafts {
    fn drop(&mut self) {
        for path in &self.paths {
            let _ = fs::remove_file(draft_of(path));
        }
    }
}

fn draft_of(path: &Path) -> PathBuf {
    path.with_file_name(format!(".{}.draft", path.file_name().unwrap_or_default().display()))
}

fn failure(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
