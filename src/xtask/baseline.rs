//! Hidden commands that the benchmark times as programs of their own.

use crate::problems::{Numbers, require_kit};
use anyhow::Result;
use std::env;
use std::io::{self, Write};

/// Matches the arguments by hand, since a parser's start-up would count against the baseline.
pub fn run_if_asked() -> Option<Result<()>> {
    match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [command, name] if command == "reference" => Some(reference(name.to_str()?)),
        [command] if command == "read" => Some(read()),
        _ => None,
    }
}

/// `xtask reference NAME`: the textbook solution, from stdin to stdout.
fn reference(name: &str) -> Result<()> {
    let answers = require_kit(name)?.textbook.0(&mut Numbers::new(&mut io::stdin()));
    Ok(io::stdout().write_all(answers.as_bytes())?)
}

/// `xtask read`: parses every number on stdin, and solves nothing.
fn read() -> Result<()> {
    let sum: usize = Numbers::new(&mut io::stdin()).sum();
    Ok(writeln!(io::stdout(), "{sum}")?)
}
