//! What a kept executable was built from, so that it is used only while all that still holds.

use crate::files::{read, write};
use anyhow::Result;
use itertools::Itertools;
use std::ffi::OsString;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A file's length and time, which tell that it has changed without reading it.
pub type Version = Option<(u64, SystemTime)>;

pub fn version(file: &Path) -> Version {
    let metadata = fs::metadata(file).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

/// What goes into a build, other than the compiler.
pub struct Inputs {
    pub files: Vec<PathBuf>,
    /// `None` for C++.
    pub edition: Option<String>,
    /// The flags of the library and the crates, if it needs them.
    pub crates: Vec<OsString>,
}

impl Inputs {
    /// The executable counts too, since another command may have put its own in that place.
    pub fn digest(&self, executable: &Path) -> u64 {
        let contents = self.files.iter().map(|file| fs::read(file).ok()).collect_vec();
        let crates = self.crates.iter().map(|flag| (flag, version_of_crate(flag))).collect_vec();
        hash((contents, &self.edition, crates, version(executable)))
    }
}

/// Of the file in a flag such as `--extern=name=file`.
fn version_of_crate(flag: &OsString) -> Version {
    let (_, file) = flag.to_str()?.strip_prefix("--extern=")?.split_once('=')?;
    version(file.as_ref())
}

pub struct Stamp {
    /// A hash of its version.
    pub compiler: u64,
    pub digest: u64,
    pub uses_crates: bool,
    pub files: Vec<PathBuf>,
}

impl Stamp {
    pub fn new(inputs: Inputs, compiler: u64, executable: &Path) -> Stamp {
        let digest = inputs.digest(executable);
        Stamp { compiler, digest, uses_crates: !inputs.crates.is_empty(), files: inputs.files }
    }

    pub fn load(path: &Path) -> Option<Stamp> {
        let text = read(path).ok()?;
        let mut lines = text.lines();
        Some(Stamp {
            compiler: lines.next()?.parse().ok()?,
            digest: lines.next()?.parse().ok()?,
            uses_crates: lines.next()?.parse().ok()?,
            files: lines.map(PathBuf::from).collect(),
        })
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let Stamp { compiler, digest, uses_crates, files } = self;
        let files = files.iter().map(|file| file.display()).join("\n");
        write(path, format!("{compiler}\n{digest}\n{uses_crates}\n{files}"))
    }
}
