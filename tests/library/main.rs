//! Each library helper against a naive twin, on seeded random inputs.
#![allow(clippy::incompatible_msrv)] // Tests use current Rust.

mod bellman_ford_twin;
mod bfs;
mod costs;
mod grid;
mod hashed;
mod keys;
mod misuse;
mod partition;
mod paths;
mod released;
mod rows;
mod shown;
mod signed;
mod states;
mod subsets;
mod tours;

use contest_kit::graph::{Edge, FAR, Length, Node};
use fastrand::Rng;
use itertools::iproduct;

type Table = Vec<Vec<Length>>;

fn random_edges(rng: &mut Rng, nodes: usize, longest: Length) -> Vec<Edge> {
    let ends = 0..nodes as Node;
    (0..rng.usize(0..4 * nodes))
        .map(|_| (rng.u32(ends.clone()), rng.u32(ends.clone()), rng.u32(0..=longest)))
        .collect()
}

fn floyd_warshall(nodes: usize, edges: &[Edge], two_way: bool, limit: Length) -> Table {
    let mut table = vec![vec![FAR; nodes]; nodes];
    let reversed = edges.iter().filter(|_| two_way).map(|&(a, b, length)| (b, a, length));
    let loops = (0..nodes as Node).map(|node| (node, node, 0));
    for (a, b, length) in edges.iter().copied().chain(reversed).chain(loops) {
        table[a as usize][b as usize] = table[a as usize][b as usize].min(length);
    }
    for (via, a, b) in iproduct!(0..nodes, 0..nodes, 0..nodes) {
        table[a][b] = table[a][b].min(table[a][via] + table[via][b]);
    }
    table.iter_mut().flatten().filter(|length| **length > limit).for_each(|length| *length = FAR);
    table
}
