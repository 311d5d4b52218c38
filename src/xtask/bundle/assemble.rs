//! The text of a bundle: the solution, then the library and the stand-in as modules.

use super::code::Code;
use super::flatten::{Docs, Flattening};
use super::layout::{self, Layout};
use super::macros::{self, Macros};
use super::paths::paths;
use super::{Form, LIBRARY, fastout, library, prune, relink, stand_in};
use anyhow::Result;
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
    Reached,
    Whole,
}

/// What takes the place of a crate.
struct Module {
    name: &'static str,
    body: Code,
}

impl Recipe<'_> {
    pub fn assemble(&self, extent: Extent) -> Result<Code> {
        let solution = self.flatten(self.source, Docs::Kept)?;
        let library = self.library_for(&solution)?;
        let solution = self.without_extern_crates(&solution, library.as_ref())?;
        let modules = self.modules(&solution, library, extent)?;
        let solution = relink::solution(&solution, self.inlined_crates())?;
        self.join(&layout::indent_with_tabs(&solution)?, &modules)
    }

    /// The crates whose place a module takes.
    fn inlined_crates(&self) -> &'static [&'static str] {
        match self.form {
            Form::StdOnly => &[LIBRARY, "proconio"],
            Form::KeepCrates => &[LIBRARY],
        }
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

    fn without_extern_crates(&self, solution: &Code, library: Option<&Code>) -> Result<Code> {
        let exported = library.map(Macros::of).transpose()?.unwrap_or_default().exported;
        let macros_of = |name: &str| match name {
            LIBRARY => exported.iter().map(ToString::to_string).collect(),
            _ => stand_in::MACROS.map(String::from).to_vec(),
        };
        relink::without_extern_crates(solution, self.inlined_crates(), macros_of)
    }

    /// The library and the stand-in, as far as the solution needs them.
    fn modules(
        &self,
        solution: &Code,
        library: Option<Code>,
        extent: Extent,
    ) -> Result<Vec<Module>> {
        let mut used = solution.tokens()?;
        let mut modules = Vec::new();
        if let Some(mut library) = library {
            if let Extent::Reached = extent {
                library = library::unreached_modules(&library, &paths(used.clone()))?;
                library = prune::unreached_items(&library, used.clone())?;
            }
            used.extend(library.tokens()?);
            let library = relink::library(&library, self.inlined_crates())?;
            let body = macros::export_from_module(&library)?;
            modules.push(Module { name: LIBRARY, body });
        }
        if let Form::StdOnly = self.form
            && let Some(body) = stand_in::stand_in(used)?
        {
            modules.push(Module { name: "proconio", body });
        }
        Ok(modules)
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
