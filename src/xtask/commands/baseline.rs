//! Hidden commands that the benchmark times as programs of their own.

use anyhow::{Context, Result};
use judging::{Program, Scratch};
use problems::{READING, Reference, kit};
use std::env;
use std::io::{self, Write};

/// A problem's textbook solution.
pub fn textbook(name: &str, scratch: &Scratch) -> Program {
    Program::new(scratch.own_executable()).with(["reference", name])
}

/// A program that parses every number, and solves nothing.
pub fn reading(scratch: &Scratch) -> Program {
    Program::new(scratch.own_executable()).with(["read"])
}

/// Matches the arguments by hand, since a parser's start-up would count against the baseline.
pub fn run_if_asked() -> Option<Result<()>> {
    match &env::args_os().skip(1).collect::<Vec<_>>()[..] {
        [command, name] if command == "reference" => {
            let kit = kit(name.to_str()?).context("that problem has no textbook solution");
            Some(kit.and_then(|kit| answer(&kit.textbook)))
        }
        [command] if command == "read" => Some(answer(&READING)),
        _ => None,
    }
}

fn answer(reference: &Reference) -> Result<()> {
    Ok(io::stdout().write_all(reference.answer(&mut io::stdin())?.as_bytes())?)
}
