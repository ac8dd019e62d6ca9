//! Bit sets in three forms: sparse to store, dense to build and query, and shiftable for sums.

mod progression;
mod scratch;
pub mod sparse;
mod table;

pub use progression::Progression;
pub use scratch::Scratch;
pub use sparse::{Block, Set};
pub use table::Table;
