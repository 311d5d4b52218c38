//! The text of a bundle: the solution, then the library and the stand-in as modules.

use super::code::Code;
use super::flatten::Flattening;
use super::macros::{self, Macros};
use super::paths::paths;
use super::{Form, LIBRARY, fastout, layout, library, prune, relink, stand_in};
use anyhow::Result;
use std::path::Path;

/// SPOJ's, in bytes. Past it, the modules give up what spaces they can.
const TIGHTEST_SOURCE_LIMIT: usize = 50_000;

/// How much of the library goes in.
#[derive(Clone, Copy)]
pub enum Extent {
    Reached,
    Whole,
}

pub fn assemble(checkout: &Path, source: &Path, form: Form, extent: Extent) -> Result<Code> {
    let is_std_only = matches!(form, Form::StdOnly);
    let inlined: &[&str] = if is_std_only { &[LIBRARY, "proconio"] } else { &[LIBRARY] };
    let flatten = |file: &Path, keep_docs| {
        let conditions = &[("test", false)];
        let code = Flattening { checkout, keep_docs, conditions, depth: 0 }.root(file)?;
        if is_std_only { fastout::expand(&code) } else { Ok(code) }
    };
    let solution = flatten(source, true)?;
    let uses_library = paths(solution.tokens()?).iter().any(|path| path.segments[0] == LIBRARY);
    let library = uses_library.then(|| flatten(&checkout.join("src/lib.rs"), false)).transpose()?;

    let exported = library.as_ref().map(Macros::of).transpose()?.unwrap_or_default().exported;
    let macros_of = |name: &str| match name {
        LIBRARY => exported.iter().map(ToString::to_string).collect(),
        _ => stand_in::MACROS.map(String::from).to_vec(),
    };
    let solution = relink::without_extern_crates(&solution, inlined, macros_of)?;
    let mut used = solution.tokens()?;
    let mut modules: Vec<Code> = Vec::new();
    if let Some(mut library) = library {
        if let Extent::Reached = extent {
            library = library::unreached_modules(&library, &paths(used.clone()))?;
            library = prune::unreached_items(&library, used.clone())?;
        }
        used.extend(library.tokens()?);
        let library = macros::export_from_module(&relink::library(&library, inlined)?)?;
        modules.push(module(LIBRARY, "The library.", &library)?);
    }
    if is_std_only && let Some(body) = stand_in::stand_in(used)? {
        modules.push(module("proconio", "A stand-in for the proconio crate.", &body)?);
    }
    let solution = layout::indent_with_tabs(&relink::solution(&solution, inlined)?)?;
    let modules = modules.into_iter().fold(Code::from(""), Code::then);
    let is_large = solution.size_with_crlf() + modules.size_with_crlf() > TIGHTEST_SOURCE_LIMIT;
    Ok(solution.then(if is_large { layout::squeeze(&modules)? } else { modules }))
}

fn module(name: &str, comment: &str, body: &Code) -> Result<Code> {
    let body = layout::indent_with_tabs(&layout::compact(body)?)?.trimmed();
    Ok(Code::from(format!("\n// {comment}\n#[allow(unused)]\nmod {name} {{\n"))
        .then(body)
        .then("\n}\n"))
}
