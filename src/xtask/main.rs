//! The executable behind `cargo xtask`.

use std::process::ExitCode;
use std::thread;
use xtask::show::terminal;

/// The bundler takes a frame for each level of a solution's nesting, and Windows gives `main` 1 MB.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    judging::launch_if_asked();
    let work = thread::Builder::new().stack_size(STACK_BYTES).spawn(xtask::run);
    let result = work.map_err(Into::into).and_then(|work| work.join().expect("no panic"));
    let Err(error) = result else { return ExitCode::SUCCESS };
    if !terminal::is_closed_pipe(&error) {
        terminal::note(&format!("error: {error:#}"));
    }
    ExitCode::FAILURE
}
