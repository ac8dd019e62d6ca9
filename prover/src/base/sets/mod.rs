//! Bit sets in three forms: sparse to store, dense to build and query, and shiftable for sums.

mod scratch;
pub mod sparse;
mod table;

pub use scratch::Scratch;
pub use sparse::{Block, Set};
pub use table::Table;
