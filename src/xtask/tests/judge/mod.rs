//! `cargo xtask judge`, and `cargo test`, which gives verdicts with the same code. `edit_to_verdict.rs`
//! is a benchmark.

mod failed_cases;
mod helper_builds;
mod helpers;
mod interactive;
mod kattis;
mod linked_crates;
mod polygon;
mod side_by_side;
mod signals;
mod stale_programs;
mod verdicts;
