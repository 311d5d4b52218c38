//! What takes the place of a crate in a bundle. It keeps to Rust 1.56.

mod itertools;
mod proconio;
