//! The fewest pourings that leave a wanted amount in some jug.
//!
//! Input: `jugs wanted`, and then each jug's size. The first jug starts full and the others empty. A
//! pouring goes on until one jug is empty or the other is full. Output: the pourings, or `-1`.

use contest_kit::bfs::Bfs;
use itertools::iproduct;
use proconio::input;

fn main() {
    input! { jugs: usize, wanted: u32, sizes: [u32; jugs] }
    let mut start = vec![0; jugs];
    start[0] = sizes[0];
    let search = Bfs::hashed([start]).until(|amounts| amounts.contains(&wanted));
    let paths = search.on_moves(|amounts, moves| {
        for (from, to) in iproduct!(0..jugs, 0..jugs) {
            let poured = amounts[from].min(sizes[to] - amounts[to]);
            let mut next = amounts.clone();
            next[from] -= poured;
            next[to] += poured;
            moves.step(next);
        }
    });
    match paths.goal().and_then(|goal| paths.cost(goal)) {
        Some(pourings) => println!("{}", pourings),
        None => println!("-1"),
    }
}
