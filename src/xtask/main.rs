// The workspace's commands: `cargo xtask --help`.

mod baseline;
mod bench;
mod bundle;
mod compile;
mod generated;
mod judge;
mod launch;
mod new;
mod problems;
mod runner;
mod stress;
mod terminal;
mod verdict;
mod workspace;

// The stand-in goes into bundles as text. This shows it to rustfmt.
#[cfg(false)]
mod proconio;

use clap::Parser;
use std::process::ExitCode;

/// Start, check, time and bundle solutions.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    New(new::Args),
    Judge(judge::Args),
    Stress(stress::Args),
    Bench(bench::Args),
    Bundle(bundle::Args),
    #[command(hide = true)]
    Launch(launch::Args),
}

fn main() -> ExitCode {
    let Err(error) = baseline::run_if_asked().unwrap_or_else(run) else { return ExitCode::SUCCESS };
    if !terminal::is_closed_pipe(&error) {
        terminal::progress("");
        eprintln!("error: {error:#}");
    }
    ExitCode::FAILURE
}

fn run() -> anyhow::Result<()> {
    match Command::parse() {
        Command::New(args) => new::run(args),
        Command::Judge(args) => judge::run(args),
        Command::Stress(args) => stress::run(args),
        Command::Bench(args) => bench::run(args),
        Command::Bundle(args) => bundle::run(args),
        Command::Launch(args) => launch::run(args),
    }
}
