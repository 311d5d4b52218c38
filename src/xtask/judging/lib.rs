//! Finds a problem's cases, runs a program under limits, and gives a verdict.
//!
//! The commands and the golden tests share all of it. A program that uses this must call
//! [`launch_if_asked`] first.

mod cases;
pub mod files;
mod helpers;
mod judge;
mod limits;
mod method;
mod missing_solution;
mod overrides;
mod problem;
mod run;
mod scratch;
mod stamp;
mod system;
mod verdict;

pub use cases::{Case, Cases};
pub use helpers::{CrateFlags, CrateSet, Helpers, rustc, succeed, tool};
pub use judge::{Judge, Judged};
pub use limits::Limits;
pub use method::Method;
pub use missing_solution::MissingSolution;
pub use problem::{Problem, is_the_librarys_example};
pub use run::{Program, Run, TRANSCRIPT_BYTES, Transcript, launch_if_asked};
pub use scratch::{Scratch, Temporary, duplicate};
pub use stamp::{CompilerVersion, Inputs, KeptBuild, hash};
pub use system::{halt_if_interrupted, shell_word};
pub use texts::compare::{Comparison, Fault};
pub use texts::text;
pub use verdict::{Rejection, Verdict};
