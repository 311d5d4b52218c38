//! Solutions as people write them: each bundle beside cargo's binary.

use crate::bundle::build;
use crate::checkout::{Checkout, printed, root};
use crate::judge::verdicts;
use crate::process::run;
use judging::files::files_under;
use pretty_assertions::assert_eq;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// Lays `fixtures` over the checkout's `src`.
fn with_fixtures() -> Checkout {
    let checkout = Checkout::for_cargo();
    let fixtures = root().join("src/xtask/tests/fixtures");
    for file in files_under(&fixtures).unwrap() {
        let text = fs::read_to_string(&file)
            .unwrap()
            .replace("/CHECKOUT/", checkout.path("").to_str().unwrap());
        checkout.write(&format!("src/{}", file.strip_prefix(&fixtures).unwrap().display()), text);
    }
    checkout.append("src/lib.rs", "include!(\"more_lib.rs\");\n");
    checkout
}

/// The bundle's text, its program and cargo's. The bundle is built with its sources gone.
fn both(checkout: &Checkout, name: &str) -> (String, [PathBuf; 2]) {
    let cargos = checkout.binary(name);
    let bundle = printed(checkout.xtask(&["bundle", name]));
    fs::remove_dir_all(checkout.path("src")).unwrap();
    let ours = build(&checkout.path(""), &bundle);
    (bundle, [ours, cargos])
}

fn assert_alike(programs: &[PathBuf; 2], input: &str, status: i32) {
    let [found, expected] = programs.each_ref().map(|it| run(&mut Command::new(it), input));
    assert_eq!(expected.status, Some(status), "{}", expected.stderr);
    assert_eq!((found.status, found.stdout), (expected.status, expected.stdout));
}

#[test]
fn the_stand_in_reads_as_proconio_does() {
    let checkout = with_fixtures();
    let (_, programs) = both(&checkout, "plain");
    let good = "2 3\n1 2 3\n-4 5 6\n1 0\n2 7 a b 1.5 é 1 c d -2e3 f\n2 8 9 0\n5 héllo xy\n\
        1 z 2 true 1 10.0.0.1\n21 3 4 5\n6 7\n";
    for (input, status) in [
        (good.to_owned(), 0),
        (good.replace('\n', " ").trim().to_owned(), 0),
        (good.replace('\n', "\r\n\n").replace(' ', "\t\u{3000}"), 0),
        (good.replace([' ', '\n'], "\u{a0}"), 0),
        // Wide spaces straddle the end of any buffer.
        (good.to_owned() + &"\u{3000}".repeat(30_000), 0),
        (good.replace("\n1 0\n", "\n0 0\n"), 101),
        (good.replace("-4", "four"), 101),
        (good[..20].to_owned(), 101),
    ] {
        assert_alike(&programs, &input, status);
    }
}

/// Each line is sent only once the one before is answered, as an interactor does.
#[test]
fn lines_and_tokens_mix() {
    let checkout = with_fixtures();
    for program in both(&checkout, "lines").1 {
        let mut child =
            Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let stdout = child.stdout.take().unwrap();
        let mut replies = BufReader::new(stdout).lines().map(Result::unwrap);
        for (line, reply) in [
            ("7 \u{3000}\r\n", "7"),
            (" a b\r\n", r#"" a b\r\n""#),
            ("8\n", "8"),
            ("\n", r#""\n""#),
        ] {
            stdin.write_all(line.as_bytes()).unwrap();
            assert_eq!(replies.next().as_deref(), Some(reply));
        }
        stdin.write_all(b"1 2 3").unwrap();
        drop(stdin);
        assert_eq!(replies.collect::<Vec<_>>(), ["3 true"]);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn paths_in_every_position_survive() {
    let checkout = with_fixtures();
    let (bundle, programs) = both(&checkout, "tricky");
    assert!(!bundle.contains("mod tour") && !bundle.contains("mod key_distances"));
    assert!(bundle.contains("// use contest_kit::tour::Map; use itertools::Itertools;"));
    assert_alike(&programs, "9", 0);
}

#[test]
fn a_macro_finds_its_crate_in_any_module() {
    let checkout = with_fixtures();
    assert_alike(&both(&checkout, "nested").1, "4 1 7", 0);
}

#[test]
fn a_constant_clashes_with_no_variable_of_a_macro() {
    assert_alike(&both(&with_fixtures(), "clashes").1, "1 7 8", 0);
}

#[test]
fn itertools_works_however_it_is_imported() {
    let checkout = with_fixtures();
    let (_, programs) = both(&checkout, "iterators");
    for input in ["5 1 3 3 2 4", "1 1"] {
        assert_alike(&programs, input, 0);
    }
}

#[test]
fn macros_files_and_fastout_survive() {
    let checkout = with_fixtures();
    let (bundle, programs) = both(&checkout, "habits");
    assert!(!bundle.contains("never_called") && !bundle.contains("mod dijkstra"));
    for (input, status) in [("0", 0), ("1", 0), ("2", 101), ("9000", 0)] {
        assert_alike(&programs, input, status);
    }
}

#[test]
fn fastout_flushes_after_the_last_temporary_is_dropped() {
    assert_alike(&both(&with_fixtures(), "flushes").1, "", 0);
}

#[test]
fn derive_readable_reads_as_proconios_does() {
    assert_alike(&both(&with_fixtures(), "readable").1, "1 3 0 9 -5 ab  7 3 0 8 -5 ab  -2 x", 0);
}

#[test]
fn one_line_moves_the_workspace_to_edition_2024() {
    let checkout = Checkout::for_cargo();
    checkout.write("Cargo.toml", checkout.read("Cargo.toml").replace("\"2021\"", "\"2024\""));
    let code = "fn main() { if let Some(n) = Some(1) && n > 0 { println!(\"Yes\") } }";
    checkout.write("src/bin/chain.rs", code);
    checkout.write("testdata/chain/checker.rs", code);
    checkout.write("testdata/chain/1.in", "");
    checkout.write("testdata/chain/1.out", "Yes");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "chain"])), ["1 AC"]);
    assert_eq!(printed(run(checkout.cargo().args(["check", "--quiet", "--all-targets"]), "")), "");
    printed(checkout.xtask(&["bundle", "micemaze"]));
}
