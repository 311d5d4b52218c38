//! Room under cargo's `target` for what judging makes.

use crate::files::make_folder;
use anyhow::{Context, Result};
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs, process};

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
        remove_on_interrupt(temporary.to_path_buf())?;
        // A process that had this id may have been killed.
        let _ = fs::remove_dir_all(&*temporary);
        make_folder(&temporary)?;
        let own_executable = env::current_exe()?;
        let mut scratch =
            Scratch { kept: folder, temporary, count: AtomicUsize::new(0), own_executable };
        // Windows replaces no program while it runs.
        if cfg!(unix) {
            scratch.own_executable = scratch.pin(&scratch.own_executable)?;
        }
        Ok(scratch)
    }

    /// This process's executable, even if cargo has built another since.
    pub fn own_executable(&self) -> &Path {
        &self.own_executable
    }

    /// A duplicate of a built program that lasts as long as this, whatever is built in its place.
    pub fn pin(&self, executable: &Path) -> Result<PathBuf> {
        let pinned = self.lasting_folder()?.join(executable.file_name().unwrap_or_default());
        // A copy on Linux may be "busy" while another thread starts a program.
        let is_linked = cfg!(target_os = "linux") && fs::hard_link(executable, &pinned).is_ok();
        if !is_linked {
            fs::copy(executable, &pinned)
                .context(format!("cannot copy {}", executable.display()))?;
        }
        Ok(pinned)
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

#[cfg(unix)]
fn remove_on_interrupt(folder: PathBuf) -> Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    let fatal = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| !may_be_ignored(signal));
    let mut signals = signal_hook::iterator::Signals::new(fatal)?;
    std::thread::spawn(move || {
        for signal in &mut signals {
            // Another thread may add a file just as the folder empties.
            let _ = (0..10).any(|_| fs::remove_dir_all(&folder).is_ok());
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}

/// A signal that `nohup` or a shell has set aside must stay harmless. Only Linux tells which those
/// are, so elsewhere a hangup is left alone.
#[cfg(unix)]
fn may_be_ignored(signal: i32) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()) {
        Some(ignored) => ignored & 1 << (signal - 1) != 0,
        None => signal == signal_hook::consts::SIGHUP,
    }
}

#[cfg(not(unix))]
fn remove_on_interrupt(_: PathBuf) -> Result<()> {
    Ok(())
}
