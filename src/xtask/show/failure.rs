//! Keeps what a failed case printed, and shows it. `judge` and `stress` share this.

use super::view::{self, Outputs};
use anyhow::{Context, Result};
use judging::files::{make_folder, read_bytes, write};
use judging::text::{decode, decode_file};
use judging::{Case, Judge, Rejection, Run, TRANSCRIPT_BYTES, Transcript, Verdict};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

/// No more of an input is read, for its first lines.
const INPUT_BYTES: u64 = 1 << 16;

/// The files that hold all that a run printed.
pub struct Printed {
    stdout: PathBuf,
    stderr: PathBuf,
    transcript: PathBuf,
}

impl Printed {
    /// For the case called `name`, which may lie in subfolders.
    pub fn in_folder(folder: &Path, name: &str) -> Printed {
        let file = |stream: &str| folder.join(format!("{name}.{stream}")).components().collect();
        Printed { stdout: file("stdout"), stderr: file("stderr"), transcript: file("transcript") }
    }

    pub fn keep(&self, run: &Run) -> Result<()> {
        make_folder(&self.stdout.with_file_name(""))?;
        write(&self.stdout, &run.stdout)?;
        run.stderr.save(&self.stderr).context(format!("cannot write {}", self.stderr.display()))
    }

    /// Keeps an interactive case's transcript. Gives its last lines, and its path as `show` gives it.
    pub fn keep_transcript(
        &self,
        transcript: &Transcript,
        show: impl Fn(&Path) -> String,
    ) -> Result<String> {
        let bytes = transcript.text();
        make_folder(&self.transcript.with_file_name(""))?;
        write(&self.transcript, &bytes)?;
        let (path, megabytes) = (show(&self.transcript), TRANSCRIPT_BYTES >> 20);
        let head =
            format!("exchanges: {path}, from a second run; it keeps the last {megabytes} MB");
        Ok(format!(
            "{head}\n{}",
            view::last_exchanges(&decode(&bytes), transcript.unanswered_lines())
        ))
    }

    /// The line that names the file with all of stderr, by its path as `show` gives it.
    pub fn log(&self, show: impl Fn(&Path) -> String) -> String {
        format!("log:       {}\n", show(&self.stderr))
    }

    /// An earlier run's files must not pass for this one's.
    pub fn forget(&self) {
        for file in [&self.stdout, &self.stderr, &self.transcript] {
            let _ = fs::remove_file(file);
        }
    }
}

/// A case that was not accepted.
pub struct Failure<'a> {
    pub judge: &'a Judge,
    pub case: &'a Case,
    pub run: &'a Run,
    /// `None` if the run ended well, but the case has no answer.
    pub rejection: Option<&'a Rejection>,
    pub printed: &'a Printed,
}

impl Failure<'_> {
    /// Whether another run, with overflow checks, is worth its time. It is for a WA or an RE, and for
    /// any input with no answer, since that is mostly the largest.
    pub fn may_be_an_overflow(&self) -> bool {
        let verdict = self.rejection.map(|rejection| rejection.verdict);
        let is_suspect = matches!(verdict, Some(Verdict::WrongAnswer | Verdict::RuntimeError));
        (is_suspect || self.case.answer.is_none()) && !self.judge.is_interactive()
    }

    /// The input and the outputs, each with its path as `show` gives it.
    pub fn view(&self, show: impl Fn(&Path) -> String) -> Result<String> {
        let link = |label: &str, path: &Path| format!("{label:<11}{}\n", show(path));
        let mut text = link("input:", &self.case.input) + &self.input()?;
        let found = || decode(&self.run.stdout);
        match &self.case.answer {
            // The output went to the interactor.
            answer if self.judge.is_interactive() => {
                text.extend(answer.as_deref().map(|answer| link("expected:", answer)));
            }
            Some(answer) => {
                text += &link("expected:", answer);
                text += &link("found:", &self.printed.stdout);
                text += &self.beside(&decode_file(&read_bytes(answer)?), &found());
            }
            None => text += &(link("found:", &self.printed.stdout) + &view::output(&found())),
        }
        if !self.run.stderr.tail().is_empty() {
            text += &self.printed.log(&show);
        }
        Ok(text)
    }

    fn input(&self) -> Result<String> {
        let file = File::open(&self.case.input)?;
        let mut start = Vec::new();
        (&file).take(INPUT_BYTES).read_to_end(&mut start)?;
        let unread = file.metadata()?.len().saturating_sub(start.len() as u64);
        Ok(view::input(&decode_file(&start), unread))
    }

    fn beside(&self, expected: &str, found: &str) -> String {
        let comparison = self.judge.comparison(self.case);
        // A run that crashed or had a checker has not been compared yet.
        let compare = || Some(comparison.unwrap_or_default().compare(expected, found)?.fault);
        let fault = self.rejection.and_then(|rejection| rejection.fault).or_else(compare);
        Outputs { expected, found, comparison, fault }.side_by_side()
    }
}
