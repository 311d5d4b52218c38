//! The examples in `Cargo.toml`. Cargo builds them for a plain `cargo test`, but not under a filter
//! or with `--test`, so one that lies in `target` may be stale.

use super::binary;
use super::process::built;
use judging::files::{files_under, is_newer_than};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};

pub fn example(name: &str) -> Command {
    static CURRENT: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut current = CURRENT.lock().unwrap_or_else(PoisonError::into_inner);
    Command::new(current.entry(name.to_owned()).or_insert_with(|| {
        let last = binary(&format!("examples/{name}"));
        if is_current(&last) { last } else { build(name) }
    }))
}

/// Whether it is newer than all that an example is made from.
fn is_current(example: &Path) -> bool {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut sources = vec![root.join("Cargo.toml"), root.join("Cargo.lock")];
    for folder in ["src", "tests/solutions", "tests/support"] {
        sources.extend(files_under(&root.join(folder)).unwrap());
    }
    sources
        .retain(|file| !["src/bin", "src/xtask"].iter().any(|it| file.starts_with(root.join(it))));
    is_newer_than(example, sources)
}

/// In the profile of these tests.
fn build(name: &str) -> PathBuf {
    let is_release = binary(name).parent().is_some_and(|folder| folder.ends_with("release"));
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    built(cargo, &["--example", name, if is_release { "--release" } else { "--profile=test" }])
}
