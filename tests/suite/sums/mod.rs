//! Claims about sums, and the commands that use their proofs.

mod certificates;
mod claims;
mod construct;
mod decompose;
mod explore;
mod prove;
mod stopping;
mod wide;
