//! Macros that one crate defines and another calls.

use crate::support::dependencies::{ON_BASE, assert_both_print, refusal, with_crates};
use rstest::rstest;

#[rstest]
#[case::the_same_name_in_two_crates(
    "#[macro_export] macro_rules! name { () => { \"other\" } }",
    "#[macro_export] macro_rules! name { () => { concat!(\"own\", stringify!()) } }
     pub fn it() -> &'static str { base::name!(); name!() }"
)]
#[case::by_macro_use(
    "#[macro_export] macro_rules! name { () => { inner!() } }
     #[macro_export] macro_rules! inner { () => { $crate::NAME } } pub const NAME: &str = \"own\";",
    "#[macro_use] extern crate base; pub fn it() -> &'static str { name!() }"
)]
#[case::the_callers_crate(
    "#[macro_export] macro_rules! name { () => { crate::NAME } } pub const NAME: &str = \"other\";",
    "const NAME: &str = \"own\"; pub fn it() -> &'static str { base::name!() }"
)]
#[case::its_own_crate_by_the_callers_name(
    "#[macro_export] macro_rules! name { () => { base::NAME } } pub const NAME: &str = \"own\";",
    "pub fn it() -> &'static str { base::name!() }"
)]
#[case::a_method_of_the_callers_type(
    "#[macro_export] macro_rules! name { ($it:expr) => { $it.trim() } }",
    "struct It; impl It { fn trim(&self) -> &'static str { \"own\" } }
     impl std::ops::Deref for It { type Target = str; fn deref(&self) -> &str { \"other\" } }
     pub fn it() -> &'static str { base::name!(It) }"
)]
#[case::a_method_that_only_its_crate_sees(
    "pub struct It; impl It { pub(crate) fn name(&self) -> &'static str { \"other\" } }",
    "trait Named { fn name(&self) -> &'static str { \"own\" } } impl Named for base::It {}
     pub fn it() -> &'static str { base::It.name() }"
)]
fn macros_and_methods_work_between_libraries_as_under_cargo(
    #[case] base: &str,
    #[case] upper: &str,
) {
    let libraries = [("base", "", base), ("upper", ON_BASE, upper)];
    let checkout = with_crates(&libraries, &["upper"], "fn main() { print!(\"{}\", upper::it()) }");
    assert_both_print(&checkout, &[], "own");
}

/// Under cargo, a `cfg` in a macro's rules tests the features of the crate that calls the macro.
#[rstest]
#[case::in_an_attribute("{ let on = false; #[cfg(feature = \"a\")] let on = true; on }")]
#[case::in_an_expression("cfg!(feature = \"a\")")]
fn an_exported_macro_may_test_only_a_feature_that_is_off_everywhere(#[case] test: &str) {
    let base = format!("#[macro_export] macro_rules! on {{ () => {{ {test} }} }}");
    let solution = "fn main() { print!(\"{}\", base::on!()) }";
    let checkout = with_crates(&[("base", "[features]\na = []", &base)], &["base"], solution);
    assert_both_print(&checkout, &[], "false");

    checkout.append("Cargo.toml", "features = ['a']\n");
    assert!(refusal(&checkout).contains("has met a limit of the bundler"));

    // This is the way round that the reference gives.
    let under = |condition: &str, value: bool| {
        format!("#[cfg({condition})] #[macro_export] macro_rules! on {{ () => {{ {value} }} }}")
    };
    let both = under("feature = \"a\"", true) + &under("not(feature = \"a\")", false);
    checkout.write("lib/base/src/lib.rs", both);
    assert_both_print(&checkout, &[], "true");
}

#[rstest]
#[case::from_code("pub const IT: u8 = one!(crate);", "base::IT")]
#[case::from_a_macro(
    "#[macro_export] macro_rules! it { () => { $crate::one!($crate) } }",
    "base::it!()"
)]
fn a_crate_that_passes_itself_to_a_macro_is_not_taken_for_the_solution(
    #[case] passes: &str,
    #[case] expression: &str,
) {
    let base = |pattern: &str, root: &str| {
        format!(
            "#[macro_export] macro_rules! one {{ ({pattern}) => {{ {root}::ONE }} }} pub const ONE: u8 = 1; {passes}"
        )
    };
    let solution = format!("const ONE: u8 = 9; fn main() {{ print!(\"{{}}\", {expression}) }}");
    let checkout = with_crates(&[("base", "", &base("$c:tt", "$c"))], &["base"], &solution);
    assert!(refusal(&checkout).contains("has met a limit of the bundler"));

    checkout.write("lib/base/src/lib.rs", base("$($c:tt)+", "$($c)+"));
    assert_both_print(&checkout, &[], "1");
}

/// Under cargo, the `vec!` in the rules of `first!` is whichever the caller of `first!` has.
#[test]
fn a_macros_own_calls_find_what_its_caller_has_by_macro_use() {
    let base = "#[macro_export] macro_rules! vec { ($it:expr) => { [9] } }";
    let upper = "#[macro_use] extern crate base; pub fn own() -> u8 { first!() }
        #[macro_export] macro_rules! first { () => { vec![1][0] } }";
    let main = "fn main() { print!(\"{}\", upper::first!()) }";
    let libraries = [("base", "", base), ("upper", ON_BASE, upper)];
    let checkout = with_crates(&libraries, &["base", "upper"], main);
    assert_both_print(&checkout, &[], "1");

    checkout
        .write("src/bin/it.rs", main.replace("upper::first!()", "upper::first!() + upper::own()"));
    assert!(refusal(&checkout).contains("which `vec!` this is cannot be told"));

    checkout.write("lib/upper/src/lib.rs", upper.replace("#[macro_use] extern crate base;", ""));
    checkout.write("src/bin/it.rs", format!("#[macro_use] extern crate base; {main}"));
    assert_both_print(&checkout, &[], "9");
}

const SIZED: &str = "#[macro_export] macro_rules! sized { ($it:ident) => {
        pub struct $it; impl $it { pub(crate) fn size(&self) -> u8 { 9 } }
    } }
    sized!(It);";

/// Under cargo, each `size` is for the crate that called the macro. A bundle has one copy of the rules.
#[test]
fn a_macro_that_makes_an_item_for_its_callers_crate_may_have_only_one_such_caller() {
    let solution = "trait Size { fn size(&self) -> u8 { 1 } } impl Size for base::It {}
        base::sized!(Own); fn main() { print!(\"{} {}\", base::It.size(), Own.size()) }";
    let checkout = with_crates(&[("base", "", SIZED)], &["base"], solution);
    let told = refusal(&checkout);
    assert!(told.contains("this `pub(crate)` differs by the macro's caller"), "{told}");

    // This is the way round that the refusal gives.
    let copy = SIZED.replace("#[macro_export]", "").replace("sized!(It);", "");
    checkout.write("src/bin/it.rs", copy + &solution.replace("base::sized!", "sized!"));
    assert_both_print(&checkout, &[], "1 9");
}

/// The bundler adds imports before the first item, and a prefix to that item's path.
#[rstest]
#[case::a_crates_name("base::it!(top);", "$name::IT")]
#[case::a_trait_of_the_prelude("base::it!(u8); pub fn f() { u8::try_from(1); }", "$name::MIN + 1")]
fn a_library_may_begin_with_a_macros_path(#[case] upper: &str, #[case] one: &str) {
    let base = format!(
        "#[macro_export] macro_rules! it {{ ($name:ident) => {{ pub const IT: u8 = {one}; }} }}"
    );
    let on_both = format!("{ON_BASE}\ntop = {{ path = '../top' }}");
    let libraries =
        [("top", "", "pub const IT: u8 = 1;"), ("base", "", &*base), ("upper", &*on_both, upper)];
    let solution = "use upper::*; fn f() {} fn main() { f(); print!(\"{}\", IT) }";
    assert_both_print(&with_crates(&libraries, &["upper"], solution), &[], "1");
}

#[rstest]
#[case::one_name("($name:ident) => { pub use $name::{self, *}; };", "offer!(left); offer!(right);")]
#[case::a_list(
    "($($name:ident,)*) => { $(#[doc(inline)] pub use $name::{self, *};)* }",
    "base::offer! { left, right, }"
)]
fn a_macro_may_export_the_dependencies_that_it_is_given(#[case] rule: &str, #[case] calls: &str) {
    let on_all =
        format!("{ON_BASE}\nleft = {{ path = '../left' }}\nright = {{ path = '../right' }}");
    let libraries = [
        ("base", "", &*format!("#[macro_export] macro_rules! offer {{ {rule} }}")),
        ("left", "", "pub const ONE: u8 = 1; pub fn unwanted() {}"),
        ("right", "", "pub const TWO: u8 = 2;"),
        ("upper", &*on_all, &*format!("#[allow(unused)] use base::offer; {calls}")),
    ];
    let solution = "fn main() { print!(\"{} {}\", upper::left::ONE, upper::TWO) }";
    let bundle = assert_both_print(&with_crates(&libraries, &["upper"], solution), &[], "1 2");
    assert!(!bundle.contains("unwanted"), "{bundle}");
}

/// Under cargo, the solution cannot see the library's `size`, and so calls its own trait's.
#[test]
fn a_macro_of_the_workspaces_library_may_have_only_one_such_caller_too() {
    let solution = "trait Size { fn size(&self) -> u8 { 1 } } impl Size for contest_kit::It {}
        contest_kit::sized!(Own); fn main() { print!(\"{}\", contest_kit::It.size() + Own.size()) }";
    let checkout = with_crates(&[], &[], solution);
    checkout.write("src/lib.rs", SIZED);
    let told = refusal(&checkout);
    assert!(told.contains("this `pub(crate)` differs by the macro's caller"), "{told}");
}
