//! The textbook's Floyd-Warshall, and random edges to run it on.

use contest_kit::graph::{Edge, FAR, Length, Node};
use fastrand::Rng;
use itertools::iproduct;

pub type Table = Vec<Vec<Length>>;

pub fn random_edges(rng: &mut Rng, nodes: usize, longest: Length) -> Vec<Edge> {
    let ends = 0..nodes as Node;
    (0..rng.usize(0..4 * nodes))
        .map(|_| (rng.u32(ends.clone()), rng.u32(ends.clone()), rng.u32(0..=longest)))
        .collect()
}

pub fn floyd_warshall(nodes: usize, edges: &[Edge], two_way: bool, limit: Length) -> Table {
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
