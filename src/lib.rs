//! Input, shortest paths and bitmask DP for contest solutions, written for Rust 1.56.
//!
//! | For every day | |
//! |---|---|
//! | [`dijkstra`], [`graph`] | Shortest paths on a graph, or on states that a closure links |
//! | [`held_karp`], [`subset`] | The cheapest path or round trip through every subset |
//! | [`input`] | Fast input that checks its ranges, and names the line of a fault |
//!
//! | Specialised | |
//! |---|---|
//! | [`key_distances`] | All distances among a few nodes of a large two-way graph |
//! | [`tour`] | Which round trips fit a budget, mostly without a whole Held-Karp |
//! | [`partition`] | The fewest feasible subsets that hold every item |
//! | [`simd`] | AVX2 on judges that pass no CPU flags |
#![warn(missing_docs)]

pub mod dijkstra;
pub mod graph;
pub mod held_karp;
pub mod input;
pub mod key_distances;
pub mod partition;
pub mod simd;
pub mod subset;
pub mod tour;
