//! From verified certificates to what goes with a paper: a `report` to read, an `archive` to audit.

pub mod archive;
pub mod coq;
mod latex;
pub mod report;
