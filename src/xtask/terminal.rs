//! Rows for stdout. Colour and progress appear on a terminal only.

use judging::Run;
use std::env;
use std::io::{self, IsTerminal, Write};

/// Shows a line on stderr until the next row or the next such line.
pub fn progress(text: &str) {
    if io::stderr().is_terminal() {
        eprint!("\r\x1b[K{text}");
    }
}

pub fn row(text: &str) -> io::Result<()> {
    progress("");
    writeln!(io::stdout(), "{}", text.trim_end())
}

/// Green if `good`, and otherwise red.
pub fn paint(text: &str, good: bool) -> String {
    if io::stdout().is_terminal() && env::var_os("NO_COLOR").is_none() {
        format!("\x1b[{}m{text}\x1b[0m", if good { 32 } else { 31 })
    } else {
        text.to_owned()
    }
}

/// Whether the reader of stdout has left, which is no news to anyone.
pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe)
}

/// A line on stderr.
pub fn note(text: &str) {
    progress("");
    eprintln!("{text}");
}

pub fn time_column(run: &Run) -> String {
    format!("{:.1} ms", run.seconds() * 1e3)
}

pub fn memory_column(run: &Run) -> String {
    run.megabytes().map_or("-".into(), |megabytes| format!("{megabytes:.1} MB"))
}
