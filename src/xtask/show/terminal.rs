//! Rows for stdout. Colour and progress appear on a terminal only.

use judging::text::visible;
use judging::{Run, halt_if_interrupted};
use std::env;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use unicode_width::UnicodeWidthStr;

/// Shows a line on stderr until the next row or the next such line.
pub fn progress(text: &str) {
    // All output begins here.
    halt_if_interrupted();
    if io::stderr().is_terminal() {
        eprint!("\r\x1b[K{}", harmless(text));
    }
}

pub fn row(text: &str) -> io::Result<()> {
    progress("");
    writeln!(io::stdout(), "{}", text.trim_end())
}

/// With escapes for the control characters that a file's name or a program's message may hold.
pub fn harmless(text: &str) -> String {
    let is_control = |c: char| c.is_control() && c != '\n' && c != '\t';
    let text = text.replace("\r\n", "\n");
    text.chars().map(|c| if is_control(c) { visible(c) } else { c.to_string() }).collect()
}

/// A path as one word for a shell that is in `folder`.
pub fn typed(path: &Path, folder: &Path) -> String {
    shell_word(&path.strip_prefix(folder).unwrap_or(path).to_string_lossy())
}

pub fn shell_word(text: &str) -> String {
    harmless(&judging::shell_word(text))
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
    eprintln!("{}", harmless(text));
}

/// The width of a column that holds these names, and is at least `least` wide.
pub fn column_width(names: impl IntoIterator<Item: AsRef<str>>, least: usize) -> usize {
    names.into_iter().map(|name| harmless(name.as_ref()).width()).fold(least, usize::max)
}

pub fn padded(name: &str, width: usize) -> String {
    let name = harmless(name);
    let spaces = " ".repeat(width.saturating_sub(name.width()));
    name + &spaces
}

pub fn time_column(seconds: f64) -> String {
    format!("{:.1} ms", seconds * 1e3)
}

pub fn memory_column(run: &Run) -> String {
    format!("{:.1} MB", run.megabytes())
}
