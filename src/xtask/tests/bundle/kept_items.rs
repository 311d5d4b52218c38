//! A library that the user has grown, in which an item can matter though no path names it.
//!
//! Without that item, most of these bundles would still compile, and print something else.

use crate::bundle::respelled_libraries::assert_no_rewriting_matters;
use crate::support::checkout::{Checkout, printed};
use crate::support::process::run;
use crate::support::rustc::build;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::process::Command;

/// A wrapper whose `name` is that of what it wraps, unless it has one of its own.
const WRAPPER: &str = r#"
pub mod out {
    pub struct Inner;
    impl Inner { pub fn name(&self) -> &str { "inner" } }
    pub struct Out;
    impl std::ops::Deref for Out { type Target = Inner; fn deref(&self) -> &Inner { &Inner } }
    pub struct Cell<T>(pub T);
}
"#;

fn with_library(library: &str, main: &str) -> Checkout {
    let checkout = Checkout::with_solution("it", main);
    checkout.write("src/lib.rs", format!("{library}\n{WRAPPER}"));
    checkout
}

/// Both the bundle and the two crates, built apart as cargo builds them, must print `own`.
pub fn assert_prints_own(library: &str, solution: &str) {
    assert_no_rewriting_matters(&format!("{library}\n{WRAPPER}"), solution);
    let checkout = with_library(library, solution);
    let rustc = |arguments: &[&str]| {
        let mut command = Command::new("rustc");
        command.args(["--edition=2021", "-Awarnings"]).args(arguments);
        printed(run(command.current_dir(checkout.path("")), ""))
    };
    rustc(&["src/lib.rs", "--crate-type=lib", "--crate-name=contest_kit"]);
    rustc(&["src/bin/it.rs", "--extern=contest_kit=libcontest_kit.rlib", "-o", "apart"]);
    assert_eq!(printed(run(&mut Command::new(checkout.path("apart")), "")), "own");

    let outcome = checkout.xtask(&["bundle", "it"]);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    checkout.write("pasted.rs", &outcome.stdout);
    rustc(&["pasted.rs", "-o", "pasted"]);
    let found = printed(run(&mut Command::new(checkout.path("pasted")), ""));
    assert_eq!(found, "own", "{}", outcome.stdout);
}

#[rstest]
#[case::by_its_path("mod far { impl Drop for crate::out::Out { DROP } }")]
#[case::renamed("mod far { use crate::out::Out as It; impl Drop for It { DROP } }")]
#[case::by_an_alias("mod far { type It = super::out::Out; impl Drop for It { DROP } }")]
#[case::by_a_glob(
    "mod a { pub use crate::out::*; } mod b { use crate::a::*; impl Drop for Out { DROP } }"
)]
#[case::in_a_function(
    "mod far { fn unused() { use crate::out::Out; impl Drop for Out { DROP } } }"
)]
#[case::in_a_constant("mod far { const _: () = { impl Drop for crate::out::Out { DROP } }; }")]
#[case::by_a_macro(
    "mod far { macro_rules! m { ($t:ty) => { impl Drop for $t { DROP } } } m!(crate::out::Out); }"
)]
#[case::through_two_macros(
    "mod far { macro_rules! a { ($t:ty) => { impl Drop for $t { DROP } } }
     macro_rules! b { ($t:ty) => { a!($t); } } b!(crate::out::Out); }"
)]
#[case::as_a_macros_argument(
    "mod far { macro_rules! m { ($i:item) => { $i } } m! { impl Drop for crate::out::Out { DROP } } }"
)]
#[case::with_a_macro_for_its_type(
    "mod far { macro_rules! t { () => { crate::out::Out } } impl Drop for t!() { DROP } }"
)]
#[case::documented_in_a_macro(
    "mod far { macro_rules! m { ($t:ty) => { /** Docs. */ impl Drop for $t { DROP } } } m!(crate::out::Out); }"
)]
#[case::after_another_argument(
    "mod far { macro_rules! m { ($a:expr, $i:item) => { $i } } m![1, impl Drop for crate::out::Out { DROP }]; }"
)]
#[case::in_a_signature(
    "mod far { fn f(_: impl Copy, _: [u8; { impl Drop for crate::out::Out { DROP } 1 }]) {} }"
)]
#[case::beside_a_local_type_of_its_name(
    "mod far { use crate::out::Out; fn f() { { struct Out; } impl Drop for Out { DROP } } }"
)]
#[case::beside_a_local_type_that_is_off(
    "mod far { use crate::out::Out; fn f() { #[cfg(local)] struct Out; impl Drop for Out { DROP } } }"
)]
#[case::by_a_local_alias(
    "mod far { struct It; fn f() { type It = crate::out::Out; impl Drop for It { DROP } } }"
)]
#[case::by_a_local_macro(
    "mod far { fn f() { macro_rules! m { ($t:ty) => { impl Drop for $t { DROP } } } m!(crate::out::Out); } }"
)]
#[case::beside_a_type_that_the_macro_makes(
    "mod far { macro_rules! m { ($a:ident, $b:ty) => { struct $a; impl Drop for $b { DROP } } } m!(It, crate::out::Out); }"
)]
#[case::in_a_module_that_a_macro_is_given(
    "mod far { use crate::out; macro_rules! m { ($m:ident) => { impl Drop for $m::Out { DROP } } } m!(out); }"
)]
#[case::by_an_alias_that_a_macro_makes(
    "mod far { macro_rules! m { () => { type It = crate::out::Out; } } m!(); impl Drop for It { DROP } }"
)]
#[case::by_an_alias_that_a_macro_is_given(
    "mod far { macro_rules! m { ($k:ident $t:ty) => { $k It = $t; } } m!(type crate::out::Out); impl Drop for It { DROP } }"
)]
fn an_impl_of_drop_is_kept_wherever_it_lies(#[case] library: &str) {
    let library = library.replace("DROP", "fn drop(&mut self) { print!(\"own\") }");
    assert_prints_own(&library, "fn main() { let _out = contest_kit::out::Out; }");
}

#[rstest]
#[case::method_before_deref(
    "mod far { impl crate::out::Out { pub fn name(&self) -> &str { \"own\" } } }",
    "contest_kit::out::Out.name()"
)]
#[case::method_that_a_macro_names(
    "impl out::Out { pub fn name(&self) -> &str { \"own\" } }
     #[macro_export] macro_rules! call { ($method:ident) => { $crate::out::Out.$method() } }",
    "contest_kit::call!(name)"
)]
#[case::method_of_a_type_that_a_macro_makes(
    "pub mod made { macro_rules! m { () => { pub struct It; } } m!(); }
     mod far { impl crate::made::It { pub fn into(self) -> &'static str { \"own\" } } }",
    "{ struct Any; impl From<contest_kit::made::It> for Any { fn from(_: contest_kit::made::It) -> Any { Any } }
       contest_kit::made::It.into() }"
)]
#[case::parameter_named_as_a_type(
    "mod far { struct T; impl<T> crate::out::Cell<T> { pub fn to_owned(&self) -> &str { \"own\" } } }",
    "(&contest_kit::out::Cell(1)).to_owned()"
)]
#[case::trait_from_a_glob(
    "pub mod a { pub use crate::b::Named as _; }
     mod b { pub trait Named { fn name(&self) -> &str { \"own\" } } }
     mod c { impl crate::b::Named for crate::out::Out {} }",
    "{ use contest_kit::a::*; contest_kit::out::Out.name() }"
)]
#[case::constant_before_a_traits(
    "pub trait Named { const NAME: &'static str = \"other\"; } impl Named for out::Out {}
     mod far { impl crate::out::Out { pub const NAME: &'static str = \"own\"; } }",
    "{ use contest_kit::Named; contest_kit::out::Out::NAME }"
)]
#[case::item_before_a_glob(
    "pub mod a { pub use crate::b::*; pub fn name() -> &'static str { \"own\" } }
     pub mod b { pub fn name() -> &'static str { \"other\" } }",
    "{ contest_kit::b::name(); contest_kit::a::name() }"
)]
#[case::item_that_a_macro_makes_before_a_glob(
    "pub mod a { pub use crate::b::*; macro_rules! m { ($($n:ident)*) => { $(pub const $n: &str = \"own\";)* } }
       macro_rules! both { ($n:tt) => { m!(FIRST $n); } } both!(NAME); }
     pub mod b { pub const NAME: &str = \"other\"; }",
    "contest_kit::a::NAME"
)]
#[case::item_whose_keyword_a_macro_is_given(
    "pub mod a { pub use crate::b::*; macro_rules! m { ($k:ident) => { pub $k NAME: &str = \"own\"; } } m!(static); }
     pub mod b { pub const NAME: &str = \"other\"; }",
    "contest_kit::a::NAME"
)]
#[case::item_of_a_module_that_a_macro_is_given(
    "pub mod a { pub use crate::b::*; pub fn name() -> &'static str { \"own\" } }
     pub mod b { pub fn name() -> &'static str { \"other\" } }",
    "{ use contest_kit::a; macro_rules! m { ($m:ident) => { $m::name() } } contest_kit::b::name(); m!(a) }"
)]
#[case::item_before_the_prelude(
    "pub mod a { pub fn drop(_: u8) { print!(\"own\") } }",
    "{ use contest_kit::a::*; drop(1); \"\" }"
)]
#[case::variant_before_the_prelude(
    "pub mod a { pub enum E { None } pub use E::*;
       impl E { pub fn map_or(self, _: &str, _: fn(u8) -> &'static str) -> &'static str { \"own\" } } }",
    "{ use contest_kit::a::*; None.map_or(\"other\", |_: u8| \"\") }"
)]
#[case::constant_as_a_pattern(
    "const ZERO: u8 = 0; pub fn name(n: u8) -> &'static str { match n { ZERO => \"other\", _ => \"own\" } }",
    "contest_kit::name(1)"
)]
#[case::macro_before_stds(
    "#[macro_use] mod far { macro_rules! stringify { ($t:tt) => { \"own\" } } }
     pub mod a { pub fn name() -> &'static str { stringify!(other) } }",
    "contest_kit::a::name()"
)]
#[case::macro_that_a_macro_makes(
    "#[macro_use] mod far { macro_rules! m { ($n:ident) => { macro_rules! $n { (other) => { \"own\" } } } } m!(made); }
     pub mod a { pub fn name() -> &'static str { made!(other) } }",
    "contest_kit::a::name()"
)]
#[case::debug_that_is_asked_for(
    "mod far { use std::fmt::*; impl Debug for crate::out::Out { fn fmt(&self, f: &mut Formatter) -> Result { Ok(()) } } }",
    "{ struct Of<T>(T); impl<T: std::fmt::Debug> Of<T> { fn has(&self) -> &'static str { \"own\" } }
       trait Lacks { fn has(&self) -> &'static str { \"other\" } } impl<T> Lacks for Of<T> {}
       Of(contest_kit::out::Out).has() }"
)]
#[case::method_that_only_the_library_sees(
    "impl out::Out { pub(crate) fn name(&self) -> &str { \"other\" } }",
    "{ trait Named { fn name(&self) -> &str { \"own\" } } impl Named for contest_kit::out::Out {}
       contest_kit::out::Out.name() }"
)]
#[case::projection_for_its_type(
    "mod far { pub trait Has { type It; } impl Has for u8 { type It = crate::out::Cell<u8>; }
     impl std::ops::Deref for <u8 as Has>::It { type Target = str; fn deref(&self) -> &str { \"own\" } } }",
    "contest_kit::out::Cell(1_u8).trim()"
)]
#[case::method_that_write_calls(
    "impl out::Out { pub fn write_fmt(&mut self, _: std::fmt::Arguments) -> std::fmt::Result { print!(\"own\"); Ok(()) } }
     impl std::fmt::Write for out::Out { fn write_str(&mut self, _: &str) -> std::fmt::Result { Ok(()) } }",
    "{ use std::{fmt::Write, writeln as say}; say!(contest_kit::out::Out).unwrap(); \"\" }"
)]
#[case::method_that_a_macro_puts_in_a_trait(
    "mod a { macro_rules! m { ($n:ident) => { fn $n(&self) -> &str { \"own\" } } } pub trait Named { m!(name); }
       impl Named for crate::out::Out {} }
     pub mod b { use crate::a::Named; pub fn it() -> &'static str { crate::out::Out.name() } }",
    "contest_kit::b::it()"
)]
#[case::marker_that_is_inferred(
    "pub mod a { pub struct Marker; pub trait Named<M> { fn name(&self) -> &str { \"own\" } }
       impl Named<Marker> for crate::out::Out {} }",
    "{ use contest_kit::a::Named; contest_kit::out::Out.name() }"
)]
#[case::parameter_that_is_inferred(
    "mod far { pub struct Marker; impl crate::out::Cell<Option<Marker>> { pub fn to_owned(&self) -> &str { \"own\" } } }",
    "(&contest_kit::out::Cell(None)).to_owned()"
)]
#[case::binding_named_as_a_type(
    "pub struct Item; impl From<Box<dyn Iterator<Item = u8>>> for out::Cell<&str> {
       fn from(_: Box<dyn Iterator<Item = u8>>) -> Self { Self(\"own\") } }",
    "<contest_kit::out::Cell<&str>>::from(Box::new(0_u8..1) as Box<dyn Iterator<Item = u8>>).0"
)]
#[case::the_librarys_name_for_itself(
    "extern crate self as kit; const NAME: &str = \"own\"; pub mod a { pub const IT: &str = kit::NAME; }",
    "contest_kit::a::IT"
)]
#[case::symbol(
    "mod far { #[cfg_attr(not(local), unsafe(no_mangle))] extern \"C\" fn our_symbol() { print!(\"own\") } } pub fn f() {}",
    "{ extern \"C\" { fn our_symbol(); } contest_kit::f(); unsafe { our_symbol() }; \"\" }"
)]
#[case::allocator(
    "mod far { use std::alloc::*; struct Marking; #[global_allocator] static A: Marking = Marking;
       unsafe impl GlobalAlloc for Marking {
         unsafe fn alloc(&self, it: Layout) -> *mut u8 { crate::USED.store(true, crate::Relaxed); System.alloc(it) }
         unsafe fn dealloc(&self, _: *mut u8, _: Layout) {} } }
     use std::sync::atomic::{AtomicBool, Ordering::Relaxed}; static USED: AtomicBool = AtomicBool::new(false);
     pub fn name() -> &'static str { drop(vec![1]); if USED.load(Relaxed) { \"own\" } else { \"other\" } }",
    "contest_kit::name()"
)]
fn a_name_means_in_the_bundle_what_it_does_under_cargo(#[case] library: &str, #[case] name: &str) {
    assert_prints_own(library, &format!("fn main() {{ print!(\"{{}}\", {name}) }}"));
}

/// It is std's `stringify!` that gives `own`, unless a case puts that word here.
const EXPORTED: &str =
    "pub mod m { #[macro_export] macro_rules! stringify { ($t:tt) => { \"WORD\" } } }";

#[rstest]
#[case::out_of_its_scope(
    "other",
    "",
    "pub mod a { pub fn name() -> &'static str { stringify!(own) } }"
)]
#[case::in_its_scope(
    "own",
    "#[macro_use]",
    "pub mod a { pub fn name() -> &'static str { stringify!(other) } }"
)]
#[case::imported(
    "own",
    "",
    "pub mod a { use crate::stringify; pub fn name() -> &'static str { stringify!(other) } }"
)]
#[case::hidden_by_a_local_one(
    "other",
    "#[macro_use]",
    "pub mod a { pub fn name() -> &'static str { macro_rules! stringify { () => { \"own\" } } stringify!() } }"
)]
#[case::in_a_macro_out_of_its_scope(
    "other",
    "",
    "pub mod a { macro_rules! name { () => { stringify!(own) } } pub fn name() -> &'static str { name!() } }"
)]
fn an_exported_macro_takes_only_its_own_calls(
    #[case] word: &str,
    #[case] attribute: &str,
    #[case] user: &str,
) {
    let library = format!("{attribute} {} {user}", EXPORTED.replace("WORD", word));
    let solution =
        "fn main() { contest_kit::stringify!(used); print!(\"{}\", contest_kit::a::name()) }";
    assert_prints_own(&library, solution);
}

#[rstest]
#[case::own_crate(
    "#[macro_export] macro_rules! name { () => { crate::NAME } } pub const NAME: &str = \"other\";"
)]
#[case::local_inner_macros(
    "#[macro_export(local_inner_macros)] macro_rules! name { () => { line!() } }
     #[macro_export] macro_rules! line { () => { \"own\" } }"
)]
fn a_librarys_macro_expands_in_the_solution_as_under_cargo(#[case] library: &str) {
    assert_prints_own(
        library,
        "const NAME: &str = \"own\"; fn main() { print!(\"{}\", contest_kit::name!()) }",
    );
}

#[rstest]
fn a_lint_that_the_librarys_root_allows_stays_allowed(
    #[values("allow(overflowing_literals)", "cfg_attr(all(), warn(overflowing_literals))")]
    lint: &str,
) {
    let library = "pub fn it() -> &'static str { if 256_u8 == 0 { \"own\" } else { \"\" } }";
    let solution = "fn main() { print!(\"{}\", contest_kit::it()) }";
    assert_prints_own(
        &format!("#![{lint}] #![recursion_limit = \"200\"] #![deny(unused_mut)] {library}"),
        solution,
    );
}

#[test]
fn a_call_that_differs_by_its_caller_is_refused() {
    let library = format!(
        "#[macro_use] {EXPORTED} #[macro_export] macro_rules! name {{ () => {{ stringify!(x) }} }}
         pub mod a {{ pub fn name() -> &'static str {{ name!() }} }}"
    );
    let solution = "fn main() { contest_kit::a::name(); contest_kit::name!(); }";
    let outcome = with_library(&library, solution).xtask(&["bundle", "it"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));
    assert!(outcome.stderr.contains("which `stringify!` this is cannot be told"), "{outcome:?}");
}

#[test]
fn a_module_brings_in_no_other_that_shares_its_names() {
    let checkout = Checkout::with_solution(
        "it",
        "use contest_kit::held_karp::Tours;\nfn main() { Tours::<u32>::from_anywhere(&[]); }",
    );
    let before = printed(checkout.xtask(&["bundle", "it"]));
    assert!(!before.contains("mod sparse"));
    checkout.append(
        "src/lib.rs",
        "pub mod twin { pub struct Tours; impl Drop for Tours { fn drop(&mut self) {} }
        impl<I: Iterator> From<(I, <I as Iterator>::Item)> for Tours { fn from(_: (I, I::Item)) -> Tours { Tours } } }",
    );
    assert_eq!(printed(checkout.xtask(&["bundle", "it"])), before);
    assert_eq!(printed(run(&mut Command::new(build(&checkout.path(""), &before)), "")), "");
}

const NAME: &str = "#[macro_export] macro_rules! name { () => { \"own\" } }";

#[rstest]
#[case::of_std("stringify", "pub fn it() -> &'static str { stringify!(own) }")]
#[case::bare("name", "NAME pub fn it() -> &'static str { name!() }")]
#[case::imported("name", "mod m { NAME } mod a { use crate::name; IT } pub use a::it;")]
#[case::by_a_glob("name", "mod m { NAME } mod a { use crate::*; IT } pub use a::it;")]
#[case::of_the_crate_alone(
    "name",
    "mod m { macro_rules! name { () => { \"own\" } } pub(crate) use name; } use m::name; IT"
)]
fn a_macro_of_the_solutions_takes_no_call_of_the_librarys(
    #[case] name: &str,
    #[case] library: &str,
) {
    let library =
        library.replace("NAME", NAME).replace("IT", "pub fn it() -> &'static str { name!() }");
    let solution = format!(
        "//! Docs.\n#![allow(unused)]\nmacro_rules! {name} {{ ($($t:tt)*) => {{ \"other\" }} }}\n\
         fn main() {{ assert_eq!({name}!(), \"other\"); print!(\"{{}}\", contest_kit::it()) }}"
    );
    assert_prints_own(&library, &solution);
}

#[rstest]
#[case::its_own("macro_rules! make { ($n:ident) => { RULES } } make!(stringify);")]
#[case::the_librarys("contest_kit::make!(stringify);")]
fn a_generated_macro_does_not_shadow_the_librarys(#[case] definition: &str) {
    let rules = "macro_rules! $n { (own) => { \"other\" } }";
    let library = format!(
        "#[macro_export] macro_rules! make {{ ($n:ident) => {{ {rules} }} }}
         pub fn it() -> &'static str {{ stringify!(own) }}"
    );
    let main = "fn main() { print!(\"{}\", contest_kit::it()) }";
    assert_prints_own(&library, &(definition.replace("RULES", rules) + main));
}

#[rstest]
#[case::given_to_a_macro("macro_rules! of { ($c:ident) => { $c::NAME } }", "of!(contest_kit)")]
#[case::imported_twice(
    "use contest_kit; mod a { use super::contest_kit; pub const IT: &str = contest_kit::NAME; }",
    "a::IT"
)]
#[case::exported("mod prelude { pub use contest_kit as kit; }", "prelude::kit::NAME")]
fn the_solution_may_hand_the_librarys_name_around(#[case] items: &str, #[case] name: &str) {
    let solution = format!("{items} fn main() {{ print!(\"{{}}\", {name}) }}");
    assert_prints_own("pub const NAME: &str = \"own\";", &solution);
}
