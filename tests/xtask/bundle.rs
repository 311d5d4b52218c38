use crate::checkout::{Checkout, artifact, xtask_in};
use crate::support::{Outcome, assert_golden, binary, golden_files, root, run, sample};
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, fs, thread};
use tempfile::TempDir;

const PLAIN: &str = include_str!("fixtures/plain.rs");

/// Builds with a bare `rustc`, whose edition is 2015, and allows no warning.
///
/// To stay quick this does not optimise, unless `BUNDLE_RUSTC` names a compiler to try in full:
/// with `-O`, and under each edition that it knows.
fn build(folder: &Path, bundle: &str) -> PathBuf {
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

fn printed(outcome: Outcome) -> String {
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
    outcome.stdout
}

#[rstest]
#[case::siro("siro", "partition")]
#[case::petrol("petrol", "held_karp")]
#[case::forestry("forestry", "key_distances")]
#[case::micemaze("micemaze", "tour")]
fn bundles_behave_as_the_binaries(#[case] name: &str, #[case] unreached: &str) {
    let bundle = printed(xtask_in(root(), &["bundle", name]));
    let source = fs::read_to_string(root().join(format!("src/bin/{name}.rs"))).unwrap();
    assert!(bundle.len() <= 32_000, "{} bytes", bundle.len());
    assert!(bundle.replace('\t', "    ").starts_with(&source));
    let (_, library) = bundle.split_once("mod contest_kit {").unwrap();
    for absent in [&format!("mod {unreached}"), "///", "//!", "cfg(test)"] {
        assert!(!library.contains(absent), "{absent}");
    }

    let folder = TempDir::new().unwrap();
    let program = build(folder.path(), &bundle);
    for input in golden_files(name, "in") {
        assert_golden(&mut Command::new(&program), &input);
    }
    let (text, _) = sample(name);
    for input in
        ["", "\u{feff}1\r\nx", "99999999999", &text[..text.len() / 2], &(text.clone() + "7")]
    {
        let outcome = |program: &Path| run(&mut Command::new(program), input);
        assert_eq!(outcome(&program), outcome(&binary(name)));
    }
}

#[test]
fn the_same_sources_give_the_same_bytes_in_any_place() {
    let code = "fn main() {\n    dbg!(contest_kit::partition::least_partition(0, &[]));\n}\n";
    let [here, there] = [(); 2].map(|()| Checkout::with_solution("small", code));
    for file in ["src/bin/small.rs", "src/partition.rs"] {
        there.write(file, &there.read(file).replace('\n', "\r\n"));
    }
    assert_eq!(printed(there.xtask(&["bundle", "small", "-o", "out.rs"])), "");
    assert_eq!(there.read("out.rs"), printed(here.xtask(&["bundle", "small"])));
}

#[test]
fn the_stand_in_reads_as_proconio_does() {
    let checkout = Checkout::with_solution("plain", PLAIN);
    let ours = build(&checkout.path(""), &printed(checkout.xtask(&["bundle", "plain"])));
    let proconio = format!("proconio={}", artifact(&["-p", "proconio"], "proconio").display());
    let mut rustc = Command::new("rustc");
    rustc.args(["src/bin/plain.rs", "--edition=2021", "--extern", &proconio]);
    printed(run(rustc.current_dir(checkout.path("")), ""));

    let good = "2 3\n1 2 3\n-4 5 6\n1 0\n2 7 a b 1.5 é 1 c d -2e3 f\n2 8 9 0\n5 héllo xy\n\
        1 z 2 true 1 10.0.0.1\n21 3 4 5\n6 7\n";
    for (input, status) in [
        (good.to_owned(), 0),
        (good.replace('\n', " ").trim().to_owned(), 0),
        (good.replace('\n', "\r\n\n").replace(' ', "\t\u{3000}"), 0),
        (good.replace([' ', '\n'], "\u{a0}"), 0),
        (good.replace("\n1 0\n", "\n0 0\n"), 101),
        (good.replace("-4", "four"), 101),
        (good[..20].to_owned(), 101),
    ] {
        let expected = run(&mut Command::new(checkout.path("plain")), &input);
        let found = run(&mut Command::new(&ours), &input);
        assert_eq!(expected.status, Some(status), "{}", expected.stderr);
        assert_eq!((found.status, found.stdout), (expected.status, expected.stdout));
    }

    // It answers a line while the input is still open, as an interactive problem needs.
    let mut command = Command::new(&ours);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_ref().unwrap().write_all(b"2 3\n").unwrap();
    let (stdout, (sender, receiver)) = (child.stdout.take().unwrap(), mpsc::channel());
    thread::spawn(move || sender.send(BufReader::new(stdout).lines().next().unwrap().unwrap()));
    let reply = receiver.recv_timeout(Duration::from_secs(600));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(reply.as_deref(), Ok("2 4"));
}

#[test]
fn syntax_survives() {
    let checkout = Checkout::with_solution("tricky", include_str!("fixtures/tricky.rs"));
    checkout.write("src/lib.rs", &(checkout.read("src/lib.rs") + "pub mod extra;\n"));
    let text = "crate::graph\n    /// no doc\n\n\n    // no comment\n";
    checkout.write("src/extra/mod.rs", &format!("pub fn text() -> &'static str {{\"{text}\"}}"));
    let bundle = printed(checkout.xtask(&["bundle", "tricky"]));
    assert!(!bundle.contains("mod tour") && !bundle.contains("mod key_distances"));
    assert!(bundle.contains("// use contest_kit::tour::Map; use itertools::Itertools;"));
    let expected = format!(
        "[7, 1073741824]\n(Some(1), {text:?})\n\
         use contest_kit::tour; crate::x; proconio::fastout\n    #[cfg(test)] mod tests {{}} // é\n"
    );
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "9")), expected);
}

#[rstest]
#[case::itertools("use itertools::Itertools; fn main() {}", &["itertools", "--keep-crates"])]
#[case::in_a_macro("fn main() { dbg!(itertools::max([1])); }", &["itertools", "--keep-crates"])]
#[case::fastout("use proconio::{input, fastout}; fn main() {}", &["proconio::fastout", "--keep-crates"])]
#[case::wrong_type("fn main() { let _: u8 = \"\"; }", &["mismatched types"])]
#[case::wrong_syntax("fn main() {\n let = }", &["broken.rs:2:6"])]
fn a_failure_prints_no_bundle(#[case] code: &str, #[case] phrases: &[&str]) {
    let outcome = Checkout::with_solution("broken", code).xtask(&["bundle", "broken"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
    assert!(phrases.iter().all(|phrase| outcome.stderr.contains(phrase)), "{outcome:?}");
}

#[test]
fn what_an_old_judge_would_reject_is_a_warning() {
    let code = "fn main() {\n let gen = 1;\n println!(\"{gen}\");\n}\n";
    let outcome = Checkout::with_solution("modern", code).xtask(&["bundle", "modern"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), code));
    assert!(outcome.stderr.contains("does not build under edition 2024"), "{outcome:?}");
    assert!(outcome.stderr.contains("line 3 of the bundle: Rust 1.56"), "{outcome:?}");
}

#[test]
fn keep_crates_inlines_only_the_library() {
    let code = "use contest_kit::input::{Input, Int};\nuse itertools::Itertools;\nfn main() {\n\
        proconio::input! { from Input::open(\"\", \"\"), last: with Int(\"last\", 0..=9) }\n\
        println!(\"{}\", (0..last).join(\" \"));\n}\n";
    let checkout = Checkout::with_solution("test-of-keep-crates", code);
    let arguments = ["bundle", "test-of-keep-crates", "--keep-crates"];
    let bundle = printed(checkout.xtask_with_crates(&arguments));
    assert!(
        bundle.starts_with(code)
            && bundle.contains("mod input")
            && !bundle.contains("mod proconio")
    );

    checkout.write("src/bin/test-of-keep-crates.rs", &code.replace(".join", ".joyn"));
    let outcome = checkout.xtask_with_crates(&arguments);
    assert!(outcome.stdout.is_empty() && outcome.stderr.contains("joyn"), "{outcome:?}");
}
