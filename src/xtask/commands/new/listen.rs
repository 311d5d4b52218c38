//! `--listen`: saves a problem or a contest as it arrives from the browser.

use super::identity::{Likeness, recognise};
use super::manifest::Manifest;
use super::names::{check_free, check_usable};
use super::store::{add_what_it_lacks, create};
use crate::companion::labels::{Labels, letters};
use crate::companion::{Listener, Task};
use crate::show::terminal::{note, row};
use crate::workspace::Workspace;
use anyhow::{Context, Result, ensure};
use judging::Problem;
use std::time::Duration;

/// How long to wait for a contest's next problem.
const PATIENCE: Duration = Duration::from_secs(30);

pub fn listen(workspace: &Workspace, name: &str, port: u16) -> Result<()> {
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

/// Gives a problem that exists the samples and the settings that it lacks.
fn complete(workspace: &Workspace, problem: &Problem, task: &Task) -> Result<()> {
    let name = &problem.name;
    let added = add_what_it_lacks(workspace, problem, task)?;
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
