//! When a helper in C++ or Rust is built, and how.

use crate::support::checkout::Checkout;
use crate::support::process::run;
use crate::support::rows::{ECHO, add_cases, verdicts};
use pretty_assertions::assert_eq;
use std::fs;

#[test]
fn a_compiled_helper_is_built_once_and_again_when_it_changes() {
    let checkout = Checkout::with_solution("echo", ECHO);
    add_cases(&checkout, "echo", &["1"], Some(""));
    checkout.write(
        "testdata/echo/checker.cpp",
        "#include \"my status.h\"\nint main() { return STATUS; }",
    );
    let judge = |compiler: &str| run(checkout.command(&["judge", "echo"]).env("CXX", compiler), "");
    checkout.write("testdata/echo/my status.h", "#define STATUS 0");
    assert!(judge("no-such-compiler").stderr.contains("the checker: cannot run no-such-compiler"));
    assert_eq!(verdicts(&judge("c++")), ["1 AC"]);
    assert_eq!(verdicts(&judge("no-such-compiler")), ["1 AC"]);
    checkout.write("testdata/echo/my status.h", "#define STATUS 1");
    assert_eq!(verdicts(&judge("c++")), ["1 WA"]);

    checkout.write("testdata/echo/checker.rs", "fn main() { no }");
    assert!(judge("c++").stderr.contains("keep only one of"));
    fs::remove_file(checkout.path("testdata/echo/checker.cpp")).unwrap();
    let broken = judge("c++");
    assert!(
        broken.stdout.is_empty() && broken.stderr.contains("checker.rs does not compile"),
        "{broken:?}"
    );
}

/// A solution whose checker ends with the status that `header` defines.
#[cfg(unix)]
fn with_header(header: &str) -> Checkout {
    let checkout = Checkout::with_solution("echo", ECHO);
    add_cases(&checkout, "echo", &["1"], Some(""));
    let checker = format!("#include \"{header}\"\nint main() {{ return STATUS; }}");
    checkout.write("testdata/echo/checker.cpp", checker);
    checkout.write(&format!("testdata/echo/{header}"), "#define STATUS 0");
    checkout
}

/// A compiler that counts its lists of dependencies in `builds`, and passes each through `sed`.
#[cfg(unix)]
fn judge_with_edited_list(checkout: &Checkout, edit: &str) -> Vec<String> {
    let builds = checkout.path("builds");
    let script = format!(
        "#!/bin/sh\nc++ \"$@\" || exit\ncase \"$*\" in *-MMD*) echo >> '{}'; \
         sed '{edit}' helper.d > edited; mv edited helper.d;; esac\n",
        builds.display()
    );
    checkout.write("cxx", script);
    checkout.make_executable("cxx");
    verdicts(&run(checkout.command(&["judge", "echo"]).env("CXX", "./cxx"), ""))
}

#[cfg(unix)]
#[rstest::rstest]
#[case::wide_space("the\u{3000}rules.h", "")]
#[case::crlf("the_rules_of_the_problem_at_some_length.h", "s/$/\r/")]
fn a_header_is_watched_however_it_is_listed(#[case] header: &str, #[case] edit: &str) {
    let checkout = with_header(header);
    for _ in 0..2 {
        assert_eq!(judge_with_edited_list(&checkout, edit), ["1 AC"]);
    }
    assert_eq!(checkout.read("builds"), "\n");
    checkout.write(&format!("testdata/echo/{header}"), "#define STATUS 1");
    assert_eq!(judge_with_edited_list(&checkout, edit), ["1 WA"]);
}

#[cfg(unix)]
#[rstest::rstest]
fn a_list_that_cannot_be_right_is_not_trusted(#[values("s/rules/other/", "d")] edit: &str) {
    let checkout = with_header("rules.h");
    assert_eq!(judge_with_edited_list(&checkout, edit), ["1 AC"]);
    checkout.write("testdata/echo/rules.h", "#define STATUS 1");
    assert_eq!(judge_with_edited_list(&checkout, edit), ["1 WA"]);
}

#[test]
fn a_helper_may_need_cpp_23() {
    let checkout = Checkout::with_solution("echo", ECHO);
    add_cases(&checkout, "echo", &["1"], Some(""));
    let checker = "#include <string>\nint main() { return !std::string(\"yes\").contains('e'); }";
    checkout.write("testdata/echo/checker.cpp", checker);
    assert_eq!(verdicts(&checkout.xtask(&["judge", "echo"])), ["1 AC"]);
}

#[test]
fn a_helper_is_built_again_when_a_variable_that_it_read_changes() {
    let checkout = Checkout::with_solution("echo", ECHO);
    add_cases(&checkout, "echo", &["1"], Some(""));
    let checker = r#"fn main() { std::process::exit(env!("STATUS").parse().unwrap()) }"#;
    checkout.write("testdata/echo/checker.rs", checker);
    for (status, row) in [("0", "1 AC"), ("1", "1 WA")] {
        let outcome = run(checkout.command(&["judge", "echo"]).env("STATUS", status), "");
        assert_eq!(verdicts(&outcome), [row]);
    }
}
