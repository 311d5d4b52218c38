//! Waits for an interactor to start, so that the solution is not taken to be idle meanwhile.

use crate::system::{can_see_readers, is_readable, is_reading};
use os_pipe::PipeReader;
use std::time::{Duration, Instant};

/// The longest wait. Where a reader cannot be seen, one that listens first would take all of it.
pub fn patience() -> Duration {
    if can_see_readers() { Duration::from_secs(5) } else { Duration::from_millis(300) }
}

/// Returns when the program under `launcher` has written, has ended, or waits for its stdin.
pub fn wait_for(launcher: u32, its_stdout: &PipeReader) {
    let deadline = Instant::now() + patience();
    while !is_readable(its_stdout, 1) && Instant::now() < deadline {
        if is_reading(launcher) {
            return;
        }
    }
}
