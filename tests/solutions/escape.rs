//! The quickest way out of a burning house.
//!
//! Input: `rows columns`, then the house, where `#` is a wall, `F` a fire, `A` the start and `E` an
//! exit. Each minute the fire spreads to the 8 cells around it, and then you take a step to one of
//! the 4 beside you. Output: the fewest minutes to an exit, or `-1`.

use contest_kit::{bfs::Bfs, grid};
use itertools::iproduct;
use proconio::{input, marker::Bytes};

fn main() {
    input! { rows: usize, columns: usize, house: [Bytes; rows] }
    let size = (rows, columns);
    let mark = |(row, column): (usize, usize)| house[row][column];
    let cells_with = |wanted| iproduct!(0..rows, 0..columns).filter(move |&it| mark(it) == wanted);

    let fire = Bfs::from(cells_with(b'F')).on_moves(size, |cell, moves| {
        grid::around(cell, size).filter(|&it| mark(it) != b'#').for_each(|next| moves.step(next));
    });
    let search = Bfs::from(cells_with(b'A')).until(|cell| mark(cell) == b'E');
    let paths = search.on_moves(size, |cell, moves| {
        for next in grid::sides(cell, size) {
            let burns_from = fire.cost(next).unwrap_or(usize::MAX);
            if mark(next) != b'#' && moves.so_far() + 1 < burns_from {
                moves.step(next);
            }
        }
    });
    match paths.goal().and_then(|exit| paths.cost(exit)) {
        Some(minutes) => println!("{}", minutes),
        None => println!("-1"),
    }
}
