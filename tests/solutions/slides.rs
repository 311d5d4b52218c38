//! The fewest slides that sort a puzzle whose cells, up to nine, may be linked in any way.
//!
//! Input: `cells links`, each two-way link as `a b`, and then the tile on each cell, where 0 is the
//! gap. Cells count from 0, and each tile belongs on the cell of its number. A slide moves a tile
//! along a link into the gap. Output: the slides, or `-1`. They are fewer than 9!, which fits `i32`.

use contest_kit::dijkstra::Dijkstra;
use proconio::input;

fn main() {
    input! { cells: u8, count: usize, links: [(usize, usize); count], start: [u8; cells] }
    let solved: Vec<u8> = (0..cells).collect();
    let paths =
        Dijkstra::hashed([start]).until(|board| board == solved).on_moves(|board, moves| {
            for &(a, b) in links.iter().filter(|&&(a, b)| board[a] == 0 || board[b] == 0) {
                let mut next = board.clone();
                next.swap(a, b);
                moves.step(next, 1);
            }
        });
    println!("{}", paths.cost(solved).unwrap_or(-1));
}
