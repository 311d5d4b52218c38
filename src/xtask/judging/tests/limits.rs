//! Limits, crashes and stray processes, which each system handles with code of its own.

mod subjects;

use anyhow::{Error, Result, bail};
use judging::files::write;
use judging::{Cases, Helpers, Judge, Judged, Limits, Problem, Program, Scratch};
use libtest_mimic::{Arguments, Trial};
use pretty_assertions::assert_eq;
use std::env;
use std::io::{ErrorKind, Read};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::{Command, ExitCode};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

/// Only there to turn a hang into a failure.
const PATIENCE: u64 = 120;
const USUAL: Limits = Limits { seconds: PATIENCE as f64, megabytes: 256.0, stack_megabytes: 256.0 };

type Test = fn(&Bench) -> Result<()>;

fn main() -> Result<ExitCode> {
    judging::launch_if_asked();
    let bench = Arc::new(LazyLock::new(Bench::new as fn() -> Bench));
    match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [flag, role, argument] if flag == "--play" => subjects::play(role, argument),
        [flag, role, argument] if flag == "--judge" => {
            _ = bench.judge(role, argument, USUAL, b"")?
        }
        _ => {
            let tests: [(&str, Test); 12] = [
                ("the_stack_is_as_large_as_the_limit", the_stack_is_as_large_as_the_limit),
                ("a_stack_overflow_is_named", a_stack_overflow_is_named),
                ("an_abort_is_named", an_abort_is_named),
                ("the_peak_of_memory_is_measured", the_peak_of_memory_is_measured),
                ("a_runaway_is_stopped_early", a_runaway_is_stopped_early),
                ("a_loop_is_stopped_by_its_cpu_time", a_loop_is_stopped_by_its_cpu_time),
                ("a_wait_is_stopped_as_idle", a_wait_is_stopped_as_idle),
                ("naps_are_stopped_as_idle", naps_are_stopped_as_idle),
                ("time_off_the_cpu_does_not_count", time_off_the_cpu_does_not_count),
                ("a_child_does_not_live_on", a_child_does_not_live_on),
                ("a_program_ends_with_its_judge", a_program_ends_with_its_judge),
                ("an_input_comes_in_plain_utf8", an_input_comes_in_plain_utf8),
            ];
            let trials = tests.map(|(name, test)| {
                let bench = Arc::clone(&bench);
                // Wine does not tell the CPU time of another process.
                let is_ignored = is_under_wine() && name.ends_with("cpu_time");
                Trial::test(name, move || Ok(test(&bench)?)).with_ignored_flag(is_ignored)
            });
            return Ok(libtest_mimic::run(&Arguments::from_args(), trials.into()).exit_code());
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn is_under_wine() -> bool {
    cfg!(windows) && env::var_os("WINELOADER").is_some()
}

struct Bench {
    scratch: Arc<Scratch>,
    judge: Judge,
}

impl Bench {
    fn new() -> Bench {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("limits");
        let scratch = Arc::new(Scratch::new(root.clone()).unwrap());
        let problem = Problem::with_defaults(&root, "none");
        let helpers = Helpers {
            root,
            crates: Arc::new(|_| bail!("no crates")),
            scratch: Arc::clone(&scratch),
        };
        let judge = Judge::new(&problem, &Cases::find(&problem.folder).unwrap(), &helpers).unwrap();
        Bench { scratch, judge }
    }

    fn judge(&self, role: &str, argument: &str, limits: Limits, input: &[u8]) -> Result<Judged> {
        let program = Program::new(self.scratch.pin(&env::current_exe()?, limits)?);
        let file = self.scratch.temporary();
        write(&file, input)?;
        self.judge.try_out(&program.with(["--play", role, argument]), limits, &file)
    }
}

/// The verdict and its reason, or else what the program printed.
fn outcome((run, fault): &Judged) -> String {
    match fault {
        Some(fault) => format!("{}: {}", fault.verdict, fault.summary),
        None => String::from_utf8_lossy(&run.stdout).trim().to_owned(),
    }
}

fn the_stack_is_as_large_as_the_limit(bench: &Bench) -> Result<()> {
    let depth =
        |limits: Limits| Ok::<_, Error>(outcome(&bench.judge("recurse", "200000", limits, b"")?));
    assert_eq!(depth(USUAL)?, "200000");
    // On macOS it is always 512 MB.
    assert!(
        cfg!(target_os = "macos") || depth(Limits { stack_megabytes: 16.0, ..USUAL })? != "200000"
    );
    Ok(())
}

fn a_stack_overflow_is_named(bench: &Bench) -> Result<()> {
    // Wine ends such a program with no status, so there it exits with the one that Windows gives.
    let (role, argument) = match is_under_wine() {
        true => ("exit", (0xc000_00fd_u32 as i32).to_string()),
        false => ("recurse", u64::MAX.to_string()),
    };
    let limits = Limits { megabytes: 2048.0, stack_megabytes: 16.0, ..USUAL };
    let outcome = outcome(&bench.judge(role, &argument, limits, b"")?);
    assert!(outcome.starts_with("RE: ") && outcome.ends_with("a stack overflow"), "{outcome}");
    Ok(())
}

fn an_abort_is_named(bench: &Bench) -> Result<()> {
    let outcome = outcome(&bench.judge("abort", "", USUAL, b"")?);
    assert!(outcome.starts_with("RE: ") && outcome.ends_with("an abort"), "{outcome}");
    Ok(())
}

fn the_peak_of_memory_is_measured(bench: &Bench) -> Result<()> {
    let judged = bench.judge("fill", "100", USUAL, b"")?;
    assert_eq!(outcome(&judged), "100");
    assert!((100.0..160.0).contains(&judged.0.megabytes()), "{} MB", judged.0.megabytes());
    Ok(())
}

fn a_runaway_is_stopped_early(bench: &Bench) -> Result<()> {
    let judged = bench.judge("fill", "2000", USUAL, b"")?;
    assert_eq!((&*outcome(&judged), &*judged.0.stdout), ("MLE: over 256 MB", &b""[..]));
    assert!(judged.0.megabytes() < 1900.0, "{} MB", judged.0.megabytes());
    Ok(())
}

fn a_loop_is_stopped_by_its_cpu_time(bench: &Bench) -> Result<()> {
    let judged = bench.judge("spin", "", Limits { seconds: 1.0, ..USUAL }, b"")?;
    assert_eq!(outcome(&judged), "TLE: over 1 s");
    assert!((1.0..1.9).contains(&judged.0.cpu_seconds()), "{} s", judged.0.cpu_seconds());
    Ok(())
}

fn a_wait_is_stopped_as_idle(bench: &Bench) -> Result<()> {
    let (_listener, address) = listen()?;
    let outcome =
        outcome(&bench.judge("linger", &address, Limits { seconds: 0.5, ..USUAL }, b"")?);
    assert!(outcome.starts_with("TLE: idle"), "{outcome}");
    Ok(())
}

fn naps_are_stopped_as_idle(bench: &Bench) -> Result<()> {
    let outcome = outcome(&bench.judge("nap", "9999", Limits { seconds: 0.5, ..USUAL }, b"")?);
    assert!(outcome.starts_with("TLE: idle"), "{outcome}");
    Ok(())
}

/// A program on a busy machine is off the CPU in the same way, and runs past its limit in wall time.
fn time_off_the_cpu_does_not_count(bench: &Bench) -> Result<()> {
    let judged = bench.judge("nap", "15", Limits { seconds: 1.0, ..USUAL }, b"")?;
    assert_eq!(outcome(&judged), "awake");
    Ok(())
}

fn a_child_does_not_live_on(bench: &Bench) -> Result<()> {
    let (listener, address) = listen()?;
    assert_eq!(outcome(&bench.judge("start-a-child", &address, USUAL, b"")?), "");
    assert_ends(listener.accept()?.0)
}

fn a_program_ends_with_its_judge(_: &Bench) -> Result<()> {
    let (listener, address) = listen()?;
    let mut judge =
        Command::new(env::current_exe()?).args(["--judge", "linger", &address]).spawn()?;
    let (program, _) = listener.accept()?;
    judge.kill()?;
    judge.wait()?;
    assert_ends(program)?;
    // A judge that is killed outright cannot clear up.
    let _ = std::fs::remove_dir_all(
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("limits/.tmp-{}", judge.id())),
    );
    Ok(())
}

fn an_input_comes_in_plain_utf8(bench: &Bench) -> Result<()> {
    for input in [&b"\xef\xbb\xbf2 3"[..], b"\xff\xfe2\0 \x003\0", b"\xfe\xff\x002\0 \x003"] {
        assert_eq!(outcome(&bench.judge("echo", "", USUAL, input)?), "2 3");
    }
    Ok(())
}

/// A free port of this machine's own, to which a lingering program connects.
fn listen() -> Result<(TcpListener, String)> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let address = listener.local_addr()?.to_string();
    Ok((listener, address))
}

/// A process's connection closes when it ends.
fn assert_ends(mut process: TcpStream) -> Result<()> {
    process.set_read_timeout(Some(Duration::from_secs(PATIENCE / 2)))?;
    let read = process.read(&mut [0]).map_err(|error| error.kind());
    assert!(matches!(read, Ok(0) | Err(ErrorKind::ConnectionReset)), "it lives on: {read:?}");
    Ok(())
}
