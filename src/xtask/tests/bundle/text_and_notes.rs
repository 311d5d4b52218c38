//! What `bundle` prints, and what it says of it.

use crate::support::checkout::{Checkout, news, printed};
use crate::support::dependencies::with_solution;
use crate::support::process::run;
use crate::support::rustc::build;
use crate::support::without_a_compiler::{bundle_of, bundle_on};
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::process::Command;

#[rstest]
fn a_bundle_that_fits_stays_readable(
    #[values("src/bin/micemaze.rs", "src/bin/petrol.rs", "tests/solutions/salesman.rs")] file: &str,
) {
    let bundle = bundle_of(file, None);
    assert!(bundle.contains("mod contest_kit {\n"));
    for absent in ["} }\n", "\n\n\n", "{\n\n", "{\n}", ", }"] {
        assert!(!bundle.contains(absent), "{absent:?}");
    }
}

#[rstest]
fn unsafe_code_keeps_its_reason_in_any_layout(#[values(None, Some(1))] limit: Option<usize>) {
    let bundle = bundle_of("src/bin/petrol.rs", limit);
    let (before, _) = bundle.split_once("unsafe {").or(bundle.split_once("unsafe{")).unwrap();
    assert!(before.lines().rev().take(3).any(|line| line.contains("// SAFETY: ")), "{before}");
}

#[test]
fn the_same_sources_give_the_same_bytes_in_any_place() {
    let code = "fn main() {\n    dbg!(contest_kit::partition::least_partition(0, &[]));\n}\n";
    let [here, there] = [(); 2].map(|()| Checkout::with_solution("small", code));
    for file in ["src/bin/small.rs", "src/bitmask/partition.rs"] {
        there.write(file, there.read(file).replace('\n', "\r\n"));
    }
    assert_eq!(printed(there.xtask(&["bundle", "small", "-o", "out.rs"])), "");
    assert_eq!(there.read("out.rs"), printed(here.xtask(&["bundle", "small"])));
}

#[test]
fn docs_that_lie_in_a_file_are_left_out() {
    let docs = "doc = include_str!(\"notes.md\")";
    let library = format!("#![{docs}] pub mod m {{ #![{docs}] #[{docs}] pub fn f() {{}} }}");
    let solution =
        format!("#![{docs}] #[{docs}] #[doc = \"Kept\"] fn main() {{ contest_kit::m::f() }}");
    let bundle = bundle_on(&library, &solution);
    assert!(!bundle.contains("notes.md") && bundle.contains("Kept"), "{bundle}");
}

#[rstest]
#[case::hash_before_a_string("m!(#\"}\"); m!(##);", "m!(#\"}\"); m!(##);")]
#[case::braces_at_the_root(
    "use ::{contest_kit::f, std::io};",
    "use {crate::contest_kit::f, std::io};"
)]
#[case::raw_name("contest_kit::r#try!();", "pub use crate::contest_kit_try as r#try;")]
fn rare_spellings_are_not_mangled(#[case] code: &str, #[case] expected: &str) {
    let bundle = bundle_on("pub fn f() {} #[macro_export] macro_rules! r#try { () => {} }", code);
    assert!(bundle.contains(expected), "{bundle}");
}

#[test]
fn an_added_import_is_indented_as_the_next_line_is() {
    let code = "mod text {\n    pub fn none() -> String { String::from_iter(Some('a')) }\n}\n\
        fn main() { text::none(); }";
    let bundle = bundle_on("", code);
    let lines = "{\n\t#[allow(unused_imports)] use std::iter::FromIterator;\n\tpub fn none";
    assert!(bundle.contains(lines), "{bundle}");
}

#[test]
fn two_imports_may_be_added_in_one_place() {
    let bundle = bundle_on("", "fn f() -> u8 { u8::try_from(1).or(2.try_into()).unwrap() }");
    assert!(bundle.contains("::TryFrom;") && bundle.contains("::TryInto;"), "{bundle}");
}

#[test]
fn a_first_line_may_name_an_interpreter() {
    let code = "#!/usr/bin/env rust 'script\nmod two;\nfn main() { print!(\"{}\", two::TWO) }";
    let checkout = Checkout::with_solution("script/main", code);
    checkout.write("src/bin/script/two.rs", "#!/bin/false\npub const TWO: u8 = 2;");
    let program = build(&checkout.path(""), &printed(checkout.xtask(&["bundle", "script"])));
    assert_eq!(printed(run(&mut Command::new(program), "")), "2");
}

#[rstest]
#[case::wrong_syntax("fn main() {\n let = }", &["src/bin/it.rs:2:6"])]
#[case::open_brace(
    "fn main() {\n    if true {\n        1;\n}\n",
    &["unclosed delimiter", "src/bin/it.rs:", "\n2 |     if true {"]
)]
#[case::open_string("use proconio::input;\nconst A: &str = \";", &["unterminated", "it.rs:2:17"])]
#[case::wrong_type(
    "#[test]\nfn gone() {}\nfn main() {\n    let _: u8 = \"\";\n}",
    &["mismatched types", "--> src/bin/it.rs:4:17", "\n4 |"]
)]
#[case::no_file("\nconst A: &str = include_str!(\"none\");", &["it.rs:2", "cannot read"])]
#[case::computed_path("include!(concat!(\"a\", \".rs\"));", &["it.rs:1", "one plain string"])]
#[case::endless_include("include!(\"it.rs\");", &["includes itself"])]
fn a_failure_prints_no_bundle(#[case] code: &str, #[case] phrases: &[&str]) {
    let outcome = with_solution(code).xtask(&["bundle", "it"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
    assert!(phrases.iter().all(|phrase| outcome.stderr.contains(phrase)), "{outcome:?}");
    assert!(!outcome.stderr.contains("limit of the bundler"), "{outcome:?}");
}

#[rstest]
#[case::in_the_library(
    "extern crate alloc;\npub mod m { pub fn f() { alloc::vec![1]; } }",
    "contest_kit::m::f()",
    "src/lib.rs:2",
    true
)]
#[case::like_a_missing_crate(
    "extern crate alloc; pub mod m { pub use alloc::string::String; }",
    "contest_kit::m::String::new()",
    "src/bin/it.rs:1",
    false
)]
#[case::in_the_solution("", "env!(\"CARGO\")", "src/bin/it.rs:1", false)]
fn what_only_cargo_builds_is_a_limit_of_the_bundler(
    #[case] library: &str,
    #[case] body: &str,
    #[case] place: &str,
    #[case] judge_says_so: bool,
) {
    let checkout = with_solution(&format!("fn main() {{ {body}; }}"));
    checkout.write("src/lib.rs", library);
    checkout.write("testdata/it/1.in", "");
    let says_so = |command: &str| {
        let outcome = checkout.xtask(&[command, "it"]);
        assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
        let limit = format!("So {place} has met a limit of the bundler");
        outcome.stderr.contains(&limit) && outcome.stderr.contains("src/xtask/README.md")
    };
    assert_eq!([says_so("bundle"), says_so("judge")], [true, judge_says_so]);
}

#[test]
fn what_a_judge_would_reject_is_a_warning() {
    let code = "fn main() {\n let gen = 1;\n println!(\"{gen}\");\n println!(\"{gen}\");\n}\n";
    let checkout = Checkout::with_solution("modern", code);
    checkout.set("modern", &format!("source-limit = {}", code.len() + 4));
    let outcome = checkout.xtask(&["bundle", "modern"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), code));
    let [edition, size] = news(&outcome)[..] else { panic!("{outcome:?}") };
    assert!(
        edition.contains("edition 2024") && edition.contains("src/bin/modern.rs:2:"),
        "{edition}"
    );
    assert!(size.contains(&format!("has {} bytes", code.len() + 5)), "{size}");
}

#[rstest]
#[case::at_the_usual_limit(65_535, "", false)]
#[case::past_the_usual_limit(65_536, "", true)]
#[case::within_its_own_limit(65_536, "source-limit = 70000", false)]
fn a_long_bundle_is_a_warning(#[case] size: usize, #[case] settings: &str, #[case] warns: bool) {
    // Its one line end counts twice.
    let code = format!("{:-<1$}\n", "fn main() {} //", size - 2);
    let checkout = Checkout::with_solution("long", &code);
    checkout.set("long", settings);
    let outcome = checkout.xtask(&["bundle", "long"]);
    assert_eq!((outcome.status, &outcome.stdout), (Some(0), &code));
    assert_eq!(outcome.stderr.contains(&format!("has {size} bytes")), warns, "{}", outcome.stderr);
}

#[test]
fn the_compiler_is_named_and_no_judge_is_vouched_for() {
    let version = run(Command::new("rustc").arg("--version"), "").stdout;
    let number = version.split_whitespace().nth(1).unwrap();
    let told = Checkout::with_solution("it", "fn main() {}").xtask(&["bundle", "it"]).stderr;
    assert!(told.starts_with(&format!("note: it builds with rustc {number}; if your ")), "{told}");
    assert_eq!(told.lines().count(), 1, "{told}");
}

#[test]
fn the_need_of_an_edition_is_one_calm_line() {
    let code =
        "fn main() {\n let one: u8 = [1].into_iter().next().unwrap();\n println!(\"{one}\");\n}";
    let outcome = Checkout::with_solution("modern", code).xtask(&["bundle", "modern"]);
    assert_eq!((outcome.status, news(&outcome).len()), (Some(0), 1));
    assert!(outcome.stderr.contains("modern.rs:2 needs edition 2021, which "), "{outcome:?}");
    assert!(!outcome.stderr.contains("error") && !outcome.stderr.contains("E0"), "{outcome:?}");
}

#[test]
fn a_method_is_found_in_a_module_that_no_path_names() {
    let code =
        "fn main() { print!(\"{}\", contest_kit::graph::Graph::one_way(1, &[(0, 0, 1)]).seven()) }";
    let checkout = Checkout::with_solution("far", code);
    checkout.append(
        "src/lib.rs",
        "mod more { impl crate::graph::Graph { pub fn seven(&self) -> u8 { 7 } } }",
    );
    let program = build(&checkout.path(""), &printed(checkout.xtask(&["bundle", "far"])));
    assert_eq!(printed(run(&mut Command::new(program), "")), "7");
}

#[rstest]
#[case::past_the_usual_limit(65_535, "")]
#[case::past_its_own_limit(500, "source-limit = 600")]
fn a_large_bundle_loses_only_the_spaces_that_no_program_sees(
    #[case] padding: usize,
    #[case] settings: &str,
) {
    let code = "fn main() { print!(\"{:?}\", contest_kit::spaced()) }\n//".to_owned();
    let checkout = Checkout::with_solution("large", &(code + &"-".repeat(padding)));
    checkout.set("large", settings);
    checkout.append(
        "src/lib.rs",
        "pub fn spaced() -> (&'static str, &'static str) {\n    (\"a, {\tb }\", stringify!(c, d))\n}",
    );
    let outcome = checkout.xtask(&["bundle", "large"]);
    assert!(outcome.stderr.contains("packed to save bytes"), "{}", outcome.stderr);
    let bundle = outcome.stdout;
    assert!(bundle.contains("(&'static str,&'static str){\n("), "{}", &bundle[padding..]);
    let program = build(&checkout.path(""), &bundle);
    assert_eq!(printed(run(&mut Command::new(program), "")), r#"("a, {\tb }", "c, d")"#);
}

#[cfg(target_os = "linux")]
#[test]
fn deep_nesting_needs_no_more_stack_than_windows_gives() {
    let code = format!("fn main() {{ {}{} }}\n", "(|| { ".repeat(40), "})()".repeat(40));
    let checkout = Checkout::with_solution("deep", &code);
    let mut command = checkout.command_in_shell("ulimit -Ss 1024", &["bundle", "deep"]);
    assert_eq!(printed(run(&mut command, "")), code);
}

#[cfg(unix)]
#[rstest]
fn a_fault_of_the_solutions_own_is_compiled_once(#[values("twons", "-\"\"")] fault: &str) {
    let code = format!(
        "use {{contest_kit::subset::Bits, itertools::Itertools}};\n\
         fn main() {{\n let _ = {fault};\n 5.members().join(\"\");\n}}"
    );
    let checkout = Checkout::with_solution("it", &code);
    checkout.write("testdata/it/1.in", "");
    let log = checkout.path("log");
    checkout.write(
        "counting",
        format!("#!/bin/sh\necho \"$*\" >> '{}'\nexec rustc \"$@\"", log.display()),
    );
    checkout.make_executable("counting");
    let outcome =
        run(checkout.command(&["judge", "it"]).env("RUSTC", checkout.path("counting")), "");
    assert!(outcome.stderr.contains("--> src/bin/it.rs:3:10"), "{outcome:?}");
    assert_eq!(checkout.read("log").matches("bundle.rs").count(), 1);
}
