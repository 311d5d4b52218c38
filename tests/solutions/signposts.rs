//! A signpost in each cell of a forest, which shows the easiest way back to the camp.
//!
//! Input: `rows columns`, then the forest, where `#` is a thicket, `C` the camp, and a digit the
//! effort of leaving a cell. Output: the forest with `^`, `v`, `<` or `>` in each cell from which
//! the camp can be reached. An effort is at most 9 times the cells, which fits `u32`.

use contest_kit::dijkstra::Dijkstra;
use itertools::Itertools;
use proconio::{input, marker::Chars};

fn main() {
    input! { rows: usize, columns: usize, forest: [Chars; rows] }
    let cells = forest.concat();
    let camps = cells.iter().positions(|&cell| cell == 'C');
    // The search runs outwards, so the way back from a cell is the cell before it.
    let paths = Dijkstra::from(camps).on_moves(cells.len(), |cell, moves| {
        let (row, column) = (cell / columns, cell % columns);
        let (up, left) = (row.wrapping_sub(1), column.wrapping_sub(1));
        for &(row, column) in &[(up, column), (row + 1, column), (row, left), (row, column + 1)] {
            if row < rows && column < columns {
                if let Some(effort) = forest[row][column].to_digit(10) {
                    moves.step(row * columns + column, effort);
                }
            }
        }
    });
    let sign = |cell: usize| match paths.previous(cell) {
        None => cells[cell],
        Some(back) if back + columns == cell => '^',
        Some(back) if back == cell + columns => 'v',
        Some(back) if back < cell => '<',
        Some(_) => '>',
    };
    for row in 0..rows {
        println!("{}", (row * columns..(row + 1) * columns).map(sign).join(""));
    }
}
