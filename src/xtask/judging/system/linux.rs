//! Linux, where `/proc` tells of a running process.

pub use super::unix::*;

use super::{MEGABYTE, Usage};
use nix::sys::resource::{Resource, getrlimit, rlim_t, setrlimit};
use nix::time::clock_getcpuclockid;
use nix::unistd::Pid;
use std::path::{Path, PathBuf};
use std::process::Child;
use std::time::Duration;
use std::{fs, io};

/// For a program that is built to be judged.
pub const RUSTC_FLAGS: [&str; 0] = [];
pub const SCANS_NEW_PROGRAMS: bool = false;
pub(super) const BYTES_PER_RSS_UNIT: f64 = 1024.0;

/// Makes `to` a program that stays as `from` is now, and can have a stack of so many megabytes.
pub fn duplicate(from: &Path, to: &Path, _stack_megabytes: f64) -> io::Result<()> {
    // A fresh copy may be "busy" while another thread starts a program. Builds replace a file and
    // never write into it, so a link is as good.
    fs::hard_link(from, to).or_else(|_| fs::copy(from, to).map(drop))
}

/// The largest stack that the system allows, in megabytes.
pub fn stack_cap() -> Option<f64> {
    let (_, bytes) = getrlimit(Resource::RLIMIT_STACK).ok()?;
    Some(bytes as f64 / MEGABYTE)
}

/// For this process's children, as far as the system allows.
pub(super) fn set_stack(megabytes: f64) -> nix::Result<()> {
    let (_, most) = getrlimit(Resource::RLIMIT_STACK)?;
    setrlimit(Resource::RLIMIT_STACK, most.min((megabytes.ceil() as rlim_t) << 20), most)
}

pub fn current_usage(child: &Child) -> Option<Usage> {
    let clock = clock_getcpuclockid(Pid::from_raw(child.id() as i32)).ok()?;
    let cpu_seconds = Duration::from(clock.now().ok()?).as_secs_f64();
    let kilobytes: f64 = status_field(&child.id().to_string(), "VmRSS:")?.parse().ok()?;
    Some(Usage { cpu_seconds, megabytes: kilobytes / 1024.0 })
}

pub(super) fn may_be_ignored(signal: i32) -> bool {
    match status_field("self", "SigIgn:").and_then(|mask| u64::from_str_radix(&mask, 16).ok()) {
        Some(ignored) => ignored & 1 << (signal - 1) != 0,
        None => signal == signal_hook::consts::SIGHUP,
    }
}

fn status_field(process: &str, name: &str) -> Option<String> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    Some(status.split_once(name)?.1.split_whitespace().next()?.to_owned())
}

/// Whether [`is_reading`] works here.
pub fn can_see_readers() -> bool {
    let main_thread = format!("/proc/self/task/{}", std::process::id());
    ["children", "syscall"].iter().all(|file| fs::read(format!("{main_thread}/{file}")).is_ok())
}

/// Whether the process, or one that it started, is in a `read` of the process's stdin.
pub fn is_reading(process: u32) -> bool {
    let read_of_stdin = format!("{} 0x0 ", nix::libc::SYS_read);
    family(process).into_iter().any(|member| {
        let call = fs::read_to_string(format!("/proc/{member}/syscall")).unwrap_or_default();
        call.starts_with(&read_of_stdin) && stdin(member) == stdin(process)
    })
}

fn family(process: u32) -> Vec<u32> {
    let children = fs::read_to_string(format!("/proc/{process}/task/{process}/children"));
    let children = children.unwrap_or_default();
    children.split_whitespace().flat_map(str::parse).flat_map(family).chain([process]).collect()
}

fn stdin(process: u32) -> Option<PathBuf> {
    fs::read_link(format!("/proc/{process}/fd/0")).ok()
}
