//! A reader for each format of automata.

pub mod ats;
pub mod mata;
