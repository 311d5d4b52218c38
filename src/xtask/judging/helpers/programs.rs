//! Turns the file of a helper into a program.

use super::compile::{CrateFlags, build, is_cpp};
use crate::files::{entries, extension, files_under, make_folder, read_bytes, stem, write};
use crate::method::{Source, Template, replace_all};
use crate::problem::Problem;
use crate::run::{MAX_OUTPUT, Program, Run};
use crate::scratch::Scratch;
use crate::stamp::hash;
use crate::system::{PYTHONS, is_executable};
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, OnceLock};
use texts::text::last_lines;

/// Runs the text of its first argument as if it were the script that the second names, so that an
/// edit reaches no run that has begun.
const RUN_A_COPY: &str = "\
import os, sys
with open(sys.argv[1], 'rb') as copy:
    sys.argv = sys.argv[2:]
    __file__ = sys.argv[0]
    sys.path[0] = os.path.dirname(os.path.realpath(__file__))
    code = compile(copy.read(), __file__, 'exec')
del os, sys, copy
exec(globals().pop('code'))";
/// A case, a header or a note may share a helper's name.
pub const NOT_HELPERS: [&str; 7] = ["in", "out", "ans", "txt", "h", "hpp", "md"];

/// Turns files into programs.
#[derive(Clone)]
pub struct Helpers {
    /// The checkout.
    pub root: PathBuf,
    pub crates: Arc<CrateFlags>,
    pub scratch: Arc<Scratch>,
}

impl Helpers {
    /// The program called `role` in the problem's folder, if there is one.
    pub fn find(&self, problem: &Problem, role: &str) -> Result<Option<Program>> {
        let program = |path: PathBuf| self.program(&path);
        Helpers::file(problem, role, &[])?.map(program).transpose().context(format!("the {role}"))
    }

    /// Its file, if not among `others`. A source counts before an executable, which may be an old
    /// build of it.
    pub(crate) fn file(
        problem: &Problem,
        role: &str,
        others: &[PathBuf],
    ) -> Result<Option<PathBuf>> {
        let mut files = entries(&problem.folder)?;
        files.retain(|file| !others.contains(file));
        files
            .retain(|it| stem(it) == role && !it.is_dir() && !NOT_HELPERS.contains(&extension(it)));
        let is_source = |file: &PathBuf| matches!(extension(file), "py" | "rs") || is_cpp(file);
        if files.iter().any(is_source) {
            files.retain(is_source);
        }
        ensure!(
            files.len() < 2,
            "keep only one of {}",
            files.iter().map(|it| it.display()).join(" and ")
        );
        Ok(files.pop())
    }

    /// A Python script, a Rust or C++ source, or any executable. `PATH` is never searched for it.
    pub fn program(&self, path: &Path) -> Result<Program> {
        ensure!(path.is_file(), "there is no program at {}", path.display());
        self.build(&Source::of(std::path::absolute(path)?))
    }

    pub(crate) fn build(&self, source: &Source) -> Result<Program> {
        if let Some(template) = &source.template {
            return self.build(&self.filled_in(source, template)?);
        }
        let path = &source.files[0];
        if extension(path) == "py" {
            let copy = self.scratch.lasting_folder()?.join("script");
            write(&copy, read_bytes(path)?)?;
            // Unbuffered, for an interactor, and with no `__pycache__` among the cases.
            return Ok(Program::new(python()?)
                .with(["-u", "-B", "-c", RUN_A_COPY])
                .with([&copy, path]));
        }
        if extension(path) == "rs" || is_cpp(path) {
            return Ok(Program::new(build(source, &self.root, &*self.crates, &self.scratch)?));
        }
        ensure!(
            is_executable(path),
            "{} is not a .py, .rs or .cpp file, and is not executable; if it can run, `chmod +x` it",
            path.display()
        );
        Ok(Program::in_place(path))
    }

    /// The same source, in a copy of its folder that is named for its contents.
    fn filled_in(&self, source: &Source, template: &Template) -> Result<Source> {
        let mut files: Vec<(PathBuf, Vec<u8>)> = Vec::new();
        for file in files_under(&template.folder)? {
            let contents = match String::from_utf8(read_bytes(&file)?) {
                Ok(text) => replace_all(&text, &template.replacements).into_bytes(),
                Err(binary) => binary.into_bytes(),
            };
            files.push((file.strip_prefix(&template.folder)?.to_owned(), contents));
        }
        let copy = self.scratch.kept(".helpers")?.join(format!("{:016x}-source", hash(&files)));
        let draft = self.scratch.temporary_folder()?;
        for (file, contents) in files {
            make_folder(&draft.join(&file).with_file_name(""))?;
            write(&draft.join(file), contents)?;
        }
        // An earlier run, or one beside this, may have made it.
        if let Err(error) = fs::rename(&*draft, &copy) {
            ensure!(copy.is_dir(), error);
        }
        let copied = |file: &PathBuf| Ok(copy.join(file.strip_prefix(&template.folder)?));
        let files = source.files.iter().map(copied).collect::<Result<_>>()?;
        let header_folders = [&[copy][..], &source.header_folders].concat();
        Ok(Source { files, header_folders, template: None })
    }
}

/// The first of this system's names for Python that really runs it.
fn python() -> Result<&'static str> {
    static FOUND: OnceLock<Option<&str>> = OnceLock::new();
    let is_python_3 = |name: &&str| {
        let run = Command::new(name).args(["-I", "-S", "-c", "print(3 / 2)"]).output();
        run.is_ok_and(|run| run.stdout.starts_with(b"1.5"))
    };
    FOUND.get_or_init(|| PYTHONS.iter().copied().find(is_python_3)).with_context(|| {
        format!("there is no Python 3; install it, so that `{}` runs it", PYTHONS.join("` or `"))
    })
}

impl Run {
    /// The output of a generator or a reference, which must end with status 0.
    pub fn trusted_output(&self, role: &str) -> Result<&[u8]> {
        if let Some(fault) = self.fault() {
            bail!(
                "the {role} failed with {}: {}{}",
                fault.verdict,
                fault.summary,
                self.last_words()
            );
        }
        ensure!(self.stdout.len() < MAX_OUTPUT, "the {role} printed too much");
        Ok(&self.stdout)
    }

    pub(crate) fn last_words(&self) -> String {
        last_lines(&self.stderr.tail(), 5).iter().map(|line| format!("\n{line}")).join("")
    }
}
