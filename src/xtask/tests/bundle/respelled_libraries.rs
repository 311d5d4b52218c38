//! A library is rewritten in ways that must not matter, and the same items must stay.

use crate::support::checkout::Checkout;
use crate::support::without_a_compiler::{bundle_in, bundle_on};
use fastrand::Rng;
use itertools::Itertools;
use judging::files::{files_under, read, write};
use pretty_assertions::assert_eq;
use rstest::rstest;
use xtask::bundle::source::{Kind, Tokens};

const SEEDS: u64 = 20;

const PREFIXES: [&str; 11] = [
    "/// Docs.\n",
    "/** Docs. */",
    "#[doc = \"impl fn\"]",
    "/* impl { */",
    "#[allow(dead_code)]",
    "#[rustfmt::skip]",
    "#[cfg(all())]",
    "#[cfg(not(test))]",
    "#[cfg(feature = \"on\")]",
    "#[cfg_attr(test, inline)]",
    "#[cfg_attr(not(test), allow(dead_code))]",
];

const KEYWORDS: &str = "const enum fn impl macro_rules mod pub static struct trait type unsafe use";

/// This knows nothing of how the bundler finds an item.
fn starts_an_item(tokens: &Tokens, at: usize) -> bool {
    let word = tokens.text(at);
    let is_a_call = tokens.kind(at) == Kind::Name && tokens.text(at + 1) == "!";
    match tokens.before(at) {
        "" | ";" | "}" if is_a_call => true,
        "" | ";" | "}" | "{" | "]" => KEYWORDS.split(' ').contains(&word),
        _ => false,
    }
}

fn rewritten(code: &str, random: &mut Rng) -> String {
    let tokens = Tokens::from(code);
    let mut text = String::new();
    for (at, token) in tokens.iter().enumerate() {
        text += token.gap;
        while starts_an_item(&tokens, at) && random.bool() {
            text += &format!(" {} ", random.choice(PREFIXES).unwrap());
        }
        text += token.text;
    }
    text
}

/// A bundle without its comments and attributes, and with a line for each statement.
fn items_of(bundle: &str) -> String {
    let tokens = Tokens::from(bundle);
    let mut text = String::new();
    let mut at = 0;
    while at < tokens.len() {
        match (tokens.kind(at), tokens.text(at)) {
            (_, "#") if tokens.text(at + 1) == "[" => at = tokens.partner(at + 1),
            (Kind::Doc, _) => {}
            (_, end @ (";" | "{" | "}")) => text += &format!("{end}\n"),
            (_, word) => text += &format!("{word} "),
        }
        at += 1;
    }
    text
}

/// The fixtures of `kept_items.rs` and `pruned_items.rs` all pass through this.
pub fn assert_no_rewriting_matters(library: &str, solution: &str) {
    let expected = items_of(&bundle_on(library, solution));
    for seed in 0..SEEDS {
        let library = rewritten(library, &mut Rng::with_seed(seed));
        assert_eq!(items_of(&bundle_on(&library, solution)), expected, "{library}");
    }
}

#[rstest]
fn rewriting_our_library_changes_nothing_in_what_stays(#[values(1, 2)] seed: u64) {
    let checkout = Checkout::new();
    let bundles = || {
        ["siro", "petrol", "forestry", "micemaze"].map(|name| {
            let solution = checkout.path(&format!("src/bin/{name}.rs"));
            items_of(&bundle_in(&checkout.path(""), &solution, None))
        })
    };
    let expected = bundles();
    let mut random = Rng::with_seed(seed);
    let mut files = files_under(&checkout.path("src")).unwrap();
    files.retain(|file| !file.starts_with(checkout.path("src/xtask")));
    for file in files {
        write(&file, rewritten(&read(&file).unwrap(), &mut random)).unwrap();
    }
    assert_eq!(bundles(), expected);
}
