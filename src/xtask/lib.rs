//! The workspace's commands: `cargo xtask --help`. What is public is so for `main.rs` and the tests.

pub mod bundle;
mod cargo;
mod commands;
mod companion;
mod generated;
pub mod show;
mod threads;
mod workspace;

pub use commands::run;
