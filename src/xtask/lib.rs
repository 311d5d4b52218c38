//! The workspace's commands: `cargo xtask --help`. What is public is so for `main.rs` and the tests.
//! `README.md` beside this file is the user's reference for pasting.
//!
//! | Folder | What it holds |
//! |---|---|
//! | `commands/` | A file or a folder for each command: its arguments, and what it alone uses |
//! | `show/` | The rows, and the view of a failed case |
//! | `bundle/` | Source in, one file out, in four steps; the stand-ins for proconio and itertools |
//! | `cargo/` | What cargo says of the package and its dependencies, and their builds |
//! | `judging/` | A crate that finds cases, runs a program under limits and gives a verdict, for `cargo test` too |
//! | `companion/` | The browser extension's messages |
//! | `problems/` | A crate with the four problems' generators and references |
//! | `tests/` | A folder for each command, with tests that run it as a user does |

pub mod bundle;
mod cargo;
mod commands;
mod companion;
mod generated;
pub mod show;
mod threads;
mod workspace;

pub use commands::run;
