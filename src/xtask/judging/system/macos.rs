//! macOS, where only the linker can give the main thread over 64 MB of stack.

pub use super::unix::*;

use super::{MEGABYTE, Usage};
use mach2::mach_time::mach_timebase_info;
use nix::libc::{RUSAGE_INFO_V2, proc_pid_rusage, rusage_info_v2};
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use std::mem::MaybeUninit;
use std::path::Path;
use std::process::Child;
use std::{fs, io};

/// 512 MB of stack, the most that the linker allows on Apple's processors. `large_stack.rs` asks
/// the same for what cargo builds.
pub const RUSTC_FLAGS: [&str; 1] = ["-Clink-arg=-Wl,-stack_size,0x20000000"];
/// XProtect holds up the first launch of each new file, by 120 to 180 ms.
pub const SCANS_NEW_PROGRAMS: bool = true;
pub(super) const BYTES_PER_RSS_UNIT: f64 = 1.0;

pub fn duplicate(from: &Path, to: &Path, _stack_megabytes: f64) -> io::Result<()> {
    // The system may kill a signed program that is run through a hard link.
    fs::copy(from, to).map(drop)
}

pub fn stack_cap() -> Option<f64> {
    Some(512.0)
}

/// For a helper that we did not link.
pub(super) fn set_stack(_megabytes: f64) -> nix::Result<()> {
    let (_, most) = getrlimit(Resource::RLIMIT_STACK)?;
    // It is refused if this process's own stack was set by the linker.
    let _ = setrlimit(Resource::RLIMIT_STACK, most, most);
    Ok(())
}

pub fn current_usage(child: &Child) -> Option<Usage> {
    let mut usage = MaybeUninit::<rusage_info_v2>::zeroed();
    // SAFETY: the buffer is of the version that is asked for, and all zeros are a valid one.
    let (status, usage) = unsafe {
        (
            proc_pid_rusage(child.id() as i32, RUSAGE_INFO_V2, usage.as_mut_ptr().cast()),
            usage.assume_init(),
        )
    };
    let cpu_seconds = (usage.ri_user_time + usage.ri_system_time) as f64 * seconds_per_tick();
    // The footprint counts pages that the system has compressed, and the resident size does not.
    let megabytes = usage.ri_resident_size.max(usage.ri_phys_footprint) as f64 / MEGABYTE;
    (status == 0).then_some(Usage { cpu_seconds, megabytes })
}

/// The unit of a process's times is 1 ns on Intel's processors, and about 42 ns on Apple's.
fn seconds_per_tick() -> f64 {
    let mut nanoseconds = mach_timebase_info { numer: 1, denom: 1 };
    // SAFETY: the pointer is to the struct that the call fills in.
    unsafe { mach_timebase_info(&mut nanoseconds) };
    f64::from(nanoseconds.numer) / f64::from(nanoseconds.denom) / 1e9
}

/// The system does not tell which signals are set aside, so a hangup is left alone.
pub(super) fn may_be_ignored(signal: i32) -> bool {
    signal == signal_hook::consts::SIGHUP
}

pub fn can_see_readers() -> bool {
    false
}

pub fn is_reading(_process: u32) -> bool {
    false
}
