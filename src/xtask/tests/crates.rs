//! Solutions that name crates, which a judge may or may not have.

use crate::bundle::build;
use crate::checkout::{Checkout, printed};
use crate::judge::verdicts;
use crate::process::run;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::process::Command;

/// With `own`, a path dependency, in its `Cargo.toml`.
fn with_solution(code: &str) -> Checkout {
    let checkout = Checkout::for_cargo();
    let package = "[package]\nname = \"own-crate-rs\"\nversion = \"1.0.0\"\nedition = \"2021\"\n\
        [lib]\nname = \"own\"\npath = \"lib.rs\"\n";
    checkout.write("own/Cargo.toml", package);
    checkout.write("own/lib.rs", "pub const LAST: u8 = 9;");
    checkout.append("Cargo.toml", "[dependencies.own-crate-rs]\npath = \"own\"\n");
    checkout.write("src/bin/it.rs", code);
    checkout
}

#[rstest]
#[case::declared("use itertools::Itertools;")]
#[case::missing("use {ac_library::*, rand::{self, Rng as _}};\nuse ::superslice::Ext;")]
#[case::private("use own::LAST;")]
#[case::among_others("use {itertools::{self as it, izip}, std::println};")]
#[case::in_a_module("#[allow(unused)] mod prelude { pub use itertools::*; pub use num::One; }")]
#[case::old_style("#[macro_use] extern crate itertools;\nextern crate maplit;")]
#[case::attribute("use proconio::derive_readable;")]
fn an_idle_import_is_left_out(#[case] imports: &str) {
    let checkout = with_solution(&format!("{imports}\nfn main() {{ println!(\"7\") }}"));
    let program = build(&checkout.path(""), &printed(checkout.xtask(&["bundle", "it"])));
    assert_eq!(printed(run(&mut Command::new(program), "")), "7\n");
    let kept = printed(checkout.xtask(&["bundle", "it", "--keep-crates"]));
    assert!(!kept.contains("own::") && !kept.contains("rand"), "{kept}");
}

#[test]
fn a_bundle_holds_only_what_it_calls_of_itertools() {
    let code = "use itertools::*;\nfn main() {\n let counts = [1, 2];\n\
        print!(\"{} {}\", counts.iter().enumerate().map(|it| it.1).join(\"-\"), counts.contains(&1));\n}\n";
    let checkout = Checkout::with_solution("it", code);
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert!(bundle.len() < code.len() + 700, "{bundle}");
    let program = build(&checkout.path(""), &bundle);
    assert_eq!(printed(run(&mut Command::new(program), "")), "1-2 true");
}

#[rstest]
#[case::method(
    "use itertools::Itertools;\nuse rand::Rng;\nfn main() { [1].iter().powerset(); }",
    "uses `Itertools::powerset` (src/bin/it.rs:3)"
)]
#[case::method_that_would_mean_another(
    "use itertools::Itertools;\ntrait Own { fn tail(&self, _: usize) {} }\nimpl<T> Own for T {}\n\
     fn main() { let _ = (0..3).tail(1); }",
    "uses `Itertools::tail` (src/bin/it.rs:4)"
)]
#[case::function_that_would_mean_another(
    "fn rev(_: [u8; 1]) {}\nfn main() { use itertools::*;\n let _ = rev([1]); }",
    "uses `itertools::rev` (src/bin/it.rs:3)"
)]
#[case::long_tuple(
    "use itertools::Itertools;\nfn main() { (0..5).collect_tuple::<(_, _, _, _, _)>(); }",
    "more of itertools than its stand-in has (src/bin/it.rs:2: "
)]
#[case::path("fn main() {\n dbg!(itertools::max([1])); }", "`itertools::max` (src/bin/it.rs:2)")]
#[case::shadow(
    "use itertools::repeat_n;\nuse std::iter::*;\nfn main() { dbg!(repeat_n(1, 1)); }",
    "uses `itertools::repeat_n` (src/bin/it.rs:1)"
)]
#[case::attribute("use proconio::*;\n#[derive_readable] struct Unit; fn main() {}", "it.rs:2")]
fn a_crate_that_is_needed_can_be_kept(#[case] code: &str, #[case] says: &str) {
    let checkout = with_solution(code);
    let refused = checkout.xtask(&["bundle", "it"]);
    assert_eq!((refused.status, &*refused.stdout), (Some(1), ""));
    assert!(
        refused.stderr.contains(says) && refused.stderr.contains("--keep-crates"),
        "{refused:?}"
    );
    assert!(printed(checkout.xtask(&["bundle", "it", "--keep-crates"])).contains("fn main"));
}

#[rstest]
#[case::missing(
    "use ac_library::Dsu;\nuse itertools::Itertools;\nfn main() { Dsu::new(1); [1].iter().join(\"\"); }",
    "lacks `ac_library` (needed at src/bin/it.rs:3): run `cargo add ac-library-rs@=0.2.0`"
)]
#[case::one_of_a_templates(
    "use {indexmap::IndexMap, maplit::hashset, nalgebra::*};\nfn main() { hashset! {1}; }",
    "lacks `maplit` (needed at src/bin/it.rs:2): run `cargo add maplit@=1.0.2`, which"
)]
#[case::missing_trait(
    "use superslice::Ext;\nfn main() { [1].lower_bound(&1); }",
    "cargo add superslice@=1.0.0"
)]
#[case::missing_path("fn main() { num_integer::gcd(1, 2); }", "cargo add num-integer@=0.1.46")]
#[case::unknown("use rare::thing;\nfn main() { thing() }", "`cargo add rare`, with your judge's")]
#[case::private("fn main() {\n own::LAST; }", "own (needed at src/bin/it.rs:2), a path or git")]
#[case::own_fault(
    "use itertools::Itertools;\nfn main() { io::stdin(); }",
    "--> src/bin/it.rs:2:13"
)]
fn keeping_crates_is_not_advised_where_it_would_fail(#[case] code: &str, #[case] says: &str) {
    let checkout = with_solution(code);
    for arguments in [&["bundle", "it"][..], &["bundle", "it", "--keep-crates"]] {
        let outcome = checkout.xtask(arguments);
        assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
        assert!(outcome.stderr.contains(says), "{outcome:?}");
        assert!(!outcome.stderr.contains("pass --keep-crates"), "{outcome:?}");
        assert!(!outcome.stderr.contains("cargo add io"), "{outcome:?}");
    }
}

#[test]
fn a_bundle_that_keeps_its_crates_is_judged() {
    let code = "use contest_kit::input::{Input, Int};\nuse itertools::max;\n\
        static mut SEEN: Vec<u8> = Vec::new();\n#[proconio::fastout]\nfn main() {\n\
        proconio::input! { from Input::open(\"\", \"\"), last: with Int(\"last\", 0..=9) }\n\
        unsafe { SEEN.push(last) };\nprintln!(\"{}\", max([last]).unwrap());\n}\n";
    let checkout = with_solution(code);
    let kept = checkout.xtask(&["bundle", "it", "--keep-crates"]);
    assert!(kept.stdout.starts_with(code) && kept.stdout.contains("mod input"), "{kept:?}");
    assert!(!kept.stdout.contains("mod proconio"));
    assert!(kept.stderr.contains("edition 2024") && kept.stderr.contains("it.rs:7:"), "{kept:?}");

    checkout.write("testdata/it/1.in", "3");
    checkout.write("testdata/it/1.out", "3");
    let checker = "fn main() { assert_eq!(itertools::max([own::LAST]), Some(9)) }";
    checkout.write("testdata/it/checker.rs", checker);
    let judged = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&judged), ["1 AC"], "{judged:?}");
    assert!(judged.stderr.ends_with("cargo xtask bundle it --keep-crates\n"), "{judged:?}");
}

#[test]
fn the_users_profiles_and_flags_do_not_reach_a_bundle() {
    let checkout = Checkout::for_cargo();
    checkout.append("Cargo.toml", "[profile.release]\npanic = \"abort\"\nlto = true\n");
    checkout.append("Cargo.toml", "[profile.dev]\npanic = \"abort\"\n");
    checkout.write("src/bin/most.rs", MOST);
    checkout.write("testdata/most/1.in", "");
    checkout.write("testdata/most/1.out", "Some(2)");
    let xtask = |words: &[&str]| run(checkout.command(words).env("RUSTFLAGS", "-Cpanic=abort"), "");
    let outcome = xtask(&["judge", "most"]);
    assert_eq!(verdicts(&outcome), ["1 AC"], "{outcome:?}");
    assert_eq!(printed(xtask(&["bundle", "most", "--keep-crates"])).trim(), MOST);
}

#[test]
fn real_read_value_is_a_warning_on_an_interactive_problem() {
    let checkout = with_solution("fn main() {\n proconio::read_value!(u8);\n}");
    printed(checkout.xtask(&["bundle", "it", "--keep-crates"]));
    checkout.write("testdata/it/interactor.py", "");
    printed(checkout.xtask(&["bundle", "it"]));
    let kept = checkout.xtask(&["bundle", "it", "--keep-crates"]);
    assert!(kept.stderr.contains("it.rs:2: real proconio's `read_value!` waits"), "{kept:?}");
}

/// It prints `Some(2)`, and needs the real itertools.
const MOST: &str = "fn main() { print!(\"{:?}\", itertools::max([1, 2])) }";

#[test]
fn a_crate_that_a_build_script_shares_is_linked_as_built_for_us() {
    let checkout = with_solution(MOST);
    checkout.append("own/Cargo.toml", "[features]\nscript = []\n");
    checkout.write("own/lib.rs", "pub const IS_FOR_A_SCRIPT: bool = cfg!(feature = \"script\");");
    // It takes longer to build, so cargo tells of it last.
    let slow = "#[cfg(feature = \"script\")] pub static SLOW: [u64; 9_000_000] = [7; 9_000_000];";
    checkout.append("own/lib.rs", slow);
    let for_a_script =
        "[build-dependencies.own-crate-rs]\npath = \"own\"\nfeatures = [\"script\"]\n";
    checkout.append("Cargo.toml", for_a_script);
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", "");
    checkout.write("testdata/it/checker.rs", "fn main() { assert!(!own::IS_FOR_A_SCRIPT) }");
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&outcome), ["1 AC"], "{outcome:?}");
}

#[path = "../bundle/atcoder.rs"]
mod atcoder;

/// One lock file serves the solutions, the tooling and the tests.
#[test]
fn no_crate_of_ours_conflicts_with_atcoders_version() {
    let checkout = Checkout::new();
    let lock = checkout.read("Cargo.lock");
    let locked = lock.lines().filter_map(|line| line.strip_prefix("name = \"")?.strip_suffix('"'));
    let shared = locked.filter_map(|name| atcoder::package(&name.replace('-', "_"))).collect_vec();
    assert!(shared.contains(&"indexmap@=2.11.0"), "{shared:?}");
    for arguments in [[&["add"][..], &shared].concat(), vec!["update", "--workspace"]] {
        let outcome = run(checkout.cargo().args(arguments), "");
        assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    }
}

#[test]
fn to_remove_a_crate_changes_no_other_line() {
    let checkout = Checkout::new();
    let before = checkout.read("Cargo.toml");
    assert_eq!(run(checkout.cargo().args(["remove", "--offline", "proconio"]), "").status, Some(0));
    let others = before.lines().filter(|line| !line.starts_with("proconio = "));
    assert_eq!(checkout.read("Cargo.toml").lines().collect_vec(), others.collect_vec());
}
