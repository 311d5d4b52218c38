//! The fewest steps that collect up to 20 coins in a maze, beginning at any of them.
//!
//! Input: `rows columns`, then the maze, where `#` is a wall and `o` a coin. Output: the steps, or
//! `-1`. They are at most 20 times the cells, which fits `i32`.

use contest_kit::{dijkstra::Dijkstra, held_karp::Tours};
use itertools::Itertools;
use proconio::{input, marker::Bytes};

fn main() {
    input! { rows: usize, columns: usize, maze: [Bytes; rows] }
    let cells = maze.concat();
    let coins: Vec<usize> = cells.iter().positions(|&cell| cell == b'o').collect();
    let steps_from = |&coin: &usize| {
        let paths = Dijkstra::from([coin]).on_moves(cells.len(), |cell, moves| {
            let (row, column) = (cell / columns, cell % columns);
            let (up, left) = (row.wrapping_sub(1), column.wrapping_sub(1));
            for &(row, column) in &[(up, column), (row + 1, column), (row, left), (row, column + 1)]
            {
                if row < rows && column < columns && maze[row][column] != b'#' {
                    moves.step(row * columns + column, 1);
                }
            }
        });
        coins.iter().map(|&other| paths.cost(other)).collect()
    };
    let steps: Vec<Vec<Option<i32>>> = coins.iter().map(steps_from).collect();
    let tours = Tours::from_anywhere(&steps);
    println!("{}", tours.cheapest_path((1 << coins.len()) - 1).map_or(-1, |path| path.cost));
}
