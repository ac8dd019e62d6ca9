//! The ways through a quantifier.

pub mod race;
