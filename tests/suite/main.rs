//! End-to-end tests of `tenet` and `tenet-check`. The oracles here share no code with either.

mod brute_force;
mod harness;
mod layout;

mod automata;
mod forgery;
mod logic;
mod publish;
mod released;
mod statement;
mod sums;
mod surroundings;
