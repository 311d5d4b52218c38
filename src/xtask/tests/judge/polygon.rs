//! Polygon packages. The solution repeats its input, so a case's input is its output.

use crate::support::checkout::Checkout;
use crate::support::rows::{ECHO, verdicts};
use pretty_assertions::assert_eq;
use rstest::rstest;

/// Stands for testlib: it accepts an output that is at least the answer.
const HEADER: &str = "#include <fstream>
inline int number(const char *path) { int it = 0; std::ifstream(path) >> it; return it; }";
const CHECKER: &str = "#include \"testlib.h\"
int main(int, char **paths) { return number(paths[2]) < number(paths[3]); }";

fn package(files: &[(&str, &str)]) -> Checkout {
    let checkout = Checkout::with_solution("echo", ECHO);
    let tests = [("tests/01", "7"), ("tests/01.a", "5"), ("tests/02", "3"), ("tests/02.a", "5")];
    for (file, text) in tests.iter().chain(files) {
        checkout.write(&format!("testdata/echo/{file}"), text);
    }
    checkout
}

fn problem_xml(judging: &str, assets: &str) -> String {
    format!(
        "<problem><judging {judging}><testset name='tests'><time-limit>2500</time-limit>
        <memory-limit>268435456</memory-limit><test-count>3</test-count>
        <input-path-pattern>tests/%02d</input-path-pattern></testset></judging>
        <assets>{assets}</assets></problem>"
    )
}

#[test]
fn numbered_tests_alone_make_a_package() {
    let checkout = package(&[("sample-1.in", "6"), ("sample-1.out", "5")]);
    let judged = || verdicts(&checkout.xtask(&["judge", "echo"]));
    assert_eq!(judged(), ["sample-1 WA", "tests/01 WA", "tests/02 WA"]);
    checkout.write("testdata/echo/check.cpp", CHECKER);
    checkout.write("testdata/echo/files/testlib.h", HEADER);
    assert_eq!(judged(), ["sample-1 AC", "tests/01 AC", "tests/02 WA"]);
}

#[test]
fn problem_xml_names_the_checker_and_the_limits() {
    let checker = "<checker><source path='files/c.cpp'/><binary path='checker.exe'/></checker>";
    let checkout = package(&[
        ("problem.xml", &problem_xml("input-file='sum.in'", checker)),
        ("checker.exe", "MZ"),
        ("files/c.cpp", CHECKER),
        ("files/testlib.h", HEADER),
        ("statements/english/example.in", ""),
    ]);
    let outcome = checkout.xtask(&["judge", "echo"]);
    assert_eq!(verdicts(&outcome), ["tests/01 AC", "tests/02 WA"]);
    for says in ["set `time-limit = 2.5` under", "only 2 of the package's 3 tests", "uses sum.in"] {
        assert!(outcome.stderr.contains(says), "{outcome:?}");
    }
    checkout.write("testdata/echo/checker.py", "");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "echo"])), ["tests/01 AC", "tests/02 AC"]);
}

#[test]
fn the_checker_judges_what_the_packages_interactor_writes() {
    let assets = "<checker><source path='check.cpp'/></checker>
        <interactor><source path='interactor.py'/></interactor>";
    let interactor = "import sys
_, given, output, answer = sys.argv
print(open(given).read())
open(output, 'w').write(input())";
    let checkout = package(&[
        ("problem.xml", &problem_xml("", assets)),
        ("check.cpp", CHECKER),
        ("interactor.py", interactor),
        ("testlib.h", HEADER),
    ]);
    checkout.write("src/bin/echo.rs", "fn main() { proconio::input!(n: u8); println!(\"{n}\") }");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "echo"])), ["tests/01 AC", "tests/02 WA"]);
    std::fs::remove_file(checkout.path("testdata/echo/problem.xml")).unwrap();
    assert_eq!(verdicts(&checkout.xtask(&["judge", "echo"])), ["tests/01 AC", "tests/02 WA"]);
}

#[rstest]
#[case("", "<checker><source path='Check.java'/></checker>", "is no C++ or Python")]
#[case("", "<interactor><source path='files/i.cpp'/></interactor>", "files/i.cpp, is missing")]
#[case("run-count='2'", "", "several passes")]
fn what_cannot_be_run_is_not_judged(
    #[case] judging: &str,
    #[case] assets: &str,
    #[case] says: &str,
) {
    let checkout = package(&[("problem.xml", &problem_xml(judging, assets)), ("Check.java", "")]);
    let outcome = checkout.xtask(&["judge", "echo"]);
    assert_eq!(verdicts(&outcome), ["tests/01 ??", "tests/02 ??"]);
    assert!(outcome.stdout.contains(says), "{outcome:?}");
}
