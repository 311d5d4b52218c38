//! The bundler's first three steps, which need neither cargo nor a compiler.

use crate::checkout::root;
use judging::files::write;
use std::path::Path;
use tempfile::TempDir;
use xtask::bundle::assemble::{Settings, assemble};
use xtask::bundle::reach::{Extent, Parts};
use xtask::bundle::source::{Form, Sources};

/// The only feature that is on.
pub const FEATURE: &str = "on";

pub fn bundle_in(checkout: &Path, solution: &Path, settings: Settings) -> String {
    let features = [FEATURE.to_owned()];
    let explain = |_| panic!("a bracket or a quote does not match");
    let sources = Sources::read(checkout, solution, Form::StdOnly, &features, &explain).unwrap();
    let parts = Parts::reached(&sources, Extent::Reached).unwrap();
    assemble(&parts, settings).unwrap().code.text().to_owned()
}

/// The bundle of a file of this checkout's.
pub fn bundle_of(file: &str, source_limit: Option<usize>) -> String {
    bundle_in(root(), &root().join(file), Settings { source_limit, repository: None })
}

/// The bundle of a solution on another library. Neither may need a stand-in.
pub fn bundle_on(library: &str, solution: &str) -> String {
    let folder = TempDir::new().unwrap();
    std::fs::create_dir(folder.path().join("src")).unwrap();
    write(&folder.path().join("src/lib.rs"), library).unwrap();
    write(&folder.path().join("it.rs"), solution).unwrap();
    bundle_in(folder.path(), &folder.path().join("it.rs"), Settings::default())
}
