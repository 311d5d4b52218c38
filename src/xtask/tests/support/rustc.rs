//! Builds a bundle as a judge would.

use crate::support::checkout::printed;
use crate::support::process::run;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Builds with a bare `rustc`, whose edition is 2015, and allows no warning.
///
/// To stay quick this does not optimise, unless `BUNDLE_RUSTC` names a compiler to try in full.
/// That one checks the bundle under each later edition that it knows, and then builds it with `-O`.
pub fn build(folder: &Path, bundle: &str) -> PathBuf {
    fs::write(folder.join("pasted.rs"), bundle).unwrap();
    let chosen = env::var("BUNDLE_RUSTC");
    let rustc = |flags: &[&str]| {
        let mut command = Command::new(chosen.as_deref().unwrap_or("rustc"));
        printed(run(command.arg("pasted.rs").args(flags).current_dir(folder), ""))
    };
    if chosen.is_ok() {
        let minor: u32 = rustc(&["--version"]).split('.').nth(1).unwrap().parse().unwrap();
        for (edition, since) in [("2018", 31), ("2021", 56), ("2024", 85)] {
            if minor >= since {
                rustc(&["--emit=metadata", "--edition", edition]);
            }
        }
        rustc(&["-O"]);
    } else {
        rustc(&[]);
    }
    folder.join("pasted")
}
