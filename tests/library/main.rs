//! Each library helper against a naive twin, on seeded random inputs.
#![allow(clippy::incompatible_msrv)] // Tests use current Rust.

// These folders are the library's own.
mod bitmask {
    mod held_karp;
    mod partition;
    mod subset;
}
mod engines {
    mod key_distances;
    mod tour;
}
mod input {
    mod rows;
}
mod shortest_paths {
    mod all_pairs;
    mod bellman_ford;
    mod bfs;
    mod dijkstra {
        mod costs;
        mod graphs;
        mod hashed;
        mod tuples;
    }
    mod float_cycles;
    mod grid;
}

// What holds for all of the library.
mod debug_output;
mod misuse;
mod type_inference;

/// Naive references, which share no code with what they check.
mod twins {
    pub mod bellman_ford;
    pub mod every_path;
    pub mod floyd_warshall;
}
