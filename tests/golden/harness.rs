//! Chooses and reports tests as the standard harness does.

use anyhow::Result;
use std::env;
use std::process::ExitCode;

#[derive(Default)]
pub struct Harness {
    flags: Vec<String>,
    filters: Vec<String>,
    skips: Vec<String>,
    passed: usize,
    ignored: usize,
    filtered_out: usize,
    failures: Vec<String>,
}

impl Harness {
    pub fn from_arguments() -> Harness {
        let (mut harness, mut arguments) = (Harness::default(), env::args().skip(1));
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--skip" => harness.skips.extend(arguments.next()),
                "--color" | "--format" | "--logfile" | "--test-threads" | "-Z" => {
                    _ = arguments.next()
                }
                flag if flag.starts_with("--skip=") => {
                    harness.skips.push(flag["--skip=".len()..].into())
                }
                flag if flag.starts_with('-') => harness.flags.push(argument),
                _ => harness.filters.push(argument),
            }
        }
        harness
    }

    fn has(&self, flag: &str) -> bool {
        self.flags.iter().any(|given| given == flag)
    }

    fn should_run(&mut self, name: &str) -> bool {
        let matches =
            |it: &String| if self.has("--exact") { name == it } else { name.contains(it) };
        let wanted = self.filters.is_empty() || self.filters.iter().any(matches);
        if !wanted || self.skips.iter().any(matches) || self.has("--ignored") {
            self.filtered_out += 1;
            return false;
        }
        if self.has("--list") {
            println!("{name}: test");
        }
        !self.has("--list")
    }

    pub fn ignore(&mut self, name: &str, reason: &str) {
        if self.should_run(name) {
            println!("test {name} ... ignored, {reason}");
            self.ignored += 1;
        }
    }

    pub fn test(&mut self, name: &str, test: impl FnOnce() -> Result<()>) {
        if !self.should_run(name) {
            return;
        }
        match test() {
            Ok(()) => {
                self.passed += 1;
                if !self.has("-q") && !self.has("--quiet") {
                    println!("test {name} ... ok");
                }
            }
            Err(error) => {
                println!("test {name} ... FAILED");
                self.failures.push(format!("\n---- {name} ----\n{error:#}\n"));
            }
        }
    }

    pub fn finish(self) -> ExitCode {
        let Harness { passed, ignored, filtered_out, .. } = self;
        let failed = self.failures.len();
        if !self.has("--list") {
            println!(
                "{}\ntest result: {}. {passed} passed; {failed} failed; {ignored} ignored; \
                 0 measured; {filtered_out} filtered out\n",
                self.failures.concat(),
                if failed == 0 { "ok" } else { "FAILED" },
            );
        }
        ExitCode::from(if failed == 0 { 0 } else { 101 })
    }
}
