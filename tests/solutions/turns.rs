//! The fewest turns with which a robot crosses a room, from the first corner to the last.
//!
//! Input: `rows columns`, then the room, where `#` is a wall and those corners are free. The robot
//! may start with any heading, and a turn is a quarter. Output: the turns, or `-1`. They are fewer
//! than the cells, which fits `i32`.

use contest_kit::dijkstra::Dijkstra;
use proconio::{input, marker::Bytes};

fn main() {
    input! { rows: usize, columns: usize, room: [Bytes; rows] }
    let search = Dijkstra::from((0..4).map(|heading| (0, 0, heading)))
        .until(|(row, column, _)| (row, column) == (rows - 1, columns - 1));
    let paths = search.on_moves((rows, columns, 4), |(row, column, heading), moves| {
        moves.step((row, column, (heading + 1) % 4), 1);
        moves.step((row, column, (heading + 3) % 4), 1);
        let (up, left) = (row.wrapping_sub(1), column.wrapping_sub(1));
        let (row, column) =
            [(up, column), (row, column + 1), (row + 1, column), (row, left)][heading];
        if row < rows && column < columns && room[row][column] != b'#' {
            moves.step((row, column, heading), 0);
        }
    });
    println!("{}", paths.goal().and_then(|goal| paths.cost(goal)).unwrap_or(-1));
}
