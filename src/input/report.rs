//! What a solver tells its user: usage, answers, warnings and errors.
//!
//! [`fail`] may be called from any thread, with no `Input` at hand, so the name and the line
//! that it prints belong to the process.

use super::name::SharedName;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{env, process};

static PROGRAM: SharedName = SharedName::new();
/// The line read last, or 0 until an `Input` is open.
static LINE: AtomicUsize = AtomicUsize::new(0);
/// The most bytes of a token in a message.
const LONGEST_SHOWN: usize = 24;

/// Sets the line that later messages name.
pub fn at_line(line: usize) {
    LINE.store(line, Relaxed);
}

/// Names the program for later messages. Any argument ends it with the usage.
#[track_caller]
pub fn start(name: &str, format: &str) {
    assert!(LINE.swap(1, Relaxed) == 0, "open `Input` once, and pass it on: it reads ahead");
    PROGRAM.set(name);
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    if !arguments.is_empty() {
        let usage = format!("Usage: {} < FILE\n\nInput:\n{}", name, format);
        if arguments.iter().all(|argument| argument == "-h" || argument == "--help") {
            answer(usage);
            process::exit(0);
        }
        let _ = writeln!(io::stderr(), "{}", usage);
        process::exit(2);
    }
}

/// Prints one line at once, so that a later error cannot lose it. A closed pipe ends the process
/// quietly.
pub fn answer(line: impl Display) {
    match writeln!(io::stdout(), "{}", line) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => process::exit(0),
        Err(error) => fail(format!("cannot write the answer: {}", error)),
    }
}

/// Prints `NAME: line N: message` on stderr, for the line read last, and exits with status 1.
/// With no [`Input`](super::Input) open, it prints the message alone.
#[cold]
pub fn fail(message: impl Display) -> ! {
    warn(message);
    process::exit(1)
}

pub fn warn(message: impl Display) {
    let _ = match LINE.load(Relaxed) {
        0 => writeln!(io::stderr(), "{}", message),
        line => writeln!(io::stderr(), "{}: line {}: {}", PROGRAM.get(), line, message),
    };
}

/// A token as a message shows it: short, and in ASCII. The decoder has escaped control characters.
pub fn shown(token: &str) -> String {
    let mut text = String::new();
    for c in token.chars() {
        match c {
            _ if text.len() >= LONGEST_SHOWN => return text + "...",
            '!'..='~' => text.push(c),
            _ => text.extend(c.escape_unicode()),
        }
    }
    text
}
