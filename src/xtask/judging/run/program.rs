//! A program, and one run of it.

use super::launch::{Report, launcher, stop_file};
use super::pipes::Collector;
use super::recode::input_in_plain_utf8;
use super::streams::{Stderr, Stdout};
use crate::files::read;
use crate::limits::Limits;
use crate::scratch::{Scratch, Temporary};
use crate::stamp::{Version, version};
use crate::system::{SCANS_NEW_PROGRAMS, halt_if_interrupted, resumptions, spawn_launcher};
use anyhow::{Context, Result, ensure};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Child, Stdio};

#[derive(Clone)]
pub struct Program {
    command: Vec<OsString>,
    variables: Vec<(&'static str, &'static str)>,
    /// A file that must stay at this version.
    watched: Option<(PathBuf, Version)>,
}

pub struct Run {
    pub(crate) limits: Limits,
    pub(crate) report: Report,
    pub stdout: Vec<u8>,
    pub stderr: Stderr,
}

impl Program {
    pub fn new(executable: impl AsRef<OsStr>) -> Program {
        Program {
            command: vec![executable.as_ref().into()],
            variables: vec![("RUST_BACKTRACE", "0")],
            watched: None,
        }
    }

    /// A user's executable. It may need the files beside it, so it runs where it is, and it is an
    /// error if it changes.
    pub(crate) fn in_place(executable: &Path) -> Program {
        Program {
            watched: Some((executable.to_owned(), version(executable))),
            ..Program::new(executable)
        }
    }

    /// The same program with more arguments.
    pub fn with(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Program {
        let mut program = self.clone();
        program.command.extend(arguments.into_iter().map(|it| it.as_ref().into()));
        program
    }

    /// The same program, told to do without AVX2.
    pub fn portable(&self) -> Program {
        self.with_variable("CONTEST_KIT_PORTABLE", "1")
    }

    pub fn with_variable(&self, name: &'static str, value: &'static str) -> Program {
        let mut program = self.clone();
        program.variables.push((name, value));
        program
    }

    /// Where a first launch is slow, makes one with no input, so that no case is charged for it.
    pub fn warm_up(&self, limits: Limits, scratch: &Scratch) -> Result<()> {
        if SCANS_NEW_PROGRAMS {
            self.run(None, Limits { seconds: 0.5, ..limits }, scratch)?;
        }
        Ok(())
    }

    /// It gets a problem's `input` in plain UTF-8. With none, its stdin is empty.
    pub fn run(&self, input: Option<&Path>, limits: Limits, scratch: &Scratch) -> Result<Run> {
        let copy = scratch.temporary();
        let input = input.map(|input| input_in_plain_utf8(input, &copy)).transpose()?;
        self.run_on_bytes(input.as_deref(), limits, scratch)
    }

    /// It gets the file as it is.
    pub(crate) fn run_on_bytes(
        &self,
        input: Option<&Path>,
        limits: Limits,
        scratch: &Scratch,
    ) -> Result<Run> {
        let open =
            |path: &Path| File::open(path).context(format!("cannot read {}", path.display()));
        without_a_pause(|| {
            let stdin = input.map(open).transpose()?.map_or(Stdio::null(), Stdio::from);
            let (reader, writer) = os_pipe::pipe()?;
            let running = self.start(stdin, writer.into(), limits, scratch)?;
            let stdout = Collector::start(reader, Stdout::default());
            let run = running.finish();
            Ok(Run { stdout: stdout.finish()?.0, ..run? })
        })
    }

    pub(super) fn start(
        &self,
        stdin: Stdio,
        stdout: Stdio,
        limits: Limits,
        scratch: &Scratch,
    ) -> Result<Running> {
        if let Some((file, first)) = &self.watched {
            ensure!(
                version(file) == *first,
                "{} changed during this run; run it again",
                file.display()
            );
        }
        let report = scratch.temporary();
        let mut command = launcher(&self.command, limits, &report, scratch);
        command.envs(self.variables.iter().copied());
        let (reader, writer) = os_pipe::pipe()?;
        let launcher = spawn_launcher(command.stdin(stdin).stdout(stdout).stderr(writer))?;
        let stderr = Collector::start(reader, Stderr::new(scratch.temporary()));
        Ok(Running { launcher, limits, report, stderr })
    }
}

/// Runs again what Ctrl-Z has disturbed: a program may stall while nobody reads its pipes.
pub(super) fn without_a_pause<T>(run: impl Fn() -> T) -> T {
    loop {
        let before = resumptions();
        let outcome = run();
        if resumptions() == before {
            return outcome;
        }
    }
}

pub(super) struct Running {
    pub launcher: Child,
    limits: Limits,
    report: Temporary,
    stderr: Collector<Stderr>,
}

impl Running {
    /// The file to make, so that the launcher stops the program.
    pub fn stop_file(&self) -> PathBuf {
        stop_file(&self.report)
    }

    /// Waits for the end. Its stdout is the caller's to read.
    pub fn finish(mut self) -> Result<Run> {
        let status = self.launcher.wait();
        halt_if_interrupted();
        let stderr = self.stderr.finish()?;
        ensure!(status?.success(), "{}", stderr.tail().trim());
        let report = Report::from_text(&read(&self.report)?).context("the report is broken")?;
        Ok(Run { limits: self.limits, report, stdout: Vec::new(), stderr })
    }
}

impl Run {
    pub fn cpu_seconds(&self) -> f64 {
        self.report.cpu_seconds
    }

    pub fn wall_seconds(&self) -> f64 {
        self.report.wall_seconds
    }

    /// The peak.
    pub fn megabytes(&self) -> f64 {
        self.report.megabytes
    }

    pub(crate) fn is_over_time(&self) -> bool {
        self.cpu_seconds() > self.limits.seconds || self.is_idle()
    }

    /// Whether it was stopped though it had CPU time and memory left.
    pub(crate) fn is_idle(&self) -> bool {
        self.report.was_stopped
            && self.cpu_seconds() <= self.limits.seconds
            && !self.is_over_memory()
    }

    /// Whether it was stopped for doing nothing at all, and not for getting on too slowly.
    pub(crate) fn has_stalled(&self) -> bool {
        self.is_idle() && self.wall_seconds() < self.limits.wall_seconds()
    }

    pub(crate) fn is_over_memory(&self) -> bool {
        self.megabytes() > self.limits.megabytes
    }
}
