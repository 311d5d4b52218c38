//! **Mice and Maze.** Every cell of a maze holds a mouse, and one-way passages that take time
//! join the cells. How many mice can reach the exit before a timer runs out?
//!
//! Input: `cells`, `exit`, `timer`, `passages`, then `from to time` per passage. UVa's form has
//! several mazes: their count alone on the first line, an empty line, then the mazes; an empty
//! line separates the answers. An input that is exactly one maze is never taken for that form.
//!
//! A shortest path to the exit is a shortest path from the exit with every passage reversed. So
//! one Dijkstra from the exit, stopped at the timer, finds all the mice, the exit's own included.
//!
//! Time is O(n + m log n) and memory O(n + m). The search adds one passage to a time within the
//! timer, at most 2·10⁹, which fits `u32`.

use contest_kit::dijkstra::distances;
use contest_kit::graph::{Edge, Graph, Length, Node};
use contest_kit::input::{Index, Input, Int, Rows, answer};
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
    exit: Node,
    timer: Length,
    passages: Vec<Edge>,
}

fn read(input: &mut Input) -> Maze {
    input! {
        from input,
        cells: with Int("cell count", 1..=1_000_000),
        exit: with Index("exit cell", cells),
        timer: with Int("timer", 0..=MAX_TIME),
        passage_count: with Int("passage count", 0..=10_000_000),
        passages: with Rows(passage_count, (
            Index("passage start", cells),
            Index("passage end", cells),
            Int("passage time", 0..=MAX_TIME),
        )),
    }
    Maze { cells, exit, timer, passages }
}

/// Whether an empty line follows the first token.
fn starts_like_a_count(input: &mut Input) -> bool {
    let first_line = input.next_line();
    input.next_token();
    input.next_line().map_or(true, |line| Some(line - 1) > first_line)
}

/// `Some` if the input is one maze and nothing more.
fn exactly_one_maze(input: &mut Input) -> Option<()> {
    let mut number = || input.next_token()?.parse::<u64>().ok();
    let cells = 1..=number()?;
    let cell = |number: &u64| cells.contains(number);
    let (_exit, _timer) = (number().filter(cell)?, number()?);
    for _ in 0..number()? {
        let (_from, _to, _time) = (number().filter(cell)?, number().filter(cell)?, number()?);
    }
    input.is_empty().then(|| ())
}

fn solve(maze: &Maze) -> usize {
    let reversed: Vec<Edge> =
        maze.passages.iter().map(|&(from, to, time)| (to, from, time)).collect();
    let times = distances(&Graph::directed(maze.cells, &reversed), maze.exit, maze.timer);
    times.iter().filter(|&&time| time <= maze.timer).count()
}

fn main() {
    let mut input = Input::open("micemaze", FORMAT);
    let mut mazes = 1;
    if input.look_ahead(starts_like_a_count) && input.look_ahead(exactly_one_maze).is_none() {
        input! { from &mut input, count: with Int("maze count", 0..=1_000_000_000) }
        mazes = count;
    }
    for maze in 0..mazes {
        let mice = solve(&read(&mut input));
        answer(format!("{}{}", if maze == 0 { "" } else { "\n" }, mice));
    }
    input.finish();
}
