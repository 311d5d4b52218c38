//! What a solver tells its user: usage, answers, warnings and errors.
//!
//! [`fail`] may be called from any thread, with no `Input` at hand, so the name and the line
//! that it prints belong to the process.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering::Relaxed};
use std::{env, process};

#[allow(clippy::declare_interior_mutable_const)] // Only there to be repeated.
const NUL: AtomicU8 = AtomicU8::new(0);
/// The program's name. Atomics are the only safe, mutable statics in Rust 1.56.
static PROGRAM: [AtomicU8; 255] = [NUL; 255];
/// The line read last, or 0 until an `Input` is open.
static LINE: AtomicUsize = AtomicUsize::new(0);

/// Sets the line that later messages name.
pub fn at_line(line: usize) {
    LINE.store(line, Relaxed);
}

/// Names the program for later messages. Any argument ends it with the usage.
#[track_caller]
pub fn start(name: &str, format: &str) {
    assert!(LINE.swap(1, Relaxed) == 0, "open `Input` once, and pass it on: it reads ahead");
    PROGRAM.iter().zip(name.bytes()).for_each(|(cell, byte)| cell.store(byte, Relaxed));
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
    let name = PROGRAM.iter().map(|cell| cell.load(Relaxed)).take_while(|&byte| byte != 0);
    let name: Vec<u8> = name.collect();
    let _ = match LINE.load(Relaxed) {
        0 => writeln!(io::stderr(), "{}", message),
        line => {
            writeln!(io::stderr(), "{}: line {}: {}", String::from_utf8_lossy(&name), line, message)
        }
    };
}

/// A token as a message shows it: short, and in ASCII. The decoder has escaped control characters.
pub fn shown(token: &str) -> String {
    let mut text = String::new();
    for c in token.chars() {
        match c {
            _ if text.len() >= 24 => return text + "...",
            '!'..='~' => text.push(c),
            _ => text.extend(c.escape_unicode()),
        }
    }
    text
}
