//! The tooling's executable, and throw-away checkouts for tests that change files.

use crate::support::{Outcome, entries, root, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use tempfile::TempDir;

/// What `cargo build` with these arguments makes for the target called `name`.
pub fn artifact(arguments: &[&str], name: &str) -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--message-format=json"]).args(arguments).current_dir(root());
    let built = run(&mut cargo, "");
    assert_eq!(built.status, Some(0), "{}", built.stderr);
    let mut messages = built.stdout.lines().flat_map(serde_json::from_str::<serde_json::Value>);
    let is_it = |it: &serde_json::Value| it["target"]["name"] == name && it["filenames"].is_array();
    messages.find(is_it).unwrap()["filenames"][0].as_str().unwrap().into()
}

fn xtask(folder: &Path, arguments: &[&str]) -> Command {
    static EXECUTABLE: OnceLock<PathBuf> = OnceLock::new();
    let executable = EXECUTABLE.get_or_init(|| artifact(&["--example", "xtask"], "xtask"));
    let mut command = Command::new(executable);
    command.args(arguments).current_dir(folder);
    command
}

pub fn xtask_in(folder: &Path, arguments: &[&str]) -> Outcome {
    run(&mut xtask(folder, arguments), "")
}

pub struct Checkout(TempDir);

impl Checkout {
    pub fn new() -> Checkout {
        fn copy(from: &Path, to: &Path) {
            if from.is_dir() {
                fs::create_dir_all(to).unwrap();
                entries(from).iter().for_each(|it| copy(it, &to.join(it.file_name().unwrap())));
            } else {
                fs::copy(from, to).unwrap();
            }
        }
        let checkout = Checkout(TempDir::new().unwrap());
        for name in ["Cargo.toml", "Cargo.lock", "src", "tests"] {
            copy(&root().join(name), &checkout.path(name));
        }
        checkout
    }

    /// A checkout with one more solution, or another under a known name.
    pub fn with_solution(name: &str, code: &str) -> Checkout {
        let checkout = Checkout::new();
        checkout.write(&format!("src/bin/{name}.rs"), code);
        checkout
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    pub fn xtask(&self, arguments: &[&str]) -> Outcome {
        run(xtask(self.0.path(), arguments).env_remove("CARGO_TARGET_DIR"), "")
    }

    /// Shares the real checkout's built crates, so the problem must have a name of its own.
    pub fn xtask_with_crates(&self, arguments: &[&str]) -> Outcome {
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
        run(xtask(self.0.path(), arguments).env("CARGO_TARGET_DIR", target), "")
    }
}
