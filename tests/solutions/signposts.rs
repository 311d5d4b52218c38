//! A signpost in each cell of a forest, which shows the easiest way back to the camp.
//!
//! Input: `rows columns`, then the forest, where `#` is a thicket, `C` the camp, and a digit the
//! effort of leaving a cell. Output: the forest with `^`, `v`, `<` or `>` in each cell from which
//! the camp can be reached. An effort is at most 9 times the cells, which fits `u32`.

use contest_kit::dijkstra::Dijkstra;
use itertools::{Itertools, iproduct};
use proconio::{input, marker::Chars};

fn main() {
    input! { rows: usize, columns: usize, forest: [Chars; rows] }
    let camps = iproduct!(0..rows, 0..columns).filter(|&(row, column)| forest[row][column] == 'C');
    // The search runs outwards, so the way back from a cell is the cell before it.
    let paths = Dijkstra::from(camps).on_moves((rows, columns), |(row, column), moves| {
        let (up, left) = (row.wrapping_sub(1), column.wrapping_sub(1));
        for &(row, column) in &[(up, column), (row + 1, column), (row, left), (row, column + 1)] {
            if row < rows && column < columns {
                if let Some(effort) = forest[row][column].to_digit(10) {
                    moves.step((row, column), effort);
                }
            }
        }
    });
    let sign = |row: usize, column: usize| match paths.previous((row, column)) {
        None => forest[row][column],
        Some((back, _)) if back < row => '^',
        Some((back, _)) if back > row => 'v',
        Some((_, back)) if back < column => '<',
        Some(_) => '>',
    };
    for row in 0..rows {
        println!("{}", (0..columns).map(|column| sign(row, column)).join(""));
    }
}
