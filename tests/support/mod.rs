//! The binaries and their cases.
#![allow(dead_code, unused_imports, clippy::incompatible_msrv)] // Each test crate uses a part, on current Rust.

mod examples;
mod process;

pub use examples::example;
pub use process::{Outcome, cargo_in, package_folder, run};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

pub const PROBLEMS: [&str; 4] = ["siro", "petrol", "forestry", "micemaze"];

/// The cargo-built binary of any file in `src/bin`.
pub fn binary(name: &str) -> PathBuf {
    // It must be this checkout's.
    package_folder();
    // Before version 1.94 cargo does not tell a running test, but has them all in one folder.
    let beside_siro = || {
        let file = name.to_owned() + env::consts::EXE_SUFFIX;
        Path::new(env!("CARGO_BIN_EXE_siro")).with_file_name(file)
    };
    env::var_os(format!("CARGO_BIN_EXE_{name}")).map_or_else(beside_siro, PathBuf::from)
}

pub fn solve(name: &str, input: impl AsRef<[u8]>) -> Outcome {
    run(&mut Command::new(binary(name)), input)
}

pub fn testdata(name: &str) -> PathBuf {
    package_folder().join("testdata").join(name)
}

/// The input and the output of a problem's first sample.
pub fn sample(name: &str) -> (String, String) {
    let read = |file| fs::read_to_string(testdata(name).join(file)).unwrap();
    (read("sample-1.in"), read("sample-1.out"))
}
