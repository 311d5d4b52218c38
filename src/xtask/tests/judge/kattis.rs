//! Kattis and ICPC packages. The solution repeats its input, so a case's input is its output.

use crate::support::checkout::Checkout;
use crate::support::rows::{ECHO, verdicts};
use pretty_assertions::assert_eq;
use rstest::rstest;

fn package(problem_yaml: &str, files: &[(&str, &str)]) -> Checkout {
    let checkout = Checkout::with_solution("echo", ECHO);
    checkout.write("testdata/echo/problem.yaml", problem_yaml);
    for (file, text) in files {
        checkout.write(&format!("testdata/echo/{file}"), text);
    }
    checkout
}

fn add_case(checkout: &Checkout, name: &str, output: &str, answer: &str) {
    checkout.write(&format!("testdata/echo/data/{name}.in"), output);
    checkout.write(&format!("testdata/echo/data/{name}.ans"), answer);
}

fn judged(checkout: &Checkout) -> String {
    verdicts(&checkout.xtask(&["judge", "echo"])).join(", ").replace("data/secret/", "")
}

/// Cases that differ from their answers in one way each.
fn add_near_misses(checkout: &Checkout) {
    add_case(checkout, "secret/case", "Yes\n", "YES\n");
    add_case(checkout, "secret/large", "1000.5\n", "1000\n");
    add_case(checkout, "secret/small", "0.0015\n", "0.001\n");
    add_case(checkout, "secret/space", "1\n2\n", "1 2\n");
}

#[rstest]
#[case("float_absolute_tolerance 1e-3", "case AC, large WA, small AC, space AC")]
#[case("fuzzy", "case ??, large ??, small ??, space ??")]
fn flags_say_how_to_compare(#[case] flags: &str, #[case] expected: &str) {
    let checkout = package(&format!("validator_flags: {flags}"), &[]);
    add_near_misses(&checkout);
    assert_eq!(judged(&checkout), expected);
}

#[test]
fn the_nearest_group_sets_the_flags() {
    let checkout = package(
        "constants: { error: 0.5 }",
        &[
            ("data/testdata.yaml", "output_validator_flags: float_tolerance 0.1"),
            (
                "data/secret/b/test_group.yaml",
                "output_validator_args: [float_tolerance, {{error}}]",
            ),
            ("data/secret/b/own.yaml", "output_validator_args: []"),
            ("data/secret/c/testdata.yaml", "accept_score: 5"),
        ],
    );
    add_case(&checkout, "secret/a", "1.3", "1");
    add_case(&checkout, "secret/b/deep/1", "1.3", "1");
    add_case(&checkout, "secret/b/own", "1.01", "1");
    add_case(&checkout, "secret/c/1", "1.01", "1");
    assert_eq!(judged(&checkout), "a WA, b/deep/1 AC, b/own WA, c/1 AC");
}

#[test]
fn cases_are_the_samples_the_secrets_and_the_users_own() {
    let checkout = package(
        "limits: { time_limit: 3, memory: 256 }",
        &[
            ("attachments/1.in", "1"),
            ("attachments/1.ans", "2"),
            ("data/sample/1.out", "for the statement only"),
            ("data/secret/2.files/extra.in", ""),
            ("found.in", "1"),
            ("found.out", "1"),
        ],
    );
    for name in ["invalid_output/1", "old/1", "sample/1", "secret/1", "secret/2"] {
        add_case(&checkout, name, "1", "1");
    }
    let outcome = checkout.xtask(&["judge", "echo"]);
    let expected = ["data/sample/1 AC", "data/secret/1 AC", "data/secret/2 ??", "found AC"];
    assert_eq!(verdicts(&outcome), expected);
    assert!(outcome.stderr.contains("data/old/1.in is not run"), "{outcome:?}");
    assert_eq!(outcome.stderr.matches("set `time-limit = 3` under").count(), 1, "{outcome:?}");
}

#[test]
fn with_neither_group_any_pair_of_files_is_a_case() {
    let checkout = package("", &[]);
    add_case(&checkout, "1", "yes", "YES");
    assert_eq!(judged(&checkout), "data/1 AC");
}

const VALIDATOR: &str = "import sys
_, given, answer, feedback, *flags = sys.argv
output = sys.stdin.read()
assert (open(given).read(), open(answer).read(), flags) == (output, 'any', ['x', '7'])
open(feedback + 'judgemessage.txt', 'w').write('saw ' + output)
sys.exit({'right': {{accept}}, 'wrong': 43, 'zero': 0}[output])
";

#[rstest]
#[case::legacy("validation: custom\nvalidator_flags: x 7", "output_validators/v/v.py", "")]
#[case::modern("", "output_validator/__main__.py", "output_validator_args: [x, 7]")]
fn a_validator_decides(#[case] yaml: &str, #[case] file: &str, #[case] group: &str) {
    let yaml = format!("{yaml}\nconstants: {{ accept: {{ value: 42 }} }}");
    let checkout = package(&yaml, &[(file, VALIDATOR), ("data/secret/test_group.yaml", group)]);
    for name in ["right", "wrong", "zero"] {
        add_case(&checkout, &format!("secret/{name}"), name, "any");
    }
    assert_eq!(judged(&checkout), "right AC, wrong WA, zero ??");
    assert!(checkout.xtask(&["judge", "echo"]).stdout.contains("validator: saw wrong"));
}

#[test]
fn a_validator_may_be_old_cpp_in_several_files() {
    let checkout = package(
        "validation: custom",
        &[
            ("output_validators/v/status.h", "int status() throw(int);"),
            ("output_validators/v/main.cc", "#include <status.h>\nint main() { return status(); }"),
            ("output_validators/v/status.cpp", "int status() throw(int) { return 42; }"),
        ],
    );
    add_case(&checkout, "secret/1", "1", "2");
    assert_eq!(judged(&checkout), "1 AC");
    checkout.write("testdata/echo/output_validators/w.py", "raise SystemExit(43)");
    assert_eq!(judged(&checkout), "1 WA");
    let choice = "output_validator_flags: { name: v, flags: x }";
    checkout.write("testdata/echo/data/secret/testdata.yaml", choice);
    assert_eq!(judged(&checkout), "1 AC");
}

#[rstest]
fn a_validator_may_interact(
    #[values("validation: custom interactive", "type: [pass-fail, interactive]")] yaml: &str,
) {
    let validator = "import sys
print(open(sys.argv[1]).read())
sys.exit(42 if input() == open(sys.argv[2]).read() else 43)";
    let checkout = package(yaml, &[("output_validator/talk.py", validator)]);
    checkout.write("src/bin/echo.rs", "fn main() { proconio::input!(n: u8); println!(\"{n}\") }");
    add_case(&checkout, "secret/1", "1", "1");
    add_case(&checkout, "secret/2", "2", "1");
    assert_eq!(judged(&checkout), "1 AC, 2 WA");
    checkout.write("testdata/echo/generator.py", "print(1)");
    assert!(checkout.xtask(&["stress", "echo"]).stdout.contains("got an empty answer file"));
}

#[rstest]
#[case("validation: custom", "output_validators/v/V.java", "(V.java) is no C++ or Python")]
#[case("validation: custom", "README.md", "validator is missing")]
#[case("", "output_validator/build", "a build or run script")]
#[case("", "output_validator/empty.cpp", "does not compile")]
#[case("type: multi-pass", "output_validator/v.py", "several passes")]
#[case("problem_format_version: 2099-01", "README.md", "2099-01")]
fn what_cannot_be_run_is_not_judged(#[case] yaml: &str, #[case] file: &str, #[case] says: &str) {
    let checkout = package(yaml, &[(file, "")]);
    add_case(&checkout, "secret/1", "1", "1");
    let outcome = checkout.xtask(&["judge", "echo"]);
    assert_eq!(verdicts(&outcome), ["data/secret/1 ??"]);
    assert!(outcome.stdout.contains(says), "{outcome:?}");
}

#[test]
fn the_users_own_settings_and_checker_count_first() {
    let checkout = package("validator_flags: float_tolerance 1e-3", &[]);
    add_near_misses(&checkout);
    checkout.set("echo", "ignore-case = false");
    assert_eq!(judged(&checkout), "case WA, large AC, small AC, space AC");

    checkout.write("testdata/echo/output_validator/v.py", "raise SystemExit(42)");
    assert_eq!(judged(&checkout), "case AC, large AC, small AC, space AC");
    checkout.append("Cargo.toml", "tolerance = 0\n");
    assert_eq!(judged(&checkout), "case WA, large WA, small WA, space AC");
    assert!(checkout.xtask(&["judge", "echo"]).stderr.contains("checker does not run"));

    checkout.write("testdata/echo/checker.py", "raise SystemExit(1)");
    assert_eq!(judged(&checkout), "case WA, large WA, small WA, space WA");
}
