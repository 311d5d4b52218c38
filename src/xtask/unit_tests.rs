//! The commands' unit tests. With a target of their own, `cargo test` also builds the example itself,
//! which the tests in `tests/xtask` run.

include!("main.rs");
