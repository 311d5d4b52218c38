//! The 8-puzzle, on which the hashed searches are timed.

use contest_kit::grid::sides;

/// The tiles of an 8-puzzle, row by row, with 0 for the gap.
pub type Board = [u8; 9];

pub const SOLVED: Board = [1, 2, 3, 4, 5, 6, 7, 8, 0];
/// No board is farther from that, so a search meets nearly all.
pub const HARDEST: Board = [8, 6, 7, 2, 5, 4, 3, 0, 1];

pub fn slides(board: Board) -> impl Iterator<Item = Board> {
    let gap = board.iter().position(|&tile| tile == 0).unwrap();
    sides((gap / 3, gap % 3), (3, 3)).map(move |(row, column)| {
        let mut next = board;
        next.swap(gap, 3 * row + column);
        next
    })
}
