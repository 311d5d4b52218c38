//! What a solution and an interactor say to each other, line by line.

use os_pipe::{PipeReader, PipeWriter};
use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// A transcript keeps its last lines, up to so many bytes.
pub const TRANSCRIPT_BYTES: usize = 4 << 20;
/// A line that has not ended after so many bytes is split.
const LONGEST_LINE: usize = 1 << 16;
/// How long to wait for the last lines, since a stray child may keep a pipe open for ever.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Speaker {
    Solution,
    Interactor,
}

#[derive(Default)]
pub struct Transcript {
    /// Each begins with its speaker.
    lines: VecDeque<Vec<u8>>,
    bytes: usize,
    lines_cut: usize,
}

/// Passes each side's bytes on to the other, and notes them. That takes time, and holds more bytes
/// on the way than one pipe does, so a recorded run is not the one that is judged.
#[derive(Default)]
pub(super) struct Recorder {
    transcript: Arc<Mutex<Transcript>>,
    relays: Vec<JoinHandle<io::Result<()>>>,
}

impl Transcript {
    /// As in `solution:   ? 5`, and then `interactor: <`.
    pub fn text(&self) -> Vec<u8> {
        let cut = (self.lines_cut > 0).then(|| format!("[{} lines cut]\n", self.lines_cut));
        let mut text = cut.unwrap_or_default().into_bytes();
        self.lines.iter().for_each(|line| text.extend(line));
        text
    }

    fn add(&mut self, speaker: Speaker, line: &[u8]) {
        let mark = match speaker {
            Speaker::Solution => b"solution:   ",
            Speaker::Interactor => b"interactor: ",
        };
        let line = [mark, line.strip_suffix(b"\n").unwrap_or(line), b"\n"].concat();
        self.bytes += line.len();
        self.lines.push_back(line);
        while self.bytes > TRANSCRIPT_BYTES {
            self.bytes -= self.lines.pop_front().map_or(0, |first| first.len());
            self.lines_cut += 1;
        }
    }
}

impl Recorder {
    /// A pipe that gives the same bytes as `from`, into which the `speaker` writes.
    pub fn tap(&mut self, from: PipeReader, speaker: Speaker) -> io::Result<PipeReader> {
        let (tapped, to) = os_pipe::pipe()?;
        let transcript = Arc::clone(&self.transcript);
        let note = move |line: &[u8]| transcript.lock().expect("no panic").add(speaker, line);
        self.relays.push(thread::spawn(|| relay(from, to, note)));
        Ok(tapped)
    }

    /// Call it once both programs have ended.
    pub fn finish(self) -> Transcript {
        let deadline = Instant::now() + PATIENCE;
        while !self.relays.iter().all(JoinHandle::is_finished) && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(1));
        }
        std::mem::take(&mut self.transcript.lock().expect("no panic"))
    }
}

/// Each line is noted before it is passed on, so that it stands before the reply to it.
fn relay(mut from: PipeReader, mut to: PipeWriter, note: impl Fn(&[u8])) -> io::Result<()> {
    let mut buffer = vec![0; 1 << 12];
    let mut line: Vec<u8> = Vec::new();
    while let count @ 1.. = from.read(&mut buffer)? {
        for piece in buffer[..count].split_inclusive(|&byte| byte == b'\n') {
            line.extend(piece);
            if line.ends_with(b"\n") || line.len() >= LONGEST_LINE {
                note(&std::mem::take(&mut line));
            }
        }
        to.write_all(&buffer[..count])?;
    }
    if !line.is_empty() {
        note(&line);
    }
    Ok(())
}
