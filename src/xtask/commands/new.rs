//! `cargo xtask new`: the files and settings for one more problem, or for a contest.

use crate::companion::labels::{Labels, letters};
use crate::companion::{Listener, PORTS, Task};
use crate::drafts::Drafts;
use crate::identity::Likeness;
use crate::manifest::{Manifest, quoted};
use crate::samples::{add_samples, add_settings};
use crate::terminal::{note, row};
use crate::workspace::Workspace;
use anyhow::{Context, Result, bail, ensure};
use judging::Problem;
use judging::files::entries;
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
    /// contest becomes NAME-a, NAME-b1 and so on, after its titles' labels or else by letters. If
    /// its next problem takes over 30 s, those that came are kept. If NAME exists, it gets the
    /// samples and the limits that it lacks.
    #[arg(long)]
    listen: bool,
    /// The port on which to listen. The extension must post there.
    #[arg(long, value_name = "N", default_value_t = PORTS[0], requires = "listen")]
    port: u16,
}

pub fn run(workspace: &Workspace, args: Args) -> Result<()> {
    let name = &args.name;
    if args.listen {
        return listen(workspace, name, args.port);
    }
    check_name(workspace, name)?;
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
    ensure!(!is_a_device(name), "the name `{name}` is reserved on Windows");
    if let Some(problem) = workspace.problems.iter().find(|problem| clashes(&problem.name)) {
        // If its solution is gone, this says what is left.
        workspace.problem(&problem.name)?;
        bail!("the problem `{}` exists already", problem.name);
    }
    Ok(())
}

/// Windows takes such a file for a device, so a checkout that held one would not open there.
fn is_a_device(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let port = name.strip_suffix(|c: char| c.is_ascii_digit());
    matches!(&*name, "con" | "prn" | "aux" | "nul") || matches!(port, Some("com" | "lpt"))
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
    let labelled = |label: &str| format!("{name}-{label}");
    let existing = workspace.problem(name).ok();
    if existing.is_none() {
        check_free(name)?;
        for place in 0..26 {
            check_free(&labelled(&letters(place))).context("a contest would need another name")?;
        }
    }
    let mut listener = Listener::bind(port)?;
    note(&format!(
        "Waiting for Competitive Companion on port {}. Press its button.",
        listener.port
    ));
    let mut task = listener.first_task()?;
    let batch = task.batch.clone();
    if let (Some(problem), 1) = (existing, batch.size) {
        let likeness = Likeness::of(problem, &task, &Manifest::at(&workspace.root)?)?;
        ensure!(likeness.is_credible(), another_problem(name, &task));
        return complete(workspace, problem, &task);
    }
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

fn another_problem(name: &str, task: &Task) -> String {
    format!(
        "{:?} seems to be another problem than `{name}`, so it is not saved; give it another NAME, \
         or if it is the same, remove `title` and `source` from [package.metadata.problems.{name}] \
         in Cargo.toml and run `cargo xtask new {name} --listen`",
        task.name
    )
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
    let mut problem = Problem::with_defaults(&workspace.root, name);
    problem.time_limit = task.seconds().unwrap_or(problem.time_limit);
    problem.memory_limit = task.memory_limit.unwrap_or(problem.memory_limit);
    let source = workspace.root.join(format!("src/bin/{name}.rs"));
    let settings = settings(task, Some(problem.time_limit), Some(problem.memory_limit));
    let mut drafts = Drafts::begin(workspace)?;
    drafts.create(&source, &TEMPLATE.replace("NAME", name))?;
    add_samples(&problem, task, &mut drafts)?;
    add_settings(&workspace.root, name, &settings, &mut drafts)?;
    drafts.commit()?;
    Ok(problem)
}

/// Gives a problem that exists the samples and the settings that it lacks.
fn complete(workspace: &Workspace, problem: &Problem, task: &Task) -> Result<()> {
    let name = &problem.name;
    let settings = settings(task, task.seconds(), task.memory_limit);
    let mut drafts = Drafts::begin(workspace)?;
    let added = add_samples(problem, task, &mut drafts)?;
    add_settings(&workspace.root, name, &settings, &mut drafts)?;
    drafts.commit()?;
    let now = Problem::all(&workspace.root)?.into_iter().find(|it| it.name == *name);
    let now = now.context("the problem is gone")?;
    announce(&now, task)?;
    row(&format!("New samples: {added}. The solution and the stored cases are as they were."))?;
    for (key, stated, theirs) in [
        ("time-limit", now.time_limit, task.seconds()),
        ("memory-limit", now.memory_limit, task.memory_limit),
    ] {
        if let Some(theirs) = theirs.filter(|&theirs| theirs != stated) {
            row(&format!("Cargo.toml keeps its `{key} = {stated}`, but the judge's is {theirs}."))?;
        }
    }
    Ok(())
}

fn settings(
    task: &Task,
    seconds: Option<f64>,
    megabytes: Option<f64>,
) -> Vec<(&'static str, String)> {
    let texts = [
        ("title", Some(quoted(&task.name))),
        ("source", Some(quoted(task.url.as_deref().unwrap_or_default()))),
        ("time-limit", seconds.map(|limit| limit.to_string())),
        ("memory-limit", megabytes.map(|limit| limit.to_string())),
        ("interactive", task.interactive.filter(|&it| it).map(|it| it.to_string())),
    ];
    texts.into_iter().filter_map(|(key, text)| Some((key, text?))).collect()
}
