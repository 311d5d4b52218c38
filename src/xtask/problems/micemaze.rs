//! Generators and references for `micemaze`.

use super::graphs::Edge;
use super::shortest::{Arcs, NEVER, dijkstra};
use super::{Kit, Numbers, Reference, Shape, Size};
use anyhow::{Context, Result, bail};
use fastrand::Rng;
use itertools::Itertools;
use std::collections::HashSet;

pub const KIT: Kit = Kit {
    shapes: &[
        Shape { name: "sparse", generate: |rng, size| maze(rng, size, 3, 1000) },
        Shape { name: "dense", generate: |rng, size| maze(rng, size, 100, 1000) },
        Shape { name: "zeros", generate: |rng, size| maze(rng, size, 3, 1) },
        Shape { name: "several", generate: several },
    ],
    brute: Reference(|numbers| answers(numbers, brute)),
    textbook: Reference(|numbers| answers(numbers, textbook)),
};

/// Up to `degree` passages per cell, with self-loops and repeats.
fn maze(rng: &mut Rng, size: Size, degree: usize, longest: usize) -> String {
    let cells = size.pick(rng, 1, [6, 40, 100]);
    let longest = if size == Size::Tiny { longest.min(9) } else { longest };
    let passages = size.pick(rng, 0, [2 * cells, degree * cells, degree * cells]);
    let exit = rng.usize(1..=cells);
    let timer = rng.usize(0..=8 * longest / degree + 2);
    let mut text = format!("{cells}\n{exit}\n{timer}\n{passages}\n");
    for _ in 0..passages {
        let (from, to) = (rng.usize(1..=cells), rng.usize(1..=cells));
        text += &format!("{from} {to} {}\n", rng.usize(0..=longest));
    }
    text
}

/// UVa's form. A maze has 3k + 1 numbers, so no count but a multiple of 3 can pass for one maze.
fn several(rng: &mut Rng, size: Size) -> String {
    let count = Some(size.cases(rng, 20)).filter(|count| count % 3 != 0).unwrap_or(4);
    format!("{count}\n\n{}", (0..count).map(|_| maze(rng, size, 5, 1000)).join("\n"))
}

struct Maze {
    cells: usize,
    exit: usize,
    timer: usize,
    passages: Vec<Edge>,
}

fn answers(numbers: &mut Numbers, solve: fn(&Maze) -> usize) -> Result<String> {
    let all: Vec<usize> = std::iter::from_fn(|| numbers.next().transpose()).try_collect()?;
    let mut rest = match &all[..] {
        [_, _, _, passages, after @ ..] if after.len() == 3 * passages => &all[..],
        [_count, mazes @ ..] => mazes,
        [] => bail!("it is empty"),
    };
    let mut answers: Vec<String> = Vec::new();
    while let &[cells, exit, timer, count, ref after @ ..] = rest {
        let passages = after.get(..3 * count).context("it ends early")?;
        let passages = passages.chunks(3).map(|row| [row[0] - 1, row[1] - 1, row[2]]);
        let maze = Maze { cells, exit: exit - 1, timer, passages: passages.collect() };
        answers.push(format!("{}\n", solve(&maze)));
        rest = &after[3 * count..];
    }
    Ok(answers.join("\n"))
}

/// For each mouse, every state of cell and clock.
fn brute(maze: &Maze) -> usize {
    let escapes = |&home: &usize| {
        let mut seen = HashSet::new();
        let mut open = vec![(home, 0)];
        while let Some((cell, clock)) = open.pop() {
            if clock <= maze.timer && seen.insert((cell, clock)) {
                let onward = maze.passages.iter().filter(|passage| passage[0] == cell);
                open.extend(onward.map(|&[_, to, time]| (to, clock + time)));
            }
        }
        seen.iter().any(|&(cell, _)| cell == maze.exit)
    };
    (0..maze.cells).filter(escapes).count()
}

/// Dijkstra from the exit, against the passages.
fn textbook(maze: &Maze) -> usize {
    let mut arcs: Arcs = vec![Vec::new(); maze.cells];
    for &[from, to, time] in &maze.passages {
        arcs[to].push((from as u32, time as u32));
    }
    dijkstra(&arcs, maze.exit, maze.timer).iter().filter(|&&time| time != NEVER).count()
}
