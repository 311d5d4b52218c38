//! `cargo bench`: `on_moves` beside the usual hand-written searches, and tuples beside packed states.
#![allow(clippy::incompatible_msrv)] // Benchmarks use current Rust.

mod puzzle;
mod timing;

use contest_kit::dijkstra::Dijkstra;
use fastrand::Rng;
use itertools::iproduct;
use puzzle::{Board, HARDEST, SOLVED, slides};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::hint::black_box;
use timing::milliseconds;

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
    let least = milliseconds(network, [by_library, by_hand::<true>, by_hand::<false>]);
    let [with_paths, costs_only] = [least[1] / least[0], least[2] / least[0]];
    println!(
        "{name:<32} {:6.1} ms; by hand takes {with_paths:.2}x with paths, {costs_only:.2}x without",
        least[0]
    );
}

/// Up, right, down and left.
const HEADINGS: [(usize, usize); 4] = [(usize::MAX, 0), (0, 1), (1, 0), (0, usize::MAX)];

impl Grid {
    /// The next cell that way and its cost, unless it is a wall.
    fn ahead(&self, row: usize, column: usize, heading: usize) -> Option<(usize, usize, u64)> {
        let (down, right) = HEADINGS[heading];
        let (row, column) = (row.wrapping_add(down), column.wrapping_add(right));
        let is_inside = row < self.side && column < self.side;
        let cost = if is_inside { self.costs[row * self.side + column] } else { 0 };
        (cost > 0).then_some((row, column, cost.into()))
    }
}

fn on_pairs(grid: &Grid) -> u64 {
    let paths =
        Dijkstra::from([(0, 0)]).on_moves((grid.side, grid.side), |(row, column), moves| {
            for (row, column, cost) in (0..4).filter_map(|heading| grid.ahead(row, column, heading))
            {
                moves.step((row, column), cost);
            }
        });
    iproduct!(0..grid.side, 0..grid.side).filter_map(|cell| paths.cost(cell)).sum()
}

fn on_packed_pairs(grid: &Grid) -> u64 {
    let paths = Dijkstra::from([0]).on_moves(grid.states(), |cell, moves| {
        let (row, column) = (cell / grid.side, cell % grid.side);
        for (row, column, cost) in (0..4).filter_map(|heading| grid.ahead(row, column, heading)) {
            moves.step(row * grid.side + column, cost);
        }
    });
    let cells = iproduct!(0..grid.side, 0..grid.side);
    cells.filter_map(|(row, column)| paths.cost(row * grid.side + column)).sum()
}

/// A state is a cell and a heading, and a quarter turn costs 1.
fn on_triples(grid: &Grid) -> u64 {
    let bounds = (grid.side, grid.side, 4);
    let paths = Dijkstra::from([(0, 0, 1)]).on_moves(bounds, |(row, column, heading), moves| {
        moves.step((row, column, (heading + 1) % 4), 1);
        moves.step((row, column, (heading + 3) % 4), 1);
        if let Some((row, column, cost)) = grid.ahead(row, column, heading) {
            moves.step((row, column, heading), cost);
        }
    });
    iproduct!(0..grid.side, 0..grid.side, 0..4).filter_map(|state| paths.cost(state)).sum()
}

fn on_packed_triples(grid: &Grid) -> u64 {
    let paths = Dijkstra::from([1]).on_moves(grid.states() * 4, |state, moves| {
        let (cell, heading) = (state / 4, state % 4);
        moves.step(cell * 4 + (heading + 1) % 4, 1);
        moves.step(cell * 4 + (heading + 3) % 4, 1);
        if let Some((row, column, cost)) = grid.ahead(cell / grid.side, cell % grid.side, heading) {
            moves.step((row * grid.side + column) * 4 + heading, cost);
        }
    });
    let number =
        |(row, column, heading): (usize, usize, usize)| (row * grid.side + column) * 4 + heading;
    iproduct!(0..grid.side, 0..grid.side, 0..4).filter_map(|state| paths.cost(number(state))).sum()
}

fn compare_shapes(name: &str, grid: &Grid, searches: [fn(&Grid) -> u64; 2]) {
    let [tuples, packed] = milliseconds(grid, searches);
    println!(
        "{name:<32} {tuples:6.1} ms, {:.2}x the time of states packed by hand",
        tuples / packed
    );
}

fn puzzle_by_library(&start: &Board) -> u64 {
    let paths =
        Dijkstra::hashed([start]).until(|board| board == SOLVED).on_moves(|board, moves| {
            slides(board).for_each(|next| moves.step(next, 1));
        });
    paths.cost(SOLVED).unwrap()
}

/// It keeps costs only, and hashes a board once for each move.
fn puzzle_by_hand(&start: &Board) -> u64 {
    let mut best = HashMap::from([(start, 0)]);
    let mut heap = BinaryHeap::from([Reverse((0, start))]);
    loop {
        let Reverse((so_far, board)) = heap.pop().unwrap();
        if board == SOLVED {
            return so_far;
        }
        if so_far == best[&board] {
            for next in slides(board) {
                let known = best.entry(next).or_insert(u64::MAX);
                if so_far + 1 < *known {
                    *known = so_far + 1;
                    heap.push(Reverse((so_far + 1, next)));
                }
            }
        }
    }
}

fn main() {
    let [hashed, by_hand] = milliseconds(&HARDEST, [puzzle_by_library, puzzle_by_hand]);
    println!(
        "{:<32} {hashed:6.1} ms; by hand takes {:.2}x",
        "an 8-puzzle, hashed",
        by_hand / hashed
    );
    let mut rng = Rng::with_seed(1);
    for dearest in [1, 9, 1_000_000] {
        let cost = |cell| if cell > 9999 && rng.u8(..5) == 0 { 0 } else { rng.u32(1..=dearest) };
        let grid = Grid { side: 2000, costs: (0..2000 * 2000).map(cost).collect() };
        compare(&format!("2000 x 2000, costs to {dearest}"), &grid);
        compare_shapes("  as pairs", &grid, [on_pairs, on_packed_pairs]);
        let smaller = Grid { side: 1000, costs: grid.costs[..1000 * 1000].to_vec() };
        compare_shapes("  1000 x 1000 x 4, as triples", &smaller, [on_triples, on_packed_triples]);
    }
    for nodes in [10_000, 200_000] {
        let mut lists = vec![Vec::new(); nodes];
        for edge in 0..1_000_000 {
            lists[edge % nodes].push((rng.usize(..nodes), rng.u64(..=1_000_000_000)));
        }
        compare(&format!("a million edges, {nodes} nodes"), &Lists(lists));
    }
}
