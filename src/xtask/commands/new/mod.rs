//! `cargo xtask new`: the files and settings for one more problem, or for a contest.

mod drafts;
mod identity;
mod manifest;
mod samples;

use crate::companion::labels::{Labels, letters};
use crate::companion::{Listener, PORTS, Task};
use crate::show::terminal::{note, row};
use crate::workspace::Workspace;
use anyhow::{Context, Result, bail, ensure};
use drafts::Drafts;
use identity::{Likeness, recognise};
use judging::Problem;
use judging::files::entries;
use manifest::{Manifest, quoted};
use samples::{add_samples, add_settings};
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
    /// its next problem takes over 30 s, those that came are kept. A problem that exists gets the
    /// samples and the limits that it lacks, unless its title, source and cases tell of another.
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

/// It must be a new name, with no files.
fn check_free(workspace: &Workspace, name: &str) -> Result<()> {
    check_name(workspace, name)?;
    let is_empty = entries(&workspace.root.join("testdata").join(name))?.is_empty();
    ensure!(is_empty, "testdata/{name} holds files already");
    let source = format!("src/bin/{name}.rs");
    ensure!(!workspace.root.join(&source).exists(), "{source} exists already");
    Ok(())
}

/// It must be a problem's name, or be free for one.
fn check_usable(workspace: &Workspace, name: &str) -> Result<()> {
    workspace.problem(name).map(drop).or_else(|_| check_free(workspace, name))
}

fn listen(workspace: &Workspace, name: &str, port: u16) -> Result<()> {
    if workspace.problem(name).is_err() {
        check_free(workspace, name)?;
        for label in (0..26).map(letters) {
            check_usable(workspace, &format!("{name}-{label}"))
                .context("a contest would need another name")?;
        }
    }
    let mut listener = Listener::bind(port)?;
    note(&format!(
        "Waiting for Competitive Companion on port {}. Press its button.",
        listener.port
    ));
    let task = listener.first_task()?;
    match task.batch.size {
        1 => save(workspace, name, &task, Likeness::is_credible),
        _ => save_contest(workspace, name, task, &mut listener),
    }
}

/// Each problem is saved as it arrives, so that none is lost if the rest never come.
fn save_contest(
    workspace: &Workspace,
    contest: &str,
    mut task: Task,
    listener: &mut Listener,
) -> Result<()> {
    let batch = task.batch.clone();
    let labelled = |label: &str| format!("{contest}-{label}");
    let mut labels = Labels::default();
    let mut saved: Vec<String> = Vec::new();
    loop {
        let is_open =
            |name: &String| !saved.contains(name) && check_usable(workspace, name).is_ok();
        let own = labelled(&labels.next(&task.name, |label| is_open(&labelled(label))));
        let earlier = workspace.problems.iter().filter(|it| it.name.starts_with(&labelled("")));
        let known = recognise(&task, earlier.filter(|it| is_open(&it.name)), &workspace.root)?;
        let name = known.map_or(own, |problem| problem.name.clone());
        save(workspace, &name, &task, Likeness::is_likely)?;
        saved.push(name);
        if saved.len() == batch.size {
            return Ok(());
        }
        task = listener.next_task(&batch, PATIENCE).with_context(|| {
            format!(
                "only {} of {} problems arrived; those are kept, and the same command adds the rest",
                saved.len(),
                batch.size
            )
        })?;
    }
}

/// Creates the problem, or else completes it, if the task passes for the same one.
fn save(
    workspace: &Workspace,
    name: &str,
    task: &Task,
    is_the_same: fn(&Likeness) -> bool,
) -> Result<()> {
    let Ok(problem) = workspace.problem(name) else {
        check_free(workspace, name)?;
        return announce(&create(workspace, name, task)?, task);
    };
    let likeness = Likeness::of(problem, task, &Manifest::at(&workspace.root)?)?;
    ensure!(is_the_same(&likeness), another_problem(name, task));
    complete(workspace, problem, task)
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
