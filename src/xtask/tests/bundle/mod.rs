//! `cargo xtask bundle`. The folder `itertools` is a test crate of its own, for that stand-in.

mod conditions;
mod credit;
mod dependency_macros;
mod dependency_sources;
mod editions;
mod everyday_rust;
mod kept_items;
mod our_solutions;
mod output_file;
mod path_dependencies;
mod pruned_items;
mod registry_crates;
mod respelled_libraries;
mod text_and_notes;
