//! Cargo's own commands, in this workspace.

mod manifest;
mod profiles;
