//! Decides inclusions between finite or nested-word automata, and through them a script's questions.

mod answers;
mod evidence;
mod invariant;
mod left_moves;
mod portfolio;
mod product;
mod simulation;
mod union;

pub use answers::{Answer, Finding, answer};
pub use evidence::Evidence;
pub use portfolio::{Method, decide};
