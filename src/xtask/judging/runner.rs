//! Runs a program under limits, and collects what it prints.

use crate::files::read;
use crate::launch::{Report, launcher};
use crate::limits::Limits;
use crate::pipes::{Collector, Keep};
use crate::scratch::{Scratch, Temporary};
use anyhow::{Context, Result, ensure};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::path::Path;
use std::process::{Child, Stdio};

/// Output past this many bytes is dropped.
pub const MAX_OUTPUT: usize = 1 << 28;
/// At least this many bytes at the end of stderr are kept.
const STDERR_TAIL: usize = 1 << 16;

#[derive(Clone)]
pub struct Program {
    command: Vec<OsString>,
    portable: bool,
}

pub struct Run {
    pub(crate) limits: Limits,
    pub(crate) report: Report,
    pub(crate) stdout: Vec<u8>,
    pub(crate) stderr: String,
}

impl Program {
    pub fn new(executable: impl AsRef<OsStr>) -> Program {
        Program { command: vec![executable.as_ref().into()], portable: false }
    }

    /// The same program with more arguments.
    pub fn with(&self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Program {
        let mut program = self.clone();
        program.command.extend(arguments.into_iter().map(|it| it.as_ref().into()));
        program
    }

    /// The same program, told to do without AVX2.
    pub fn portable(&self) -> Program {
        Program { portable: true, ..self.clone() }
    }

    /// With no `input`, its stdin is empty.
    pub fn run(&self, input: Option<&Path>, limits: Limits, scratch: &Scratch) -> Result<Run> {
        let open =
            |path: &Path| File::open(path).context(format!("cannot read {}", path.display()));
        let stdin = input.map(open).transpose()?.map_or(Stdio::null(), Stdio::from);
        let (reader, writer) = os_pipe::pipe()?;
        let running = self.start(stdin, writer.into(), limits, scratch)?;
        let stdout = Collector::start(reader, Keep::First(MAX_OUTPUT));
        let run = running.finish();
        Ok(Run { stdout: stdout.finish()?, ..run? })
    }

    pub(crate) fn start(
        &self,
        stdin: Stdio,
        stdout: Stdio,
        limits: Limits,
        scratch: &Scratch,
    ) -> Result<Running> {
        let report = scratch.temporary();
        let mut command = launcher(&self.command, limits, &report)?;
        command.env("RUST_BACKTRACE", "0");
        command.envs(self.portable.then_some(("CONTEST_KIT_PORTABLE", "1")));
        let (reader, writer) = os_pipe::pipe()?;
        let launcher = command.stdin(stdin).stdout(stdout).stderr(writer).spawn()?;
        let stderr = Collector::start(reader, Keep::Last(STDERR_TAIL));
        Ok(Running { launcher, limits, report, stderr })
    }
}

pub(crate) struct Running {
    pub launcher: Child,
    limits: Limits,
    report: Temporary,
    stderr: Collector,
}

impl Running {
    /// Waits for the end. Its stdout is the caller's to read.
    pub fn finish(mut self) -> Result<Run> {
        let status = self.launcher.wait();
        let stderr = String::from_utf8_lossy(&self.stderr.finish()?).into_owned();
        ensure!(status?.success(), "{}", stderr.trim());
        let report = Report::from_text(&read(&self.report)?).context("the report is broken")?;
        Ok(Run { limits: self.limits, report, stdout: Vec::new(), stderr })
    }
}

impl Run {
    pub fn seconds(&self) -> f64 {
        self.report.seconds
    }

    /// The peak, where the platform reports it.
    pub fn megabytes(&self) -> Option<f64> {
        self.report.megabytes
    }

    pub(crate) fn is_over_time(&self) -> bool {
        self.seconds() > self.limits.seconds
    }

    pub(crate) fn is_over_memory(&self) -> bool {
        self.megabytes().is_some_and(|megabytes| megabytes > self.limits.megabytes)
    }
}
