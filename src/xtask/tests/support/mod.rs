//! What the tests of several files share.

pub mod checkout;
pub mod dependencies;
#[path = "../../../../tests/support/process.rs"]
pub mod process;
pub mod rows;
pub mod rustc;
pub mod without_a_compiler;
