//! Reads a program's pipes, without waiting for a stray child that keeps them open.

use crate::system::is_readable;
use os_pipe::PipeReader;
use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

/// How often a silent pipe's reader looks whether its program has ended.
const WATCH_MILLISECONDS: u8 = 10;
/// No pipe holds more bytes than this.
const PIPE_SIZE: usize = 1 << 20;

/// What becomes of the bytes that are read.
pub trait Keep: Send + 'static {
    fn add(&mut self, bytes: &[u8]) -> io::Result<()>;
}

/// A thread that reads a pipe.
pub struct Collector<K> {
    thread: JoinHandle<io::Result<K>>,
    has_ended: Arc<AtomicBool>,
}

impl<K: Keep> Collector<K> {
    pub fn start(pipe: PipeReader, kept: K) -> Collector<K> {
        let has_ended = Arc::new(AtomicBool::new(false));
        let shared = Arc::clone(&has_ended);
        Collector { thread: thread::spawn(move || collect(pipe, kept, &shared)), has_ended }
    }

    /// Call it once the program has ended.
    pub fn finish(self) -> io::Result<K> {
        self.has_ended.store(true, Ordering::SeqCst);
        self.thread.join().expect("no panic")
    }
}

fn collect<K: Keep>(mut pipe: PipeReader, mut kept: K, has_ended: &AtomicBool) -> io::Result<K> {
    let mut buffer = vec![0; 1 << 16];
    let mut late_bytes = 0;
    while late_bytes < PIPE_SIZE {
        // Looked at first, so that whatever the program wrote is in the pipe by now.
        let is_late = has_ended.load(Ordering::SeqCst);
        if is_readable(&pipe, WATCH_MILLISECONDS) {
            let count = pipe.read(&mut buffer)?;
            if count == 0 {
                break;
            }
            kept.add(&buffer[..count])?;
            late_bytes += if is_late { count } else { 0 };
        } else if is_late {
            break;
        }
    }
    Ok(kept)
}
