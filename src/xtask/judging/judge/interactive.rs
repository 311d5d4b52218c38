//! The verdict on an interactive case, where either side may be the one at fault.

use super::{Judge, Judged, NO_ANSWER};
use crate::cases::Case;
use crate::files::{read_bytes, write};
use crate::helpers::Call;
use crate::limits::Limits;
use crate::method::{Helper, Method, Protocol};
use crate::run::{Interaction, Program, Run, Transcript, Wiring, interact};
use crate::verdict::{Rejection, Verdict};
use anyhow::{Context, Result, bail, ensure};
use std::path::Path;

const BOTH_WAIT: &str = "both sides wait: end each line and flush it before you read the reply, and \
    drop any `#[fastout]`, which holds all output back";

/// An interactor, set to play one case.
struct Game<'a> {
    judge: &'a Judge,
    call: Call<'a>,
    command: Program,
}

impl Judge {
    /// What the two say when the case is run once more, unless it is not interactive or cannot be run.
    pub fn transcript(
        &self,
        solution: &Program,
        limits: Limits,
        case: &Case,
    ) -> Option<Transcript> {
        let Method::Interact { interactor, .. } = self.overrides.before(&case.method) else {
            return None;
        };
        let game = Game::new(self, &interactor, &case.input, case.answer.as_deref()).ok()?;
        Some(game.play(solution, limits, Wiring::Recorded).ok()?.transcript)
    }

    pub(super) fn interact(
        &self,
        solution: &Program,
        limits: Limits,
        case: &Case,
        interactor: &Helper,
        checkers: &[Helper],
    ) -> Result<Judged> {
        let answer = case.answer.as_deref();
        let game = Game::new(self, interactor, &case.input, answer)?;
        let both = game.play(solution, limits, Wiring::Direct)?;
        let mut rejection = after_interaction(&both, &game.call)?;
        if let (Some(rejection), None, Protocol::Kattis { .. }) =
            (&mut rejection, answer, &interactor.protocol)
        {
            let note =
                "the validator got an empty answer file; if it needs one, this proves nothing";
            rejection.notes.push(note.to_owned());
        }
        if rejection.is_none() && !checkers.is_empty() {
            let output = read_bytes(&game.call.output())?;
            rejection = self.check(checkers, &case.input, &output, answer.context(NO_ANSWER)?)?;
        }
        Ok((both.solution, rejection))
    }

    /// The file that the interactor writes when it plays against a trusted program.
    pub(super) fn answer_by_interaction(
        &self,
        reference: &Program,
        interactor: &Helper,
        input: &Path,
    ) -> Result<Vec<u8>> {
        let game = Game::new(self, interactor, input, None)?;
        let both = game.play(reference, Limits::GENEROUS, Wiring::Direct)?;
        if let Some(rejection) = after_interaction(&both, &game.call)? {
            bail!("the reference failed with {rejection}");
        }
        read_bytes(&game.call.output())
    }
}

impl<'a> Game<'a> {
    fn new(
        judge: &'a Judge,
        interactor: &'a Helper,
        input: &Path,
        answer: Option<&Path>,
    ) -> Result<Self> {
        let call = Call::new("interactor", &interactor.protocol, &judge.helpers.scratch)?;
        write(&call.output(), "")?;
        let command = call.command(&judge.program(interactor, call.role)?, input, answer)?;
        Ok(Game { judge, call, command })
    }

    fn play(&self, solution: &Program, limits: Limits, wiring: Wiring) -> Result<Interaction> {
        interact(solution, &self.command, limits, wiring, &self.judge.helpers.scratch)
            .context("the interactor")
    }
}

/// When one side ends, the other often fails for that reason alone. So the first to end decides,
/// and a note tells of the other.
fn after_interaction(both: &Interaction, call: &Call) -> Result<Option<Rejection>> {
    let Interaction { solution, interactor, .. } = both;
    let ruling = call.ruling(interactor);
    if solution.report.ended < interactor.report.ended {
        if solution.is_over_time() && interactor.is_over_time() {
            return ruling;
        }
        let was_kept_waiting = interactor.cpu_seconds() > solution.limits.seconds / 2.0;
        ensure!(
            !(solution.is_idle() && was_kept_waiting),
            "the solution was stopped after {:.1} s, and the interactor had worked for {:.1} s; \
             either the interactor is too slow, or the solution asks without end",
            solution.wall_seconds(),
            interactor.cpu_seconds()
        );
        if let Some(mut fault) = solution.fault() {
            fault.notes.extend(solution.has_stalled().then(|| BOTH_WAIT.to_owned()));
            fault.notes.extend(ruling.ok().flatten().map(|rejection| rejection.summary));
            return Ok(Some(fault));
        }
        if !matches!(ruling, Ok(None)) && was_cut_off(interactor) {
            let summary = "the solution ended before the interactor had finished".to_owned();
            return Ok(Some(Rejection::new(Verdict::WrongAnswer, summary)));
        }
    }
    let Some(mut rejection) = ruling? else { return Ok(solution.fault()) };
    let fault = solution.fault();
    rejection.notes.extend(fault.map(|it| format!("then the solution failed too: {}", it.summary)));
    Ok(Some(rejection))
}

fn was_cut_off(run: &Run) -> bool {
    let signs = ["EOFError", "BrokenPipe", "Broken pipe", "SIGPIPE"];
    signs.iter().any(|sign| run.stderr.tail().contains(sign) || run.report.status.contains(sign))
}
