//! The launcher: a process that runs one program under limits and reports on it.
//!
//! A child's peak memory starts at its parent's, and it takes its parent's stack limit. So the
//! judge, which holds large texts, starts its own executable afresh to be the parent.

use crate::files::write;
use crate::limits::Limits;
use crate::scratch::Scratch;
use crate::system::{Supervised, Usage, current_megabytes, status_in_words};
use anyhow::{Context, Result, bail};
use itertools::Itertools;
use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::{self, Command};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};
use wait_timeout::ChildExt;

const ARGUMENT: &str = "--launch";
/// How often a running program's memory, and the judge's being there, are looked at.
const WATCH: Duration = Duration::from_millis(10);

pub struct Report {
    /// Wall time.
    pub seconds: f64,
    pub cpu_seconds: f64,
    /// The peak.
    pub megabytes: f64,
    /// Microseconds since 1970. The launcher holds the program's pipes open until after this, so
    /// of two programs that talk, the one that ends first has the earlier time.
    pub ended: u128,
    /// `None` after a signal.
    pub code: Option<i32>,
    /// The status in words.
    pub status: String,
}

impl Report {
    fn to_text(&self) -> String {
        let Report { seconds, cpu_seconds, megabytes, ended, code, status } = self;
        let code = code.map(|code| code.to_string()).unwrap_or_default();
        format!("{seconds}\n{cpu_seconds}\n{megabytes}\n{ended}\n{code}\n{status}")
    }

    pub fn from_text(text: &str) -> Option<Report> {
        let (seconds, cpu, megabytes, ended, code, status) = text.lines().collect_tuple()?;
        Some(Report {
            seconds: seconds.parse().ok()?,
            cpu_seconds: cpu.parse().ok()?,
            megabytes: megabytes.parse().ok()?,
            ended: ended.parse().ok()?,
            code: code.parse().ok(),
            status: status.to_owned(),
        })
    }
}

/// The command that launches `program`, and writes its [`Report`] to the file `report`.
pub fn launcher(program: &[OsString], limits: Limits, report: &Path, scratch: &Scratch) -> Command {
    let mut command = Command::new(scratch.own_executable());
    let numbers = [process::id().into(), limits.seconds, limits.megabytes, limits.stack_megabytes];
    command.arg(ARGUMENT).arg(report).args(numbers.map(|it| it.to_string())).args(program);
    command
}

/// Acts as the launcher and exits, if this process was started as one.
pub fn launch_if_asked() {
    let arguments = env::args_os().skip(1).collect_vec();
    if arguments.first().is_some_and(|first| first == ARGUMENT) {
        let result = launch(&arguments[1..]).inspect_err(|error| eprintln!("{error:#}"));
        process::exit(result.is_err().into());
    }
}

fn launch(arguments: &[OsString]) -> Result<()> {
    let [report, judge, seconds, megabytes, stack, program, arguments @ ..] = arguments else {
        bail!("the launcher lacks arguments");
    };
    let number = |text: &OsString| text.to_string_lossy().parse::<f64>();
    let judge = number(judge)? as u32;
    let megabytes = number(megabytes)?;
    let limit = Duration::from_secs_f64(number(seconds)?);
    let stack = number(stack)?;
    let start = Instant::now();
    let command = || {
        let mut command = Command::new(program);
        command.args(arguments);
        command
    };
    let context = || format!("cannot run {}", Path::new(program).display());
    let mut running = Supervised::start(command, stack, judge).with_context(context)?;
    let mut seen: f64 = 0.0;
    while start.elapsed() <= limit && seen <= megabytes && running.has_a_judge() {
        if running.child.wait_timeout(WATCH.min(limit.saturating_sub(start.elapsed())))?.is_some() {
            break;
        }
        seen = seen.max(current_megabytes(&running.child).unwrap_or(0.0));
    }
    let seconds = start.elapsed().as_secs_f64();
    let ended = SystemTime::now().duration_since(UNIX_EPOCH)?.as_micros();
    let (status, Usage { cpu_seconds, peak_megabytes }) = running.end()?;
    let megabytes = peak_megabytes.max(seen);
    let code = status.code();
    let status = status_in_words(status);
    write(
        report.as_ref(),
        Report { seconds, cpu_seconds, megabytes, ended, code, status }.to_text(),
    )
}
