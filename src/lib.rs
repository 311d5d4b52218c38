//! Checked input, shortest paths and bitmask DP for the solutions in `src/bin`.
//!
//! Data goes one way: [`input`] turns bytes into a case, [`dijkstra`] or [`key_distances`] turn its
//! [`graph`] into distances, and [`held_karp`], [`tour`] and [`partition`] search over subsets.
//! Everything here is written for Rust 1.56.
#![warn(missing_docs)]

pub mod dijkstra;
pub mod graph;
pub mod held_karp;
pub mod input;
pub mod key_distances;
pub mod partition;
pub mod simd;
pub mod tour;
