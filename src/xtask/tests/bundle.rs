use crate::checkout::{Checkout, binary, printed, root, xtask_in};
use crate::process::run;
use judging::Cases;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};
use tempfile::TempDir;

/// Builds with a bare `rustc`, whose edition is 2015, and allows no warning.
///
/// To stay quick this does not optimise, unless `BUNDLE_RUSTC` names a compiler to try in full:
/// with `-O`, and under each edition that it knows.
pub fn build(folder: &Path, bundle: &str) -> PathBuf {
    fs::write(folder.join("pasted.rs"), bundle).unwrap();
    let chosen = env::var("BUNDLE_RUSTC");
    let rustc = |flags: &[&str]| {
        let mut command = Command::new(chosen.as_deref().unwrap_or("rustc"));
        run(command.arg("pasted.rs").args(flags).current_dir(folder), "")
    };
    if chosen.is_ok() {
        let minor: u32 = rustc(&["--version"]).stdout.split('.').nth(1).unwrap().parse().unwrap();
        for (edition, since) in [("2015", 0), ("2018", 31), ("2021", 56), ("2024", 85)] {
            if minor >= since {
                assert_eq!(printed(rustc(&["-O", "--edition", edition])), "");
            }
        }
    } else {
        assert_eq!(printed(rustc(&[])), "");
    }
    folder.join("pasted")
}

#[rstest]
#[case::siro("siro", "partition")]
#[case::petrol("petrol", "held_karp")]
#[case::forestry("forestry", "key_distances")]
#[case::micemaze("micemaze", "tour")]
fn bundles_behave_as_the_binaries(#[case] name: &str, #[case] unreached: &str) {
    let bundle = printed(xtask_in(root(), &["bundle", name]));
    let source = fs::read_to_string(root().join(format!("src/bin/{name}.rs"))).unwrap();
    let with_crlf = bundle.replace('\n', "\r\n").len();
    let limit = if name == "micemaze" { 50_000 } else { 65_535 };
    assert!(with_crlf <= limit, "{with_crlf} bytes");
    assert!(bundle.contains("\n\t\tlet mut rows = Vec"), "the library has lost its indentation");
    assert!(bundle.replace('\t', "    ").starts_with(&source));
    let (_, library) = bundle.split_once("mod contest_kit").unwrap();
    for absent in [&format!("mod {unreached}"), "compat", "///", "//!", "cfg(test)"] {
        assert!(!library.contains(absent), "{absent}");
    }

    let folder = TempDir::new().unwrap();
    let program = build(folder.path(), &bundle);
    let cases = Cases::find(&root().join("testdata").join(name)).unwrap().cases;
    let mut inputs: Vec<String> =
        cases.iter().map(|it| fs::read_to_string(&it.input).unwrap()).collect();
    let sample = inputs[0].clone();
    inputs.extend(
        ["", "\u{feff}1\r\nx", "99999999999", &sample[..sample.len() / 2]].map(String::from),
    );
    for input in inputs.into_iter().chain([sample + "7"]) {
        let outcome = |program: &Path| run(&mut Command::new(program), &input);
        assert_eq!(outcome(&program), outcome(&binary(name)));
    }
}

#[rstest]
#[case("shortest_path", "3 2 0 2\n0 1 5\n1 2 6\n", "11 2\n0 1\n1 2\n")]
#[case("salesman", "2\n-1 3\n4 -1\n", "7\n0 1\n")]
#[case("buses", "2 2\n1 2 5 3 1\n1 2 0 9 7\n", "6\n")]
#[case("routes", "3 3\n1 2 1\n2 3 1\n3 1 2\n", "2 2\n")]
#[case("steiner", "4 3 2\n1 4 1\n2 4 2\n3 4 4\n1 2\n", "3\n")]
#[case("signposts", "2 2\nC9\n11\n", "C<\n^<\n")]
#[case("tables", "3 2 3\n1 2\n2 3\n", "2\n")]
#[case("turns", "2 3\n..#\n#..\n", "2\n")]
#[case("coins", "2 3\no#o\n...\n", "4\n")]
fn the_short_solutions_bundle_too(#[case] name: &str, #[case] input: &str, #[case] output: &str) {
    let folder = TempDir::new().unwrap();
    let outcome = Checkout::new().xtask(&["bundle", name]);
    let note = format!("note: there is no src/bin/{name}.rs, so this is the example tests");
    assert!(
        outcome.stderr.starts_with(&note) && outcome.stderr.lines().count() == 1,
        "{outcome:?}"
    );
    let program = build(folder.path(), &outcome.stdout);
    assert_eq!(printed(run(&mut Command::new(program), input)), output);
}

#[rstest]
fn a_bundle_that_fits_stays_readable(#[values("micemaze", "petrol", "salesman")] name: &str) {
    let bundle = Checkout::new().xtask(&["bundle", name]).stdout;
    assert!(bundle.contains("mod contest_kit {\n"));
    for absent in ["} }\n", "\n\n\n", "{\n\n", "{\n}", ", }"] {
        assert!(!bundle.contains(absent), "{absent:?}");
    }
}

#[test]
fn unsafe_code_keeps_its_reason_in_any_layout() {
    let checkout = Checkout::new();
    let tight = checkout.read("Cargo.toml").replace("time-limit = 2\n", "source-limit = 1\n");
    for manifest in [checkout.read("Cargo.toml"), tight] {
        checkout.write("Cargo.toml", manifest);
        let bundle = checkout.xtask(&["bundle", "petrol"]).stdout;
        let (before, _) = bundle.split_once("unsafe {").or(bundle.split_once("unsafe{")).unwrap();
        assert!(before.lines().rev().take(3).any(|line| line.contains("// SAFETY: ")), "{before}");
    }
}

#[test]
fn the_readmes_example_runs() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let (code, _) = readme.split_once("```rust").unwrap().1.split_once("```").unwrap();
    let checkout = Checkout::with_solution("example", code);
    let program = build(&checkout.path(""), &printed(checkout.xtask(&["bundle", "example"])));
    let outcome = run(&mut Command::new(program), "3 3\n1 2 4\n3 2 5\n1 3 10\n");
    assert_eq!(printed(outcome), "9\n");
}

#[rstest]
#[case::function(
    "use contest_kit::held_karp::members;",
    "members(6).sum::<usize>()",
    "mod dijkstra"
)]
#[case::glob(
    "use contest_kit::{dijkstra::*, graph::*};",
    "distances(&Graph::directed(2, &[(0, 1, 3)]), 0, 9)[1]",
    "mod held_karp"
)]
#[case::method(
    "use contest_kit::held_karp::Tours;",
    "Tours::from(0, &vec![vec![Some(3); 2]; 2]).path(3).unwrap().cost",
    "mod dijkstra"
)]
#[case::bound("use contest_kit::dijkstra::Cost;", "<u32 as Cost>::state(3)", "fn distances")]
#[case::shared_names(
    "use contest_kit::{dijkstra::Dijkstra, subset::Bits};",
    "{ let distances = Dijkstra::from([0]).on_states(4, |_| [(3, 1)]);\n\
     distances.path(8.members().sum()).unwrap()[1] }",
    "compat"
)]
fn an_old_name_brings_in_only_itself(
    #[case] imports: &str,
    #[case] three: &str,
    #[case] absent: &str,
) {
    let code = format!("{imports}\nfn main() {{ print!(\"{{}}\", {three}) }}");
    let checkout = Checkout::with_solution("old", &code);
    let bundle = printed(checkout.xtask(&["bundle", "old"]));
    assert!(!bundle.contains(absent), "{bundle}");
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "")), "3");
}

#[rstest]
#[case::unshown(r#"drop(graph); print!("{{0: []}}")"#, false)]
#[case::formatted(r#"print!("{:?}", graph)"#, true)]
#[case::unwrapped(r#"Ok(()).map_err(|()| graph).unwrap(); print!("{{0: []}}")"#, true)]
fn debug_comes_only_where_it_is_used(#[case] body: &str, #[case] is_used: bool) {
    let graph = "contest_kit::graph::Graph::<u8>::one_way::<u8>(1, &[])";
    let checkout =
        Checkout::with_solution("it", &format!("fn main() {{ let graph = {graph}; {body} }}"));
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert_eq!(bundle.contains("Debug for Graph"), is_used);
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "")), "{0: []}");
}

#[test]
fn the_same_sources_give_the_same_bytes_in_any_place() {
    let code = "fn main() {\n    dbg!(contest_kit::partition::least_partition(0, &[]));\n}\n";
    let [here, there] = [(); 2].map(|()| Checkout::with_solution("small", code));
    for file in ["src/bin/small.rs", "src/partition.rs"] {
        there.write(file, there.read(file).replace('\n', "\r\n"));
    }
    assert_eq!(printed(there.xtask(&["bundle", "small", "-o", "out.rs"])), "");
    assert_eq!(there.read("out.rs"), printed(here.xtask(&["bundle", "small"])));
}

#[test]
fn an_added_import_is_indented_as_the_next_line_is() {
    let code = "mod text {\n    pub fn none() -> String { String::from_iter(Some('a')) }\n}\n\
        fn main() { text::none(); }";
    let bundle = printed(Checkout::with_solution("it", code).xtask(&["bundle", "it"]));
    let lines = "{\n\t#[allow(unused_imports)] use std::iter::FromIterator;\n\tpub fn none";
    assert!(bundle.contains(lines), "{bundle}");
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
#[case::wrong_syntax("fn main() {\n let = }", &["src/bin/broken.rs:2:6"])]
#[case::open_brace(
    "fn main() {\n    if true {\n        1;\n}\n",
    &["unclosed delimiter", "src/bin/broken.rs:", "\n2 |     if true {"]
)]
#[case::open_string("use proconio::input;\nconst A: &str = \";", &["unterminated", "broken.rs:2:17"])]
#[case::wrong_type(
    "#[test]\nfn gone() {}\nfn main() {\n    let _: u8 = \"\";\n}",
    &["mismatched types", "--> src/bin/broken.rs:4:17", "\n4 |"]
)]
#[case::no_file("\nconst A: &str = include_str!(\"none\");", &["broken.rs:2", "cannot read"])]
#[case::computed_path("include!(concat!(\"a\", \".rs\"));", &["broken.rs:1", "one plain string"])]
#[case::endless_include("include!(\"broken.rs\");", &["includes itself"])]
#[case::build_time_variable("fn main() { env!(\"CARGO\"); }", &["broken.rs:1", "env!"])]
fn a_failure_prints_no_bundle(#[case] code: &str, #[case] phrases: &[&str]) {
    let outcome = Checkout::with_solution("broken", code).xtask(&["bundle", "broken"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
    assert!(phrases.iter().all(|phrase| outcome.stderr.contains(phrase)), "{outcome:?}");
}

#[test]
fn what_a_judge_would_reject_is_a_warning() {
    let code = "fn main() {\n let gen = 1;\n println!(\"{gen}\");\n println!(\"{gen}\");\n}\n";
    let checkout = Checkout::with_solution("modern", code);
    checkout.set("modern", &format!("source-limit = {}", code.len() + 4));
    let outcome = checkout.xtask(&["bundle", "modern"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), code));
    let warnings: Vec<&str> = outcome.stderr.lines().collect();
    let [edition, size, old] = warnings[..] else { panic!("{outcome:?}") };
    assert!(
        edition.contains("edition 2024") && edition.contains("src/bin/modern.rs:2:"),
        "{edition}"
    );
    assert!(old.starts_with("note: ") && old.contains("src/bin/modern.rs:3 has"), "{old}");
    assert!(size.contains(&format!("has {} bytes", code.len() + 5)), "{size}");
}

#[rstest]
#[case::at_the_usual_limit(65_535, "", false)]
#[case::past_it(65_536, "", true)]
#[case::within_its_own(65_536, "source-limit = 70000", false)]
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
fn all_that_is_too_new_for_an_old_judge_is_one_calm_line() {
    let code =
        "fn main() {\n let one: u8 = [1].into_iter().next().unwrap();\n println!(\"{one}\");\n}";
    let outcome = Checkout::with_solution("modern", code).xtask(&["bundle", "modern"]);
    assert_eq!((outcome.status, outcome.stderr.lines().count()), (Some(0), 1));
    assert!(outcome.stderr.contains("modern.rs:2 needs edition 2021, and "), "{outcome:?}");
    assert!(!outcome.stderr.contains("error") && !outcome.stderr.contains("E0"), "{outcome:?}");
}

#[test]
fn a_method_is_found_in_a_module_that_no_path_names() {
    let code = "fn main() { print!(\"{}\", contest_kit::graph::Graph::directed(1, &[]).seven()) }";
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
    let bundle = checkout.xtask(&["bundle", "large"]).stdout;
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
