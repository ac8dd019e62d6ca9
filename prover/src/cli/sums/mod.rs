//! The commands about sums.

mod claim_flags;
pub mod construct;
pub mod decompose;
pub mod explore;
pub mod prove;
