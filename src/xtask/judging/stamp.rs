//! An executable that is kept, and used again only while all that it was built from still holds.

use crate::files::{read, read_bytes, write};
use crate::limits::Limits;
use crate::scratch::Scratch;
use anyhow::Result;
use itertools::Itertools;
use std::cell::LazyCell;
use std::env::{self, consts::EXE_EXTENSION};
use std::ffi::OsString;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;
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

/// A hash of what a compiler prints for `--version`, if it runs.
pub struct CompilerVersion(LazyCell<Option<u64>, Box<dyn FnOnce() -> Option<u64>>>);

impl CompilerVersion {
    /// Asks on another thread, so that the build after an edit does not wait for the answer.
    pub fn of(mut compiler: Command) -> CompilerVersion {
        let asking = thread::spawn(move || compiler.arg("--version").output().ok());
        let answer = || asking.join().expect("no panic").map(|output| hash(output.stdout));
        CompilerVersion(LazyCell::new(Box::new(answer)))
    }
}

pub struct KeptBuild<'a> {
    executable: PathBuf,
    stamp: PathBuf,
    compiler: &'a CompilerVersion,
    settings: u64,
}

/// What a build has read.
#[derive(Default)]
pub struct Inputs {
    pub files: Vec<PathBuf>,
    /// The names of the environment's variables, as `option_env!` reads them.
    pub variables: Vec<String>,
    /// The flags of the library and the crates, if it needs them.
    pub crates: Vec<OsString>,
}

impl Inputs {
    /// What a compiler has listed in a Makefile: the files of its first rule, and rustc's variables.
    /// With no rule, this gives a file that cannot be found, so that the list is not trusted.
    pub fn listed_in(makefile: &Path) -> Result<Inputs> {
        let text = read_bytes(makefile)?;
        let text = String::from_utf8_lossy(&text).replace("\r\n", "\n");
        let joined = text.replace("\\\n", " ").replace("\\ ", "\0");
        let unescaped = |file: &str| file.replace('\0', " ").replace("\\#", "#").replace("$$", "$");
        let files = match joined.lines().next().and_then(|line| line.split_once(": ")) {
            Some((_, files)) => files
                .split(' ')
                .filter(|it| !it.is_empty())
                .map(|it| unescaped(it).into())
                .collect(),
            None => vec![makefile.with_extension("unlisted")],
        };
        // `# env-dep:LOCAL=1`, or with no `=` for a variable that is not set.
        let variables =
            text.lines().filter_map(|it| it.strip_prefix("# env-dep:")?.split('=').next());
        Ok(Inputs { files, variables: variables.map(str::to_owned).collect(), crates: Vec::new() })
    }
}

impl<'a> KeptBuild<'a> {
    /// `settings` are all that goes into the build, other than its [`Inputs`] and the compiler.
    pub fn at(path: &Path, compiler: &'a CompilerVersion, settings: impl Hash) -> KeptBuild<'a> {
        KeptBuild {
            executable: path.with_extension(EXE_EXTENSION),
            stamp: path.with_extension("built-from"),
            compiler,
            settings: hash(settings),
        }
    }

    /// This process's own duplicate of it, if it is current.
    pub fn reuse(
        &self,
        crates: impl FnOnce() -> Vec<OsString>,
        limits: Limits,
        scratch: &Scratch,
    ) -> Option<PathBuf> {
        let stamp = read(&self.stamp).ok()?;
        let mut lines = stamp.lines();
        let (compiler, digest, uses_crates, variables) = lines.next_tuple()?;
        let crates = if uses_crates == "true" { crates() } else { Vec::new() };
        let variables = variables.split_terminator('=').map(str::to_owned).collect();
        let inputs = Inputs { files: lines.map(PathBuf::from).collect(), variables, crates };
        let pinned = scratch.pin(&self.executable, limits).ok()?;
        // If the compiler is gone, what it built is all that there is.
        let has_this_compiler = || self.compiler.0.is_none_or(|own| own.to_string() == compiler);
        // A file that is not there was misread from a list, so an edit to it would go unseen.
        let is_trusted = inputs.files.iter().all(|file| file.exists());
        let is_unchanged = self.digest(&inputs, &pinned).to_string() == digest;
        (is_trusted && is_unchanged && has_this_compiler()).then_some(pinned)
    }

    /// Takes the executable from a build that `started` then, and gives this process's duplicate.
    pub fn replace(
        &self,
        built: &Path,
        inputs: &Inputs,
        started: SystemTime,
        limits: Limits,
        scratch: &Scratch,
    ) -> Result<PathBuf> {
        let pinned = scratch.pin(built, limits)?;
        let digest = self.digest(inputs, built);
        // A file that was saved during the build may not be what the compiler read.
        let was_read = |file: &PathBuf| version(file).is_none_or(|(_, saved)| saved <= started);
        if inputs.files.iter().all(was_read) && fs::rename(built, &self.executable).is_ok() {
            let compiler = self.compiler.0.unwrap_or_default();
            let files = inputs.files.iter().map(|file| file.display()).join("\n");
            let uses_crates = !inputs.crates.is_empty();
            // No variable's name holds a `=`.
            let variables = inputs.variables.join("=");
            write(
                &self.stamp,
                format!("{compiler}\n{digest}\n{uses_crates}\n{variables}\n{files}"),
            )?;
        }
        Ok(pinned)
    }

    /// The executable counts too, since another command may have put its own in that place.
    fn digest(&self, inputs: &Inputs, executable: &Path) -> u64 {
        let contents = inputs.files.iter().map(|file| fs::read(file).ok()).collect_vec();
        let crates = inputs.crates.iter().map(|flag| (flag, version_of_crate(flag))).collect_vec();
        let values = inputs.variables.iter().map(env::var_os).collect_vec();
        hash((contents, values, self.settings, crates, version(executable)))
    }
}

/// Of the file in a flag such as `--extern=name=file`.
fn version_of_crate(flag: &OsString) -> Version {
    let (_, file) = flag.to_str()?.strip_prefix("--extern=")?.split_once('=')?;
    version(file.as_ref())
}
