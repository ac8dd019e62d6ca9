//! Claims as text: files, and the flags that have the same keys.

pub mod read;
pub mod setting;
pub mod write;
