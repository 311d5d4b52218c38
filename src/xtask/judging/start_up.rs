//! Waits for an interactor to start, so that this does not count as the solution's time.

use crate::pipes::is_readable;
use os_pipe::PipeReader;
use std::time::{Duration, Instant};

/// The longest wait. Where a reader cannot be seen, one that listens first would take all of it.
pub fn patience() -> Duration {
    if platform::can_see_readers() { Duration::from_secs(5) } else { Duration::from_millis(300) }
}

/// Returns when the program under `launcher` has written, has ended, or waits for its stdin.
pub fn wait_for(launcher: u32, its_stdout: &PipeReader) {
    let deadline = Instant::now() + patience();
    while !is_readable(its_stdout, 1) && Instant::now() < deadline {
        if platform::is_reading(launcher) {
            return;
        }
    }
}

#[cfg(target_os = "linux")]
mod platform {
    use std::fs;
    use std::path::PathBuf;

    pub fn can_see_readers() -> bool {
        let main_thread = format!("/proc/self/task/{}", std::process::id());
        ["children", "syscall"].iter().all(|file| fs::read(format!("{main_thread}/{file}")).is_ok())
    }

    /// Whether the process, or one that it started, is in a `read` of the process's stdin.
    pub fn is_reading(process: u32) -> bool {
        let read_of_stdin = format!("{} 0x0 ", nix::libc::SYS_read);
        family(process).into_iter().any(|member| {
            let call = fs::read_to_string(format!("/proc/{member}/syscall")).unwrap_or_default();
            call.starts_with(&read_of_stdin) && stdin(member) == stdin(process)
        })
    }

    fn family(process: u32) -> Vec<u32> {
        let children = fs::read_to_string(format!("/proc/{process}/task/{process}/children"));
        let children = children.unwrap_or_default();
        children.split_whitespace().flat_map(str::parse).flat_map(family).chain([process]).collect()
    }

    fn stdin(process: u32) -> Option<PathBuf> {
        fs::read_link(format!("/proc/{process}/fd/0")).ok()
    }
}

#[cfg(not(target_os = "linux"))]
mod platform {
    pub fn can_see_readers() -> bool {
        false
    }

    pub fn is_reading(_: u32) -> bool {
        false
    }
}
