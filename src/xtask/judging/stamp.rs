//! What a kept executable was built from, so that it is used only while all that still holds.

use crate::files::{read, write};
use anyhow::Result;
use itertools::Itertools;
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

/// What goes into a build, other than the compiler and its flags.
pub struct Inputs {
    pub files: Vec<PathBuf>,
    /// Whether it needs the library or the crates in `Cargo.toml`.
    pub uses_crates: bool,
}

pub struct Stamp {
    pub inputs: Inputs,
    digest: u64,
}

impl Stamp {
    /// `tools` is a hash of the compiler, its flags and the crates.
    pub fn new(inputs: Inputs, tools: u64, executable: &Path) -> Stamp {
        Stamp { digest: digest(&inputs, tools, executable), inputs }
    }

    pub fn holds(&self, tools: u64, executable: &Path) -> bool {
        self.digest == digest(&self.inputs, tools, executable)
    }

    pub fn load(path: &Path) -> Option<Stamp> {
        let text = read(path).ok()?;
        let mut lines = text.lines();
        let digest = lines.next()?.parse().ok()?;
        let uses_crates = lines.next()?.parse().ok()?;
        Some(Stamp {
            digest,
            inputs: Inputs { files: lines.map(PathBuf::from).collect(), uses_crates },
        })
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let files = self.inputs.files.iter().map(|file| file.display()).join("\n");
        write(path, format!("{}\n{}\n{files}", self.digest, self.inputs.uses_crates))
    }
}

/// The executable counts too, since another command may have put its own in that place.
fn digest(inputs: &Inputs, tools: u64, executable: &Path) -> u64 {
    let contents = inputs.files.iter().map(|file| fs::read(file).ok()).collect_vec();
    hash((contents, tools, version(executable)))
}
