//! The user's own helpers and settings, which count before what a package says.

use crate::cases::Package;
use crate::files::read_bytes;
use crate::helpers::Helpers;
use crate::method::{Helper, Method, Protocol, Source};
use crate::problem::Problem;
use anyhow::{Context, Result};
use std::path::Path;
use texts::compare::Comparison;

/// How many headers deep `testlib.h` is looked for.
const INCLUDE_DEPTH: usize = 3;

pub struct Overrides {
    pub checker: Option<Helper>,
    pub interactor: Option<Helper>,
    tolerance: Option<f64>,
    ignore_case: Option<bool>,
}

impl Overrides {
    pub fn find(problem: &Problem, package: &Package) -> Result<Overrides> {
        let file = |role: &str| {
            Helpers::file(problem, role, &package.files).context(format!("the {role}"))
        };
        let helper = |file, protocol| {
            let header_folders = package.header_folders.clone();
            Helper { source: Ok(Source { header_folders, ..Source::of(file) }), protocol }
        };
        let checker = file("checker")?.map(|file| helper(file, Protocol::Testlib));
        let interactor = file("interactor")?.map(|file| {
            let is_testlib = includes_testlib(&file, INCLUDE_DEPTH);
            helper(file, if is_testlib { Protocol::Testlib } else { Protocol::InputOnly })
        });
        let Problem { tolerance, ignore_case, .. } = *problem;
        Ok(Overrides { checker, interactor, tolerance, ignore_case })
    }

    /// How a case is really judged, if its layout asks for `stated`.
    pub fn before(&self, stated: &Method) -> Method {
        match (&self.interactor, &self.checker, stated) {
            (Some(interactor), Some(checker), _) => interaction(interactor, Some(checker)),
            (Some(interactor), None, _) => {
                let writes_output = interactor.protocol == Protocol::Testlib;
                interaction(interactor, testlib_checker(stated).filter(|_| writes_output))
            }
            (None, Some(checker), Method::Interact { interactor, .. }) => {
                interaction(interactor, Some(checker))
            }
            (None, Some(checker), _) => Method::Check(vec![checker.clone()]),
            (None, None, Method::Compare(comparison)) => self.compare(*comparison),
            (None, None, Method::Check(_)) if self.asks_to_compare() => {
                self.compare(Comparison::default())
            }
            (None, None, _) => stated.clone(),
        }
    }

    fn asks_to_compare(&self) -> bool {
        self.tolerance.is_some() || self.ignore_case == Some(true)
    }

    fn compare(&self, comparison: Comparison) -> Method {
        Method::Compare(comparison.with_settings(self.tolerance, self.ignore_case))
    }
}

fn interaction(interactor: &Helper, checker: Option<&Helper>) -> Method {
    if checker.is_some() && interactor.protocol != Protocol::Testlib {
        let reason = "only an interactor that includes testlib.h writes an output for a checker; \
            let the interactor do the checking, and remove the checker";
        return Method::Refuse(reason.to_owned());
    }
    Method::Interact { interactor: interactor.clone(), checkers: Vec::from_iter(checker.cloned()) }
}

fn testlib_checker(method: &Method) -> Option<&Helper> {
    method.checkers().iter().find(|checker| checker.protocol == Protocol::Testlib)
}

fn includes_testlib(file: &Path, depth: usize) -> bool {
    let bytes = read_bytes(file).unwrap_or_default();
    let leads_to_testlib = |header: &str| {
        Path::new(header).ends_with("testlib.h")
            || depth > 0 && includes_testlib(&file.with_file_name(header), depth - 1)
    };
    String::from_utf8_lossy(&bytes).lines().filter_map(included_header).any(leads_to_testlib)
}

fn included_header(line: &str) -> Option<&str> {
    let directive = line.trim_start_matches('\u{feff}').trim_start().strip_prefix('#')?;
    directive.trim_start().strip_prefix("include")?.split(['"', '<', '>']).nth(1)
}
