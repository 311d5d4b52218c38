//! Room under cargo's `target` for what judging makes.

use crate::files::make_folder;
use crate::limits::Limits;
use crate::system;
use anyhow::{Context, Result};
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{fs, process, thread};

/// Its temporary files go when it is dropped, and on Ctrl-C.
pub struct Scratch {
    kept: PathBuf,
    temporary: Temporary,
    count: AtomicUsize,
    own_executable: PathBuf,
}

impl Scratch {
    /// Make one per process.
    pub fn new(folder: PathBuf) -> Result<Scratch> {
        let temporary = Temporary(folder.join(format!(".tmp-{}", process::id())));
        let path = temporary.to_path_buf();
        system::on_interrupt(move || remove_patiently(&path))?;
        // A process that had this id may have been killed.
        let _ = fs::remove_dir_all(&*temporary);
        make_folder(&temporary)?;
        let mut scratch = Scratch {
            kept: folder,
            temporary,
            count: AtomicUsize::new(0),
            own_executable: PathBuf::new(),
        };
        scratch.own_executable =
            system::lasting_own_executable(|own| scratch.pin(own, Limits::GENEROUS))?;
        Ok(scratch)
    }

    /// This process's executable, even if cargo has built another since.
    pub fn own_executable(&self) -> &Path {
        &self.own_executable
    }

    /// A duplicate of a built program that lasts as long as this, whatever is built in its place.
    pub fn pin(&self, executable: &Path, limits: Limits) -> Result<PathBuf> {
        let pinned = self.lasting_folder()?.join(executable.file_name().unwrap_or_default());
        duplicate(executable, pinned, limits)
    }

    /// An empty folder that lasts as long as this.
    pub(crate) fn lasting_folder(&self) -> Result<PathBuf> {
        let folder = self.unused_path();
        make_folder(&folder)?;
        Ok(folder)
    }

    fn unused_path(&self) -> PathBuf {
        self.temporary.join(self.count.fetch_add(1, Ordering::Relaxed).to_string())
    }

    /// A folder that stays until `cargo clean`.
    pub fn kept(&self, name: &str) -> Result<PathBuf> {
        make_folder(&self.kept.join(name))?;
        Ok(self.kept.join(name))
    }

    /// A path at which nothing is yet.
    pub fn temporary(&self) -> Temporary {
        Temporary(self.unused_path())
    }

    pub fn temporary_folder(&self) -> Result<Temporary> {
        let folder = self.temporary();
        fs::create_dir(&*folder)?;
        Ok(folder)
    }
}

/// Makes `to` a program like `from`, which can have the stack that `limits` give it.
pub fn duplicate(from: &Path, to: PathBuf, limits: Limits) -> Result<PathBuf> {
    system::duplicate(from, &to, limits.stack_megabytes)
        .context(format!("cannot copy {}", from.display()))?;
    Ok(to)
}

/// A file or a folder that is removed when this is dropped.
pub struct Temporary(PathBuf);

impl Deref for Temporary {
    type Target = Path;

    fn deref(&self) -> &Path {
        &self.0
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0).or_else(|_| fs::remove_dir_all(&self.0));
    }
}

/// Another thread may add a file just as the folder empties, and a program may take a moment to
/// let go of its own.
fn remove_patiently(folder: &Path) {
    for _ in 0..100 {
        if fs::remove_dir_all(folder).is_ok() || !folder.exists() {
            return;
        }
        thread::sleep(Duration::from_millis(10));
    }
}
