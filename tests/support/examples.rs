//! The examples in `Cargo.toml`. Cargo builds them for a plain `cargo test`, but not under a filter
//! or with `--test`, and only its messages say where they lie.

use super::process::{built, cargo_in, package_folder};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;
use std::sync::{Mutex, PoisonError};

/// The profile of these tests.
const PROFILE: &str = if cfg!(debug_assertions) { "--profile=test" } else { "--release" };

pub fn example(name: &str) -> Command {
    static BUILT: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut known = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    let build = || built(cargo_in(package_folder()), &["--example", name, PROFILE]);
    Command::new(known.entry(name.to_owned()).or_insert_with(build))
}
