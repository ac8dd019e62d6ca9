//! What goes with a paper: reports, archives, Coq data and installation.

pub mod archive;
mod export;
mod install;
mod report;
