//! What makes `siro`, `petrol` and `forestry` fast. Nothing else in the library uses these.

pub mod key_distances;
pub mod tour;
