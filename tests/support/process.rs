//! Running a program as a user does.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

/// Only there to turn a hang into a failure; no test measures speed.
const PATIENCE: Duration = Duration::from_secs(600);

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn new(status: i32, stdout: &str, stderr: &str) -> Outcome {
        Outcome { status: Some(status), stdout: stdout.into(), stderr: stderr.into() }
    }
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    fn collect(mut pipe: impl Read + Send + 'static) -> thread::JoinHandle<String> {
        thread::spawn(move || {
            let mut text = String::new();
            pipe.read_to_string(&mut text).expect("output is UTF-8");
            text
        })
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let input = input.as_ref().to_vec();
    // A program may rightly stop reading early, so a failed write means nothing.
    thread::spawn(move || stdin.write_all(&input));
    let (stdout, stderr) = (child.stdout.take().unwrap(), child.stderr.take().unwrap());
    let stdout = collect(stdout);
    let stderr = collect(stderr);
    let start = Instant::now();
    while child.try_wait().unwrap().is_none() {
        if start.elapsed() > PATIENCE {
            child.kill().unwrap();
            panic!("{command:?} hangs");
        }
        thread::sleep(Duration::from_micros(500) + start.elapsed() / 20);
    }
    let status = child.wait().unwrap().code();
    Outcome { status, stdout: stdout.join().unwrap(), stderr: stderr.join().unwrap() }
}

/// The folder of the package under test. Panics if the tests were built in another checkout.
pub fn package_folder() -> &'static Path {
    let built_in = env!("CARGO_MANIFEST_DIR");
    let run_in = env::var("CARGO_MANIFEST_DIR").unwrap_or(built_in.to_owned());
    assert!(
        fs::canonicalize(built_in).ok() == fs::canonicalize(&run_in).ok(),
        "these tests and their programs were built in {built_in}, not in {run_in}; run cargo from \
         inside the checkout, so that it reads .cargo/config.toml, or else run `cargo clean`"
    );
    Path::new(built_in)
}

/// The cargo that runs the tests, to work in `folder`.
pub fn cargo_in(folder: &Path) -> Command {
    let mut cargo = judging::tool("CARGO", "cargo");
    cargo.current_dir(folder);
    cargo
}

/// The executable that `cargo build` with these arguments makes last.
pub fn built(mut cargo: Command, arguments: &[&str]) -> PathBuf {
    cargo.args(["build", "--message-format=json-render-diagnostics"]).args(arguments);
    let outcome = run(&mut cargo, "");
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    let (_, path) = outcome.stdout.rsplit_once(r#""executable":""#).expect("cargo names it");
    path.split('"').next().unwrap().replace(r"\\", r"\").into()
}
