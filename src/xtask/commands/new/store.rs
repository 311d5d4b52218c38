//! Writes a problem's solution, samples and settings.

use super::drafts::Drafts;
use super::manifest::quoted;
use super::samples::{add_samples, add_settings};
use crate::companion::Task;
use crate::workspace::Workspace;
use anyhow::Result;
use judging::Problem;

const TEMPLATE: &str = include_str!("template.rs.txt");

/// Overwrites nothing.
pub fn create(workspace: &Workspace, name: &str, task: &Task) -> Result<Problem> {
    let mut problem = Problem::with_defaults(&workspace.root, name);
    problem.time_limit = task.seconds().unwrap_or(problem.time_limit);
    problem.memory_limit = task.memory_limit.unwrap_or(problem.memory_limit);
    let settings = settings(task, Some(problem.time_limit), Some(problem.memory_limit));
    let mut drafts = Drafts::begin(workspace)?;
    draft_the_solution(workspace, name, &mut drafts)?;
    add_samples(&problem, task, &mut drafts)?;
    add_settings(&workspace.root, name, &settings, &mut drafts)?;
    drafts.commit()?;
    Ok(problem)
}

/// Writes only the solution, for a problem that has lost it.
pub fn create_the_solution(workspace: &Workspace, name: &str) -> Result<()> {
    let mut drafts = Drafts::begin(workspace)?;
    draft_the_solution(workspace, name, &mut drafts)?;
    drafts.commit()
}

fn draft_the_solution(workspace: &Workspace, name: &str, drafts: &mut Drafts) -> Result<()> {
    let source = workspace.root.join(format!("src/bin/{name}.rs"));
    drafts.create(&source, &TEMPLATE.replace("NAME", name))
}

/// Gives the count of new samples.
pub fn add_what_it_lacks(workspace: &Workspace, problem: &Problem, task: &Task) -> Result<usize> {
    let settings = settings(task, task.seconds(), task.memory_limit);
    let mut drafts = Drafts::begin(workspace)?;
    let added = add_samples(problem, task, &mut drafts)?;
    add_settings(&workspace.root, &problem.name, &settings, &mut drafts)?;
    drafts.commit()?;
    Ok(added)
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
