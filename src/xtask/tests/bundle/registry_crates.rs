//! Solutions that name crates, which a judge may or may not have.

use crate::support::checkout::{Checkout, printed};
use crate::support::dependencies::{publish_own, with_solution};
use crate::support::process::run;
use crate::support::rustc::build;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::process::Command;

#[rstest]
#[case::of_the_stand_in("#[allow(unused_imports)] use itertools::{Itertools, izip};")]
#[case::beyond_the_stand_in("use itertools::{Either, FoldWhile::*, repeat_n};")]
#[case::missing("use {ac_library::*, rand::{self, Rng as _}};\nuse ::superslice::Ext;")]
#[case::private("use own::LAST;")]
#[case::among_others("use {own::{self as it, LAST}, std::println};")]
#[case::in_a_module("#[allow(unused)] mod prelude { pub use itertools::*; pub use num::One; }")]
#[case::old_style("#[macro_use] extern crate itertools;\nextern crate maplit;")]
#[case::attribute("use proconio::derive_readable;")]
fn an_unused_import_is_left_out(#[case] imports: &str) {
    let checkout = with_solution(&format!("{imports}\nfn main() {{ println!(\"7\") }}"));
    let program = build(&checkout.path(""), &printed(checkout.xtask(&["bundle", "it"])));
    assert_eq!(printed(run(&mut Command::new(program), "")), "7\n");
    let kept = printed(checkout.xtask(&["bundle", "it", "--keep-crates"]));
    assert!(!kept.contains("own::") && !kept.contains("rand"), "{kept}");
}

#[test]
fn an_unused_import_of_a_crate_that_atcoder_lacks_is_not_kept() {
    let checkout = with_solution("");
    publish_own(&checkout);
    checkout.write("src/lib.rs", "pub mod prelude { pub use own::LAST; pub use itertools::max; }");
    for (body, is_kept) in [("max([1]);", false), ("max([LAST]);", true)] {
        checkout
            .write("src/bin/it.rs", format!("use contest_kit::prelude::*; fn main() {{ {body} }}"));
        let mut command = checkout.command(&["bundle", "it", "--keep-crates"]);
        let kept = printed(run(command.env("CARGO_NET_OFFLINE", "true"), ""));
        assert_eq!((kept.contains("own::"), kept.contains("itertools::max")), (is_kept, true));
    }
}

#[rstest]
#[case::unused("use contest_kit::it;", "it()", false)]
#[case::by_its_path("", "contest_kit::proconio::read_value!(u8)", true)]
#[case::by_its_macro("use contest_kit::proconio::input;", "{ input!(it: u8); it }", true)]
#[case::as_a_module(
    "use contest_kit::{it, proconio};",
    "proconio::read_value!(u8) * it() / 7",
    true
)]
#[case::by_a_glob("use contest_kit::itertools::*;", "[7].iter().join(\"\")", true)]
fn the_library_may_export_a_crate(
    #[case] imports: &str,
    #[case] seven: &str,
    #[case] is_used: bool,
) {
    let code = format!("{imports}\nfn main() {{ print!(\"{{}}\", {seven}) }}");
    let checkout = Checkout::with_solution("it", &code);
    checkout.write("src/lib.rs", "pub use {itertools, proconio}; pub fn it() -> u8 { 7 }");
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert_eq!(bundle.contains("A stand-in"), is_used, "{bundle}");
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "7")), "7");
}

#[rstest]
#[case::in_the_library("pub use proconio::fastout;", "use contest_kit::fastout;")]
#[case::in_the_solution("", "mod prelude { pub use proconio::fastout; } use prelude::fastout;")]
#[case::on_for_every_judge("", "use proconio::*; #[cfg_attr(all(), fastout)] fn other() {}")]
#[case::with_empty_brackets(
    "",
    "use proconio::fastout; #[fastout()] fn other() {} #[proconio::derive_readable{}] struct It(u8);"
)]
#[case::beside_a_module(
    "pub mod fastout { pub const A: u8 = 1; }",
    "use {contest_kit::fastout as own, proconio::fastout}; pub const B: u8 = own::A;"
)]
fn an_attribute_may_come_by_any_way(#[case] library: &str, #[case] imports: &str) {
    let code = format!("#![allow(unused)] {imports} #[fastout] fn main() {{ print!(\"7\") }}");
    let checkout = Checkout::with_solution("it", &code);
    checkout.write("src/lib.rs", library);
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "")), "7");
}

#[test]
fn the_library_may_name_a_crate_in_the_old_way() {
    let checkout =
        Checkout::with_solution("it", "fn main() { print!(\"{}\", contest_kit::a::it()) }");
    let library = "#[macro_use] extern crate proconio; #[cfg(debug_assertions)] pub extern crate itertools as i;
        pub mod a { pub fn it() -> u8 { input!(it: u8); it } }";
    checkout.write("src/lib.rs", library);
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &bundle)), "7")), "7");
}

#[test]
fn a_bundle_holds_only_what_it_calls_of_itertools() {
    let code = "use itertools::*;\nfn main() {\n let counts = [1, 2];\n\
        print!(\"{} {}\", counts.iter().enumerate().map(|it| it.1).join(\"-\"), counts.contains(&1));\n}\n";
    let checkout = Checkout::with_solution("it", code);
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert!(bundle.len() < code.len() + 700, "{bundle}");
    let program = build(&checkout.path(""), &bundle);
    assert_eq!(printed(run(&mut Command::new(program), "")), "1-2 true");
}

#[rstest]
#[case::method(
    "use itertools::Itertools;\nuse rand::Rng;\nfn main() { [1].iter().powerset(); }",
    "uses `Itertools::powerset` (src/bin/it.rs:3)"
)]
#[case::method_by_a_glob(
    "use itertools::*;\nfn main() { let _ = [1].iter().powerset(); }",
    "uses `Itertools::powerset` (src/bin/it.rs:2)"
)]
#[case::method_that_would_mean_another(
    "use itertools::Itertools;\ntrait Own { fn tail(&self, _: usize) {} }\nimpl<T> Own for T {}\n\
     fn main() { let _ = (0..3).tail(1); }",
    "uses `Itertools::tail` (src/bin/it.rs:4)"
)]
#[case::function_that_would_mean_another(
    "fn rev(_: [u8; 1]) {}\nfn main() { use itertools::*;\n let _ = rev([1]); }",
    "uses `itertools::rev` (src/bin/it.rs:3)"
)]
#[case::long_tuple(
    "use itertools::Itertools;\nfn main() { (0..5).collect_tuple::<(_, _, _, _, _)>(); }",
    "more of itertools than its stand-in has (src/bin/it.rs:2: "
)]
#[case::path("fn main() {\n dbg!(itertools::max([1])); }", "`itertools::max` (src/bin/it.rs:2)")]
#[case::shadow(
    "use itertools::repeat_n;\nuse std::iter::*;\nfn main() { dbg!(repeat_n(1, 1)); }",
    "uses `itertools::repeat_n` (src/bin/it.rs:1)"
)]
#[case::attribute("use proconio::*;\n#[cfg_attr(unix, fastout)] fn main() {}", "it.rs:2")]
#[case::attribute_in_a_macro(
    "macro_rules! m { ($($f:ident)*) => { #[proconio::derive_readable] struct P { $($f: u8),* } } }\nm!(a); fn main() {}",
    "uses `proconio::derive_readable` (src/bin/it.rs:1)"
)]
fn a_crate_that_is_needed_can_be_kept(#[case] code: &str, #[case] says: &str) {
    let checkout = with_solution(code);
    let refused = checkout.xtask(&["bundle", "it"]);
    assert_eq!((refused.status, &*refused.stdout), (Some(1), ""));
    assert!(
        refused.stderr.contains(says) && refused.stderr.contains("--keep-crates"),
        "{refused:?}"
    );
    assert!(printed(checkout.xtask(&["bundle", "it", "--keep-crates"])).contains("fn main"));
}

#[rstest]
#[case::missing(
    "use ac_library::Dsu;\nuse itertools::Itertools;\nfn main() { Dsu::new(1); [1].iter().join(\"\"); }",
    "lacks `ac_library` (needed at src/bin/it.rs:3): run `cargo add ac-library-rs@=0.2.0`"
)]
#[case::one_of_a_templates(
    "use {indexmap::IndexMap, maplit::hashset, nalgebra::*};\nfn main() { hashset! {1}; }",
    "lacks `maplit` (needed at src/bin/it.rs:2): run `cargo add maplit@=1.0.2`, which"
)]
#[case::missing_trait(
    "use superslice::Ext;\nfn main() { [1].lower_bound(&1); }",
    "cargo add superslice@=1.0.0"
)]
#[case::missing_path("fn main() { num_integer::gcd(1, 2); }", "cargo add num-integer@=0.1.46")]
#[case::unknown("use rare::thing;\nfn main() { thing() }", "`cargo add rare`, with your judge's")]
#[case::private("fn main() {\n own::LAST; }", "own (needed at src/bin/it.rs:2), a path or git")]
#[case::own_fault(
    "use itertools::Itertools;\nfn main() { io::stdin(); }",
    "--> src/bin/it.rs:2:13"
)]
fn keeping_crates_is_not_advised_where_it_would_fail(#[case] code: &str, #[case] says: &str) {
    let checkout = with_solution(code);
    for arguments in [&["bundle", "it"][..], &["bundle", "it", "--keep-crates"]] {
        let outcome = checkout.xtask(arguments);
        assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
        assert!(outcome.stderr.contains(says), "{outcome:?}");
        assert!(!outcome.stderr.contains("pass --keep-crates"), "{outcome:?}");
        assert!(!outcome.stderr.contains("cargo add io"), "{outcome:?}");
    }
}

#[test]
fn real_read_value_is_refused_on_an_interactive_problem() {
    let checkout = with_solution("fn main() {\n proconio::read_value!(u8);\n}");
    printed(checkout.xtask(&["bundle", "it", "--keep-crates"]));
    checkout.write("testdata/it/interactor.py", "");
    printed(checkout.xtask(&["bundle", "it"]));
    let kept = checkout.xtask(&["bundle", "it", "--keep-crates"]);
    assert_eq!((kept.status, &*kept.stdout), (Some(1), ""));
    assert!(kept.stderr.contains("it.rs:2: real proconio's `read_value!` waits"), "{kept:?}");
}

/// Every solution here has a function and a macro that read a line. Most never call them.
#[rstest]
#[case::a_line_after_input("input!(_: u8); line();", true)]
#[case::a_macro("proconio::read_value!(u8); line_by_macro!();", true)]
#[case::under_other_names("use proconio::input_interactive as ask; ask!(from: u8); line();", true)]
#[case::only_proconio("input!(_: u8);", false)]
#[case::only_lines("line();", false)]
#[case::from_a_source(
    "let it = line(); input!(from proconio::source::once::OnceSource::from(&*it), _: u8);",
    false
)]
#[case::judged_with_its_crates("line(); input!(it: u8); itertools::max([it]);", false)]
fn proconio_is_kept_only_where_it_reads_as_under_judge(
    #[case] body: &str,
    #[case] is_refused: bool,
) {
    let checkout = with_solution(&format!(
        "#![allow(unused)] use proconio::input; use std::io::stdin;
         fn line() -> String {{ stdin().lines().next().unwrap().unwrap() }}
         macro_rules! line_by_macro {{ () => {{ std::io::stdin().lines().next() }} }}
         fn main() {{ {body} }}"
    ));
    let kept = checkout.xtask(&["bundle", "it", "--keep-crates"]);
    assert_eq!(kept.stdout.is_empty(), is_refused, "{kept:?}");
    assert_eq!(kept.stderr.contains("leave out --keep-crates"), is_refused, "{kept:?}");
}
