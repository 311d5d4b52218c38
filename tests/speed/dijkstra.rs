//! `cargo bench`: `on_moves` beside the usual hand-written search.
#![allow(clippy::incompatible_msrv)] // Benchmarks use current Rust.

use contest_kit::dijkstra::Dijkstra;
use fastrand::Rng;
use itertools::iproduct;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 5;

trait Network {
    fn states(&self) -> usize;
    fn each_move(&self, state: usize, step: impl FnMut(usize, u64));
}

/// A cost of 0 is a wall.
struct Grid {
    side: usize,
    costs: Vec<u32>,
}

impl Network for Grid {
    fn states(&self) -> usize {
        self.costs.len()
    }

    fn each_move(&self, cell: usize, mut step: impl FnMut(usize, u64)) {
        let (row, column) = (cell / self.side, cell % self.side);
        let (up, left) = (row.wrapping_sub(1), column.wrapping_sub(1));
        for (row, column) in [(up, column), (row + 1, column), (row, left), (row, column + 1)] {
            if row < self.side && column < self.side && self.costs[row * self.side + column] > 0 {
                step(row * self.side + column, self.costs[row * self.side + column].into());
            }
        }
    }
}

struct Lists(Vec<Vec<(usize, u64)>>);

impl Network for Lists {
    fn states(&self) -> usize {
        self.0.len()
    }

    fn each_move(&self, node: usize, mut step: impl FnMut(usize, u64)) {
        self.0[node].iter().for_each(|&(next, cost)| step(next, cost));
    }
}

/// The sum of the distances from state 0.
fn by_library(network: &impl Network) -> u64 {
    let paths = Dijkstra::from([0]).on_moves(network.states(), |state, moves| {
        network.each_move(state, |next, cost| moves.step(next, cost));
    });
    (0..network.states()).filter_map(|state| paths.cost(state)).sum()
}

/// With `PATHS` it notes where each state came from, as the library does.
fn by_hand<const PATHS: bool>(network: &impl Network) -> u64 {
    let mut previous = vec![usize::MAX; if PATHS { network.states() } else { 0 }];
    let mut best = vec![u64::MAX; network.states()];
    let mut heap = BinaryHeap::from([Reverse((0, 0))]);
    best[0] = 0;
    while let Some(Reverse((so_far, state))) = heap.pop() {
        if so_far == best[state] {
            network.each_move(state, |next, cost| {
                if so_far + cost < best[next] {
                    best[next] = so_far + cost;
                    if PATHS {
                        previous[next] = state;
                    }
                    heap.push(Reverse((so_far + cost, next)));
                }
            });
        }
    }
    black_box(previous);
    best.into_iter().filter(|&cost| cost < u64::MAX).sum()
}

fn compare<N: Network>(name: &str, network: &N) {
    let searches: [fn(&N) -> u64; 3] = [by_library, by_hand::<true>, by_hand::<false>];
    let mut least = [f64::INFINITY; 3];
    let expected = by_hand::<false>(network);
    for (_, which) in iproduct!(0..ROUNDS, 0..3) {
        let start = Instant::now();
        assert_eq!(searches[which](network), expected);
        least[which] = least[which].min(start.elapsed().as_secs_f64() * 1e3);
    }
    let [with_paths, costs_only] = [least[1] / least[0], least[2] / least[0]];
    println!(
        "{name:<32} {:6.1} ms; by hand takes {with_paths:.2}x with paths, {costs_only:.2}x without",
        least[0]
    );
}

fn main() {
    let mut rng = Rng::with_seed(1);
    for dearest in [1, 9, 1_000_000] {
        let cost = |cell| if cell > 9999 && rng.u8(..5) == 0 { 0 } else { rng.u32(1..=dearest) };
        compare(
            &format!("2000 x 2000, costs to {dearest}"),
            &Grid { side: 2000, costs: (0..2000 * 2000).map(cost).collect() },
        );
    }
    for nodes in [10_000, 200_000] {
        let mut lists = vec![Vec::new(); nodes];
        for edge in 0..1_000_000 {
            lists[edge % nodes].push((rng.usize(..nodes), rng.u64(..=1_000_000_000)));
        }
        compare(&format!("a million edges, {nodes} nodes"), &Lists(lists));
    }
}
