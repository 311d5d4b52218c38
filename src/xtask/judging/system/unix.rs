//! What Linux and macOS share.

use super::this::{BYTES_PER_RSS_UNIT, may_be_ignored, set_stack};
use super::{ABORT, BAD_ACCESS, DIVISION_BY_ZERO, ILLEGAL_INSTRUCTION, MEGABYTE, Usage};
use anyhow::Result;
use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::signal::{SigSet, SigmaskHow, Signal, killpg};
use nix::sys::time::TimeValLike;
use nix::unistd::{Pid, getgid};
use os_pipe::PipeReader;
use signal_hook::consts::{
    SIGABRT, SIGBUS, SIGCONT, SIGFPE, SIGHUP, SIGILL, SIGINT, SIGSEGV, SIGTERM,
};
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::{CommandExt, ExitStatusExt, parent_id};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};
use std::{env, io, thread};

pub const PYTHONS: &[&str] = &["python3"];

pub fn is_executable(file: &Path) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.mode() & 0o111 != 0)
}

/// This process's executable, at a path that no build replaces. `pin` makes such a one.
pub fn lasting_own_executable(pin: impl FnOnce(&Path) -> Result<PathBuf>) -> Result<PathBuf> {
    pin(&env::current_exe()?)
}

/// The text as one word for this system's shell.
pub fn shell_word(text: &str) -> String {
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "/._-:".contains(c));
    if is_plain { text.to_owned() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}

/// Whether data or the pipe's end arrives in time.
pub fn is_readable(pipe: &PipeReader, milliseconds: u8) -> bool {
    loop {
        match poll(&mut [PollFd::new(pipe.as_fd(), PollFlags::POLLIN)], milliseconds) {
            Err(nix::Error::EINTR) => {}
            ready => return ready != Ok(0),
        }
    }
}

/// Set in the signal's handler, and so before any harm that the signal does can be seen.
static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// After Ctrl-C this never returns. The signal ends the compilers and removes the temporary files,
/// so whatever has been found since may be false.
pub fn halt_if_interrupted() {
    take_pending_signals();
    while IS_INTERRUPTED.load(Ordering::SeqCst) {
        thread::park();
    }
}

/// A signal may wait for an idle thread to wake. One that unblocks it handles it at once.
fn take_pending_signals() {
    if let Ok(usual) = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK) {
        let _ = usual.thread_set_mask();
    }
}

static HAS_RESUMED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// A count that rises when this process goes on after Ctrl-Z.
pub fn resumptions() -> usize {
    static COUNT: Mutex<usize> = Mutex::new(0);
    let mut count = COUNT.lock().expect("no panic");
    *count += usize::from(HAS_RESUMED.swap(false, Ordering::SeqCst));
    *count
}

/// Begins to watch for signals. `clean_up` runs before Ctrl-C or its like ends this process.
pub fn on_interrupt(clean_up: impl Fn() + Send + Sync + 'static) -> io::Result<()> {
    // A signal that `nohup` or a shell has set aside must stay harmless.
    let fatal = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| !may_be_ignored(signal));
    for signal in fatal.clone() {
        signal_hook::flag::register(signal, Arc::clone(&IS_INTERRUPTED))?;
    }
    signal_hook::flag::register(SIGCONT, Arc::clone(&HAS_RESUMED))?;
    let mut signals = signal_hook::iterator::Signals::new(fatal)?;
    thread::spawn(move || {
        for signal in &mut signals {
            clean_up();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}

/// Out of reach of Ctrl-C, the launcher lives on to stop the program.
pub fn spawn_launcher(command: &mut Command) -> io::Result<Child> {
    command.process_group(0).spawn()
}

/// A running program, and all that it starts: a process group.
pub struct Supervised {
    pub child: Child,
    judge: u32,
}

impl Supervised {
    /// `judge` is the process that started the launcher.
    pub fn start(
        command: impl Fn() -> Command,
        stack_megabytes: f64,
        judge: u32,
    ) -> io::Result<Self> {
        set_stack(stack_megabytes)?;
        // Setting the group id, unchanged, makes the standard library fork, so that the child is not
        // charged for its parent's mapped code. A user namespace may forbid that.
        let forked = command().process_group(0).gid(getgid().as_raw()).spawn();
        Ok(Supervised { child: forked.or_else(|_| command().process_group(0).spawn())?, judge })
    }

    pub fn has_a_judge(&self) -> bool {
        parent_id() == self.judge
    }

    /// Ends whatever is left of it. The memory that this gives is its peak.
    pub fn end(mut self) -> io::Result<(ExitStatus, Usage)> {
        let _ = killpg(Pid::from_raw(self.child.id() as i32), Signal::SIGKILL);
        let status = self.child.wait()?;
        let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
        let cpu_seconds = (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6;
        let megabytes = usage.max_rss() as f64 * BYTES_PER_RSS_UNIT / MEGABYTE;
        Ok((status, Usage { cpu_seconds, megabytes }))
    }
}

pub fn status_in_words(status: ExitStatus) -> String {
    let cause = match status.signal() {
        Some(SIGABRT) => ABORT,
        Some(SIGSEGV | SIGBUS) => BAD_ACCESS,
        Some(SIGILL) => ILLEGAL_INSTRUCTION,
        Some(SIGFPE) => DIVISION_BY_ZERO,
        _ => return status.to_string(),
    };
    format!("{status}, {cause}")
}
