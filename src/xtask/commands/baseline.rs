//! The programs that a solution is compared with. The built-in ones are hidden commands, so that the
//! benchmark can time them as programs of their own.

use crate::workspace::Workspace;
use anyhow::{Context, Result, ensure};
use judging::{Problem, Program, Scratch};
use problems::{READING, Reference, kit};
use std::env;
use std::io::{self, Write};
use std::path::Path;

/// The program whose answers are trusted.
pub struct Chosen {
    pub program: Program,
    pub is_built_in: bool,
}

/// The program that `--against` names, or else the problem's `reference.*`, or else the textbook
/// solution that each of our four problems has.
pub fn reference(
    workspace: &Workspace,
    problem: &Problem,
    against: Option<&Path>,
) -> Result<Chosen> {
    let name = &problem.name;
    let users = match against {
        Some(path) => Some(workspace.helpers.program(path)?),
        None => workspace.helpers.find(problem, "reference")?,
    };
    if let Some(program) = users {
        return Ok(Chosen { program, is_built_in: false });
    }
    ensure!(
        kit(name).is_some(),
        "`{name}` has no reference: add testdata/{name}/reference.py, .rs or .cpp, or pass --against"
    );
    let program = Program::new(workspace.scratch.own_executable()).with(["reference", name]);
    Ok(Chosen { program, is_built_in: true })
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
