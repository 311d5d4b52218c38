//! Runs a solution and an interactor, each reading what the other writes.

use super::program::{Program, Run, without_a_pause};
use super::start_up;
use super::transcript::{Recorder, Speaker, Transcript};
use crate::files::write;
use crate::limits::Limits;
use crate::scratch::Scratch;
use anyhow::Result;
use os_pipe::PipeReader;
use std::io::{self, Read};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

/// How long an interactor may go on once the solution has ended.
const GRACE: Duration = Duration::from_secs(10);
/// How many bytes one side may still write once the other has ended.
const LAST_WORDS: u64 = 1 << 24;

pub struct Interaction {
    pub solution: Run,
    pub interactor: Run,
    /// It is empty unless the two were [`Wiring::Recorded`].
    pub transcript: Transcript,
}

/// How each side's bytes get to the other.
#[derive(Clone, Copy, PartialEq)]
pub enum Wiring {
    /// Through one pipe, as on a judge.
    Direct,
    /// Through a [`Recorder`].
    Recorded,
}

pub fn interact(
    solution: &Program,
    interactor: &Program,
    limits: Limits,
    wiring: Wiring,
    scratch: &Scratch,
) -> Result<Interaction> {
    without_a_pause(|| interact_once(solution, interactor, limits, wiring, scratch))
}

fn interact_once(
    solution: &Program,
    interactor: &Program,
    limits: Limits,
    wiring: Wiring,
    scratch: &Scratch,
) -> Result<Interaction> {
    let (mut from_interactor, to_solution) = os_pipe::pipe()?;
    let (mut from_solution, to_interactor) = os_pipe::pipe()?;
    let mut recorder = Recorder::default();
    if wiring == Wiring::Recorded {
        from_interactor = recorder.tap(from_interactor, Speaker::Interactor)?;
        from_solution = recorder.tap(from_solution, Speaker::Solution)?;
    }
    // The interactor must outlast the solution, so its own limit is one that it cannot reach.
    let seconds = (start_up::patience() + GRACE).as_secs_f64() + limits.wall_seconds();
    let patience = Limits { seconds, ..Limits::GENEROUS };
    let stdin = from_solution.try_clone()?.into();
    let interactor = interactor.start(stdin, to_solution.into(), patience, scratch)?;
    start_up::wait_for(interactor.launcher.id(), &from_interactor);
    let stdin = from_interactor.try_clone()?.into();
    let solution = solution.start(stdin, to_interactor.into(), limits, scratch)?;

    let stop_file = interactor.stop_file();
    let (sender, finished) = mpsc::channel();
    thread::spawn(move || {
        let run = interactor.finish();
        drain(from_solution);
        let _ = sender.send(run);
    });
    let solution = solution.finish();
    // An interactor may have a long queue of questions left. Its next reply then ends it, so that
    // it is not taken to hang.
    if solution.as_ref().is_ok_and(Run::is_over_time) {
        drop(from_interactor);
    } else {
        drain(from_interactor);
    }
    let interactor = finished.recv_timeout(GRACE).or_else(|_| {
        write(&stop_file, "")?;
        anyhow::Ok(finished.recv()?)
    })??;
    Ok(Interaction { interactor, solution: solution?, transcript: recorder.finish() })
}

/// Reads in place of a side that has ended. Otherwise a last line would break its writer or not,
/// as their timing fell.
fn drain(pipe: PipeReader) {
    thread::spawn(|| io::copy(&mut pipe.take(LAST_WORDS), &mut io::sink()));
}
