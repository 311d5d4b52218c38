//! Decodes, compares and cuts what programs print.
//!
//! That may be 256 MB, so this is a crate of its own, which is built optimised.

pub mod compare;
pub mod text;
