//! Calls a checker or an interactor, and reads its ruling.

use crate::files::{make_folder, read_bytes, write};
use crate::method::Protocol;
use crate::run::{Program, Run, input_in_plain_utf8};
use crate::scratch::{Scratch, Temporary};
use crate::verdict::{Rejection, Verdict};
use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use std::path::{Path, PathBuf};
use texts::text::{decode, decode_file, last_lines};

/// One use of a helper, with the files that it reads and writes.
pub struct Call<'a> {
    /// What messages call the helper.
    pub role: &'static str,
    protocol: &'a Protocol,
    folder: Temporary,
}

impl<'a> Call<'a> {
    pub fn new(role: &'static str, protocol: &'a Protocol, scratch: &Scratch) -> Result<Call<'a>> {
        let role = if let Protocol::Kattis { .. } = protocol { "validator" } else { role };
        Ok(Call { role, protocol, folder: scratch.temporary_folder()? })
    }

    /// The file that a checker judges, and that testlib's interactors write.
    pub fn output(&self) -> PathBuf {
        self.folder.join("output")
    }

    /// What a checker gets on its stdin.
    pub fn stdin(&self) -> Option<PathBuf> {
        matches!(self.protocol, Protocol::Kattis { .. }).then(|| self.output())
    }

    /// The helper with its arguments.
    pub fn command(
        &self,
        helper: &Program,
        input: &Path,
        answer: Option<&Path>,
    ) -> Result<Program> {
        let helper = helper.with([input_in_plain_utf8(input, &self.folder.join("input"))?]);
        Ok(match self.protocol {
            Protocol::InputOnly => helper,
            Protocol::Testlib => {
                let answer = answer.map(|answer| self.in_plain_utf8(answer)).transpose()?;
                helper.with([self.output()]).with(answer)
            }
            Protocol::Kattis { flags } => {
                // The folder's path must end with a separator, and the answer must exist.
                let feedback = self.folder.join("feedback").join("");
                make_folder(&feedback)?;
                let empty = self.folder.join("answer");
                write(&empty, "")?;
                helper.with([answer.unwrap_or(&empty), &feedback]).with(flags)
            }
        })
    }

    fn in_plain_utf8(&self, answer: &Path) -> Result<PathBuf> {
        let bytes = read_bytes(answer)?;
        let text = decode_file(&bytes);
        if text == decode(&bytes) {
            return Ok(answer.to_owned());
        }
        let recoded = self.folder.join("answer");
        write(&recoded, &*text)?;
        Ok(recoded)
    }

    /// Why the helper rejects, if it does. It is an error if it broke down instead.
    pub fn ruling(&self, run: &Run) -> Result<Option<Rejection>> {
        let role = self.role;
        ensure!(
            !run.is_over_time(),
            "the {role} hangs: it was stopped after {:.1} s",
            run.wall_seconds()
        );
        let accepts = match self.protocol {
            Protocol::InputOnly | Protocol::Testlib => self.accepts_as_testlib(run)?,
            Protocol::Kattis { .. } => self.accepts_as_kattis(run)?,
        };
        let summary = || format!("{role}: {}", self.message(run));
        Ok((!accepts).then(|| Rejection::new(Verdict::WrongAnswer, summary())))
    }

    fn accepts_as_testlib(&self, run: &Run) -> Result<bool> {
        let role = self.role;
        // testlib ends a partial result with its score as the status, which may be 0. The
        // checker's own output comes first, and need not end its line.
        let is_partial = |line: &str| {
            line.starts_with("partially correct") || line.contains("partially correct (")
        };
        let gives_points = run.report.code == Some(7) || run.stderr.tail().lines().any(is_partial);
        ensure!(!gives_points, "the {role} gives points, not a verdict: {}", self.message(run));
        let has_traceback = run.stderr.tail().lines().any(|line| line.starts_with("  File \""));
        match run.report.code {
            Some(0) => Ok(true),
            Some(code @ (42 | 43)) => bail!(
                "the {role} ended with status {code}, as a Kattis validator does; such a one \
                 belongs in output_validator/, beside a problem.yaml"
            ),
            Some(1..126) if has_traceback => bail!(
                "the {role} raised an exception, which decides nothing; to reject, it must call \
                 `sys.exit(1)`{}",
                run.last_words()
            ),
            // 3 is testlib's own failure, 101 a Rust panic, and 126 and up are a shell's.
            Some(code @ 1..126) if code != 3 && code != 101 => Ok(false),
            Some(255) => Ok(false),
            _ => bail!(
                "the {role} crashed with {}; to reject, it must exit with status 1{}",
                run.report.status,
                run.last_words()
            ),
        }
    }

    fn accepts_as_kattis(&self, run: &Run) -> Result<bool> {
        match run.report.code {
            Some(42) => Ok(true),
            Some(43) => Ok(false),
            _ => bail!(
                "the {} crashed with {}, where 42 accepts and 43 rejects{}{}",
                self.role,
                run.report.status,
                self.feedback().iter().map(|line| format!("\n{line}")).join(""),
                run.last_words()
            ),
        }
    }

    fn feedback(&self) -> Vec<String> {
        let files = ["judgemessage.txt", "judgeerror.txt", "teammessage.txt"];
        let read = |file| read_bytes(&self.folder.join("feedback").join(file)).unwrap_or_default();
        files.map(|file| last_lines(&decode(&read(file)), 5)).concat()
    }

    /// What the helper said, on one line.
    fn message(&self, run: &Run) -> String {
        let mut said = self.feedback();
        if said.is_empty() {
            said = last_lines(&format!("{}\n{}", decode(&run.stdout), run.stderr.tail()), 5);
        }
        if said.is_empty() { run.report.status.clone() } else { said.join(" / ") }
    }
}
