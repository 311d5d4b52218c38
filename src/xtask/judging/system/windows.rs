//! Windows, where a job object holds a program's processes, and its file says how large its stack is.

use super::{
    ABORT, BAD_ACCESS, DIVISION_BY_ZERO, ILLEGAL_INSTRUCTION, MEGABYTE, STACK_OVERFLOW, Usage,
};
use anyhow::Result;
use os_pipe::PipeReader;
use std::os::windows::io::{AsHandle, AsRawHandle, HandleOrNull, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{env, fs, io, mem, ptr};
use windows_sys::Win32::Foundation::{
    FILETIME, STATUS_ACCESS_VIOLATION, STATUS_ILLEGAL_INSTRUCTION, STATUS_INTEGER_DIVIDE_BY_ZERO,
    STATUS_STACK_BUFFER_OVERRUN, STATUS_STACK_OVERFLOW, WAIT_TIMEOUT,
};
use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;
use windows_sys::Win32::System::Diagnostics::Debug::{
    SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX, SetErrorMode,
};
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JobObjectExtendedLimitInformation, SetInformationJobObject,
};
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::{
    CREATE_NEW_PROCESS_GROUP, GetCurrentProcess, GetProcessTimes, OpenProcess, PROCESS_SYNCHRONIZE,
    TerminateProcess, WaitForSingleObject,
};
use windows_sys::core::BOOL;

/// The first may be only an alias that sends the user to the Store.
pub const PYTHONS: &[&str] = &["python", "py"];
pub const RUSTC_FLAGS: [&str; 0] = [];
pub const SCANS_NEW_PROGRAMS: bool = false;

pub fn duplicate(from: &Path, to: &Path, stack_megabytes: f64) -> io::Result<()> {
    let modified = from.metadata()?.modified()?;
    let mut image = fs::read(from)?;
    reserve_stack(&mut image, (stack_megabytes.ceil() as u64) << 20)
        .ok_or(io::Error::other("it is no program"))?;
    fs::write(to, image)?;
    // The time tells which build this is.
    fs::File::options().write(true).open(to)?.set_modified(modified)
}

/// Sets `SizeOfStackReserve` in a program's header, as the linker's `/STACK` does.
fn reserve_stack(image: &mut [u8], bytes: u64) -> Option<()> {
    const SIGNATURE_POINTER: usize = 0x3c;
    const OPTIONAL_HEADER: usize = 24;
    const STACK_RESERVE: usize = 72;
    const MAGIC_OF_32_BITS: [u8; 2] = [0x0b, 0x01];
    let signature = u32::from_le_bytes(*image.get(SIGNATURE_POINTER..)?.first_chunk()?) as usize;
    let header = image
        .get_mut(signature..)
        .filter(|it| it.starts_with(b"PE\0\0"))?
        .get_mut(OPTIONAL_HEADER..)?;
    let (width, most) =
        if header.starts_with(&MAGIC_OF_32_BITS) { (4, 1 << 29) } else { (8, u64::MAX) };
    header
        .get_mut(STACK_RESERVE..STACK_RESERVE + width)?
        .copy_from_slice(&bytes.min(most).to_le_bytes()[..width]);
    Some(())
}

pub fn stack_cap() -> Option<f64> {
    None
}

/// Only an attempt can tell.
pub fn is_executable(_file: &Path) -> bool {
    true
}

/// No program can be replaced while it runs.
pub fn lasting_own_executable(_pin: impl FnOnce(&Path) -> Result<PathBuf>) -> Result<PathBuf> {
    Ok(env::current_exe()?)
}

/// Double quotes suit both PowerShell and `cmd`, unless PowerShell would expand something in them.
pub fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_alphanumeric() || r"/\._-:".contains(c)) {
        text.to_owned()
    } else if text.contains(['$', '`']) {
        format!("'{}'", text.replace('\'', "''"))
    } else {
        format!("\"{text}\"")
    }
}

/// A read may simply wait, since no process outlives its launcher to keep a pipe open.
pub fn is_readable(_pipe: &PipeReader, _milliseconds: u8) -> bool {
    true
}

pub fn can_see_readers() -> bool {
    false
}

pub fn is_reading(_process: u32) -> bool {
    false
}

/// Those that may still run. An interrupt takes this lock for good, so that no run begins after
/// it, and none that it cut short is reported.
fn launchers() -> MutexGuard<'static, Vec<OwnedHandle>> {
    static LAUNCHERS: Mutex<Vec<OwnedHandle>> = Mutex::new(Vec::new());
    LAUNCHERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The launchers are ended first, since a running program's file cannot be removed.
pub fn on_interrupt(clean_up: impl Fn() + Send + Sync + 'static) -> io::Result<()> {
    static CLEAN_UP: OnceLock<Box<dyn Fn() + Send + Sync>> = OnceLock::new();
    extern "system" fn handle(_event: u32) -> BOOL {
        let launchers = launchers();
        for launcher in launchers.iter() {
            // SAFETY: the handle is open.
            unsafe { TerminateProcess(launcher.as_raw_handle(), 1) };
        }
        CLEAN_UP.get().inspect(|clean_up| clean_up());
        mem::forget(launchers);
        // The next handler ends this process.
        false.into()
    }
    CLEAN_UP.get_or_init(|| Box::new(clean_up));
    // SAFETY: the handler is a function, so it lives as long as the process.
    check(unsafe { SetConsoleCtrlHandler(Some(handle), true.into()) })
}

/// Out of reach of Ctrl-C, and so is its program, which would otherwise seem to have crashed.
pub fn spawn_launcher(command: &mut Command) -> io::Result<Child> {
    let mut launchers = launchers();
    launchers.retain(is_running);
    let launcher = command.creation_flags(CREATE_NEW_PROCESS_GROUP).spawn()?;
    launchers.push(launcher.as_handle().try_clone_to_owned()?);
    Ok(launcher)
}

/// A console has no Ctrl-Z.
pub fn resumptions() -> usize {
    0
}

pub fn halt_if_interrupted() {
    drop(launchers());
}

/// A running program. All that it starts ends with the launcher.
pub struct Supervised {
    pub child: Child,
    judge: OwnedHandle,
}

impl Supervised {
    pub fn start(
        command: impl Fn() -> Command,
        _stack_megabytes: f64,
        judge: u32,
    ) -> io::Result<Self> {
        enter_a_job()?;
        // SAFETY: neither call takes a pointer, and the new handle, if there is one, is ours.
        let judge = unsafe {
            // A crash must not wait for a dialog. The program inherits this.
            SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
            HandleOrNull::from_raw_handle(OpenProcess(PROCESS_SYNCHRONIZE, false.into(), judge))
        };
        let judge = judge.try_into().map_err(|_| io::Error::last_os_error())?;
        Ok(Supervised { child: command().spawn()?, judge })
    }

    pub fn has_a_judge(&self) -> bool {
        is_running(&self.judge)
    }

    pub fn end(mut self) -> io::Result<(ExitStatus, Usage)> {
        let _ = self.child.kill();
        let status = self.child.wait()?;
        Ok((status, current_usage(&self.child).ok_or_else(io::Error::last_os_error)?))
    }
}

/// Puts this process, and so all that it starts, into a job that is killed when it ends.
fn enter_a_job() -> io::Result<()> {
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    let size = size_of_val(&limits) as u32;
    // SAFETY: `limits` is of the class and the size that are named. The job's handle is never
    // closed, and if it is null the next call fails.
    unsafe {
        let job = CreateJobObjectW(ptr::null(), ptr::null());
        check(SetInformationJobObject(
            job,
            JobObjectExtendedLimitInformation,
            (&raw const limits).cast(),
            size,
        ))?;
        check(AssignProcessToJobObject(job, GetCurrentProcess()))
    }
}

pub fn current_usage(child: &Child) -> Option<Usage> {
    Some(Usage {
        cpu_seconds: cpu_seconds(child)?,
        megabytes: peak_megabytes(child).unwrap_or(0.0),
    })
}

/// The system counts it in steps of about 16 ms.
fn cpu_seconds(child: &Child) -> Option<f64> {
    let [mut created, mut exited, mut kernel, mut user] = [FILETIME::default(); 4];
    let process = child.as_raw_handle();
    // SAFETY: the handle is open, and each pointer is to a `FILETIME`.
    check(unsafe { GetProcessTimes(process, &mut created, &mut exited, &mut kernel, &mut user) })
        .ok()?;
    let seconds = |time: FILETIME| {
        (u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime)) as f64 / 1e7
    };
    Some(seconds(kernel) + seconds(user))
}

/// The peak of its working set so far.
fn peak_megabytes(child: &Child) -> Option<f64> {
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    let size = size_of_val(&counters) as u32;
    // SAFETY: the handle is open, and `counters` has that size.
    check(unsafe { K32GetProcessMemoryInfo(child.as_raw_handle(), &mut counters, size) }).ok()?;
    Some(counters.PeakWorkingSetSize as f64 / MEGABYTE)
}

pub fn status_in_words(status: ExitStatus) -> String {
    match status.code() {
        Some(STATUS_STACK_OVERFLOW) => STACK_OVERFLOW.to_owned(),
        // Rust aborts through `__fastfail`, which has this status whatever the reason.
        Some(STATUS_STACK_BUFFER_OVERRUN) => ABORT.to_owned(),
        Some(STATUS_ACCESS_VIOLATION) => BAD_ACCESS.to_owned(),
        Some(STATUS_ILLEGAL_INSTRUCTION) => ILLEGAL_INSTRUCTION.to_owned(),
        Some(STATUS_INTEGER_DIVIDE_BY_ZERO) => DIVISION_BY_ZERO.to_owned(),
        _ => status.to_string(),
    }
}

fn is_running(process: &OwnedHandle) -> bool {
    // SAFETY: the handle is open.
    unsafe { WaitForSingleObject(process.as_raw_handle(), 0) == WAIT_TIMEOUT }
}

fn check(success: BOOL) -> io::Result<()> {
    if success == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}
