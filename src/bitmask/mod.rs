//! Small sets as the bits of an integer, and the tours and partitions that a DP over them finds.

pub mod held_karp;
pub mod partition;
pub mod subset;
