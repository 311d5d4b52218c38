//! What is kept of a program's stdout and stderr.

use super::pipes::Keep;
use crate::scratch::Temporary;
use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use texts::text::{decode, last_lines, lines_to_cut, telling_lines};

/// Output past this many bytes is dropped.
pub const MAX_OUTPUT: usize = 1 << 28;
/// At least this many bytes at the end of stderr stay in memory.
const TAIL: usize = 1 << 16;
/// How many lines at the end of stderr are shown.
const SHOWN_LINES: usize = 8;

#[derive(Default)]
pub struct Stdout(pub Vec<u8>);

impl Keep for Stdout {
    fn add(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.extend(&bytes[..bytes.len().min(MAX_OUTPUT - self.0.len())]);
        Ok(())
    }
}

/// Its end is in memory, and what came before that is in a file.
pub struct Stderr {
    start: Temporary,
    /// How many bytes came before the tail. The file stops growing at [`MAX_OUTPUT`].
    start_length: usize,
    tail: Vec<u8>,
}

impl Keep for Stderr {
    fn add(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.tail.len() > 2 * TAIL {
            let moved = self.tail.len() - TAIL;
            let room = MAX_OUTPUT.saturating_sub(self.start_length);
            append(&self.start, &self.tail[..moved.min(room)])?;
            self.tail.drain(..moved);
            self.start_length += moved;
        }
        self.tail.extend(bytes);
        Ok(())
    }
}

impl Stderr {
    pub(super) fn new(start: Temporary) -> Stderr {
        Stderr { start, start_length: 0, tail: Vec::new() }
    }

    /// Its last 64 KB at least.
    pub fn tail(&self) -> Cow<'_, str> {
        decode(&self.tail)
    }

    /// Its last lines, each after `stderr: `, and first how much is cut, if anything is.
    pub fn excerpt(&self) -> Vec<String> {
        let tail = self.tail();
        let total = telling_lines(&tail).count();
        let shown = total - lines_to_cut(total.saturating_sub(SHOWN_LINES));
        let first_shown = telling_lines(&tail).rev().take(shown).last().unwrap_or(&tail);
        let cut = match (self.start_length, total - shown) {
            (0, 0) => None,
            (0, lines) => Some(format!("[{lines} lines cut]")),
            (bytes, _) => {
                let in_the_tail = first_shown.as_ptr().addr() - tail.as_ptr().addr();
                Some(format!("[{} bytes cut]", bytes + in_the_tail))
            }
        };
        let lines = cut.into_iter().chain(last_lines(&tail, shown));
        lines.map(|line| format!("stderr: {line}")).collect()
    }

    pub fn save(&self, path: &Path) -> io::Result<()> {
        match self.start_length {
            0 => drop(File::create(path)?),
            _ => drop(fs::copy(&*self.start, path)?),
        }
        if self.start_length > MAX_OUTPUT {
            append(path, format!("\n[{} bytes cut]\n", self.start_length - MAX_OUTPUT).as_bytes())?;
        }
        append(path, &self.tail)
    }
}

fn append(path: &Path, bytes: &[u8]) -> io::Result<()> {
    File::options().create(true).append(true).open(path)?.write_all(bytes)
}
