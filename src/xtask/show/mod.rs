//! What the commands print: rows and notes for a terminal, and the view of a failed case.

pub mod failure;
pub mod terminal;
pub mod view;
