//! What takes the place of a crate in a bundle. It keeps to Rust 1.56, and goes in as text, so only
//! rustfmt follows these declarations.

mod itertools;
mod proconio;
