//! Cargo builds the dev-dependencies only for a test or an example. `cargo xtask` builds this one
//! when a problem's helper needs them.

fn main() {}
