//! What goes from a bundle, since nothing can name it. `kept_items.rs` has what must stay.

use crate::bundle::respelled_libraries::assert_no_rewriting_matters;
use crate::support::without_a_compiler::bundle_on;
use rstest::rstest;

const PARSE: &str = "
pub mod parse {
    pub trait Parse { fn parse() -> Self; }
    impl Parse for u8 { fn parse() -> u8 { 0 } }
}";

const ON_ALL_OF_IT: &str = "
use contest_kit::{more::*, parse::Parse};
fn main() { <u8 as Parse>::parse(); }";

/// Each defines `Unwanted`, and the solution imports the module in which it lies.
const UNWANTED: [&str; 7] = [
    "pub fn f() { struct Unwanted; impl Parse for Unwanted { PARSE } }",
    "macro_rules! m { ($n:ident) => { struct $n; impl Parse for $n { PARSE } } } pub fn f() { m!(Unwanted); }",
    "macro_rules! m { ($n:ident) => { pub struct $n; impl Parse for $n { PARSE } } } m!(Unwanted);",
    "macro_rules! m { ($($n:ident),*) => { $(pub enum $n {} impl Parse for $n { PARSE })* } } m!(A, Unwanted);",
    "pub struct Unwanted; macro_rules! m { ($t:ty) => { impl From<$t> for Unwanted { fn from(_: $t) -> Self { Self } } } } m!(u8);",
    "pub enum Unwanted { A, B(u8) } pub use Unwanted::*;",
    "thread_local! { pub static Unwanted: u8 = 0; }",
];

fn library_with(items: &str) -> String {
    let items = items.replace("PARSE", "fn parse() -> Self { loop {} }");
    format!("{PARSE} pub mod more {{ use crate::parse::Parse; {items} }}")
}

#[test]
fn an_item_that_nothing_can_name_is_left_out() {
    for items in UNWANTED {
        let bundle = bundle_on(&library_with(items), ON_ALL_OF_IT);
        assert!(bundle.contains("impl Parse for u8") && !bundle.contains("Unwanted"), "{bundle}");
        assert_no_rewriting_matters(&library_with(items), ON_ALL_OF_IT);
    }
}

#[rstest]
fn of_two_calls_of_a_macro_only_the_one_stays_that_makes_a_name(
    #[values("Wanted::parse()", "contest_kit::more::Wanted")] expression: &str,
) {
    let items = "macro_rules! m { ($n:ident) => { pub struct $n; impl Parse for $n { PARSE } } }
        m!(Wanted); m!(Unwanted);";
    let solution = format!("{ON_ALL_OF_IT} fn f() {{ {expression}; }}");
    let bundle = bundle_on(&library_with(items), &solution);
    assert!(bundle.contains("m!(Wanted);") && !bundle.contains("Unwanted"), "{bundle}");
}
