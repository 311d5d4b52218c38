//! `bundle -o` destroys no file of the user's.

use crate::support::checkout::{Checkout, printed};
use crate::support::rows::ECHO;
use pretty_assertions::assert_eq;
use std::fs;

#[test]
fn a_bundle_replaces_nothing_of_the_checkouts_own() {
    let checkout = Checkout::with_solution("echo", ECHO);
    checkout.write("testdata/echo/1.in", "");
    checkout.write("notes.txt", "mine");
    checkout.write("draft.rs", "// The library code.\n#[allow(unused)]\nmod code {}\n");
    checkout.write(".cargo/config.toml", "# mine");
    let outside = tempfile::TempDir::new().unwrap();
    let link = |name: &str| outside.path().join(name).to_str().unwrap().to_owned();
    fs::hard_link(checkout.path("src/lib.rs"), link("hard.rs")).unwrap();
    let own = ["src/bin/echo.rs", "tests/../src/./bin/siro.rs", "Cargo.toml", "testdata/echo/1.in"];
    let mut paths = own.map(String::from).to_vec();
    paths.extend(["notes.txt".into(), ".cargo/config.toml".into(), link("hard.rs")]);
    paths.extend(["missing/../src/bin/petrol.rs".into(), "draft.rs".into()]);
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
    checkout.write("older.rs", printed(checkout.xtask(&["bundle", "micemaze"])));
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

#[test]
fn the_path_that_a_refusal_advises_is_taken() {
    let checkout = Checkout::with_solution("echo", ECHO);
    checkout.append(".cargo/config.toml", "[build]\ntarget-dir = \"elsewhere\"\n");
    let mut path = "target/bundle.rs".to_owned();
    for _ in 0..2 {
        checkout.write(&path, "mine");
        let refused = checkout.xtask(&["bundle", "echo", "-o", &path]);
        path = refused.stderr.split_whitespace().last().unwrap().to_owned();
        printed(checkout.xtask(&["bundle", "echo", "-o", &path]));
        assert_eq!(checkout.read(&path).trim(), ECHO);
    }
}
