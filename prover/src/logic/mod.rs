//! First-order logic over automatic sequences. `script` reads what users write, and `theory`
//! answers it and keeps the certificate. Below those, each module uses only the ones after it:
//! `evaluate`, `eliminate`, `numeration`, `automaton`, `meter`.

mod automaton;
mod eliminate;
mod error;
mod evaluate;
mod meter;
mod numeration;
pub mod script;
mod solutions;
pub mod tables;
pub mod theory;

pub use error::{Error, Result};

#[cfg(test)]
mod tests;
