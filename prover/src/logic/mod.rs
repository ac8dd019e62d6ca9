//! First-order logic over automatic sequences.

pub mod automaton;
pub mod eliminate;
pub mod error;
pub mod evaluate;
pub mod meter;
pub mod numeration;
pub mod solutions;
pub mod tables;

pub use error::{Error, Result};
