//! Bundles and helpers that link the crates which cargo has built.

use crate::support::checkout::printed;
use crate::support::dependencies::{publish_own, with_solution};
use crate::support::process::run;
use crate::support::rows::{ECHO, verdicts};
use pretty_assertions::assert_eq;

/// It prints `Some(2)`, and needs the real itertools.
const MOST: &str = "fn main() { print!(\"{:?}\", itertools::max([1, 2])) }";

#[test]
fn a_bundle_that_keeps_its_crates_is_judged() {
    let code = "use contest_kit::input::{Input, Int};\nuse itertools::max;\n\
        static mut SEEN: Vec<u8> = Vec::new();\n#[proconio::fastout]\nfn main() {\n\
        proconio::input! { from Input::open(\"\", \"\"), last: with Int(\"last\", 0..=9) }\n\
        unsafe { SEEN.push(last) };\nprintln!(\"{}\", max([last]).unwrap());\n}\n";
    let checkout = with_solution(code);
    checkout.write("src/lib.rs", "pub mod input; mod simd;");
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
    let checkout = with_solution(MOST);
    checkout.append("Cargo.toml", "[profile.release]\npanic = \"abort\"\nlto = true\n");
    checkout.append("Cargo.toml", "[profile.dev]\npanic = \"abort\"\n");
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", "Some(2)");
    let xtask = |words: &[&str]| run(checkout.command(words).env("RUSTFLAGS", "-Cpanic=abort"), "");
    let outcome = xtask(&["judge", "it"]);
    assert_eq!(verdicts(&outcome), ["1 AC"], "{outcome:?}");
    assert_eq!(printed(xtask(&["bundle", "it", "--keep-crates"])).trim(), MOST);
}

#[rstest::rstest]
fn a_kept_crate_wraps_whatever_the_users_profile_says(
    #[values("release", "release.package.own-crate-rs")] profile: &str,
) {
    let checkout = with_solution("fn main() { print!(\"{}\", own::next(255)) }");
    checkout.write("own/lib.rs", "#[inline(never)] pub fn next(it: u8) -> u8 { it + 1 }");
    publish_own(&checkout);
    checkout.append("Cargo.toml", &format!("[profile.{profile}]\noverflow-checks = true\n"));
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", "0");
    let outcome = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&outcome), ["1 AC"], "{outcome:?}");
}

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

#[test]
fn syntax_that_only_an_attribute_accepts_is_bundled() {
    let code = "#[own::without_pub]\npub impl Two {\n    const IT: u8 = 2;\n}\nstruct Two;\n\
        fn main() { print!(\"{}\", Two::IT) }\n";
    let checkout = with_solution(code);
    let attribute = "use proc_macro::TokenStream;\n#[proc_macro_attribute]\n\
        pub fn without_pub(_: TokenStream, item: TokenStream) -> TokenStream { item.into_iter().skip(1).collect() }";
    checkout.write("own/lib.rs", attribute);
    checkout.append("own/Cargo.toml", "proc-macro = true\n");
    publish_own(&checkout);
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", "2");
    let judged = run(checkout.command(&["judge", "it"]).env("CARGO_NET_OFFLINE", "true"), "");
    assert_eq!(verdicts(&judged), ["1 AC"], "{judged:?}");
    assert_eq!(
        printed(checkout.xtask(&["bundle", "it", "--keep-crates"])).replace('\t', "    "),
        code
    );
}

#[test]
fn a_helper_may_use_a_dev_dependency() {
    let checkout = with_solution(ECHO);
    checkout.write("src/lib.rs", "pub const TOP: u64 = 1 << 40;");
    let generator = "fn main() { let seed = std::env::args().nth(1).unwrap().parse().unwrap();
        print!(\"{}\", fastrand::Rng::with_seed(seed).u64(own::LAST.into()..contest_kit::TOP)) }";
    checkout.write("testdata/it/generator.rs", generator);
    checkout.write("testdata/it/reference.py", "print(input())");
    let agree = printed(checkout.xtask(&["stress", "it", "--cases=5"]));
    assert_eq!(agree, "it: 5 inputs agree, from seed 1\n");

    // Now every seed gives the one number in that range.
    checkout.write("src/lib.rs", "pub const TOP: u64 = 10;");
    let outcome = checkout.xtask(&["stress", "it", "--cases=5"]);
    assert_eq!(outcome.stdout, "it: 1 input agrees, from seed 1\n");
}

/// Cargo goes by a file's time, and would keep its build of the newer one.
#[rstest::rstest]
fn a_helper_sees_an_older_file_that_is_put_back(
    #[values("own/lib.rs", "src/lib.rs")] file: &str,
    #[values("", "fastrand::bool();")] dev_dependency: &str,
) {
    let checkout = with_solution(ECHO);
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", "");
    let status = "std::process::exit(own::STATUS + contest_kit::STATUS)";
    checkout.write("testdata/it/checker.rs", format!("fn main() {{ {dev_dependency} {status} }}"));
    checkout.write("older.rs", "pub const STATUS: i32 = 1;");
    for newer in ["own/lib.rs", "src/lib.rs"] {
        checkout.write(newer, "pub const STATUS: i32 = 0;");
    }
    assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 AC"]);
    std::fs::rename(checkout.path("older.rs"), checkout.path(file)).unwrap();
    assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 WA"]);
}
