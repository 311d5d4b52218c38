//! `xtask launch`, a hidden command that runs one program under limits and reports on it.
//!
//! A child's peak memory starts at its parent's. So the commands, which hold large inputs, start
//! this small process afresh to be the parent.

use crate::workspace::write;
use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use wait_timeout::ChildExt;

/// How often a running program's memory is looked at.
const WATCH: Duration = Duration::from_millis(20);

#[derive(clap::Args)]
pub struct Args {
    report: PathBuf,
    seconds: f64,
    megabytes: f64,
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

#[derive(Serialize, Deserialize)]
pub struct Report {
    /// Wall time.
    pub seconds: f64,
    /// The peak, where the platform reports it.
    pub megabytes: Option<f64>,
    /// How it ended, unless that was with status 0.
    pub failure: Option<String>,
}

pub fn run(args: Args) -> Result<()> {
    let mut command = Command::new(&args.command[0]);
    platform::isolate(command.args(&args.command[1..]));
    let (start, limit) = (Instant::now(), Duration::from_secs_f64(args.seconds));
    let mut child =
        command.spawn().with_context(|| format!("cannot run {}", args.command[0].display()))?;
    let mut seen = None;
    while start.elapsed() <= limit && seen <= Some(args.megabytes) {
        if child.wait_timeout(WATCH.min(limit.saturating_sub(start.elapsed())))?.is_some() {
            break;
        }
        seen = current_megabytes(&child);
    }
    let seconds = start.elapsed().as_secs_f64();
    platform::kill(&mut child);
    let status = child.wait()?;
    let megabytes = platform::peak_megabytes().map(|peak| peak.max(seen.unwrap_or(0.0)));
    let failure = (!status.success()).then(|| status.to_string());
    write(&args.report, &serde_json::to_string(&Report { seconds, megabytes, failure })?)
}

/// Known on Linux only. Elsewhere a program over its memory limit is not stopped early.
fn current_megabytes(child: &Child) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let kilobytes = status.split_once("VmRSS:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1024.0)
}

#[cfg(unix)]
pub mod platform {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::signal::{Signal, killpg};
    use nix::unistd::{Pid, getgid};
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command};

    /// Gives a child a process group of its own. Setting its group id, unchanged, makes the
    /// standard library fork, so that the child is not charged for its parent's mapped code.
    pub fn isolate(command: &mut Command) {
        command.process_group(0).gid(getgid().as_raw());
    }

    /// Ends whatever is left of the child and of anything that it started.
    pub fn kill(child: &mut Child) {
        let _ = killpg(Pid::from_raw(child.id() as i32), Signal::SIGKILL);
    }

    pub fn peak_megabytes() -> Option<f64> {
        let per_megabyte = if cfg!(target_vendor = "apple") { 1 << 20 } else { 1 << 10 };
        Some(getrusage(UsageWho::RUSAGE_CHILDREN).ok()?.max_rss() as f64 / f64::from(per_megabyte))
    }
}

#[cfg(not(unix))]
pub mod platform {
    use std::process::{Child, Command};

    pub fn isolate(_: &mut Command) {}

    pub fn kill(child: &mut Child) {
        let _ = child.kill();
    }

    pub fn peak_megabytes() -> Option<f64> {
        None
    }
}
