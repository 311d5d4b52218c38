//! `Rows`, on any of proconio's sources. `tests/input.rs` tries the rest of the input through the binaries.

use contest_kit::input::{Index, Int, Rows};
use pretty_assertions::assert_eq;
use proconio::input;
use proconio::source::once::OnceSource;

#[test]
fn rows_of_one_to_six_columns_come_from_the_source_that_is_given() {
    let digit = || Int("digit", -9..=9);
    input! {
        from OnceSource::from("7 8  1 2 3 4 -5 6"),
        short: with Rows(2, (digit(),)),
        long: with Rows(1, (Index("index", 1), digit(), digit(), digit(), digit(), digit())),
    }
    assert_eq!((short, long), (vec![(7,), (8,)], vec![(0, 2, 3, 4, -5, 6)]));
}
