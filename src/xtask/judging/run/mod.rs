//! Runs a program under limits, alone or against an interactor, and collects what it prints.

mod interaction;
mod launch;
mod pipes;
mod program;
mod recode;
mod start_up;
mod streams;
mod transcript;

pub use interaction::{Interaction, Wiring, interact};
pub use launch::launch_if_asked;
pub use program::{Program, Run};
pub use recode::input_in_plain_utf8;
pub use streams::MAX_OUTPUT;
pub use transcript::{TRANSCRIPT_BYTES, Transcript};
