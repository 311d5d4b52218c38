//! Chooses the form of the proconio stand-in, or refuses code that needs the real crate.

use super::code::Code;
use super::crates::NeedsCrate;
use super::flatten::{Docs, Flattening};
use super::paths::{Path, paths};
use super::prune;
use anyhow::{Result, ensure};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::collections::BTreeSet;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Token};

const SOURCE: &str = include_str!("stand_ins/proconio.rs");
pub const NAME: &str = "proconio";
pub const MACROS: [&str; 3] = ["input", "input_interactive", "read_value"];

syn::custom_keyword!(from);
syn::custom_keyword!(with);

/// The body of `mod proconio` for this code, if it needs one.
pub fn stand_in(mut user: TokenStream) -> Result<Option<Code>> {
    let code = paths(user.clone());
    let source = Code::of_file(SOURCE, "proconio (stand-in)");
    let is_own = code.iter().any(|path| path.declares_module(NAME));
    let uses: Vec<&Path> = code.iter().filter(|path| path.is_in(NAME)).collect();
    if is_own || uses.is_empty() {
        return Ok(None);
    }
    let whole = paths(source.tokens()?).into_iter();
    let offered: BTreeSet<String> =
        whole.flat_map(|path| path.segments.into_iter().chain(path.alias)).collect();
    for path in &uses {
        let is_offered = path.segments.iter().all(|name| name == "*" || offered.contains(name));
        ensure!(is_offered, NeedsCrate(format!("`{}`", path.segments.join("::"))));
    }
    let is_basic = |path: &Path| match path.segments()[1..] {
        ["input"] => path.alias.is_none(),
        ["source", "Source" | "RuntimeReadable"] => true,
        _ => false,
    };
    let suits_lean = |path: &Path| match (path.segments().last(), &path.arguments) {
        (Some(&"input"), Some(arguments)) => lean_call.parse2(arguments.stream()).is_ok(),
        (name, _) => name != Some(&"next_token_unwrap"),
    };
    let lean = uses.into_iter().all(is_basic) && code.iter().all(suits_lean);
    let nowhere = "".as_ref();
    let conditions = &[("lean", lean), ("not(lean)", !lean)];
    let flattening = Flattening { checkout: nowhere, docs: Docs::Dropped, conditions, depth: 0 };
    user.extend(quote!(proconio_input));
    prune::without_unreached_items(&flattening.code(&source, nowhere, nowhere.into())?, user)
        .map(Some)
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
