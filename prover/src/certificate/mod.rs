//! Certificates as bytes: writing them, and opening them through the checker.

mod checked;
pub mod write;

pub use checked::Checked;
