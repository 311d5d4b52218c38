//! Where a dependency comes from: git, a `[patch]`, or a table for one system.

use crate::support::checkout::{Checkout, printed};
use crate::support::dependencies::{ON_BASE, assert_both_print, refusal, with_crates};
use crate::support::process::run;
use pretty_assertions::assert_eq;
use std::path::Path;
use std::process::Command;

/// The registry lists `absent`, and has no file for it, so any download of it fails.
#[test]
fn a_crate_that_only_another_system_needs_is_not_downloaded() {
    let solution = "fn main() { print!(\"{}\", base::IT) }";
    let checkout = with_crates(&[("base", "", "pub const IT: u8 = 1;")], &["base"], solution);
    let entry = r#"{"name": "absent", "vers": "1.0.0", "deps": [], "features": {}, "cksum": "0"}"#;
    checkout.write("mock/index/ab/se/absent", entry);
    checkout.add_a_registry("local-registry = 'mock'");
    let dependency =
        "[target.wasm32-wasip1.dependencies]\nabsent = { version = '1', registry = 'mock' }";
    checkout.append("Cargo.toml", dependency);
    assert_both_print(&checkout, &[], "1");
}

/// No judge has what the patch adds.
#[test]
fn a_patched_crate_is_pasted_or_refused_and_never_kept() {
    let solution = "fn main() { print!(\"{}\", base::ADDED) }";
    let checkout = with_crates(&[("base", "", "pub const ADDED: u8 = 2;")], &[], solution);
    checkout.write("mock/index/empty", "");
    checkout.add_a_registry("local-registry = 'mock'");
    checkout.append("Cargo.toml", "[dependencies.base]\nversion = '1'\nregistry = 'mock'\n");
    let settings = checkout.read(".cargo/config.toml");
    let patch = "[patch.mock]\nbase = { path = 'lib/base' }\n";

    checkout.append(".cargo/config.toml", patch);
    let told = checkout.xtask(&["bundle", "it", "--keep-crates"]).stderr;
    assert!(
        told.contains("no bundle can hold base") && told.contains("move the `[patch]`"),
        "{told}"
    );

    checkout.write(".cargo/config.toml", settings);
    checkout.append("Cargo.toml", patch);
    assert_both_print(&checkout, &[], "2");
    assert!(printed(checkout.xtask(&["bundle", "it", "--keep-crates"])).contains("const ADDED"));
}

/// Commits the files of `lib/base` with this message, and gives a dependency's keys for that revision.
/// Each run makes the same revisions in the same repository, so that cargo's cache does not grow.
fn commit_base(checkout: &Checkout, message: &str) -> String {
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("base.git");
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.args(["-c", "user.name=tests", "-c", "user.email=", "--work-tree=."]).args(arguments);
        git.envs(["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|it| (it, "2001-01-01T00:00:00Z")));
        let outcome =
            run(git.env("GIT_DIR", &repository).current_dir(checkout.path("lib/base")), "");
        assert_eq!(outcome.status, Some(0), "{outcome:?}");
        outcome.stdout.trim().to_owned()
    };
    git(&["init"]);
    git(&["add", "--all"]);
    let revision = git(&["commit-tree", &git(&["write-tree"]), "-m", message]);
    git(&["update-ref", "HEAD", &revision]);
    git(&["branch", "--force", message]);
    let path = repository.display().to_string().replace('\\', "/");
    format!("git = 'file:///{}'\nrev = '{revision}'\n", path.trim_start_matches('/'))
}

#[test]
fn two_revisions_of_a_crate_never_get_each_others_features() {
    let base =
        ("base", "[features]\nwide = []", "pub const IS_WIDE: bool = cfg!(feature = \"wide\");");
    let solution = "fn main() { print!(\"{} {}\", old::IS_WIDE, new::IS_WIDE) }";
    let checkout = with_crates(&[base], &[], solution);
    let manifest = checkout.read("Cargo.toml");
    let [old, new] = ["old", "new"].map(|name| {
        format!("[dependencies.{name}]\npackage = 'base'\n{}", commit_base(&checkout, name))
    });
    let wide = "features = ['wide']\n";
    checkout.write("Cargo.toml", format!("{manifest}{old}{new}{wide}"));
    let told = refusal(&checkout);
    assert!(told.contains("has the name and version of another"), "{told}");

    checkout.write("Cargo.toml", format!("{manifest}{old}{wide}{new}{wide}"));
    let bundle = assert_both_print(&checkout, &[], "true true");
    assert!(!bundle.contains("file:"), "a git address may be private: {bundle}");
}

#[test]
fn a_crate_that_only_another_system_has_is_refused_until_all_have_it() {
    let upper = "#[cfg(target_os = \"wasi\")] pub use base::IT; #[cfg(not(target_os = \"wasi\"))] pub const IT: u8 = 1;";
    let on_wasi = ON_BASE.replace("[dep", "[target.wasm32-wasip1.dep");
    let libraries = [("base", "", "pub const IT: u8 = 2;"), ("upper", &*on_wasi, upper)];
    let checkout = with_crates(&libraries, &["upper"], "fn main() { print!(\"{}\", upper::IT) }");
    let told = refusal(&checkout);
    assert!(told.contains("no bundle can hold base") && told.contains("[dependencies]"), "{told}");

    let manifest = checkout.read("lib/upper/Cargo.toml");
    checkout.write("lib/upper/Cargo.toml", manifest.replace(&on_wasi, ON_BASE));
    assert!(assert_both_print(&checkout, &[], "1").contains("IT: u8 = 2"));
}

/// The compiler denies `overflowing_literals`, and cargo caps a git dependency's lints.
#[test]
fn a_lint_stops_a_git_dependency_no_more_than_under_cargo() {
    let solution = "fn main() { print!(\"{}\", base::IT) }";
    let checkout = with_crates(&[("base", "", "pub const IT: u8 = 257;")], &["base"], solution);
    assert!(checkout.xtask(&["bundle", "it"]).stderr.contains("literal out of range"));

    let by_git = commit_base(&checkout, "wraps");
    checkout.write("Cargo.toml", checkout.read("Cargo.toml").replace("path = 'lib/base'", &by_git));
    assert_both_print(&checkout, &[], "1");
}
