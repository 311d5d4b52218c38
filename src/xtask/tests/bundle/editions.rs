//! Dependencies and judges that have another edition than the solution.

use crate::support::dependencies::{assert_both_print, printed_by_pasted, refusal, with_crates};
use crate::support::process::run;
use crate::support::rows::verdicts;
use pretty_assertions::assert_eq;
use rstest::rstest;
use std::process::Command;

#[rstest]
fn a_crate_of_another_edition_is_pasted_if_it_means_the_same(
    #[values("2018", "2024")] edition: &str,
) {
    let code = "macro_rules! same { ($it:expr) => { $it } }
        pub fn sum(all: Vec<u8>) -> u8 { same!(all.iter().filter(|_| true).sum()) }";
    // This needs edition 2021.
    let solution = "fn main() { let all: Vec<u8> = [1, 2].into_iter().collect(); print!(\"{}\", base::sum(all)) }";
    let checkout =
        with_crates(&[("base", &format!("edition = '{edition}'"), code)], &["base"], solution);
    assert_both_print(&checkout, &[], "3");
}

/// Under 2024, the first rule of each macro would take the call.
#[rstest]
#[case::a_pattern("2018", "macro_rules! m { ($it:pat) => { 1 }; ($($it:tt)*) => { 2 } }", "3 | 4")]
#[case::an_underscore("2018", "macro_rules! m { ($it:expr) => { 1 }; (_) => { 2 } }", "_")]
#[case::a_macro_that_a_macro_makes(
    "2021",
    "macro_rules! make { ($d:tt) => { macro_rules! m { ($d it:expr) => { 1 }; (const {}) => { 2 } } } }
     make!($);",
    "const {}"
)]
fn an_older_crates_macro_picks_the_rule_that_it_picks_under_cargo(
    #[case] edition: &str,
    #[case] definition: &str,
    #[case] arguments: &str,
) {
    let code = format!("{definition} pub const IT: u8 = m!({arguments});");
    let library = ("base", &*format!("edition = '{edition}'"), &*code);
    let checkout = with_crates(&[library], &["base"], "fn main() { print!(\"{}\", base::IT) }");
    assert_both_print(&checkout, &[], "2");

    checkout.set_edition("2024");
    assert_both_print(&checkout, &[], "2");
}

/// No `$` stands just before `it:expr`, so the bundler cannot be certain that it is a fragment.
#[test]
fn a_fragment_whose_dollar_comes_from_a_repetition_is_refused() {
    let code = "macro_rules! make { ($($d:tt)*) => {
            macro_rules! m { ($($d)* it:expr) => { 1 }; (_) => { 2 } }
        } }
        make!($); pub const IT: u8 = m!(_);";
    let library = ("base", "edition = '2021'", code);
    let checkout = with_crates(&[library], &["base"], "fn main() { print!(\"{}\", base::IT) }");
    checkout.set_edition("2024");
    let told = refusal(&checkout);
    assert!(told.contains("`:expr` takes `_` only from 2024 on"), "{told}");
}

const LOUD: &str =
    "struct Loud(u8); impl Drop for Loud { fn drop(&mut self) { print!(\"{}\", self.0) } }";

#[rstest]
#[case::an_arrays_iterator(
    "2018",
    "[0_u8].into_iter().for_each(|it| print!(\"{}\", std::mem::size_of_val(&it) > 1))",
    "true"
)]
#[case::a_panics_message(
    "2018",
    "let x = 1; let payload = std::panic::catch_unwind(|| panic!(\"{x}\")).unwrap_err();
     print!(\"{}\", payload.downcast_ref::<&str>().unwrap_or(&\"formatted\"))",
    "{x}"
)]
fn a_crate_that_needs_its_own_edition_is_refused_until_that_is_set(
    #[case] edition: &str,
    #[case] body: &str,
    #[case] expected: &str,
) {
    let library =
        ("base", &*format!("edition = '{edition}'"), &*format!("{LOUD} pub fn it() {{ {body} }}"));
    let checkout = with_crates(&[library], &["base"], "fn main() { base::it() }");
    let told = refusal(&checkout);
    assert!(told.contains(&format!("base is written for edition {edition}")), "{told}");
    assert!(told.contains(&format!("set `edition = \"{edition}\"`")), "{told}");

    checkout.set_edition(edition);
    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", expected);
    assert_eq!(verdicts(&checkout.xtask(&["judge", "it"])), ["1 AC"]);
}

#[rstest]
#[case::a_temporary_of_if_let("if let 0 = Loud(1).0 {} else { print!(\"2\") };", "12")]
#[case::a_temporary_of_a_tail("{ let _local = Loud(2); Loud(1).0 };", "12")]
#[case::a_wider_fragment(
    "macro_rules! m { ($e:expr) => { print!(\"1\") }; ($t:tt) => { print!(\"2\") } } m!(_)",
    "1"
)]
#[case::a_wider_fragment_deep_in_a_call(
    "macro_rules! input { (0; [$e:expr]) => { print!(\"1\") }; ($($t:tt)*) => { print!(\"2\") } }
     input!(0; [const { 0 }])",
    "1"
)]
#[case::a_let_chain("if let Some(it) = Some(1) && it > 0 { print!(\"{it}\") }", "1")]
#[case::a_borrow_through_a_guard(
    "let cell = std::cell::RefCell::new(vec![1]);
     if let Some(_) = cell.borrow().get(1) {} else { print!(\"{:?}\", cell.borrow_mut()) }",
    "[1]"
)]
#[case::a_borrow_that_the_result_captures(
    "fn all(it: &[u8]) -> impl Iterator<Item = u8> { it.iter().copied() } print!(\"{}\", all(&[1]).count())",
    "1"
)]
fn a_newer_library_gives_the_bundle_its_edition(#[case] body: &str, #[case] expected: &str) {
    let library = ("base", "edition = '2024'", &*format!("{LOUD} pub fn it() {{ {body} }}"));
    let solution = "#[proconio::fastout] fn main() { proconio::input!(_: [u8; 0]); base::it() }";
    let checkout = with_crates(&[library], &["base"], solution);
    assert!(
        assert_both_print(&checkout, &[], expected).contains("// This file is for edition 2024.\n")
    );

    checkout.write("testdata/it/1.in", "");
    checkout.write("testdata/it/1.out", expected);
    let judged = checkout.xtask(&["judge", "it"]);
    assert_eq!(verdicts(&judged), ["1 AC"]);
    assert!(judged.stderr.contains("the bundle is for edition 2024"), "{judged:?}");
}

/// Edition 2021 can compile the first of these libraries, and not the second.
const NEWER: [&str; 2] = [
    "pub fn it() {} #[macro_export] macro_rules! same { ($it:expr) => { $it } }",
    "pub fn it() { if let Some(_) = Some(1) && true {} } #[macro_export] macro_rules! same { ($it:expr) => { $it } }",
];

#[rstest]
#[case::an_underscore("print!(\"{}\", base::same!([(0, 1)].map(|(_, it)| it)[0]))", "1")]
#[case::a_narrow_fragment(
    "macro_rules! m { ($it:expr) => { 1 }; (_) => { 2 } } print!(\"{}\", m!(_))",
    "2"
)]
#[case::a_static_mut(
    "static mut ALL: Vec<u8> = Vec::new(); unsafe { print!(\"{}\", ALL.len()) }",
    "0"
)]
fn a_solution_keeps_its_meaning_beside_a_newer_library(
    #[case] body: &str,
    #[case] expected: &str,
    #[values(0, 1)] library: usize,
) {
    let library = ("base", "edition = '2024'", NEWER[library]);
    let solution = format!("fn main() {{ base::it(); {body} }}");
    assert_both_print(&with_crates(&[library], &["base"], &solution), &[], expected);
}

#[rstest]
#[case::a_temporary("if let 0 = Loud(1).0 {} else { print!(\"2\") };", "may mean something else")]
#[case::a_keyword("let gen = 1;", "does not compile")]
fn a_solution_that_needs_its_own_edition_is_told_which_line_to_change(
    #[case] body: &str,
    #[case] reason: &str,
    #[values(0, 1)] library: usize,
) {
    let library = ("base", "edition = '2024'", NEWER[library]);
    let solution = format!("{LOUD} fn main() {{ base::it();\n{body} }}");
    let told = refusal(&with_crates(&[library], &["base"], &solution));
    let expected = format!("edition 2021, and it {reason} under 2024 (src/bin/it.rs:2: ");
    assert!(told.contains(&expected) && told.contains("change that line"), "{told}");
}

#[test]
fn an_older_crate_below_a_newer_one_is_checked_too() {
    let upper = "pub fn it() { if let Some(_) = Some(1) && true { base::it() } }";
    let on_base = "edition = '2024'\n[dependencies]\nbase = { path = '../base' }";
    let libraries = [("base", "", "pub fn it() { print!(\"1\") }"), ("upper", on_base, upper)];
    let checkout = with_crates(&libraries, &["upper"], "fn main() { upper::it() }");
    assert_both_print(&checkout, &[], "1");

    let body = "if let 0 = Loud(1).0 {} else { print!(\"2\") };";
    checkout.write("lib/base/src/lib.rs", format!("{LOUD} pub fn it() {{ {body} }}"));
    let told = refusal(&checkout);
    assert!(
        told.contains("base is written for edition 2021") && told.contains("move a copy"),
        "{told}"
    );
}

#[test]
fn a_macro_that_would_drop_its_argument_at_another_time_is_refused() {
    let code = "#[macro_export] macro_rules! last { ($a:expr, $b:expr) => {{ let _a = $a; $b }} }";
    let solution = format!("{LOUD} fn main() {{ base::last!(Loud(2), Loud(1).0); }}");
    let checkout = with_crates(&[("base", "edition = '2021'", code)], &["base"], &solution);
    assert!(refusal(&checkout).contains("AtCoder and Codeforces compile under edition 2024"));

    checkout.set_edition("2024");
    assert!(refusal(&checkout).contains("base is written for edition 2021"));

    // This is the way round that the first refusal gives.
    let in_a_variable = "let one = Loud(1); base::last!(Loud(2), one.0)";
    checkout
        .write("src/bin/it.rs", solution.replace("base::last!(Loud(2), Loud(1).0)", in_a_variable));
    assert_both_print(&checkout, &[], "21");
}

/// Under 2015, `::inner` is the crate's own module. No edition of the bundle could keep that.
#[test]
fn a_crate_with_paths_as_of_2015_is_to_be_migrated() {
    let code = "mod inner { pub const IT: u8 = 1; } pub const IT: u8 = ::inner::IT;";
    let solution = "mod inner { pub const IT: u8 = 9; } fn main() { print!(\"{}\", base::IT) }";
    let checkout = with_crates(&[("base", "edition = '2015'", code)], &["base"], solution);
    assert!(refusal(&checkout).contains("move a copy of it to 2021, with `cargo fix --edition`"));
}

/// A block drops its tail's temporary at its own end from 2024 on, and with the statement before.
#[rstest]
#[case::an_argument("drop(({ Loud(1).0 }, print!(\"2\")));")]
#[case::a_later_argument("drop((0, { Loud(1).0 }, print!(\"2\")));")]
#[case::a_field("std::ops::Range { start: { Loud(1).0 }, end: two() };")]
#[case::an_operand("let _sum = { Loud(1).0 } + two();")]
#[case::a_right_operand("let _all = [0 * { Loud(1).0 }, two()];")]
#[case::a_negation("let _all = [!{ Loud(1).0 }, two()];")]
#[case::an_or("let _all = [0 | 0 | { Loud(1).0 }, two()];")]
#[case::an_or_in_a_closure("(|it: u8| [it | { Loud(1).0 }, two()])(0);")]
#[case::a_comparison("let _all = (0 < { Loud(1).0 }, two());")]
#[case::a_shift("let _all = [0 >> { Loud(1).0 }, two()];")]
#[case::a_scrutinee("match unsafe { Loud(1).0 } { _ => two() };")]
#[case::a_macros_block("macro_rules! one { () => {{ use std::*; Loud(1).0 }} } one!() + two();")]
fn a_block_that_would_drop_a_temporary_at_another_time_is_refused(#[case] body: &str) {
    let code = format!("{LOUD} fn two() -> u8 {{ print!(\"2\"); 2 }} pub fn it() {{ {body} }}");
    let solution = "fn main() { base::it() }";
    let checkout = with_crates(&[("base", "edition = '2024'", &code)], &["base"], solution);
    assert_both_print(&checkout, &[], "12");

    checkout.set_edition("2024");
    checkout
        .write("lib/base/Cargo.toml", checkout.read("lib/base/Cargo.toml").replace("2024", "2021"));
    let told = refusal(&checkout);
    assert!(
        told.contains("base is written for edition 2021, and it may mean something else"),
        "{told}"
    );
}

/// Each `Loud` is dropped at the same time under both editions, and many braces here are no block.
#[test]
fn braces_that_mean_the_same_under_both_editions_are_pasted() {
    let code = "use {std::cell::{Cell, RefCell}};
        pub struct Row<T, const N: usize> where T: Copy, { cell: RefCell<T> }
        impl<T> Row<T, { 1 + 1 }> where T: Copy + 'static { fn get(&self) -> T { *self.cell.borrow() } }
        fn same<const N: usize>(it: Size<{ N }>) -> Option<Size<N>> { Some(it) }
        struct Size<const N: usize>;
        macro_rules! list { ($($it:literal)*) => { [$($it),*] } }
        fn stop() -> ! { panic!(\"{:?}\", list! { 1 2 }) }
        const fn three() -> u8 { 1 + { 2 } }
        macro_rules! each { ({ $($it:expr),* }) => { for it in [$($it),*] { print!(\"{it}\") } } }
        pub fn it() {
            let one = { Loud(1).0 };
            let two = if one > 0 { Loud(2).0 } else { Loud(0).0 } + match one { _ => { 0 } };
            [0].map(|it| { Loud(it).0 });
            same(Size::<1>).unwrap_or_else(|| { stop() });
            let row = Row::<u8, 2> { cell: RefCell::new({ vec![Cell::new(two)].len() as u8 } + 3) };
            each!({ three(), row.get() })
        }";
    let library = ("base", "edition = '2021'", &*format!("{LOUD} {code}"));
    let checkout = with_crates(&[library], &["base"], "fn main() { base::it() }");
    checkout.set_edition("2024");
    assert_both_print(&checkout, &[], "12034");
}

/// Each would print `21` under `judge`, and `12` on a judge that has edition 2024.
#[rstest]
#[case::an_if_let("if let 0 = Loud(1).0 {} else { print!(\"2\") };")]
#[case::a_tail("{ let _local = Loud(2); Loud(1).0 };")]
#[case::an_operand("let _all = ({ Loud(1).0 }, print!(\"2\"));")]
#[case::beside_braces_that_are_no_block(
    "struct Pair { first: u8 } \
     macro_rules! pair { ($fields:tt) => { Pair $fields } } pair!({ first: 1 }); \
     if let 0 = Loud(1).0 {} else { print!(\"2\") };"
)]
fn what_a_newer_judge_would_drop_at_another_time_is_refused_until_it_is_judged_so(
    #[case] body: &str,
) {
    let checkout = with_crates(&[], &[], &format!("{LOUD} fn main() {{\n{body} }}"));
    let told = refusal(&checkout);
    assert!(
        told.contains("(src/bin/it.rs:2: ") && told.contains("set `edition = \"2024\"`"),
        "{told}"
    );

    checkout.set_edition("2024");
    assert_both_print(&checkout, &[], "12");
}

/// The lints report these borrows, as they do some in many a trie.
#[test]
fn a_borrow_that_a_newer_judge_would_end_sooner_is_pasted() {
    let solution = "#[proconio::fastout] fn main() {
        let cell = std::cell::RefCell::new(1);
        if let 0 = *cell.borrow() {} else { print!(\"2\") };
        { let _other = cell.borrow(); cell.borrow().min(1) };
    }";
    let checkout = with_crates(&[], &[], solution);
    assert_both_print(&checkout, &[], "2");
    assert_eq!(printed_by_pasted(&checkout, "2024"), "2");
}

#[rstest]
#[case::a_borrow(
    "let cell = std::cell::RefCell::new(vec![1]);
     if let Some(_) = cell.borrow().get(1) {} else { print!(\"{}\", cell.borrow_mut()[0]) };",
    false
)]
#[case::nothing_that_shows_a_drop(
    "if let Some(_) = vec![1].get(1) {} else { print!(\"1\") };",
    true
)]
fn an_older_judge_compiles_a_bundle_for_2024_only_if_no_drop_shows(
    #[case] body: &str,
    #[case] compiles: bool,
) {
    let library = ("base", "edition = '2024'", &*format!("pub fn it() {{ {body} }}"));
    let checkout =
        with_crates(&[library], &["base"], "#[proconio::fastout] fn main() { base::it() }");
    assert_both_print(&checkout, &[], "1");

    let mut rustc = Command::new("rustc");
    let older = run(rustc.args(["--edition=2021", "pasted.rs"]).current_dir(checkout.path("")), "");
    let is_stopped = older.stderr.contains("error: this file needs edition 2024");
    assert_eq!((older.status == Some(0), is_stopped), (compiles, !compiles), "{older:?}");
}
