//! No command destroys a file, or gives a result from a stale program.

use crate::checkout::{Checkout, printed};
use crate::judge::ECHO;
use pretty_assertions::assert_eq;
use std::fs;

#[test]
fn a_bundle_replaces_nothing_of_the_checkouts_own() {
    let checkout = Checkout::with_solution("echo", ECHO);
    checkout.write("testdata/echo/1.in", "");
    checkout.write("notes.txt", "mine");
    checkout.write(".cargo/config.toml", "# mine");
    let outside = tempfile::TempDir::new().unwrap();
    let link = |name: &str| outside.path().join(name).to_str().unwrap().to_owned();
    fs::hard_link(checkout.path("src/lib.rs"), link("hard.rs")).unwrap();
    let own = ["src/bin/echo.rs", "tests/../src/./bin/siro.rs", "Cargo.toml", "testdata/echo/1.in"];
    let mut paths = own.map(String::from).to_vec();
    paths.extend(["notes.txt".into(), ".cargo/config.toml".into(), link("hard.rs")]);
    paths.push("missing/../src/bin/petrol.rs".into());
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(checkout.path("src"), link("soft")).unwrap();
        fs::write(link("kept.in"), "mine").unwrap();
        std::os::unix::fs::symlink(link("kept.in"), checkout.path("testdata/echo/2.in")).unwrap();
        paths.extend([link("soft/bin/petrol.rs"), "testdata/echo/2.in".into()]);
    }
    for path in paths {
        let read = || checkout.read(path.trim_start_matches("missing/../"));
        let before = read();
        let outcome = checkout.xtask(&["bundle", "echo", "-o", &path]);
        assert!(
            outcome.status == Some(1) && outcome.stderr.contains("would replace"),
            "{outcome:?}"
        );
        assert_eq!(read(), before);
    }
}

#[test]
fn a_bundle_replaces_an_earlier_one_and_any_file_outside() {
    let checkout = Checkout::with_solution("echo", ECHO);
    checkout.write("src/bin/other.rs", "fn main() {}\n");
    checkout.write("older.rs", printed(checkout.xtask(&["bundle", "salesman"])));
    let outside = tempfile::NamedTempFile::new().unwrap();
    fs::write(&outside, "theirs").unwrap();
    for path in ["new/paste.rs", "older.rs", "target/it.rs", outside.path().to_str().unwrap()] {
        for name in ["echo", "other"] {
            assert_eq!(printed(checkout.xtask(&["bundle", name, "-o", path])), "");
            assert_eq!(
                checkout.read(path).trim(),
                checkout.read(&format!("src/bin/{name}.rs")).trim()
            );
        }
    }
}
