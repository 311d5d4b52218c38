//! Libraries that the user keeps as crates of their own, and adds by path or by git.

use crate::checkout::{Checkout, printed};
use crate::judge::verdicts;
use crate::process::{built, run};
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::path::Path;
use std::process::Command;

/// A crate in `lib/NAME`: its name, more lines for its manifest after `[package]`, and its code.
pub type Library<'a> = (&'a str, &'a str, &'a str);

/// The solution `it`, whose package has an empty library, and depends on each of the `direct` crates.
pub fn with_crates(libraries: &[Library], direct: &[&str], solution: &str) -> Checkout {
    let checkout = Checkout::for_cargo();
    checkout.write("src/lib.rs", "");
    checkout.write("src/bin/it.rs", solution);
    for (name, manifest, code) in libraries {
        let edition = if manifest.contains("edition") { "" } else { "edition = '2021'" };
        let package = format!("[package]\nname = '{name}'\nversion = '1.0.0'\n{edition}\n");
        checkout.write(&format!("lib/{name}/Cargo.toml"), package + manifest);
        checkout.write(&format!("lib/{name}/src/lib.rs"), code);
    }
    for name in direct {
        checkout.append("Cargo.toml", &format!("[dependencies.{name}]\npath = 'lib/{name}'\n"));
    }
    checkout
}

/// Cargo's binary, built with these `flags`, and the bundle must both print this. Gives the bundle.
pub fn assert_both_print(checkout: &Checkout, flags: &[&str], expected: &str) -> String {
    let cargos = built(checkout.cargo(), &[&["--bin", "it"], flags].concat());
    assert_eq!(printed(run(&mut Command::new(cargos), "")), expected);
    let outcome = checkout.xtask(&["bundle", "it", "-o", "pasted.rs"]);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    let bundle = checkout.read("pasted.rs");
    let is_the_latest = checkout.read("Cargo.toml").contains("\"2024\"")
        || outcome.stderr.contains("the bundle is for edition 2024");
    let edition = if is_the_latest { "2024" } else { "2021" };
    assert_eq!(printed_by_pasted(checkout, edition), expected, "{bundle}");
    bundle
}

/// Builds the checkout's `pasted.rs` with a bare `rustc`, and gives what it prints for no input.
pub fn printed_by_pasted(checkout: &Checkout, edition: &str) -> String {
    let mut rustc = Command::new("rustc");
    rustc.args(["-Awarnings", "--edition", edition, "pasted.rs"]).current_dir(checkout.path(""));
    printed(run(&mut rustc, ""));
    printed(run(&mut Command::new(checkout.path("pasted")), ""))
}

/// What `bundle` says when it refuses.
pub fn refusal(checkout: &Checkout) -> String {
    let outcome = checkout.xtask(&["bundle", "it"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""), "{outcome:?}");
    outcome.stderr
}

const ON_BASE: &str = "[dependencies]\nbase = { path = '../base' }";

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

    // This is the way round that `bundle --help` gives.
    let under = |condition: &str, value: bool| {
        format!("#[cfg({condition})] #[macro_export] macro_rules! on {{ () => {{ {value} }} }}")
    };
    let both = under("feature = \"a\"", true) + &under("not(feature = \"a\")", false);
    checkout.write("lib/base/src/lib.rs", both);
    assert_both_print(&checkout, &[], "true");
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

/// Under cargo, each `size` is for the crate that called the macro. A bundle has one copy of the rules.
#[test]
fn a_macro_that_makes_an_item_for_its_callers_crate_may_have_only_one_such_caller() {
    let base = "#[macro_export] macro_rules! sized { ($it:ident) => {
            pub struct $it; impl $it { pub(crate) fn size(&self) -> u8 { 9 } }
        } }
        sized!(It);";
    let solution = "trait Size { fn size(&self) -> u8 { 1 } } impl Size for base::It {}
        base::sized!(Own); fn main() { print!(\"{} {}\", base::It.size(), Own.size()) }";
    let checkout = with_crates(&[("base", "", base)], &["base"], solution);
    let told = refusal(&checkout);
    assert!(told.contains("this `pub(crate)` differs by the macro's caller"), "{told}");

    // This is the way round that the refusal gives.
    let copy = base.replace("#[macro_export]", "").replace("sized!(It);", "");
    checkout.write("src/bin/it.rs", copy + &solution.replace("base::sized!", "sized!"));
    assert_both_print(&checkout, &[], "1 9");
}

/// The registry lists `absent`, and has no file for it, so any download of it fails.
#[test]
fn a_crate_that_only_another_system_needs_is_not_downloaded() {
    let solution = "fn main() { print!(\"{}\", base::IT) }";
    let checkout = with_crates(&[("base", "", "pub const IT: u8 = 1;")], &["base"], solution);
    let entry = r#"{"name": "absent", "vers": "1.0.0", "deps": [], "features": {}, "cksum": "0"}"#;
    checkout.write("mock/index/ab/se/absent", entry);
    checkout.add_a_registry("local-registry = 'mock'");
    let dependency =
        "[target.wasm32-wasip1.dependencies]\nabsent = { version = '1', registry = 'mock' }";
    checkout.append("Cargo.toml", dependency);
    assert_both_print(&checkout, &[], "1");
}

/// No judge has what the patch adds.
#[test]
fn a_patched_crate_is_pasted_or_refused_and_never_kept() {
    let solution = "fn main() { print!(\"{}\", base::ADDED) }";
    let checkout = with_crates(&[("base", "", "pub const ADDED: u8 = 2;")], &[], solution);
    checkout.write("mock/index/empty", "");
    checkout.add_a_registry("local-registry = 'mock'");
    checkout.append("Cargo.toml", "[dependencies.base]\nversion = '1'\nregistry = 'mock'\n");
    let settings = checkout.read(".cargo/config.toml");
    let patch = "[patch.mock]\nbase = { path = 'lib/base' }\n";

    checkout.append(".cargo/config.toml", patch);
    let told = checkout.xtask(&["bundle", "it", "--keep-crates"]).stderr;
    assert!(
        told.contains("no bundle can hold base") && told.contains("move the `[patch]`"),
        "{told}"
    );

    checkout.write(".cargo/config.toml", settings);
    checkout.append("Cargo.toml", patch);
    assert_both_print(&checkout, &[], "2");
    assert!(printed(checkout.xtask(&["bundle", "it", "--keep-crates"])).contains("const ADDED"));
}

/// Commits the files of `lib/base` with this message, and gives a dependency's keys for that revision.
/// Each run makes the same revisions in the same repository, so that cargo's cache does not grow.
pub fn commit_base(checkout: &Checkout, message: &str) -> String {
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("base.git");
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.args(["-c", "user.name=tests", "-c", "user.email=", "--work-tree=."]).args(arguments);
        git.envs(["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|it| (it, "2001-01-01T00:00:00Z")));
        let outcome =
            run(git.env("GIT_DIR", &repository).current_dir(checkout.path("lib/base")), "");
        assert_eq!(outcome.status, Some(0), "{outcome:?}");
        outcome.stdout.trim().to_owned()
    };
    git(&["init"]);
    git(&["add", "--all"]);
    let revision = git(&["commit-tree", &git(&["write-tree"]), "-m", message]);
    git(&["update-ref", "HEAD", &revision]);
    git(&["branch", "--force", message]);
    let path = repository.display().to_string().replace('\\', "/");
    format!("git = 'file:///{}'\nrev = '{revision}'\n", path.trim_start_matches('/'))
}

#[test]
fn two_revisions_of_a_crate_never_get_each_others_features() {
    let base =
        ("base", "[features]\nwide = []", "pub const IS_WIDE: bool = cfg!(feature = \"wide\");");
    let solution = "fn main() { print!(\"{} {}\", old::IS_WIDE, new::IS_WIDE) }";
    let checkout = with_crates(&[base], &[], solution);
    let manifest = checkout.read("Cargo.toml");
    let [old, new] = ["old", "new"].map(|name| {
        format!("[dependencies.{name}]\npackage = 'base'\n{}", commit_base(&checkout, name))
    });
    let wide = "features = ['wide']\n";
    checkout.write("Cargo.toml", format!("{manifest}{old}{new}{wide}"));
    let told = refusal(&checkout);
    assert!(told.contains("has the name and version of another"), "{told}");

    checkout.write("Cargo.toml", format!("{manifest}{old}{wide}{new}{wide}"));
    let bundle = assert_both_print(&checkout, &[], "true true");
    assert!(!bundle.contains("file:"), "a git address may be private: {bundle}");
}

#[test]
fn a_crate_that_only_another_system_has_is_refused_until_all_have_it() {
    let upper = "#[cfg(target_os = \"wasi\")] pub use base::IT; #[cfg(not(target_os = \"wasi\"))] pub const IT: u8 = 1;";
    let on_wasi = ON_BASE.replace("[dep", "[target.wasm32-wasip1.dep");
    let libraries = [("base", "", "pub const IT: u8 = 2;"), ("upper", &*on_wasi, upper)];
    let checkout = with_crates(&libraries, &["upper"], "fn main() { print!(\"{}\", upper::IT) }");
    let told = refusal(&checkout);
    assert!(told.contains("no bundle can hold base") && told.contains("[dependencies]"), "{told}");

    let manifest = checkout.read("lib/upper/Cargo.toml");
    checkout.write("lib/upper/Cargo.toml", manifest.replace(&on_wasi, ON_BASE));
    assert!(assert_both_print(&checkout, &[], "1").contains("IT: u8 = 2"));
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

/// The compiler denies `overflowing_literals`, and cargo caps a git dependency's lints.
#[test]
fn a_lint_stops_a_git_dependency_no_more_than_under_cargo() {
    let solution = "fn main() { print!(\"{}\", base::IT) }";
    let checkout = with_crates(&[("base", "", "pub const IT: u8 = 257;")], &["base"], solution);
    assert!(refusal(&checkout).contains("literal out of range"));

    let by_git = commit_base(&checkout, "wraps");
    checkout.write("Cargo.toml", checkout.read("Cargo.toml").replace("path = 'lib/base'", &by_git));
    assert_both_print(&checkout, &[], "1");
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
