//! Runs each binary on each pair of files in `testdata`.

mod support;

use rstest::rstest;
use std::path::PathBuf;
use std::process::Command;
use support::{assert_golden, binary, entries, golden_files, root};

#[rstest]
fn golden(
    #[base_dir = "testdata"]
    #[files("*/*.in")]
    input: PathBuf,
) {
    let name = input.parent().unwrap().file_name().unwrap().to_str().unwrap();
    assert_golden(&mut Command::new(binary(name)), &input);
    assert_golden(Command::new(binary(name)).env("CONTEST_KIT_PORTABLE", "1"), &input);
}

#[test]
fn every_binary_has_cases_and_every_output_an_input() {
    for source in entries(&root().join("src/bin")) {
        let name = source.file_stem().unwrap().to_str().unwrap();
        assert!(!golden_files(name, "in").is_empty(), "add a case to testdata/{name}");
        for output in golden_files(name, "out") {
            assert!(output.with_extension("in").exists(), "{} has no .in", output.display());
        }
    }
}
