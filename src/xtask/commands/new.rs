//! `cargo xtask new`: the files and settings for one more problem, or for a contest.

use crate::companion::labels::{Labels, letters};
use crate::companion::{Listener, Task};
use crate::terminal::{note, row};
use crate::workspace::Workspace;
use anyhow::{Context, Result, bail, ensure};
use judging::Problem;
use judging::files::{entries, make_folder};
use std::fs::File;
use std::io::Write;
use std::time::Duration;

const TEMPLATE: &str = include_str!("template.rs.txt");

/// Cargo's own folders, and crates that a binary would clash with.
const RESERVED: &str =
    "build deps examples incremental contest_kit xtask proconio itertools std core alloc test";

/// How long to wait for a contest's next problem.
const PATIENCE: Duration = Duration::from_secs(30);

/// Start a problem: a solution from a template, a folder for its cases, and its limits.
#[derive(clap::Args)]
pub struct Args {
    /// The binary's name: letters, digits, `_` and `-`.
    name: String,
    /// Wait for the Competitive Companion extension to send the samples and limits. A whole
    /// contest becomes NAME-a, NAME-b1 and so on, after its titles' labels or else by letters.
    #[arg(long)]
    listen: bool,
    /// The port on which to listen.
    #[arg(long, value_name = "N", default_value_t = 27121, requires = "listen")]
    port: u16,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let name = &args.name;
    check_name(workspace, name)?;
    if args.listen {
        return listen(workspace, name, args.port);
    }
    let Problem { time_limit, memory_limit, .. } = create(workspace, name, &Task::titled(name))?;
    row(&format!("Write the solution in src/bin/{name}.rs."))?;
    row(&format!("Put sample-1.in and sample-1.out in testdata/{name}."))?;
    Ok(row(&format!("Its limits, {time_limit} s and {memory_limit} MB, are in Cargo.toml."))?)
}

fn check_name(workspace: &Workspace, name: &str) -> Result<()> {
    let is_valid = name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name.len() <= 64
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    ensure!(
        is_valid,
        "`{name}` is not a valid binary name: use up to 64 letters, digits, `_` and `-`, \
         and begin with a letter or a digit"
    );
    // Some file systems ignore case, and Cargo takes `-` for `_`.
    let clashes =
        |other: &str| other.replace('-', "_").eq_ignore_ascii_case(&name.replace('-', "_"));
    ensure!(!RESERVED.split(' ').any(clashes), "the name `{name}` is reserved");
    if let Some(problem) = workspace.problems.iter().find(|problem| clashes(&problem.name)) {
        // If its solution is gone, this says what is left.
        workspace.problem(&problem.name)?;
        bail!("the problem `{}` exists already", problem.name);
    }
    Ok(())
}

/// Each problem is saved as it arrives, so that none is lost if the rest never come.
fn listen(workspace: &Workspace, name: &str, port: u16) -> Result<()> {
    let check_free = |name: &str| {
        check_name(workspace, name)?;
        let is_empty = entries(&workspace.root.join("testdata").join(name))?.is_empty();
        ensure!(is_empty, "testdata/{name} holds files already");
        let source = format!("src/bin/{name}.rs");
        ensure!(!workspace.root.join(&source).exists(), "{source} exists already");
        Ok(())
    };
    check_free(name)?;
    let labelled = |label: &str| format!("{name}-{label}");
    for place in 0..26 {
        check_free(&labelled(&letters(place))).context("a contest would need another name")?;
    }
    let mut listener = Listener::bind(port)?;
    note(&format!(
        "Waiting for Competitive Companion on port {}. Press its button.",
        listener.port
    ));
    let mut task = listener.first_task()?;
    let batch = task.batch.clone();
    let mut labels = Labels::default();
    for index in 0..batch.size {
        if index > 0 {
            let Some(next) = listener.next_task(&batch, PATIENCE) else {
                bail!("only {index} of {} problems arrived; those are kept", batch.size);
            };
            task = next;
        }
        let label = labels.next(&task.name, |label| check_free(&labelled(label)).is_ok());
        let name = if batch.size == 1 { name.to_owned() } else { labelled(&label) };
        check_free(&name)?;
        announce(&create(workspace, &name, &task)?, &task)?;
    }
    Ok(())
}

fn announce(problem: &Problem, task: &Task) -> Result<()> {
    let Problem { name, time_limit, memory_limit, .. } = problem;
    row(&format!(
        "src/bin/{name}.rs: {:?}, {time_limit} s, {memory_limit} MB, samples: {}",
        task.name,
        task.tests.len()
    ))?;
    if task.interactive == Some(true) {
        row(&format!(
            "It is interactive: to judge it, add testdata/{name}/interactor.py, .rs or .cpp."
        ))?;
    }
    let uses = task.uses_of_files();
    if !uses.is_empty() {
        row(&format!(
            "On its judge, a solution {}. `cargo xtask judge` uses stdin and stdout only, so \
             switch to the files before you paste.",
            uses.join(" and ")
        ))?;
    }
    Ok(())
}

/// Overwrites nothing.
fn create(workspace: &Workspace, name: &str, task: &Task) -> Result<Problem> {
    let add = |path: String, text: &str| {
        let file = File::create_new(workspace.root.join(&path));
        file.and_then(|mut it| it.write_all(text.as_bytes()))
            .context(format!("cannot write {path}"))
    };
    let mut problem = Problem::with_defaults(&workspace.root, name);
    problem.time_limit = task.seconds().unwrap_or(problem.time_limit);
    problem.memory_limit = task.memory_limit.unwrap_or(problem.memory_limit);
    let mut manifest = File::options().append(true).open(workspace.root.join("Cargo.toml"))?;
    make_folder(&problem.folder)?;
    add(format!("src/bin/{name}.rs"), &TEMPLATE.replace("NAME", name))?;
    for (number, test) in (1..).zip(&task.tests) {
        add(format!("testdata/{name}/sample-{number}.in"), &test.input)?;
        add(format!("testdata/{name}/sample-{number}.out"), &test.output)?;
    }
    let settings = format!(
        "\n[package.metadata.problems.{name}]\ntitle = {}\nsource = {}\n\
         time-limit = {}\nmemory-limit = {}\n{}",
        toml_string(&task.name),
        toml_string(task.url.as_deref().unwrap_or_default()),
        problem.time_limit,
        problem.memory_limit,
        if task.interactive == Some(true) { "interactive = true\n" } else { "" },
    );
    manifest.write_all(settings.as_bytes())?;
    Ok(problem)
}

/// On one line. JSON's escapes are TOML's, but for the one control character that JSON lets pass.
fn toml_string(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}
