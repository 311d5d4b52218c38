//! What a solver tells its user: usage, answers, warnings and errors.

use std::cell::Cell;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::{env, process};

thread_local! {
    static PROGRAM: Cell<&'static str> = Cell::new("");
    static LINE: Cell<usize> = Cell::new(1);
}

/// Sets the line that later messages name.
pub fn at_line(line: usize) {
    LINE.with(|latest| latest.set(line));
}

/// Names the program for later messages. Any argument ends it with the usage.
pub fn start(name: &'static str, format: &str) {
    PROGRAM.with(|program| program.set(name));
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
#[cold]
pub fn fail(message: impl Display) -> ! {
    warn(message);
    process::exit(1)
}

pub fn warn(message: impl Display) {
    let (name, line) = (PROGRAM.with(Cell::get), LINE.with(Cell::get));
    let _ = writeln!(io::stderr(), "{}: line {}: {}", name, line, message);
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
