//! The address that a live AtCoder contest asks of borrowed code.

use crate::support::checkout::{Checkout, printed};
use crate::support::dependencies::with_solution;
use crate::support::process::run;
use crate::support::rustc::build;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::process::Command;

const ADDRESS: &str = "https://example.com/kit";
const ON_THE_LIBRARY: &str =
    "fn main() { print!(\"{}\", contest_kit::graph::FAR >> 30) } // No line end";

fn names_the_address(bundle: &str) -> bool {
    bundle.lines().any(|line| line.starts_with("// ") && line.ends_with(ADDRESS))
}

#[rstest]
#[case::library(ON_THE_LIBRARY, "", true)]
#[case::packed(ON_THE_LIBRARY, "source-limit = 1", true)]
#[case::stand_in("fn main() { proconio::input!(_: u8); }", "", true)]
#[case::attribute("#[proconio::fastout] fn main() {}", "", true)]
#[case::nothing_of_ours("fn main() {}", "", false)]
fn borrowed_code_comes_with_its_address(
    #[case] code: &str,
    #[case] settings: &str,
    #[case] is_named: bool,
) {
    let checkout = Checkout::with_solution("it", code);
    checkout.set("it", settings);
    checkout.set_repository(ADDRESS);
    let outcome = checkout.xtask(&["bundle", "it"]);
    assert_eq!((outcome.status, names_the_address(&outcome.stdout)), (Some(0), is_named));
    assert_eq!(outcome.stdout.contains("written by a language model"), is_named);
    assert!(!outcome.stderr.contains("`repository`"), "{outcome:?}");
}

#[test]
fn a_bundle_that_keeps_its_crates_names_the_address_too() {
    let checkout = with_solution(ON_THE_LIBRARY);
    checkout.write("src/lib.rs", "pub mod graph { pub const FAR: u32 = 1; }");
    checkout.set_repository(ADDRESS);
    assert!(names_the_address(&printed(checkout.xtask(&["bundle", "it", "--keep-crates"]))));
}

#[test]
fn an_address_stays_a_comment() {
    let checkout = Checkout::with_solution("it", ON_THE_LIBRARY);
    checkout.set_repository("*/ \"\u{202e}\r\ncompile_error!(\"\");\rfn main() {} /* \\");
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "")), "1");
}

#[test]
fn only_bundle_asks_for_the_address_until_it_is_set() {
    let checkout = Checkout::new();
    let asks = |arguments: &[&str]| {
        let outcome = checkout.xtask(arguments);
        assert_eq!(outcome.status, Some(0), "{outcome:?}");
        outcome.stderr.lines().filter(|line| line.contains("set `repository`")).count()
    };
    assert_eq!(asks(&["new", "add"]), 0);
    checkout.write("testdata/add/1.in", "2 3");
    checkout.write("testdata/add/1.out", "5");
    assert_eq!([asks(&["bundle", "add"]), asks(&["judge", "add"])], [1, 0]);
    checkout.set_repository(ADDRESS);
    assert_eq!(asks(&["bundle", "add"]), 0);
}

#[rstest]
fn the_notice_of_each_file_that_is_pasted_stays(
    #[values("// ", "//! ", "/// ")] mark: &str,
    #[values("", "source-limit = 1")] settings: &str,
) {
    let checkout =
        Checkout::with_solution("it", "fn main() { print!(\"{}\", contest_kit::used::IT) }");
    checkout.set("it", settings);
    let notice =
        |file: &str| format!("{mark}Copyright of {file}\n{mark}\n{mark}Keep this in {file}.\n");
    let root = format!("#![allow(unused)]\n{}pub mod unused;\npub mod used;", notice("the root"));
    checkout.write("src/lib.rs", root);
    for file in ["used", "unused"] {
        let items = "pub fn first() {}\n/// The docs.\npub const IT: u8 = 2;";
        checkout.write(&format!("src/{file}.rs"), notice(file) + items);
    }
    let bundle = checkout.xtask(&["bundle", "it"]).stdout;
    for (text, stays) in [
        ("// Copyright of the root\n", true),
        ("// Keep this in the root.\n", true),
        ("// Keep this in used.\n", true),
        ("of unused", false),
        ("The docs", false),
    ] {
        assert_eq!(bundle.contains(text), stays, "{text} in {bundle}");
    }
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "")), "2");
}
