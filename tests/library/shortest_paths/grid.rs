//! The neighbours of a cell.

use contest_kit::grid::{around, sides};
use itertools::{Itertools, iproduct};
use pretty_assertions::assert_eq;

#[test]
fn neighbours_match_a_scan_of_all_cells() {
    for size @ (rows, columns) in iproduct!(1..5_usize, 1..5_usize) {
        let cells = iproduct!(0..rows, 0..columns);
        for cell @ (row, column) in cells.clone() {
            let at_offsets = |offsets: &[(usize, usize)]| {
                let offset = |it: &(usize, usize)| (row.abs_diff(it.0), column.abs_diff(it.1));
                cells.clone().filter(|other| offsets.contains(&offset(other))).collect_vec()
            };
            assert_eq!(sides(cell, size).collect_vec(), at_offsets(&[(0, 1), (1, 0)]));
            assert_eq!(around(cell, size).collect_vec(), at_offsets(&[(0, 1), (1, 0), (1, 1)]));
        }
    }
}
