//! First-order logic over automatic sequences.

pub mod error;
pub mod meter;

pub use error::{Error, Result};
