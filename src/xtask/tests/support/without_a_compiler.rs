//! The bundler's first three steps, which need neither cargo nor a compiler.

use crate::support::checkout::root;
use judging::files::write;
use std::path::Path;
use tempfile::TempDir;
use xtask::bundle::assemble::assemble;
use xtask::bundle::reach::{Extent, Parts};
use xtask::bundle::source::{Crate, Form, Sources};

/// The solution and the checkout's library, with the feature `on` and no other.
fn crates_of(checkout: &Path, solution: &Path) -> [Crate; 2] {
    let library = Crate {
        package: "contest-kit".to_owned(),
        name: "contest_kit".to_owned(),
        root_file: checkout.join("src/lib.rs"),
        options: vec![r#"feature="on""#.to_owned()],
        is_ours: true,
        ..Crate::default()
    };
    let dependencies = vec![(library.name.clone(), 1)];
    [Crate { root_file: solution.to_owned(), dependencies, ..library.clone() }, library]
}

pub fn bundle_in(checkout: &Path, solution: &Path, source_limit: Option<usize>) -> String {
    let explain = |_| panic!("a bracket or a quote does not match");
    let crates = crates_of(checkout, solution);
    let sources = Sources::read(checkout, &crates, Form::StdOnly, &explain).unwrap();
    let parts = Parts::reached(&sources, Extent::Reached).unwrap();
    assemble(&parts, source_limit).unwrap().code.text().to_owned()
}

/// The bundle of a file of this checkout's.
pub fn bundle_of(file: &str, source_limit: Option<usize>) -> String {
    bundle_in(root(), &root().join(file), source_limit)
}

/// The bundle of a solution on another library. Neither may need a stand-in.
pub fn bundle_on(library: &str, solution: &str) -> String {
    let folder = TempDir::new().unwrap();
    std::fs::create_dir(folder.path().join("src")).unwrap();
    write(&folder.path().join("src/lib.rs"), library).unwrap();
    write(&folder.path().join("it.rs"), solution).unwrap();
    bundle_in(folder.path(), &folder.path().join("it.rs"), None)
}
