//! `cargo xtask new`.

mod from_the_template;
mod listen;
