//! Solutions as people write them: each bundle beside cargo's binary.

use crate::support::checkout::{Checkout, printed, root};
use crate::support::process::run;
use crate::support::rustc::build;
use judging::files::{entries, files_under, stem};
use pretty_assertions::assert_eq;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// Lays `fixtures` over the checkout's `src`.
fn with_fixtures(checkout: Checkout) -> Checkout {
    let fixtures = root().join("src/xtask/tests/bundle/fixtures");
    for file in files_under(&fixtures).unwrap() {
        let text = fs::read_to_string(&file)
            .unwrap()
            .replace("/CHECKOUT/", checkout.path("").to_str().unwrap());
        checkout.write(&format!("src/{}", file.strip_prefix(&fixtures).unwrap().display()), text);
    }
    checkout.append("src/lib.rs", "include!(\"more_lib.rs\");\n");
    checkout
}

/// Cargo builds all the fixtures at once. Its programs are copied out of the `target` that the
/// checkouts share.
fn cargos_program(name: &str) -> PathBuf {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
        let checkout = with_fixtures(Checkout::for_cargo());
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fixtures");
        fs::create_dir_all(&folder).unwrap();
        for source in entries(&root().join("src/xtask/tests/bundle/fixtures/bin")).unwrap() {
            fs::copy(checkout.binary(&stem(&source)), folder.join(stem(&source))).unwrap();
        }
        folder
    });
    FOLDER.join(name)
}

/// A fixture, bundled and built with its sources gone.
struct Pasted {
    text: String,
    /// The bundle's, and cargo's.
    programs: [PathBuf; 2],
    _checkout: Checkout,
}

fn pasted(name: &str) -> Pasted {
    let checkout = with_fixtures(Checkout::new());
    let text = printed(checkout.xtask(&["bundle", name]));
    fs::remove_dir_all(checkout.path("src")).unwrap();
    let programs = [build(&checkout.path(""), &text), cargos_program(name)];
    Pasted { text, programs, _checkout: checkout }
}

fn assert_alike(pasted: &Pasted, input: &str, status: i32) {
    let [found, expected] = pasted.programs.each_ref().map(|it| run(&mut Command::new(it), input));
    assert_eq!(expected.status, Some(status), "{}", expected.stderr);
    assert_eq!((found.status, found.stdout), (expected.status, expected.stdout));
}

#[test]
fn the_stand_in_reads_as_proconio_does() {
    let fixture = pasted("plain");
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
        assert_alike(&fixture, &input, status);
    }
}

/// Each line is sent only once the one before is answered, as an interactor does.
#[test]
fn lines_and_tokens_mix() {
    for program in &pasted("lines").programs {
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
    let fixture = pasted("tricky");
    assert!(!fixture.text.contains("mod tour") && !fixture.text.contains("mod key_distances"));
    assert!(fixture.text.contains("// use contest_kit::tour::Map; use itertools::Itertools;"));
    assert_alike(&fixture, "9", 0);
}

#[test]
fn a_macro_finds_its_crate_in_any_module() {
    assert_alike(&pasted("nested"), "4 1 7", 0);
}

#[test]
fn a_constant_clashes_with_no_variable_of_a_macro() {
    assert_alike(&pasted("clashes"), "1 7 8", 0);
}

#[test]
fn itertools_works_however_it_is_imported() {
    let fixture = pasted("iterators");
    for input in ["5 1 3 3 2 4", "1 1"] {
        assert_alike(&fixture, input, 0);
    }
}

#[test]
fn macros_files_and_fastout_survive() {
    let fixture = pasted("habits");
    assert!(!fixture.text.contains("never_called") && !fixture.text.contains("mod dijkstra"));
    for (input, status) in [("0", 0), ("1", 0), ("2", 101), ("9000", 0)] {
        assert_alike(&fixture, input, status);
    }
}

#[test]
fn fastout_flushes_after_the_last_temporary_is_dropped() {
    assert_alike(&pasted("flushes"), "", 0);
}

#[test]
fn derive_readable_reads_as_proconios_does() {
    assert_alike(&pasted("readable"), "1 3 0 9 -5 ab  7 3 0 8 -5 ab  -2 x", 0);
}
