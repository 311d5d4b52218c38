//! The text of a bundle: the solution, then the library and the stand-ins as modules.

use super::code::Code;
use super::flatten::{Docs, Flattening};
use super::layout::{self, Layout};
use super::macros::{self, Macros};
use super::paths::paths;
use super::{Form, LIBRARY, compat, fastout, for_itertools, for_proconio, library, prune, relink};
use anyhow::Result;
use itertools::Itertools;
use std::path::Path;

/// The bytes that a judge is taken to allow, if the problem states no `source-limit`.
pub const USUAL_SOURCE_LIMIT: usize = 65_535;

/// What is to be bundled.
#[derive(Clone, Copy)]
pub struct Recipe<'a> {
    pub checkout: &'a Path,
    /// The solution's root file.
    pub source: &'a Path,
    pub form: Form,
    /// Past this many bytes, the modules take a tighter layout.
    pub source_limit: Option<usize>,
}

/// How much of the library goes in.
#[derive(Clone, Copy)]
pub enum Extent {
    /// The items that the solution reaches, in the modules that it names.
    Reached,
    /// Those that it reaches in any module, since one may add methods to another's type.
    ReachedAnywhere,
    Whole,
}

/// What takes the place of a crate.
struct Module {
    name: &'static str,
    body: Code,
}

/// A bundle's text, and the crates whose place its modules take.
#[derive(PartialEq)]
pub struct Assembly {
    pub code: Code,
    pub inlined: Vec<&'static str>,
}

impl Recipe<'_> {
    pub fn assemble(&self, extent: Extent) -> Result<Assembly> {
        let solution = self.flatten(self.source, Docs::Kept)?;
        let library = self.library_for(&solution)?;
        let crates = self.crates_to_inline(&solution, library.as_ref())?;
        let mut solution = without_extern_crates(&solution, library.as_ref(), &crates)?;
        let library = library.map(|it| extent.of(it, &solution)).transpose()?;

        let mut modules = Vec::new();
        if let Some(library) = &library {
            let body = macros::export_from_module(&relink::library(library, &crates)?)?;
            modules.push(Module { name: LIBRARY, body });
        }
        if crates.contains(&for_proconio::NAME) {
            let mut used = solution.tokens()?;
            used.extend(library.as_ref().map(Code::tokens).transpose()?);
            let body = for_proconio::stand_in(used)?;
            modules.extend(body.map(|body| Module { name: for_proconio::NAME, body }));
        }
        if crates.contains(&for_itertools::NAME) {
            let stand_in = for_itertools::StandIn::load(self.checkout)?;
            solution = stand_in.without_idle_imports(&solution)?;
            let body = stand_in.reached_by(&solution, library.as_ref())?;
            modules.extend(body.map(|body| Module { name: for_itertools::NAME, body }));
        }
        let solution = layout::indent_with_tabs(&relink::solution(&solution, &crates)?)?;
        let inlined = modules.iter().map(|module| module.name).collect();
        Ok(Assembly { code: self.join(&solution, &modules)?, inlined })
    }

    fn crates_to_inline(
        &self,
        solution: &Code,
        library: Option<&Code>,
    ) -> Result<Vec<&'static str>> {
        let mut crates = vec![LIBRARY];
        if let Form::StdOnly = self.form {
            let mut tokens = solution.tokens()?;
            tokens.extend(library.map(Code::tokens).transpose()?);
            crates.push(for_proconio::NAME);
            crates.extend(for_itertools::is_wanted(&paths(tokens)).then_some(for_itertools::NAME));
        }
        Ok(crates)
    }

    fn flatten(&self, file: &Path, docs: Docs) -> Result<Code> {
        let conditions = &[("test", false)];
        let code = Flattening { checkout: self.checkout, docs, conditions, depth: 0 }.root(file)?;
        match self.form {
            Form::StdOnly => fastout::expand(&code),
            Form::KeepCrates => Ok(code),
        }
    }

    /// The whole library, if the solution names it.
    fn library_for(&self, solution: &Code) -> Result<Option<Code>> {
        let is_named = paths(solution.tokens()?).iter().any(|path| path.segments[0] == LIBRARY);
        is_named.then(|| self.flatten(&self.checkout.join("src/lib.rs"), Docs::Dropped)).transpose()
    }

    /// In the roomiest layout that fits, or else the tightest.
    fn join(&self, solution: &Code, modules: &[Module]) -> Result<Code> {
        let mut bundle = solution.clone();
        for layout in Layout::ROOMIEST_FIRST {
            bundle = solution.clone();
            for module in modules {
                bundle = bundle.then(module.laid_out(layout)?);
            }
            if bundle.size_with_crlf() <= self.source_limit.unwrap_or(USUAL_SOURCE_LIMIT) {
                break;
            }
        }
        Ok(bundle)
    }
}

impl Extent {
    fn of(self, library: Code, solution: &Code) -> Result<Code> {
        match self {
            Extent::Reached => {
                // What a user has added to the library may call an old name too.
                let without_old_names = reached(&library, solution, &[])?;
                reached(&library, solution, &[solution, &without_old_names])
            }
            Extent::ReachedAnywhere => {
                // An `unwrap` shows its error, with no name that says so.
                let user = solution.clone().then("\nDebug");
                prune::without_unreached_items(&library, user.tokens()?)
            }
            Extent::Whole => Ok(library),
        }
    }
}

/// What the solution reaches of the library, with the old names that the `callers` may use.
fn reached(library: &Code, solution: &Code, callers: &[&Code]) -> Result<Code> {
    let library = compat::with_only_what_is_called(library, callers)?;
    // No path leads to the module of a method.
    let roots = solution.clone().then(format!("\n{LIBRARY}::{}", compat::MODULE));
    let named = library::without_unnamed_modules(&library, &paths(roots.tokens()?))?;
    prune::without_unreached_items(&named, solution.tokens()?)
}

fn without_extern_crates(solution: &Code, library: Option<&Code>, crates: &[&str]) -> Result<Code> {
    let exported = library.map(Macros::of).transpose()?.unwrap_or_default().exported;
    let macros_of = |name: &str| match name {
        for_proconio::NAME => for_proconio::MACROS.map(String::from).to_vec(),
        for_itertools::NAME => for_itertools::MACROS.map(String::from).to_vec(),
        _ => exported.iter().map(ToString::to_string).collect(),
    };
    relink::without_extern_crates(solution, crates, macros_of)
}

impl Module {
    fn laid_out(&self, layout: Layout) -> Result<Code> {
        let name = self.name;
        let comment = match name {
            LIBRARY => "The library.".to_owned(),
            _ => format!("A stand-in for the {name} crate."),
        };
        Ok(Code::from(format!("\n// {comment}\n#[allow(unused)]\nmod {name} {{\n"))
            .then(layout.of(&self.body)?.trimmed())
            .then("\n}\n"))
    }
}

/// Whether the text holds a module as [`Module::laid_out`] gives it.
pub fn has_bundled_modules(text: &str) -> bool {
    text.lines().tuple_windows().any(|(comment, attribute)| {
        let is_ours = comment == "// The library." || comment.starts_with("// A stand-in for the ");
        is_ours && attribute == "#[allow(unused)]"
    })
}
