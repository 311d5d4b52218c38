//! Finds the crates that a bundle names and lacks, and takes their imports out.

use super::atcoder;
use super::code::Code;
use super::edits::Edits;
use super::paths::{Path, paths};
use super::report::{Finding, Report};
use crate::cargo::Dependency;
use anyhow::Result;
use std::collections::BTreeSet;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{ItemExternCrate, ItemUse};

/// Crates, as code names them.
pub type Names = BTreeSet<String>;

/// The crates that the compiler could not find. A path such as `io::stdin` names none: it only
/// lacks its `use`.
pub fn unresolved(code: &Code, report: &Report, dependencies: &[Dependency]) -> Result<Names> {
    let all = paths(code.tokens()?);
    let is_a_crate = |path: &Path| {
        let name = &path.segments[0];
        let is_own = all.iter().any(|path| path.declares_module(name));
        let is_imported = path.keyword == "use" && !name.starts_with(char::is_uppercase);
        dependencies.iter().any(|it| it.name == *name)
            || !is_own && (is_imported || atcoder::package(name).is_some())
    };
    let mut names = Names::new();
    for finding in &report.findings {
        let blamed = match finding.code.as_str() {
            "E0432" | "E0433" => all
                .iter()
                .filter(|path| blames_the_head(finding, path) && is_a_crate(path))
                .collect(),
            "E0463" => Vec::from_iter(crate_declared_at(finding, &all)),
            _ => Vec::new(),
        };
        names.extend(blamed.iter().map(|path| path.segments[0].clone()));
    }
    Ok(names)
}

fn blames_the_head(finding: &Finding, path: &Path) -> bool {
    let is_only_a_head = matches!(path.segments()[..], [_] | [_, "self"]);
    finding.ranges.contains(&path.head) || is_only_a_head && finding.covers(path.tail.start)
}

/// The name in the `extern crate` that a finding is about.
fn crate_declared_at<'a>(finding: &Finding, all: &'a [Path]) -> Option<&'a Path> {
    let pair =
        all.windows(2).find(|it| it[0].keyword == "extern" && finding.covers(it[1].head.start));
    pair.map(|pair| &pair[1])
}

/// The code without any `use` or `extern crate` of these crates.
pub fn without(code: &Code, crates: &Names) -> Result<Code> {
    without_those(code, &|path| crates.contains(&path[0]))
}

/// The code without the imports whose paths are `unwanted`.
pub fn without_those(code: &Code, unwanted: &dyn Fn(&[String]) -> bool) -> Result<Code> {
    let mut remover = Remover { edits: Edits::new(code), unwanted };
    remover.visit_file(&code.parse()?);
    Ok(remover.edits.apply())
}

struct Remover<'a> {
    edits: Edits<'a>,
    unwanted: &'a dyn Fn(&[String]) -> bool,
}

impl Visit<'_> for Remover<'_> {
    fn visit_item_use(&mut self, import: &ItemUse) {
        self.edits.remove_imports(import, self.unwanted);
    }

    fn visit_item_extern_crate(&mut self, item: &ItemExternCrate) {
        if (self.unwanted)(&[item.ident.to_string()]) {
            self.edits.remove(item.span().byte_range());
        }
    }
}
