//! What a solution and an interactor say to each other, line by line.

use os_pipe::{PipeReader, PipeWriter};
use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::mem::take;
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// A transcript keeps its last lines, up to so many bytes.
pub const TRANSCRIPT_BYTES: usize = 4 << 20;
/// A line that has not ended after so many bytes is split.
const LONGEST_LINE: usize = 1 << 16;
/// It follows the last words of a speaker that never ended their line.
const NO_LINE_END: &[u8] = b" [no line end]";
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
    /// For each speaker, what it has written since its last line end.
    unended: [Vec<u8>; 2],
    /// What the solution writes after the interactor's end is not noted, since nobody reads it.
    has_ended: bool,
}

/// Passes each side's bytes on to the other, and notes them. That takes time, and holds more bytes
/// on the way than one pipe does, so a recorded run is not the one that is judged.
#[derive(Default)]
pub(super) struct Recorder {
    transcript: Arc<Mutex<Transcript>>,
    relays: Vec<JoinHandle<()>>,
}

impl Speaker {
    fn mark(self) -> &'static [u8] {
        match self {
            Speaker::Solution => b"solution:   ",
            Speaker::Interactor => b"interactor: ",
        }
    }
}

impl Transcript {
    /// As in `solution:   ? 5`, and then `interactor: <`.
    pub fn text(&self) -> Vec<u8> {
        let cut = (self.lines_cut > 0).then(|| format!("[{} lines cut]\n", self.lines_cut));
        let mut text = cut.unwrap_or_default().into_bytes();
        self.lines.iter().for_each(|line| text.extend(line));
        text
    }

    /// How many lines at its end are the solution's, and so had no reply.
    pub fn unanswered_lines(&self) -> usize {
        self.lines
            .iter()
            .rev()
            .take_while(|line| line.starts_with(Speaker::Solution.mark()))
            .count()
    }

    fn note(&mut self, speaker: Speaker, bytes: &[u8]) {
        if self.has_ended {
            return;
        }
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            let line = &mut self.unended[speaker as usize];
            line.extend(piece);
            if line.ends_with(b"\n") || line.len() >= LONGEST_LINE {
                self.end_the_line(speaker);
            }
        }
    }

    /// Notes that this speaker will write no more.
    fn close(&mut self, speaker: Speaker) {
        self.mark_an_unended_line(speaker);
        if speaker == Speaker::Interactor {
            self.mark_an_unended_line(Speaker::Solution);
            self.has_ended = true;
        }
    }

    fn mark_an_unended_line(&mut self, speaker: Speaker) {
        let line = &mut self.unended[speaker as usize];
        if !line.is_empty() {
            line.extend(NO_LINE_END);
            self.end_the_line(speaker);
        }
    }

    fn end_the_line(&mut self, speaker: Speaker) {
        let line = take(&mut self.unended[speaker as usize]);
        let line = [speaker.mark(), line.strip_suffix(b"\n").unwrap_or(&line), b"\n"].concat();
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
        self.relays.push(thread::spawn(move || relay(from, to, speaker, &transcript)));
        Ok(tapped)
    }

    /// Call it once both programs have ended.
    pub fn finish(self) -> Transcript {
        let deadline = Instant::now() + PATIENCE;
        while !self.relays.iter().all(JoinHandle::is_finished) && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(1));
        }
        take(&mut self.transcript.lock().expect("no panic"))
    }
}

/// Each line is noted before it is passed on, so that it stands before the reply to it.
fn relay(
    mut from: PipeReader,
    mut to: PipeWriter,
    speaker: Speaker,
    transcript: &Mutex<Transcript>,
) {
    let transcript = || transcript.lock().expect("no panic");
    let mut buffer = vec![0; 1 << 12];
    while let Ok(count @ 1..) = from.read(&mut buffer) {
        transcript().note(speaker, &buffer[..count]);
        if to.write_all(&buffer[..count]).is_err() {
            break;
        }
    }
    transcript().close(speaker);
}
