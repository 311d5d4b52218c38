//! The fewest steps that collect up to 20 coins in a maze, beginning at any of them.
//!
//! Input: `rows columns`, then the maze, where `#` is a wall and `o` a coin. Output: the steps, or
//! `-1`. They are at most 20 times the cells, which fits `i32`.

use contest_kit::{graph::Graph, held_karp::Tours};
use itertools::{Itertools, chain};
use proconio::{input, marker::Bytes};

fn main() {
    input! { rows: usize, columns: usize, maze: [Bytes; rows] }
    let cells = maze.concat();
    let across = (1..cells.len()).filter(|cell| cell % columns > 0).map(|cell| (cell - 1, cell, 1));
    let down = (columns..cells.len()).map(|cell| (cell - columns, cell, 1));
    let is_open = |&(a, b, _): &(usize, usize, i32)| cells[a] != b'#' && cells[b] != b'#';
    let steps = Graph::two_way(cells.len(), &chain!(across, down).filter(is_open).collect_vec());

    let coins: Vec<usize> = cells.iter().positions(|&cell| cell == b'o').collect();
    let tours = Tours::from_anywhere(&steps.costs_between(&coins));
    println!("{}", tours.cheapest_path((1 << coins.len()) - 1).map_or(-1, |path| path.cost));
}
