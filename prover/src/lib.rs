//! The engine of the `tenet` command. Imports point one way: `publish`, then the subjects, then
//! `certificate` and `antichain`, then `base`.
//!
//! The stable interface is the command line and the `tenet-check` crate. These modules are public
//! only so that the binary and the fuzzers can reach them, and may change in any release.

#![doc(hidden)]

pub mod antichain;
pub mod automata;
pub mod base;
pub mod certificate;
pub mod logic;
pub mod publish;
pub mod sums;
