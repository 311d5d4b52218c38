//! The neighbours of a cell in a grid. A cell is `(row, column)`, and both count from 0.

/// A cell, a step, or the size of a grid: the rows first, and then the columns.
type Pair = (usize, usize);
/// The step to the row above, or to the column on the left: adding it wraps round to subtract 1.
const BACK: usize = usize::MAX;

/// The up to 4 cells that share a side with `cell`, in a grid of `(rows, columns)`, in reading
/// order. Panics if `cell` is not in the grid.
///
/// ```
/// assert!(contest_kit::grid::sides((0, 1), (2, 3)).eq([(0, 0), (0, 2), (1, 1)]));
/// ```
#[inline(always)]
#[track_caller]
pub fn sides(cell: (usize, usize), size: (usize, usize)) -> impl Iterator<Item = (usize, usize)> {
    inside(cell, size, &[(BACK, 0), (0, BACK), (0, 1), (1, 0)])
}

/// The up to 8 cells that share a side or a corner with `cell`, in a grid of `(rows, columns)`, in
/// reading order. Panics if `cell` is not in the grid.
///
/// ```
/// assert!(contest_kit::grid::around((0, 0), (2, 3)).eq([(0, 1), (1, 0), (1, 1)]));
/// ```
#[inline(always)]
#[track_caller]
pub fn around(cell: (usize, usize), size: (usize, usize)) -> impl Iterator<Item = (usize, usize)> {
    let steps = &[(BACK, BACK), (BACK, 0), (BACK, 1), (0, BACK), (0, 1), (1, BACK), (1, 0), (1, 1)];
    inside(cell, size, steps)
}

/// The cells of the grid that are one of the `steps` away from `cell`.
#[inline(always)]
#[track_caller]
fn inside(cell: Pair, size: Pair, steps: &'static [Pair]) -> impl Iterator<Item = Pair> {
    let ((row, column), (rows, columns)) = (cell, size);
    let is_inside = move |&(row, column): &Pair| row < rows && column < columns;
    assert!(is_inside(&cell), "({}, {}) is not in a {} by {} grid", row, column, rows, columns);
    let take = move |&(down, right): &Pair| (row.wrapping_add(down), column.wrapping_add(right));
    steps.iter().map(take).filter(is_inside)
}
