//! Input, shortest paths and bitmask DP for contest solutions, written for Rust 1.56.
//!
//! ```no_run
//! use contest_kit::{dijkstra::Dijkstra, graph::Graph};
//! use proconio::{input, marker::Usize1};
//!
//! // The towns count from 1 in the input, and from 0 here.
//! input! { towns: usize, count: usize, roads: [(Usize1, Usize1, i64); count] }
//! let paths = Dijkstra::from([0]).on_graph(&Graph::two_way(towns, &roads));
//! println!("{}", paths.cost(towns - 1).unwrap_or(-1));
//! ```
//!
//! | Folder | Module | What it is for |
//! |---|---|---|
//! | `input/` | [`input`] | Fast input that checks its ranges, and names the line of a fault |
//! | `shortest_paths/` | [`graph`] | A graph, its [costs between all pairs](graph::Graph::all_pairs), and its [negative cycles](graph::Graph::negative_cycle) |
//! | | [`bfs`], [`grid`] | The fewest steps on a graph, in a grid, or on any states that a closure links |
//! | | [`dijkstra`] | Shortest paths on the same, where steps have costs that are not negative |
//! | | [`bellman_ford`] | Shortest paths on a graph with negative edges |
//! | `bitmask/` | [`subset`] | The members and the submasks of a bitmask, and sums over subsets |
//! | | [`held_karp`] | The cheapest path or round trip through every subset |
//! | | [`partition`] | The fewest or the cheapest groups that hold every item |
//! | `engines/` | [`key_distances`] | All distances among a few nodes of a large two-way graph |
//! | | [`tour`] | Which round trips fit a budget, mostly without a whole Held-Karp |
//! | `simd.rs` | [`simd`] | AVX2 on judges that pass no CPU flags, which any of the library may use |
//!
//! The first three folders are for every day. The engines are specialised, and make three of the
//! solvers fast.

mod bitmask;
mod engines;
pub mod input;
mod shortest_paths;
pub mod simd;

pub use self::bitmask::{held_karp, partition, subset};
pub use self::engines::{key_distances, tour};
pub use self::shortest_paths::{bellman_ford, bfs, dijkstra, graph, grid};
