//! Runs a program on one input file, under limits.

use crate::launch::{Report, platform};
use crate::workspace::{Problem, read};
use anyhow::{Context, Result, ensure};
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, thread};

/// Output past this many bytes is dropped.
const MAX_OUTPUT: u64 = 1 << 28;

#[derive(Clone, Copy)]
pub struct Limits {
    pub seconds: f64,
    pub megabytes: f64,
}

impl Limits {
    /// For a reference, which need not keep to the problem's limits but must end.
    pub const GENEROUS: Limits = Limits { seconds: 120.0, megabytes: 8192.0 };

    pub fn of(problem: &Problem) -> Limits {
        Limits { seconds: problem.time_limit, megabytes: problem.memory_limit }
    }
}

#[derive(Clone)]
pub struct Program {
    command: Vec<OsString>,
    portable: bool,
}

pub struct Run {
    pub limits: Limits,
    pub report: Report,
    pub stdout: String,
    pub stderr: String,
}

impl Program {
    /// A path is never looked up in `PATH`.
    pub fn at(path: &Path) -> Result<Program> {
        ensure!(path.is_file(), "there is no executable at {}", path.display());
        Ok(Program { command: vec![std::path::absolute(path)?.into()], portable: false })
    }

    /// One of this program's own commands.
    pub fn xtask(arguments: &[&str]) -> Result<Program> {
        let mut command = vec![env::current_exe()?.into()];
        command.extend(arguments.iter().map(OsString::from));
        Ok(Program { command, portable: false })
    }

    /// The same program, told to do without AVX2.
    pub fn portable(&self) -> Program {
        Program { portable: true, ..self.clone() }
    }

    pub fn run(&self, input: &Path, limits: Limits) -> Result<Run> {
        let report = tempfile::NamedTempFile::new()?.into_temp_path();
        let mut command = Command::new(env::current_exe()?);
        command.arg("launch").arg(&report);
        command.args([limits.seconds.to_string(), limits.megabytes.to_string()]);
        command.arg("--").args(&self.command).env("RUST_BACKTRACE", "0");
        command.envs(self.portable.then_some(("CONTEST_KIT_PORTABLE", "1")));
        command
            .stdin(File::open(input).with_context(|| format!("cannot read {}", input.display()))?);
        // Out of reach of Ctrl-C, the launcher lives on to stop a program that never ends.
        platform::isolate(&mut command);
        let mut launcher = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        let stderr = launcher.stderr.take().map(|pipe| thread::spawn(|| drain(pipe)));
        let stdout = drain(launcher.stdout.take().expect("piped"))?;
        let stderr = stderr.expect("piped").join().expect("no panic")?;
        ensure!(launcher.wait()?.success(), "{}", stderr.trim().trim_start_matches("error: "));
        Ok(Run { limits, report: serde_json::from_str(&read(&report)?)?, stdout, stderr })
    }
}

fn drain(mut pipe: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    pipe.by_ref().take(MAX_OUTPUT).read_to_end(&mut bytes)?;
    io::copy(&mut pipe, &mut io::sink())?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
