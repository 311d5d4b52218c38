//! Finds, builds and calls a problem's own programs: its checker, interactor, generator and reference.

mod compile;
mod programs;
mod protocol;

pub use compile::{CrateFlags, CrateSet, is_cpp, rustc, succeed, tool};
pub use programs::{Helpers, NOT_HELPERS};
pub use protocol::Call;
