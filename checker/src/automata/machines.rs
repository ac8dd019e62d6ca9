//! The definitions: the statement's automata side by side, and what it means to accept a word.

use super::format::{Automata, Symbol};
use crate::error::{Fault, Result, at, require};
use std::collections::BTreeSet;

const MAX_STATES: usize = 1 << 22;
const MAX_PAIRS: usize = 1 << 22;
// In fewer bits, the labels of two returns could be the same.
const _: () = assert!(usize::BITS >= 64);

/// The labels and targets of one state's moves of one kind, rising and without repeats.
pub type Moves = Vec<(usize, usize)>;

/// States are numbered through all the automata, and no move leads from one to another.
#[derive(Default)]
pub struct Machines {
    /// For each automaton, the pairs (0, initial state): 0 stands for the empty stack.
    pub initial: Vec<Moves>,
    /// For each state, as are the rest.
    pub accepting: Vec<bool>,
    pub internals: Vec<Moves>,
    pub calls: Vec<Moves>,
    pub returns: Vec<Moves>,
}

/// The label of a return. That of any other move is its letter.
pub fn return_label(letter: usize, popped: usize) -> usize {
    letter * MAX_STATES + popped
}

pub fn return_letter(label: usize) -> usize {
    label / MAX_STATES
}

pub fn targets(moves: &Moves, label: usize) -> impl Iterator<Item = usize> {
    let later = moves[moves.partition_point(|step| step.0 < label)..].iter();
    later.map_while(move |&(other, target)| (other == label).then_some(target))
}

pub fn labelled(moves: &Moves, label: usize) -> &[(usize, usize)] {
    let start = moves.partition_point(|step| step.0 < label);
    &moves[start..start + targets(moves, label).count()]
}

impl Machines {
    /// A7: if `reversed`, the two ends of each run and of each internal move change places.
    pub fn new(claim: &Automata, reversed: bool) -> Result<Self> {
        let mut all = Machines::default();
        let letter = |a| in_range("letter", a, claim.letters.len());
        for automaton in &claim.automata {
            let offset = all.accepting.len();
            require(automaton.states <= MAX_STATES - offset, Fault::STATE_LIMIT)?;
            let state = |q| in_range("state", q, automaton.states).map(|q| offset + q);
            for table in [&mut all.internals, &mut all.calls, &mut all.returns] {
                table.resize(offset + automaton.states, Vec::new());
            }
            all.accepting.resize(offset + automaton.states, false);
            let (initial, accepting) = turn(reversed, &automaton.initial, &automaton.accepting);
            let initial = initial.iter().map(|&q| Ok((0, state(q)?)));
            all.initial.push(initial.collect::<Result<_>>()?);
            for &q in accepting {
                all.accepting[state(q)?] = true;
            }
            for &[q, a, target] in &automaton.internals {
                let (q, target) = turn(reversed, q, target);
                all.internals[state(q)?].push((letter(a)?, state(target)?));
            }
            for &[q, a, target] in &automaton.calls {
                all.calls[state(q)?].push((letter(a)?, state(target)?));
            }
            for &[q, popped, a, target] in &automaton.returns {
                let label = return_label(letter(a)?, state(popped)?);
                all.returns[state(q)?].push((label, state(target)?));
            }
        }
        let tables = [&mut all.internals, &mut all.calls, &mut all.returns];
        for moves in tables.into_iter().flatten() {
            moves.sort_unstable();
            moves.dedup();
        }
        Ok(all)
    }

    /// A6: follows every run at once, as pairs (state that the open call pushed, current state).
    pub fn accepts(&self, automaton: usize, word: &[Symbol]) -> Result<bool> {
        let mut now = BTreeSet::from_iter(self.initial[automaton].clone());
        let (mut stack, mut stacked) = (Vec::new(), 0);
        for &symbol in word {
            let (old, room) = (std::mem::take(&mut now), MAX_PAIRS.saturating_sub(stacked));
            let mut step = |d, moves, label| {
                now.extend(targets(moves, label).map(|target| (d, target)));
                require(now.len() <= room, Fault::PAIR_LIMIT)
            };
            match symbol {
                Symbol::Internal(a) => {
                    for (d, q) in old {
                        step(d, &self.internals[q], a)?;
                    }
                }
                Symbol::Call(a) => {
                    for &(_, q) in &old {
                        step(q, &self.calls[q], a)?;
                    }
                    stacked += old.len();
                    stack.push(old);
                }
                // A return on the empty stack ends every run.
                Symbol::Return(a) => {
                    for (d, q) in stack.pop().unwrap_or_default() {
                        stacked -= 1;
                        for &(_, q1) in old.range((q, 0)..(q + 1, 0)) {
                            step(d, &self.returns[q1], return_label(a, q))?;
                        }
                    }
                }
            }
        }
        Ok(now.iter().any(|&(_, q)| self.accepting[q]))
    }
}

fn turn<T>(reversed: bool, from: T, to: T) -> (T, T) {
    if reversed { (to, from) } else { (from, to) }
}

pub fn in_range(what: &str, index: usize, count: usize) -> Result<usize> {
    require(index < count, Fault::MEANINGLESS).map_err(at(what, index))?;
    Ok(index)
}
