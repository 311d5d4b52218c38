//! The workspace's commands, run as a user runs them, in a folder for each command.

mod arguments;
mod bench;
mod bundle;
mod cargo;
mod judge;
mod new;
mod stress;
mod support;
