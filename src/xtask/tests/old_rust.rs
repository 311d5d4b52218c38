//! The note on syntax that the oldest judge lacks.

use crate::checkout::Checkout;
use rstest::rstest;

/// The code is parsed, and need not make sense.
fn is_noted(code: &str) -> bool {
    let code = format!("fn main() {{}}\n#[cfg(any())]\nfn unused() {{ {code} }}");
    let outcome = Checkout::with_solution("it", &code).xtask(&["bundle", "it"]);
    assert_eq!(outcome.status, Some(0), "{outcome:?}");
    outcome.stderr.contains("it.rs:3 has ")
}

#[rstest]
#[case(r#"println!("{x}");"#)]
#[case(r#"std::write!(out, "{:>width$}", 1);"#)]
#[case(r#"vec![format!("{{{x:?}}}"); 2];"#)]
#[case(r#"macro_rules! m { ($a:expr) => { panic!("{x}", $a) } }"#)]
#[case("let Some(x) = y else { return };")]
#[case("(a, b) = (b, a);")]
#[case("'found: { break 'found; }")]
#[case("thread_local!(static A: u8 = const { 1 });")]
#[case("match x { 0..9 => {} }")]
#[case("fn f<const N: usize, T>() {}")]
#[case("struct S<const N: usize = 1>;")]
#[case("f::<1>(0); fn f<const N: usize>(x: impl Copy) {}")]
#[case("const fn f<T: Copy>() {}")]
#[case("trait T { type A<'a>; }")]
#[case("trait T { fn f() -> impl Copy; }")]
#[case("fn f(x: impl Iterator<Item: Copy>) {}")]
#[case("enum E { #[default] A }")]
#[case("m!(if let Some(x) = y && x {});")]
fn newer_syntax_is_found(#[case] code: &str) {
    assert!(is_noted(code));
}

#[rstest]
#[case(r#"println!("{} {0:?} {{x}} {name:1$}", "{x}", 2, name = 1);"#)]
#[case(r#"assert_eq!(text, "{x}");"#)]
#[case("let x = if a { b } else { c }; match x { 0..=9 | 20.. => {} }")]
#[case("f::<1>(); fn f<const N: usize>() -> impl Copy {}")]
fn old_syntax_passes(#[case] code: &str) {
    assert!(!is_noted(code));
}
