//! The checker's own tests. They use nothing outside this crate's folder.

mod desk;
mod forge;
mod samples;

mod command;
mod folders;
mod invariants;
mod lemmas;
mod limits;
mod logic;
mod nested;
mod refutations;
mod reversal;
mod sentences;
mod size;
mod statements;
mod syntax;
mod words;
