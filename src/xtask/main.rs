//! The workspace's commands: `cargo xtask --help`.

mod bundle;
mod cargo;
mod commands;
mod companion;
mod destination;
mod failure;
mod generated;
mod manifest;
mod samples;
mod selection;
mod summary;
mod terminal;
mod verdicts;
mod view;
mod workspace;

use std::process::ExitCode;

fn main() -> ExitCode {
    judging::launch_if_asked();
    let Err(error) = commands::run() else { return ExitCode::SUCCESS };
    if !terminal::is_closed_pipe(&error) {
        terminal::note(&format!("error: {error:#}"));
    }
    ExitCode::FAILURE
}
