//! The automata that a script gives or builds without a formula.

pub mod nfa;
pub mod numbers;
pub mod regex;
pub mod sequences;
pub mod transducer;

use crate::base::cast;
use crate::logic::Error;
use tenet_check::format::logic::Table;

/// An error of the engine, as the cause in a message.
pub fn cause(error: Error) -> String {
    match error {
        Error::Stopped => "the search was stopped".to_owned(),
        Error::Limit(cause) | Error::Invalid(cause) => cause,
    }
}

/// For a table whose moves are in order.
pub fn step(table: &Table, state: usize, letter: &[u8]) -> Option<usize> {
    let moves = &table[state].moves;
    let found = moves.binary_search_by(|(other, _)| other.iter().rev().cmp(letter.iter().rev()));
    found.ok().map(|at| moves[at].1)
}

pub fn output(table: &Table, state: usize) -> Option<i32> {
    table[state].output
}

pub fn is_empty(table: &Table) -> bool {
    table.iter().all(|row| row.output.is_none())
}

/// In rising order.
pub fn outputs(table: &Table) -> Vec<i32> {
    distinct(table.iter().filter_map(|row| row.output))
}

pub fn distinct(values: impl IntoIterator<Item = i32>) -> Vec<i32> {
    let mut values: Vec<i32> = values.into_iter().collect();
    values.sort_unstable();
    values.dedup();
    values
}

/// The digits of a track of this size.
pub fn digits(size: u16) -> impl Iterator<Item = u8> {
    (0..usize::from(size)).map(cast::byte)
}
