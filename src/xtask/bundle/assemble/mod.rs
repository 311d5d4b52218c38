//! Step 3: edits each part once, and lays out the solution with the others as its modules.

mod code;
mod layout;
mod macros;
mod relink;
mod root;

pub use code::{Code, FILE_NAME};

use super::reach::{Parts, Reach};
use super::source::{Edits, Id, Sort, Tokens, inner_attributes, join};
use crate::cargo::LIBRARY;
use anyhow::Result;
use itertools::Itertools;
use judging::text::visible;
use layout::{Layout, indent_with_tabs};

/// The bytes that a judge is taken to allow, if the problem states no `source-limit`.
pub const USUAL_SOURCE_LIMIT: usize = 65_535;

/// What takes the place of a crate.
struct Module {
    name: &'static str,
    body: Tokens,
}

/// What `Cargo.toml` says of a bundle.
#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    /// Past it, the modules are packed.
    pub source_limit: Option<usize>,
    pub repository: Option<&'a str>,
}

pub struct Assembled {
    pub code: Code,
    pub is_packed: bool,
}

pub fn assemble(parts: &Parts, settings: Settings) -> Result<Assembled> {
    let solution = indent_with_tabs(&solution(parts)?);
    let credit = credit(settings.repository.filter(|_| parts.has_borrowed_code()));
    let modules: Vec<Module> = parts.crates().map(|reach| module(reach, parts)).try_collect()?;
    let modules_come_first = macros::may_take_a_call(parts);
    let laid_out = |layout: Layout| {
        let modules = modules.iter().map(|module| module.laid_out(layout)).collect_vec();
        let borrowed = join(&[&credit].into_iter().chain(&modules).collect_vec());
        Code::from(match modules_come_first {
            true => before_the_items(&solution, borrowed),
            false => join(&[&solution, &borrowed]),
        })
    };
    let formatted = laid_out(Layout::Formatted);
    let fits = formatted.size_with_crlf() <= settings.source_limit.unwrap_or(USUAL_SOURCE_LIMIT);
    let is_packed = !fits && !modules.is_empty();
    Ok(Assembled { code: if is_packed { laid_out(Layout::Packed) } else { formatted }, is_packed })
}

/// What comes before the modules. With its escapes, no address can end the comment.
fn credit(repository: Option<&str>) -> Tokens {
    let comment = |address: &str| {
        let address = address.trim().chars().map(visible).join("");
        format!("\n// The library and the stand-ins for crates are from {address}\n")
    };
    format!("\n{}", repository.map(comment).unwrap_or_default()).as_str().into()
}

fn before_the_items(solution: &Tokens, borrowed: Tokens) -> Tokens {
    let first_item = inner_attributes(solution, 0).end;
    let mut edits = Edits::new(solution);
    edits.replace(first_item..first_item, join(&[&borrowed.trimmed(), &"\n\n".into()]));
    join(&[&edits.apply(), &"\n".into()])
}

fn solution(parts: &Parts) -> Result<Tokens> {
    let mut edits = Edits::new(parts.solution().tokens);
    relink::solution(parts.solution().paths, &crate_names(parts), &mut edits);
    for used in parts.crates() {
        macros::macro_use(parts.solution(), used, &mut edits)?;
    }
    Ok(edits.apply())
}

fn module(reach: &Reach, parts: &Parts) -> Result<Module> {
    let name = reach.index.name;
    let mut edits = Edits::new(&reach.index.tokens);
    prune(reach, &mut edits);
    root::as_a_module(&mut edits);
    let mut offers = Tokens::from("");
    // The stand-ins are written for their place in a bundle.
    if name == LIBRARY {
        relink::library(&reach.paths, &crate_names(parts), &mut edits);
        relink::keep_private(&reach.paths, parts.solution().paths, &mut edits);
        for stand_in in &parts.stand_ins {
            macros::macro_use(reach.as_user(), stand_in, &mut edits)?;
        }
        macros::callers_crate(reach, &mut edits)?;
        offers = macros::export(reach, parts.solution(), &mut edits)?;
    }
    Ok(Module { name, body: join(&[&edits.apply(), &"\n".into(), &offers]) })
}

fn prune(Reach { index, stays, .. }: &Reach, edits: &mut Edits) {
    let mut imports = Vec::new();
    let is_cut = |&id: &Id| !stays[id] && stays[index.entries[id].parent];
    for entry in index.ids().filter(is_cut).map(|id| &index.entries[id]) {
        match &entry.sort {
            Sort::Import(path) => imports.push(path),
            _ => edits.remove(entry.item.range.clone()),
        }
    }
    edits.remove_imports(imports);
}

fn crate_names(parts: &Parts) -> Vec<&'static str> {
    parts.crates().map(|reach| reach.index.name).collect()
}

impl Module {
    fn laid_out(&self, layout: Layout) -> Tokens {
        let name = self.name;
        // The library may export a stand-in's module, as it did the crate.
        let (comment, keyword) = match name {
            LIBRARY => ("The library.".to_owned(), "mod"),
            _ => (format!("A stand-in for the {name} crate."), "pub mod"),
        };
        let head = format!("\n// {comment}\n#[allow(unused)]\n{keyword} {name} {{\n");
        join(&[&head.as_str().into(), &layout.of(&self.body).trimmed(), &"\n}\n".into()])
    }
}

/// Whether the text holds a module as `Module::laid_out` gives it.
pub fn has_bundled_modules(text: &str) -> bool {
    text.lines().tuple_windows().any(|(comment, attribute)| {
        let is_ours = comment == "// The library." || comment.starts_with("// A stand-in for the ");
        is_ours && attribute == "#[allow(unused)]"
    })
}
