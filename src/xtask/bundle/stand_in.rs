//! Chooses the form of the proconio stand-in, or refuses code that needs the real crates.

use super::flatten::{Options, flatten_text};
use super::paths::{Path, paths};
use super::tokens;
use anyhow::{Result, bail};
use proc_macro2::TokenTree;
use std::collections::BTreeSet;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Token};

const SOURCE: &str = include_str!("../proconio.rs");
const ADVICE: &str = "for a judge that has the crate, as AtCoder does, pass --keep-crates";

syn::custom_keyword!(from);
syn::custom_keyword!(with);

/// The body of `mod proconio` for code with these paths, if it needs one.
pub fn stand_in(code: &[Path]) -> Result<Option<String>> {
    let uses = |name: &'static str| {
        let is_own = code.iter().any(|path| path.keyword == "mod" && path.segments == [name]);
        code.iter().filter(move |path| !is_own && path.is_in(name))
    };
    if uses("itertools").next().is_some() {
        bail!("the solution uses itertools, which a bundle does not include; {ADVICE}");
    }
    if uses("proconio").next().is_none() {
        return Ok(None);
    }
    let whole = paths(tokens(SOURCE)?).into_iter();
    let offered: BTreeSet<String> =
        whole.flat_map(|path| path.segments.into_iter().chain(path.alias)).collect();
    for path in uses("proconio") {
        if !path.segments.iter().all(|name| name == "*" || offered.contains(name)) {
            bail!("the stand-in for proconio lacks `{}`; {ADVICE}", path.segments.join("::"));
        }
    }
    let is_basic = |path: &Path| match path.segments()[1..] {
        ["input"] => path.alias.is_none(),
        ["source", "Source" | "RuntimeReadable"] => true,
        _ => false,
    };
    let suits_lean = |path: &Path| match (path.segments().last(), path.arguments.clone()) {
        (Some(&"input"), Some(arguments)) => lean_call.parse2(arguments).is_ok(),
        (name, _) => name != Some(&"next_token_unwrap"),
    };
    let lean = uses("proconio").all(is_basic) && code.iter().all(suits_lean);
    let options = Options { keep_docs: false, conditions: &[("lean", lean), ("not(lean)", !lean)] };
    flatten_text(SOURCE, "proconio.rs".as_ref(), Default::default(), options).map(Some)
}

/// Parses `from source, name: with field, …`.
fn lean_call(input: ParseStream) -> syn::Result<()> {
    let _: (from, Expr, Token![,]) = (input.parse()?, input.parse()?, input.parse()?);
    loop {
        let _: (TokenTree, Token![:]) = (input.parse()?, input.parse()?);
        let _: (with, Expr) = (input.parse()?, input.parse()?);
        if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
            return Ok(());
        }
    }
}
