//! Graphs, grids and the searches on them. The private modules are what those share.

pub mod bellman_ford;
pub mod bfs;
pub mod dijkstra;
pub mod graph;
pub mod grid;

mod all_pairs;
mod hashed;
mod paths;
mod state;
pub(crate) mod sum;
