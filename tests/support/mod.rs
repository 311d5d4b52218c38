//! Running programs as a user does.
#![allow(dead_code, clippy::incompatible_msrv)] // Each test crate uses a part, on current Rust.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

pub const PROBLEMS: [&str; 4] = ["siro", "petrol", "forestry", "micemaze"];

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

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The cargo-built binary of any file in `src/bin`.
pub fn binary(name: &str) -> PathBuf {
    Path::new(env!("CARGO_BIN_EXE_siro")).with_file_name(name.to_owned() + env::consts::EXE_SUFFIX)
}

/// One of the examples in `Cargo.toml`.
pub fn example(name: &str) -> Command {
    let path = binary(&format!("examples/{name}"));
    assert!(path.exists(), "run `cargo test` with no `--test`, which builds the examples too");
    Command::new(path)
}

pub fn solve(name: &str, input: impl AsRef<[u8]>) -> Outcome {
    run(&mut Command::new(binary(name)), input)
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
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // A program may rightly stop reading early, so a failed write means nothing.
    thread::spawn(move || stdin.write_all(&input));
    let (stdout, stderr) = (child.stdout.take().unwrap(), child.stderr.take().unwrap());
    let (stdout, stderr, start) = (collect(stdout), collect(stderr), Instant::now());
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

/// The entries of a folder in order, without hidden ones.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let hidden = |path: &PathBuf| path.file_name().unwrap().to_string_lossy().starts_with('.');
    let mut paths: Vec<PathBuf> = entries.filter(|path| !hidden(path)).collect();
    paths.sort();
    paths
}

/// A problem's golden files with this extension.
pub fn golden_files(name: &str, extension: &str) -> Vec<PathBuf> {
    let mut paths = entries(&root().join("testdata").join(name));
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths
}

/// The input and the output of a problem's first sample.
pub fn sample(name: &str) -> (String, String) {
    let path = root().join("testdata").join(name).join("sample-1");
    let read = |extension| fs::read_to_string(path.with_extension(extension)).unwrap();
    (read("in"), read("out"))
}

/// Runs a program on a golden input. Line ends and trailing space do not count.
pub fn assert_golden(command: &mut Command, input: &Path) {
    let tidy = |text: &str| {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        text.trim_end().lines().map(|line| line.trim_end().to_owned() + "\n").collect::<String>()
    };
    let path = input.with_extension("out");
    let expected = fs::read_to_string(&path);
    let expected = expected.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let found = run(command, fs::read(input).unwrap());
    let context = format!("{}\n{}", input.display(), found.stderr);
    pretty_assertions::assert_eq!(tidy(&found.stdout), tidy(&expected), "{}", context);
    assert_eq!(found.status, Some(0), "{context}");
}
