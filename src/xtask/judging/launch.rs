//! The launcher: a process that runs one program under limits and reports on it.
//!
//! A child's peak memory starts at its parent's, and it takes its parent's stack limit. So the
//! judge, which holds large texts, starts its own executable afresh to be the parent.

use crate::files::write;
use crate::limits::Limits;
use crate::scratch::Scratch;
use anyhow::{Context, Result, bail};
use itertools::Itertools;
use std::ffi::OsString;
use std::path::Path;
use std::process::{self, Child, Command};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};
use std::{env, fs};
use wait_timeout::ChildExt;

const ARGUMENT: &str = "--launch";
/// How often a running program's memory, and the judge's being there, are looked at.
const WATCH: Duration = Duration::from_millis(10);

pub struct Report {
    /// Wall time.
    pub seconds: f64,
    pub cpu_seconds: Option<f64>,
    /// The peak, where the platform reports it.
    pub megabytes: Option<f64>,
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
        let optional = |value: Option<f64>| value.map_or(String::new(), |it| it.to_string());
        let cpu = optional(self.cpu_seconds);
        let megabytes = optional(self.megabytes);
        let code = optional(self.code.map(f64::from));
        format!("{}\n{cpu}\n{megabytes}\n{}\n{code}\n{}", self.seconds, self.ended, self.status)
    }

    pub fn from_text(text: &str) -> Option<Report> {
        let (seconds, cpu, megabytes, ended, code, status) = text.lines().collect_tuple()?;
        Some(Report {
            seconds: seconds.parse().ok()?,
            cpu_seconds: cpu.parse().ok(),
            megabytes: megabytes.parse().ok(),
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
    // Out of reach of Ctrl-C, the launcher lives on to stop the program.
    platform::isolate(&mut command);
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
    platform::set_stack(number(stack)?)?;
    let start = Instant::now();
    let command = || {
        let mut command = Command::new(program);
        platform::isolate(command.args(arguments));
        command
    };
    let context = || format!("cannot run {}", Path::new(program).display());
    let mut child = platform::spawn_lightly(command).with_context(context)?;
    let mut seen: f64 = 0.0;
    while start.elapsed() <= limit && seen <= megabytes && platform::is_parent(judge) {
        if child.wait_timeout(WATCH.min(limit.saturating_sub(start.elapsed())))?.is_some() {
            break;
        }
        seen = current_megabytes(&child).unwrap_or(0.0);
    }
    let seconds = start.elapsed().as_secs_f64();
    let ended = SystemTime::now().duration_since(UNIX_EPOCH)?.as_micros();
    platform::kill(&mut child);
    let status = child.wait()?;
    let (cpu_seconds, peak) = platform::cpu_seconds_and_peak_megabytes().unzip();
    let megabytes = peak.map(|peak| peak.max(seen));
    let code = status.code();
    let status = status.to_string();
    write(
        report.as_ref(),
        Report { seconds, cpu_seconds, megabytes, ended, code, status }.to_text(),
    )
}

/// The largest stack that the system allows, in megabytes, where that is known.
pub fn stack_cap() -> Option<f64> {
    platform::stack_cap()
}

/// Known on Linux only. Elsewhere a program over its memory limit is not stopped early.
fn current_megabytes(child: &Child) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let kilobytes = status.split_once("VmRSS:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1024.0)
}

#[cfg(unix)]
mod platform {
    use nix::sys::resource::{Resource, UsageWho, getrlimit, getrusage, rlim_t, setrlimit};
    use nix::sys::signal::{Signal, killpg};
    use nix::sys::time::TimeValLike;
    use nix::unistd::{Pid, getgid};
    use std::io;
    use std::os::unix::process::{CommandExt, parent_id};
    use std::process::{Child, Command};

    /// Gives a child a process group of its own.
    pub fn isolate(command: &mut Command) {
        command.process_group(0);
    }

    pub fn stack_cap() -> Option<f64> {
        let (_, bytes) = getrlimit(Resource::RLIMIT_STACK).ok()?;
        Some(bytes as f64 / f64::from(1 << 20))
    }

    /// As far as the system allows.
    pub fn set_stack(megabytes: f64) -> nix::Result<()> {
        let (_, most) = getrlimit(Resource::RLIMIT_STACK)?;
        setrlimit(Resource::RLIMIT_STACK, most.min((megabytes.ceil() as rlim_t) << 20), most)
    }

    /// Setting the group id, unchanged, makes the standard library fork, so that the child is not
    /// charged for its parent's mapped code. A user namespace may forbid that.
    pub fn spawn_lightly(command: impl Fn() -> Command) -> io::Result<Child> {
        command().gid(getgid().as_raw()).spawn().or_else(|_| command().spawn())
    }

    pub fn is_parent(id: u32) -> bool {
        parent_id() == id
    }

    /// Ends whatever is left of the child and of anything that it started.
    pub fn kill(child: &mut Child) {
        let _ = killpg(Pid::from_raw(child.id() as i32), Signal::SIGKILL);
    }

    pub fn cpu_seconds_and_peak_megabytes() -> Option<(f64, f64)> {
        let usage = getrusage(UsageWho::RUSAGE_CHILDREN).ok()?;
        let per_megabyte = if cfg!(target_vendor = "apple") { 1 << 20 } else { 1 << 10 };
        let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
        Some((microseconds as f64 / 1e6, usage.max_rss() as f64 / f64::from(per_megabyte)))
    }
}

#[cfg(not(unix))]
mod platform {
    use std::io;
    use std::process::{Child, Command};

    pub fn isolate(_: &mut Command) {}

    pub fn stack_cap() -> Option<f64> {
        None
    }

    pub fn set_stack(_: f64) -> io::Result<()> {
        Ok(())
    }

    pub fn spawn_lightly(command: impl Fn() -> Command) -> io::Result<Child> {
        command().spawn()
    }

    pub fn is_parent(_: u32) -> bool {
        true
    }

    pub fn kill(child: &mut Child) {
        let _ = child.kill();
    }

    pub fn cpu_seconds_and_peak_megabytes() -> Option<(f64, f64)> {
        None
    }
}
