//! The launcher: a process that runs one program under limits and reports on it.
//!
//! A child's peak memory starts at its parent's, and it takes its parent's stack limit. So the
//! judge, which holds large texts, starts its own executable afresh to be the parent.

use crate::files::write;
use crate::limits::Limits;
use crate::scratch::Scratch;
use crate::system::{Supervised, Usage, current_usage, status_in_words};
use anyhow::{Context, Result, bail};
use itertools::Itertools;
use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};
use wait_timeout::ChildExt;

const ARGUMENT: &str = "--launch";
/// How often the launcher looks at what a running program uses, and whether it is still wanted.
const WATCH: Duration = Duration::from_millis(10);

pub struct Report {
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    /// The peak.
    pub megabytes: f64,
    /// Whether the launcher stopped the program before its end.
    pub was_stopped: bool,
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
        let Report { wall_seconds, cpu_seconds, megabytes, was_stopped, ended, code, status } =
            self;
        let code = code.map(|code| code.to_string()).unwrap_or_default();
        format!(
            "{wall_seconds}\n{cpu_seconds}\n{megabytes}\n{was_stopped}\n{ended}\n{code}\n{status}"
        )
    }

    pub fn from_text(text: &str) -> Option<Report> {
        let (wall, cpu, megabytes, was_stopped, ended, code, status) =
            text.lines().collect_tuple()?;
        Some(Report {
            wall_seconds: wall.parse().ok()?,
            cpu_seconds: cpu.parse().ok()?,
            megabytes: megabytes.parse().ok()?,
            was_stopped: was_stopped.parse().ok()?,
            ended: ended.parse().ok()?,
            code: code.parse().ok(),
            status: status.to_owned(),
        })
    }
}

/// The file by whose making the judge asks the launcher of this `report` to stop its program.
pub fn stop_file(report: &Path) -> PathBuf {
    report.with_extension("stop")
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
    let limits = Limits {
        seconds: number(seconds)?,
        megabytes: number(megabytes)?,
        stack_megabytes: number(stack)?,
    };
    let start = Instant::now();
    let command = || {
        let mut command = Command::new(program);
        command.args(arguments);
        command
    };
    let context = || format!("cannot run {}", Path::new(program).display());
    let mut running =
        Supervised::start(command, limits.stack_megabytes, judge).with_context(context)?;
    let seen = watch(&mut running, limits, &stop_file(report.as_ref()))?;
    let was_stopped = running.child.try_wait()?.is_none();
    let wall_seconds = start.elapsed().as_secs_f64();
    let ended = SystemTime::now().duration_since(UNIX_EPOCH)?.as_micros();
    let (status, used) = running.end()?;
    let Usage { cpu_seconds, megabytes } = used.max(seen);
    let code = status.code();
    let status = status_in_words(status);
    let found = Report { wall_seconds, cpu_seconds, megabytes, was_stopped, ended, code, status };
    write(report.as_ref(), found.to_text())
}

/// Waits until the program ends, passes a limit or is no longer wanted. Gives the most that it was
/// seen to use.
fn watch(running: &mut Supervised, limits: Limits, stop_file: &Path) -> Result<Usage> {
    let start = Instant::now();
    let mut last_worked = start;
    let mut seen = Usage::default();
    while running.child.wait_timeout(WATCH)?.is_none() {
        let now = current_usage(&running.child).unwrap_or_default();
        if now.cpu_seconds > seen.cpu_seconds {
            last_worked = Instant::now();
        }
        seen = seen.max(now);
        let is_over_a_limit =
            seen.cpu_seconds > limits.seconds || seen.megabytes > limits.megabytes;
        let is_idle = last_worked.elapsed().as_secs_f64() > limits.stall_seconds()
            || start.elapsed().as_secs_f64() > limits.wall_seconds();
        if is_over_a_limit || is_idle || !running.has_a_judge() || stop_file.exists() {
            break;
        }
    }
    Ok(seen)
}
