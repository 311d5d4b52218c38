//! The error for code that cargo builds and that no bundle can hold.

use anyhow::{Error, anyhow};
use std::fmt::Display;

/// The reference for pasting, from the checkout's root.
pub const REFERENCE: &str = "src/xtask/README.md";

/// The `reason` must end with a way round the limit.
pub fn refusal(reason: impl Display) -> Error {
    anyhow!("{reason} (see \"Limits\" in {REFERENCE})")
}
