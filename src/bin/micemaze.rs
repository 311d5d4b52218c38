//! **Mice and Maze.** Every cell of a maze holds a mouse, and one-way passages that take time
//! join the cells. How many mice can reach the exit before a timer runs out?
//!
//! Input: `cells`, `exit`, `timer`, `passages`, then `from to time` per passage. UVa's form has
//! several mazes: their count alone on the first line, an empty line, then the mazes; an empty
//! line separates the answers. An input that is exactly one maze is never taken for that form.
//! Judges' data can break the statement's bounds, so this takes up to 10⁹ mazes, 10⁶ cells, 10⁷
//! passages and times of 10⁹.
//!
//! A shortest path to the exit is a shortest path from the exit with every passage reversed. So
//! one Dijkstra from the exit, stopped at the timer, finds all the mice, the exit's own included.
//!
//! Time is O(n + m log n) and memory O(n + m). No time over the timer, at most 10⁹, is kept, so
//! `u32` is enough.

use contest_kit::dijkstra::Dijkstra;
use contest_kit::graph::{Edge, Graph, Length};
use contest_kit::input::{Index, Input, Int, answer};
use proconio::input;
use proconio::source::Source;

const FORMAT: &str = "  cells
  exit
  timer
  passages
  from to time         (one line per one-way passage)
or a count of mazes alone on the first line, an empty line, and that many mazes";

const MAX_TIME: Length = 1_000_000_000;

struct Maze {
    cells: usize,
    exit: usize,
    timer: Length,
    passages: Vec<Edge>,
}

fn read(mut input: &mut Input) -> Maze {
    input! {
        from &mut input,
        cells: with Int("cell count", 1..=1_000_000),
        exit: with Index("exit cell", cells),
        timer: with Int("timer", 0..=MAX_TIME),
        passage_count: with Int("passage count", 0..=10_000_000),
    }
    let (from, to) = (Index("passage start", cells), Index("passage end", cells));
    let passages = input.rows(passage_count, (from, to, Int("passage time", 0..=MAX_TIME)));
    Maze { cells, exit: exit as usize, timer, passages }
}

/// Whether an empty line follows the first token.
fn starts_like_a_count(input: &mut Input) -> bool {
    let first_line = input.next_line().unwrap_or(0);
    input.next_token();
    input.next_line().map_or(true, |line| line > first_line + 1)
}

/// Whether the input is one maze and nothing more.
fn is_one_maze(input: &mut Input) -> bool {
    let mut number = || input.next_token()?.parse::<u64>().ok();
    let (cells, exit, passages) = match [number(), number(), number(), number()] {
        [Some(cells), exit, Some(_timer), Some(passages)] => (cells, exit, passages),
        _ => return false,
    };
    let is_cell = |cell: Option<u64>| cell.map_or(false, |cell| (1..=cells).contains(&cell));
    let is_passage = |_| is_cell(number()) && is_cell(number()) && number().is_some();
    is_cell(exit) && (0..passages).all(is_passage) && input.is_empty()
}

fn solve(maze: &Maze) -> usize {
    let reversed: Vec<Edge> =
        maze.passages.iter().map(|&(from, to, time)| (to, from, time)).collect();
    let graph = Graph::one_way(maze.cells, &reversed);
    Dijkstra::from([maze.exit]).within(maze.timer).on_graph(&graph).reached().len()
}

fn main() {
    let mut input = Input::open("micemaze", FORMAT);
    let mut mazes = 1;
    if input.look_ahead(starts_like_a_count) && !input.look_ahead(is_one_maze) {
        input! { from &mut input, count: with Int("maze count", 0..=1_000_000_000) }
        mazes = count;
    }
    for maze in 0..mazes {
        let mice = solve(&read(&mut input));
        answer(format!("{}{}", if maze == 0 { "" } else { "\n" }, mice));
    }
    input.finish();
}
