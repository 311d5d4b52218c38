//! What a bundle makes of `cfg`.

use crate::bundle::kept_items::assert_prints_own;
use crate::support::checkout::{Checkout, printed};
use crate::support::dependencies::{assert_both_print, printed_by_pasted, with_crates};
use crate::support::process::run;
use crate::support::without_a_compiler::bundle_on;
use itertools::Itertools;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::process::Command;

/// With single spaces.
fn settled(code: &str) -> String {
    bundle_on("", code).split_whitespace().join(" ")
}

#[rstest]
#[case("test", "")]
#[case("feature = \"off\"", "")]
#[case("all(unix, any(doc, false))", "")]
#[case("not(test)", "fn f() {}")]
#[case("any(windows, feature = r\"on\")", "fn f() {}")]
#[case("all()", "fn f() {}")]
#[case("not(ONLINE_JUDGE)", "")]
#[case("atcoder", "fn f() {}")]
#[case("not(unix)", "#[cfg(not(unix))] fn f() {}")]
#[case("all(unix, feature = \"on\")", "#[cfg(all(unix, all()))] fn f() {}")]
fn a_condition_stays_only_if_it_differs_among_judges(#[case] condition: &str, #[case] left: &str) {
    assert_eq!(settled(&format!("#[cfg({condition})] fn f() {{}}")), left);
}

#[rstest]
#[case("#[cfg_attr(test, inline)] fn f() {}", "fn f() {}")]
#[case("#[cfg_attr(not(test), inline, cold)] fn f() {}", "#[inline] #[cold] fn f() {}")]
#[case("#[cfg_attr(true, cfg_attr(feature = \"on\", cfg(test)))] fn f() {}", "")]
#[case("#[cfg(feature = \"off\")] mod no_file;", "")]
#[case("#[cfg(local)] mod no_file;", "#[cfg(local)] mod no_file;")]
#[case("mod m { #![cfg(test)] mod no_file; }", "mod m { #![cfg(test)] }")]
#[case("const A: bool = cfg!(feature = \"on\");", "const A: bool = cfg!(all());")]
#[case(
    "m! { #[cfg(feature = \"on\")] a, #[cfg(test)] b; }",
    "m! { #[cfg(all())] a, #[cfg(test)] b; }"
)]
#[case(
    "macro_rules! m { (#[cfg(true)]) => { #[cfg(true)] $a #[cfg(test)] $b fn f(); } }",
    "macro_rules! m { (#[cfg(true)]) => { $a #[cfg(test)] $b fn f(); } }"
)]
#[case(
    "macro_rules! m { () => { macro_rules! $n { (#[cfg(true)]) => { #[cfg(true)] $a } } } }",
    "macro_rules! m { () => { macro_rules! $n { (#[cfg(true)]) => { $a } } } }"
)]
#[case(
    "macro_rules! m { () => { #[cfg(not(feature = $f))] $a #[cfg(feature = \"on\")] $b } }",
    "macro_rules! m { () => { #[cfg(not(a_macro_names_this feature = $f))] $a $b } }"
)]
fn a_condition_is_settled_in_any_place(#[case] code: &str, #[case] left: &str) {
    assert_eq!(settled(code), left);
}

#[rstest]
fn a_statement_that_is_off_takes_no_other_with_it(
    #[values(
        "const { assert!(true) }",
        "let S { a } = S { a: 1 } else { return };",
        "x = if a { 1 } else { 2 };",
        "if a { b() } else if c { d() } else { e() }",
        "'outer: for a in b { c() }",
        "unsafe { a() }",
        "std::thread_local! { static A: u8 = 1 }",
        "debug!(a);",
        "union U { a: u8 }"
    )]
    off: &str,
) {
    let code = format!("fn f() {{ before(); #[cfg(test)] {off} after(); }}");
    assert_eq!(settled(&code), "fn f() { before(); after(); }");
}

#[rstest]
#[case("struct S { #[cfg(test)] a: u8, b: [u8; 2] }")]
#[case("struct S(#[cfg(test)] fn(u8), u8);")]
#[case("fn f<#[cfg(test)] const N: usize>() {} fn g();")]
#[case("fn f() { match a { #[cfg(test)] 'a' => 1, _ => { 2 } } }")]
#[case("fn f() { #[cfg(test)] if let S { a } = b { c() } d(); }")]
#[case("fn f() { #[cfg(test)] for S { a } in b { c() } d(); }")]
fn what_is_off_stays_if_its_end_is_unclear(#[case] code: &str) {
    assert_eq!(settled(code), code);
}

#[test]
fn the_features_are_cargos_defaults() {
    let code = r#"fn main() { print!("{:?}", [cfg!(feature = "b"), cfg!(feature = "c")]) }"#;
    let checkout = Checkout::with_solution("it", code);
    checkout.append("Cargo.toml", "[features]\ndefault = ['a']\na = ['b']\nb = []\nc = ['a']\n");
    checkout.write("pasted.rs", printed(checkout.xtask(&["bundle", "it"])));
    assert_eq!(printed_by_pasted(&checkout, "2015"), "[true, false]");
}

#[rstest]
#[case::a_required_feature(
    "[features]\non = []\n[[bin]]\nname = 'it'\nrequired-features = ['on']",
    "cfg!(feature = \"on\")",
    "true"
)]
#[case::a_feature_named_as_a_dependency(
    "[features]\ndefault = ['itertools/use_std']\nitertools = []",
    "cfg!(feature = \"itertools\")",
    "false"
)]
#[case::a_condition_that_is_only_text(
    "[features]\ndefault = ['on']\non = []",
    "[stringify!(feature = \"on\"), &format!(\"{feature}\", feature = \"on\")].concat()",
    "feature = \"on\"on"
)]
#[case::a_condition_that_a_macro_is_given(
    "[features]\ndefault = ['on']\non = []",
    "{ macro_rules! holds { ($($t:tt)*) => { cfg!($($t)*) } } holds!(feature = \"on\") }",
    "true"
)]
fn a_feature_is_on_just_where_cargo_has_it_on(
    #[case] manifest: &str,
    #[case] expression: &str,
    #[case] expected: &str,
) {
    let checkout =
        with_crates(&[], &[], &format!("fn main() {{ print!(\"{{}}\", {expression}) }}"));
    checkout.append("Cargo.toml", manifest);
    let flags = if manifest.contains("required") { &["--features=on"][..] } else { &[] };
    assert_both_print(&checkout, flags, expected);
}

/// Each prints `local` only under cargo, and otherwise `judge`, though no `--cfg` is passed.
#[rstest]
#[case::statement(
    "#[cfg(not(ONLINE_JUDGE))] print!(\"local\"); #[cfg(atcoder)] print!(\"judge\");"
)]
#[case::arm("match () { #[cfg(not(atcoder))] () => print!(\"local\"), _ => print!(\"judge\") }")]
#[case::cfg_attr(
    "#[cfg_attr(ONLINE_JUDGE, cfg(any()))] return print!(\"local\"); print!(\"judge\");"
)]
#[case::argument("print!(\"{}\", if cfg!(ONLINE_JUDGE) { \"judge\" } else { \"local\" });")]
#[case::rules(
    "macro_rules! m { ($a:stmt) => { #[cfg(not(atcoder))] { $a; return } } }
     m!(print!(\"local\")); print!(\"judge\");"
)]
#[case::bare_argument(
    "macro_rules! m { ($c:meta) => { if cfg!($c) { \"judge\" } else { \"local\" } } }
     print!(\"{}\", m!(all(ONLINE_JUDGE, atcoder)));"
)]
#[case::macro_of_a_dependency("print!(\"{}\", base::place!());")]
#[case::variable_of_that_name(
    "let atcoder = cfg!(atcoder); print!(\"{}\", [\"local\", \"judge\"][usize::from(atcoder)]);"
)]
fn a_bundle_is_the_judges_variant_under_any_flags(#[case] body: &str) {
    let base = "#[macro_export] macro_rules! place {
        () => { if cfg!(ONLINE_JUDGE) { \"judge\" } else { \"local\" } } }";
    let checkout =
        with_crates(&[("base", "", base)], &["base"], &format!("fn main() {{ {body} }}"));
    assert_eq!(printed(run(&mut Command::new(checkout.binary("it")), "")), "local");
    for form in [&["bundle", "it"][..], &["bundle", "it", "--keep-crates"]] {
        checkout.write("pasted.rs", checkout.xtask(form).stdout);
        assert_eq!(printed_by_pasted(&checkout, "2021"), "judge");
    }
}

#[test]
fn an_option_that_the_build_script_sets_is_on() {
    let code =
        "fn main() { print!(\"{:?}\", [cfg!(fast), cfg!(lanes = \"8\"), cfg!(lanes = \"4\")]) }";
    let checkout = with_crates(&[], &[], code);
    let script = r#"fn main() { println!("cargo::rustc-cfg=fast\ncargo::rustc-cfg=lanes=\"8\"") }"#;
    checkout.write("src/xtask/judging/large_stack.rs", script);
    assert_both_print(&checkout, &[], "[true, true, false]");
}

/// `debug_assertions` is off where `bundle` compiles, and on where the test does.
#[rstest]
#[case::on_the_macro("#[cfg(debug_assertions)] DEBUG")]
#[case::on_its_module("#[cfg(debug_assertions)] #[macro_use] mod m { DEBUG }")]
#[case::inside_its_module("#[macro_use] mod m { #![cfg(debug_assertions)] DEBUG }")]
#[case::exported_by_a_condition(
    "#[cfg(debug_assertions)] #[cfg_attr(not(test), macro_export)] RULES"
)]
fn a_macro_is_offered_only_where_it_is_defined(#[case] definition: &str) {
    let definition = definition.replace("DEBUG", "#[macro_export] RULES");
    let definition =
        definition.replace("RULES", "macro_rules! debug { () => { print!(\"own\") } }");
    let solution = "fn main() { #[cfg(debug_assertions)] contest_kit::debug!(); }";
    assert_prints_own(&definition, solution);
}

#[test]
fn each_item_of_an_included_file_carries_its_condition() {
    let code = "#[cfg(unix)] include!(\"../two.rs\"); fn main() {}";
    let checkout = Checkout::with_solution("it", code);
    checkout.write("src/two.rs", "fn a() {}\nfn b() {}");
    let bundle = printed(checkout.xtask(&["bundle", "it"]));
    assert!(bundle.contains("#[cfg(unix)] fn a() {}\n#[cfg(unix)] fn b() {}"), "{bundle}");
}

#[rstest]
#[case::unreached("pub fn unused() -> &'static str { env!(\"PATH\") }")]
#[case::off_here("#[cfg(local)] impl Drop for out::Out { fn drop(&mut self) { env!(\"A\"); } }")]
#[case::no_file("#[cfg(local)] impl Drop for out::Out { fn drop(&mut self) { include!(\"a\") } }")]
fn what_reads_this_machine_is_refused_only_if_it_is_compiled(#[case] library: &str) {
    let library = format!("{library} pub fn it() -> &'static str {{ _ = out::Out; \"own\" }}");
    assert_prints_own(&library, "fn main() { print!(\"{}\", contest_kit::it()) }");
}

#[rstest]
fn a_macro_named_as_one_that_reads_this_machine_is_left_alone(
    #[values("env", "include", "include_str")] name: &str,
) {
    let library = format!("#[macro_export] macro_rules! {name} {{ ($text:tt) => {{ \"own\" }} }}");
    let solution =
        format!("use contest_kit::{name}; fn main() {{ print!(\"{{}}\", {name}!(\"siro.rs\")) }}");
    assert_prints_own(&library, &solution);
}
