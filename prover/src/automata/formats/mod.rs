//! A reader for each format of automata.

pub mod ats;
pub mod foreign;
pub mod mata;
pub mod regex;
pub mod text;
