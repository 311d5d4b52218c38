//! Libraries that the user keeps as crates of their own, and adds by path or by git.

use crate::support::checkout::printed;
use crate::support::dependencies::{ON_BASE, assert_both_print, refusal, with_crates};
use crate::support::rows::verdicts;
use pretty_assertions::assert_eq;
use rstest::rstest;

#[test]
fn a_crate_that_two_share_appears_once_without_what_is_not_reached() {
    let base =
        "pub trait Size { fn size(&self) -> u8 { 3 } } impl Size for () {} pub fn unwanted() {}";
    let renamed = "[dependencies]\nroot = { package = 'base', path = '../base' }";
    let libraries = [
        ("base", "license = 'MIT'\nrepository = 'https://example.com/base'", base),
        (
            "left",
            renamed,
            "pub use root::Size; pub use root; pub fn unwanted() { root::unwanted() }",
        ),
        (
            "right",
            ON_BASE,
            "pub mod deep { pub fn twice(it: impl base::Size) -> u8 { 2 * it.size() } }",
        ),
        ("unread", "", "pub fn unwanted() {}"),
    ];
    let solution = "use left::Size; fn main() {
        print!(\"{} {}\", ().size() + left::root::Size::size(&()), right::deep::twice(())) }";
    let checkout = with_crates(&libraries, &["left", "right", "unread"], solution);
    let bundle = assert_both_print(&checkout, &[], "6 6");
    assert_eq!(bundle.matches("trait Size").count(), 1);
    assert!(!bundle.contains("unwanted") && !bundle.contains("model"), "{bundle}");
    let credit =
        "// Uses left\n// Uses right\n// Uses base, under MIT, from https://example.com/base\n";
    assert!(bundle.contains(credit), "{bundle}");

    checkout.write("lib/unread/src/lib.rs", "mod no_such_file; }");
    assert_eq!(printed(checkout.xtask(&["bundle", "it"])), bundle);
}

/// In each case, `NAME` of the crate `base` is "base" and that of any other module is "own".
#[rstest]
#[case::a_module_of_the_solution(
    "mod base { OWN } mod inner { pub const IT: &str = base::NAME; }
     fn main() { print!(\"{} {} {}\", base::NAME, ::base::NAME, inner::IT) }",
    "own base base"
)]
#[case::an_import_in_one_function(
    "mod other { OWN } fn own() -> &'static str { use other as base; base::NAME }
     fn main() { print!(\"{} {}\", own(), base::NAME) }",
    "own base"
)]
#[case::a_glob_that_has_no_such_name(
    "use std::collections::*; use base::*; fn main() { print!(\"{} {}\", NAME, base::NAME) }",
    "base base"
)]
#[case::a_function_named_as_its_crate(
    "use base::base; fn main() { print!(\"{} {}\", base(), base::NAME) }",
    "base base"
)]
#[case::a_glob_that_has_the_name_of_an_indirect_crate(
    "mod all { pub mod top { OWN } } use all::*;
     fn main() { print!(\"{} {}\", top::NAME, base::TOP) }",
    "own top"
)]
#[case::a_type(
    "struct base; impl base { OWN } fn main() { print!(\"{} {}\", base::NAME, ::base::NAME) }",
    "own base"
)]
#[case::a_generic_parameter(
    "trait Named { const NAME: &str = \"own\"; } impl Named for u8 {}
     fn name<base: Named>() -> &'static str { base::NAME }
     fn main() { print!(\"{} {}\", name::<u8>(), base::NAME) }",
    "own base"
)]
#[case::a_module_of_a_library("fn main() { print!(\"{}\", base::shadowed::NAME) }", "own")]
#[case::the_old_way(
    "#[macro_use] extern crate base as b; fn main() { print!(\"{} {}\", b::NAME, name!()) }",
    "base top"
)]
fn a_crates_name_is_shadowed_just_as_under_cargo(#[case] solution: &str, #[case] expected: &str) {
    let own = "pub const NAME: &str = \"own\";";
    let base = "pub const NAME: &str = \"base\"; pub fn base() -> &'static str { crate::NAME }
        pub const TOP: &str = top::NAME; #[macro_export] macro_rules! name { () => { $crate::TOP } }
        pub mod shadowed { mod top { OWN } pub const NAME: &str = top::NAME; }";
    let libraries = [
        ("top", "", "pub const NAME: &str = \"top\";"),
        ("base", "[dependencies]\ntop = { path = '../top' }", &*base.replace("OWN", own)),
    ];
    let checkout = with_crates(&libraries, &["base"], &solution.replace("OWN", own));
    assert_both_print(&checkout, &[], expected);
}

/// Only tests ask for `b`.
#[test]
fn each_crate_has_the_features_of_this_build() {
    let features = "[cfg!(feature = \"a\"), cfg!(feature = \"b\"), cfg!(feature = \"c\")]";
    let base = format!(
        "pub const ON: [bool; 3] = {features};
         macro_rules! own {{ () => {{ {features} }} }} pub const OWN: [bool; 3] = own!();"
    );
    let solution = format!("fn main() {{ print!(\"{{:?}}\", [base::ON, base::OWN, {features}]) }}");
    let checkout =
        with_crates(&[("base", "[features]\na = []\nb = []\nc = []", &base)], &["base"], &solution);
    checkout.append("Cargo.toml", "features = ['a']\n[features]\ndefault = ['c']\nc = []\n");
    checkout.append("Cargo.toml", "[dev-dependencies.base]\npath = 'lib/base'\nfeatures = ['b']\n");
    let expected = "[[true, false, false], [true, false, false], [false, false, true]]";
    assert_both_print(&checkout, &[], expected);
}

#[test]
fn a_registrys_crate_is_an_obstacle_only_where_it_is_reached() {
    let code =
        "pub use fastrand::Rng; pub const ONE: u8 = 1; pub fn coin() -> bool { Rng::new().bool() }";
    let libraries = [("base", "[dependencies]\nfastrand = '2'", code)];
    let checkout = with_crates(&libraries, &["base"], "fn main() { print!(\"{}\", base::ONE) }");
    assert!(!assert_both_print(&checkout, &[], "1").contains("fastrand"));

    checkout.write("src/bin/it.rs", "fn main() { base::coin(); }");
    assert!(refusal(&checkout).contains("the solution uses fastrand"));
    assert!(printed(checkout.xtask(&["bundle", "it", "--keep-crates"])).contains("pub fn coin"));
}

#[test]
fn an_edit_of_an_indirect_crates_code_or_manifest_changes_the_verdict() {
    let libraries = [("base", "", "pub const IT: u8 = 1;"), ("upper", ON_BASE, "pub use base::*;")];
    let checkout = with_crates(&libraries, &["upper"], "fn main() { print!(\"{}\", upper::IT) }");
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", "1");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 AC"]);
    checkout.write("lib/base/src/lib.rs", "pub const IT: u8 = 2;");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 WA"]);
    checkout.write("lib/base/other.rs", "pub const IT: u8 = 1;");
    checkout.append("lib/base/Cargo.toml", "[lib]\npath = 'other.rs'");
    assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 AC"]);
}

#[rstest]
#[case::procedural_macro("[lib]\nproc-macro = true", "is a procedural macro; write out")]
#[case::build_script("build = 'script.rs'", "has a build script; depend on a copy")]
fn a_crate_that_is_more_than_plain_code_is_refused_where_it_is_reached(
    #[case] manifest: &str,
    #[case] reason: &str,
) {
    let base = match manifest.contains("proc-macro") {
        true => "use proc_macro::TokenStream as T; #[proc_macro] pub fn same(it: T) -> T { it }",
        false => "#[macro_export] macro_rules! same { ($it:tt) => { $it } }",
    };
    let upper = "use base::same; pub const ONE: u8 = 1; pub const TWO: u8 = same!(2);";
    let libraries = [("base", manifest, base), ("upper", ON_BASE, upper)];
    let checkout = with_crates(&libraries, &["upper"], "fn main() { print!(\"{}\", upper::ONE) }");
    checkout.write("lib/base/script.rs", "fn main() {}");
    assert_both_print(&checkout, &[], "1");

    checkout.write("src/bin/it.rs", "fn main() { print!(\"{}\", upper::TWO) }");
    let told = refusal(&checkout);
    assert!(told.contains("no bundle can hold base") && told.contains(reason), "{told}");
}

#[test]
fn the_library_has_the_name_and_the_file_that_cargo_gives_it() {
    let checkout = with_crates(&[], &[], "fn main() { print!(\"{}\", kit::IT) }");
    checkout.append("Cargo.toml", "[lib]\nname = 'kit'\npath = 'mine/lib.rs'\n");
    checkout.write("src/lib.rs", "pub const IT: u8 = 1;");
    checkout.write("mine/lib.rs", "pub const IT: u8 = 2;");
    assert_both_print(&checkout, &[], "2");
}

/// Each `pub(crate)` item would hide what the solution means, if the solution could see it.
#[rstest]
#[case::by_a_longer_spelling("impl It { pub(in crate) fn size(&self) -> u8 { 9 } }", "IT.size()")]
#[case::in_a_macros_rules(
    "macro_rules! m { ($name:ident) => { impl It { pub(crate) fn $name(&self) -> u8 { 9 } } } } m!(size);",
    "IT.size()"
)]
#[case::in_a_list_of_imports(
    "mod inner { pub fn f() {} pub fn size_of<T>() -> u8 { 9 } } pub(crate) use inner::{f, size_of};",
    "size_of::<u8>()"
)]
#[case::a_module("pub(crate) mod u8 { pub const MIN: u8 = 9; }", "u8::MIN + 1")]
#[case::a_module_that_is_narrowed_already(
    "pub mod a { pub(in crate::a) mod b { pub const C: u8 = 1; } pub const D: u8 = b::C; }",
    "a::D"
)]
#[case::the_field_of_a_tuple(
    "impl std::ops::Deref for It { type Target = (u8,); fn deref(&self) -> &(u8,) { &(1,) } }",
    "IT.0"
)]
fn what_only_its_crate_sees_stays_unseen(#[case] hidden: &str, #[case] expression: &str) {
    let base = format!("pub struct It(pub(crate) u8); pub const IT: It = It(9); {hidden}");
    let solution = format!(
        "use base::*; trait Size {{ fn size(&self) -> u8 {{ 1 }} }} impl Size for It {{}}
         fn main() {{ print!(\"{{}}\", {expression}) }}"
    );
    assert_both_print(&with_crates(&[("base", "", &base)], &["base"], &solution), &[], "1");
}

/// The crate is empty under cargo, so the glob brings in nothing.
#[test]
fn a_condition_on_a_whole_crate_still_holds() {
    let code = "#![cfg(local)] pub fn size_of<T>() -> u8 { 9 }";
    let solution = "use base::*; fn main() { print!(\"{}\", size_of::<u8>()) }";
    let checkout = with_crates(&[("base", "", code)], &["base"], solution);
    assert_eq!(checkout.xtask(&["bundle", "it"]).status, Some(1));

    checkout.write("src/bin/it.rs", format!("#[cfg(local)] {solution}"));
    assert_both_print(&checkout, &[], "1");

    checkout.write("lib/base/src/lib.rs", code.replace("local", "not(local)"));
    checkout.write("src/bin/it.rs", solution);
    assert_both_print(&checkout, &[], "9");
}
