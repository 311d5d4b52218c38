//! Checkouts that depend on further crates, and what cargo and `bundle` make of those.

use crate::support::checkout::{Checkout, printed};
use crate::support::process::{built, run};
use pretty_assertions::assert_eq;
use std::fs;
use std::process::Command;

/// A crate in `lib/NAME`: its name, more lines for its manifest after `[package]`, and its code.
pub type Library<'a> = (&'a str, &'a str, &'a str);

/// The lines of a manifest for a crate that depends on the crate `base`.
pub const ON_BASE: &str = "[dependencies]\nbase = { path = '../base' }";

/// The solution `it`, whose package has an empty library, and depends on each of the `direct` crates.
pub fn with_crates(libraries: &[Library], direct: &[&str], solution: &str) -> Checkout {
    let checkout = Checkout::for_cargo();
    checkout.write("src/lib.rs", "");
    checkout.write("src/bin/it.rs", solution);
    for (name, manifest, code) in libraries {
        let edition = if manifest.contains("edition") { "" } else { "edition = '2021'" };
        let package = format!("[package]\nname = '{name}'\nversion = '1.0.0'\n{edition}\n");
        checkout.write(&format!("lib/{name}/Cargo.toml"), package + manifest);
        checkout.write(&format!("lib/{name}/src/lib.rs"), code);
    }
    for name in direct {
        checkout.append("Cargo.toml", &format!("[dependencies.{name}]\npath = 'lib/{name}'\n"));
    }
    checkout
}

/// With an empty library, and with `own`, a path dependency that has a build script, so that no
/// bundle can hold it.
pub fn with_solution(code: &str) -> Checkout {
    let checkout = Checkout::for_cargo();
    checkout.write("src/lib.rs", "");
    let package = "[package]\nname = \"own-crate-rs\"\nversion = \"1.0.0\"\nedition = \"2021\"\n\
        [lib]\nname = \"own\"\npath = \"lib.rs\"\n";
    checkout.write("own/Cargo.toml", package);
    checkout.write("own/lib.rs", "pub const LAST: u8 = 9;");
    checkout.write("own/build.rs", "fn main() {}");
    checkout.append("Cargo.toml", "[dependencies.own-crate-rs]\npath = \"own\"\n");
    checkout.write("src/bin/it.rs", code);
    checkout
}

/// Moves `own` into a registry, so that it passes for a crate that some judge has.
pub fn publish_own(checkout: &Checkout) {
    checkout.write("own/.cargo-checksum.json", r#"{"files": {}}"#);
    fs::create_dir(checkout.path("mock")).unwrap();
    fs::rename(checkout.path("own"), checkout.path("mock/own")).unwrap();
    checkout.add_a_registry("directory = 'mock'");
    let published = "version = '1'\nregistry = 'mock'";
    checkout.write("Cargo.toml", checkout.read("Cargo.toml").replace("path = \"own\"", published));
}

/// Cargo's binary, built with these `flags`, and the bundle must both print this. Gives the bundle.
pub fn assert_both_print(checkout: &Checkout, flags: &[&str], expected: &str) -> String {
    let cargos = built(checkout.cargo(), &[&["--bin", "it"], flags].concat());
    assert_eq!(printed(run(&mut Command::new(cargos), "")), expected);
    let outcome = checkout.xtask(&["bundle", "it", "-o", "pasted.rs"]);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    let bundle = checkout.read("pasted.rs");
    let is_the_latest = checkout.read("Cargo.toml").contains("\"2024\"")
        || outcome.stderr.contains("the bundle is for edition 2024");
    let edition = if is_the_latest { "2024" } else { "2021" };
    assert_eq!(printed_by_pasted(checkout, edition), expected, "{bundle}");
    bundle
}

/// Builds the checkout's `pasted.rs` with a bare `rustc`, and gives what it prints for no input.
pub fn printed_by_pasted(checkout: &Checkout, edition: &str) -> String {
    let mut rustc = Command::new("rustc");
    rustc.args(["-Awarnings", "--edition", edition, "pasted.rs"]).current_dir(checkout.path(""));
    printed(run(&mut rustc, ""));
    printed(run(&mut Command::new(checkout.path("pasted")), ""))
}

/// What `bundle` says when it refuses, which must name the reference.
pub fn refusal(checkout: &Checkout) -> String {
    let outcome = checkout.xtask(&["bundle", "it"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""), "{outcome:?}");
    assert!(outcome.stderr.contains("in src/xtask/README.md"), "{outcome:?}");
    outcome.stderr
}
