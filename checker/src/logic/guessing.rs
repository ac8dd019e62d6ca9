//! Rule L6: the subset construction. An automaton that *guesses* may have several starts, and
//! several moves on a letter, but its runs on one word never give different outputs.

use super::algebra::Algebra;
use super::automaton::{Automaton, State, Track, converter};
use crate::error::{Result, item};
use std::collections::BTreeSet;

/// Guesses the digits of the hidden tracks. A hidden number may be the longest, so the starts are
/// the states that zeros on the other tracks lead to. They are listed in rising order.
pub fn project(automaton: &Automaton, hidden: &[Track]) -> Result<(Automaton, Vec<usize>)> {
    let mut tracks = automaton.tracks.clone();
    tracks.retain(|track| !hidden.contains(track));
    let states = automaton.relabelled(converter(&automaton.tracks, &tracks)?);
    let (mut starts, mut waiting) = (BTreeSet::new(), vec![0]);
    while let Some(state) = waiting.pop() {
        if starts.insert(state) {
            let on_zeros = states[state].moves.iter().filter(|own| own.0 == 0);
            waiting.extend(on_zeros.map(|&(_, target)| target));
        }
    }
    Ok((Automaton { tracks, states }, Vec::from_iter(starts)))
}

impl Algebra {
    /// A state with the output and the moves of all those in the set.
    pub fn merge(&self, states: &[State], set: &[usize]) -> Result<State> {
        let mut merged = State::default();
        for &member in BTreeSet::from_iter(set) {
            let state = item(states, member)?;
            self.spend(8 + 8 * state.moves.len())?;
            merged.output = merged.output.or(state.output);
            merged.moves.extend(&state.moves);
        }
        merged.moves.sort();
        merged.moves.dedup();
        Ok(merged)
    }

    fn subsets(&self, tracks: &[Track], states: &[State], starts: &[usize]) -> Result<Automaton> {
        let subsets = self.explore(starts, |set, add| {
            let merged = self.merge(states, set)?;
            for group in merged.moves.chunk_by(|a, b| a.0 == b.0) {
                add(group[0].0, &Vec::from_iter(group.iter().map(|own| own.1)))?;
            }
            Ok(merged.output)
        })?;
        self.minimize(tracks.to_vec(), subsets)
    }

    /// "For some values of the hidden tracks".
    pub fn exists(&self, relation: &Automaton, hidden: &[Track]) -> Result<Automaton> {
        let (guessing, starts) = project(relation, hidden)?;
        self.subsets(&guessing.tracks, &guessing.states, &starts)
    }

    /// Gives on each word what the automaton, from any of `starts`, gives on its reversal. For each
    /// output it guesses a run backwards, in a copy of the automaton for that output.
    pub fn reverse(&self, automaton: &Automaton, starts: &[usize]) -> Result<Automaton> {
        let (forward, mut backward, mut ends) = (&automaton.states, Vec::new(), Vec::new());
        for output in BTreeSet::from_iter(forward.iter().filter_map(|state| state.output)) {
            let copy = backward.len();
            backward.resize(copy + forward.len(), State::default());
            for (source, state) in forward.iter().enumerate() {
                self.spend(128 + 32 * state.moves.len())?;
                for &(letter, target) in &state.moves {
                    backward[copy + target].moves.push((letter, copy + source));
                }
                if state.output == Some(output) {
                    ends.push(copy + source);
                }
            }
            for start in starts {
                backward[copy + start].output = Some(output);
            }
        }
        self.subsets(&automaton.tracks, &backward, &ends)
    }
}
