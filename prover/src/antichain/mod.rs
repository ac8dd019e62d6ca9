//! The search for an inductive invariant, which keeps only the least sets that it meets.

pub mod index;
pub mod worklist;
