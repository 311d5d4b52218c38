//! Inlines `include!`, `include_str!` and `include_bytes!`, which a judge has no files for.

use super::code::Code;
use super::edits::Edits;
use super::paths::paths;
use anyhow::{Context, Result, bail, ensure};
use judging::files::{read, read_bytes};
use proc_macro2::{Literal, TokenStream};
use std::path::Path;
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Token};

/// Gives the text of an included source file, with its own files inlined.
pub trait Sources {
    fn items(&self, file: &Path) -> Result<Code>;
    fn expression(&self, file: &Path) -> Result<Code>;
}

/// `code` is the text of a file in `folder`.
pub fn inline(code: &Code, folder: &Path, sources: &impl Sources, edits: &mut Edits) -> Result<()> {
    for call in paths(code.tokens()?) {
        let (Some(arguments), [name] | ["std" | "core", name]) =
            (&call.arguments, &call.segments()[..])
        else {
            continue;
        };
        let range =
            call.leading_colons.unwrap_or(call.head.start)..arguments.span().byte_range().end;
        if !["include", "include_str", "include_bytes", "env"].contains(name)
            || edits.covers(range.start)
        {
            continue;
        }
        let place = code.place_of_byte(range.start);
        if *name == "env" {
            bail!("{place}: a judge lacks the variable that `env!` reads; write its value instead");
        }
        let file = only_a_string(arguments.stream()).with_context(|| {
            format!("{place}: to be bundled, `{name}!` needs its path as one plain string")
        })?;
        ensure!(
            !call.in_macro_rules || Path::new(&file).is_absolute(),
            "{place}: in a macro, the path of `{name}!` depends on the caller; move it out of the macro"
        );
        let file = folder.join(file);
        match *name {
            "include_str" => edits.replace(range, format!("{:?}", read(&file).context(place)?)),
            "include_bytes" => edits.replace(
                range,
                Literal::byte_string(&read_bytes(&file).context(place)?).to_string(),
            ),
            _ => {
                let text = read(&file).context(place)?;
                if syn::parse_str::<syn::File>(&text).is_ok() {
                    let after = code.text()[range.end..].trim_start().strip_prefix(';');
                    let end = after.map_or(range.end, |after| code.text().len() - after.len());
                    edits.replace(range.start..end, Code::from("\n").then(sources.items(&file)?));
                } else {
                    edits.replace(
                        range,
                        Code::from("(\n").then(sources.expression(&file)?).then("\n)"),
                    );
                }
            }
        }
    }
    Ok(())
}

fn only_a_string(arguments: TokenStream) -> Option<String> {
    let parser = |input: ParseStream| {
        let path: LitStr = input.parse()?;
        input.parse::<Option<Token![,]>>().map(|_| path.value())
    };
    parser.parse2(arguments).ok()
}
