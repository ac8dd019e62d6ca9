//! A nondeterministic automaton with outputs, as regular expressions and library files give it.

use super::cause;
use crate::base::cast;
use crate::base::monitor::Monitor;
use crate::logic::script::limits;
use crate::logic::tables;
use rustc_hash::FxHashSet;
use std::cell::Cell;
use tenet_check::format::logic::Table;

/// The number of a tuple of digits. The first track varies fastest.
pub type Letter = usize;

#[derive(Default)]
struct State {
    output: Option<i32>,
    moves: Vec<(Letter, usize)>,
    empty_moves: Vec<usize>,
}

pub struct Nfa {
    sizes: Vec<u16>,
    states: Vec<State>,
    moves: usize,
}

impl Nfa {
    pub fn new(sizes: Vec<u16>) -> Self {
        Self {
            sizes,
            states: Vec::new(),
            moves: 0,
        }
    }

    pub fn add_state(&mut self, output: Option<i32>) -> usize {
        self.states.push(State {
            output,
            ..State::default()
        });
        self.states.len() - 1
    }

    pub fn add_move(&mut self, from: usize, letter: Letter, to: usize) -> Result<(), String> {
        self.moves += 1;
        if self.moves > limits::MOVES {
            return Err(format!("over the limit of {} moves", limits::MOVES));
        }
        self.states[from].moves.push((letter, to));
        Ok(())
    }

    pub fn add_empty_move(&mut self, from: usize, to: usize) {
        self.states[from].empty_moves.push(to);
    }

    pub fn letter(&self, digits: &[u8]) -> Letter {
        let tracks = digits.iter().zip(&self.sizes).rev();
        tracks.fold(0, |letter, (&digit, &size)| {
            letter * usize::from(size) + usize::from(digit)
        })
    }

    fn digits(&self, mut letter: Letter) -> Vec<u8> {
        let mut digits = Vec::with_capacity(self.sizes.len());
        for &size in &self.sizes {
            digits.push(cast::byte(letter % usize::from(size)));
            letter /= usize::from(size);
        }
        digits
    }

    /// Copies a table in, and returns the number of its first state.
    pub fn embed(&mut self, table: &Table, keep_outputs: bool) -> Result<usize, String> {
        let first = self.states.len();
        for row in table {
            let state = self.add_state(row.output.filter(|_| keep_outputs));
            for (digits, target) in &row.moves {
                self.add_move(state, self.letter(digits), first + *target)?;
            }
        }
        Ok(first)
    }

    fn closure(&self, mut set: Vec<usize>) -> Vec<usize> {
        if set
            .iter()
            .any(|&state| !self.states[state].empty_moves.is_empty())
        {
            let mut seen: FxHashSet<usize> = set.iter().copied().collect();
            let mut pending = set.clone();
            while let Some(state) = pending.pop() {
                for &next in &self.states[state].empty_moves {
                    if seen.insert(next) {
                        pending.push(next);
                        set.push(next);
                    }
                }
            }
        }
        set.sort_unstable();
        set.dedup();
        set
    }

    /// The canonical table, or `None` if some word has two outputs.
    pub fn determinize(&self, monitor: &Monitor, start: usize) -> Result<Option<Table>, String> {
        let conflict = Cell::new(false);
        let table = tables::explore(monitor, self.closure(vec![start]), |set: &Vec<usize>| {
            let states = || set.iter().map(|&state| &self.states[state]);
            let mut outputs = states().filter_map(|state| state.output);
            let output = outputs.next();
            conflict.set(conflict.get() || outputs.any(|other| Some(other) != output));
            let mut moves: Vec<_> = states().flat_map(|state| &state.moves).copied().collect();
            moves.sort_unstable();
            let by_letter = moves.chunk_by(|a, b| a.0 == b.0).map(|group| {
                let targets = group.iter().map(|&(_, target)| target).collect();
                (self.digits(group[0].0), self.closure(targets))
            });
            (output, by_letter.collect())
        });
        let table = table.and_then(|table| tables::minimize(monitor, &table, &self.sizes));
        Ok(Some(table.map_err(cause)?).filter(|_| !conflict.get()))
    }
}
