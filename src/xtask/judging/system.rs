//! All that differs between Linux, macOS and Windows. Each has a file that offers these names.

#[cfg(unix)]
mod unix;

#[cfg_attr(target_os = "linux", path = "system/linux.rs")]
#[cfg_attr(target_os = "macos", path = "system/macos.rs")]
#[cfg_attr(windows, path = "system/windows.rs")]
mod this;

// Files and words.
pub use this::{
    PYTHONS, RUSTC_FLAGS, duplicate, is_executable, lasting_own_executable, shell_word,
};
// In the judge.
pub use this::{SCANS_NEW_PROGRAMS, can_see_readers, is_readable, is_reading, stack_cap};
pub use this::{halt_if_interrupted, on_interrupt, resumptions, spawn_launcher};
// In the launcher.
pub use this::{Supervised, current_usage, status_in_words};

/// What a program uses, or has used.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// Of all its threads, in user mode and in the kernel.
    pub cpu_seconds: f64,
    pub megabytes: f64,
}

impl Usage {
    /// The greater of each figure.
    pub fn max(self, other: Usage) -> Usage {
        Usage {
            cpu_seconds: self.cpu_seconds.max(other.cpu_seconds),
            megabytes: self.megabytes.max(other.megabytes),
        }
    }
}

const MEGABYTE: f64 = (1 << 20) as f64;

/// Causes of death, as [`status_in_words`] gives them.
pub const ABORT: &str = "an abort";
pub const BAD_ACCESS: &str = "a bad memory access";
pub const STACK_OVERFLOW: &str = "a stack overflow";
const DIVISION_BY_ZERO: &str = "a division by zero";
const ILLEGAL_INSTRUCTION: &str = "an illegal instruction";
