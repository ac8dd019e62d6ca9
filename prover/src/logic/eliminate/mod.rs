//! The ways through a quantifier.

pub mod lanes;
pub mod learner;
pub mod race;
