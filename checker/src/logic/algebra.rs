//! The textbook operations on automata: minimisation, renaming, product, projection, reversal.

use super::automaton::{Automaton, Letter, Output, State, TRUE, Track, converter, explore, room};
use super::numeration::Numeration;
use crate::error::Result;
use crate::limits::Budget;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;
use std::rc::Rc;

pub struct Algebra {
    pub systems: Vec<Numeration>,
    pub budget: RefCell<Budget>,
}

impl Algebra {
    pub fn spend(&self, operations: usize) -> Result<()> {
        self.budget.borrow_mut().spend(1, operations)
    }

    /// `explore`, within the memory for one automaton, and paid for.
    pub fn build<S: Clone + Eq + Hash>(
        &self,
        tracks: &[Track],
        start: S,
        expand: impl FnMut(&S, &mut Vec<(Letter, S)>, &mut Budget) -> Result<Output>,
    ) -> Result<Automaton> {
        let mut used = room();
        let automaton = explore(tracks, start, &mut used, expand)?;
        self.spend(100 + room().left - used.left)?;
        Ok(automaton)
    }

    /// Moore's algorithm. Each class goes by its first state. The result has no dead state and is
    /// numbered breadth first, so automata with the same outputs on all words become equal.
    pub fn minimize(&self, mut automaton: Automaton) -> Result<Automaton> {
        let dead = automaton.states.len();
        automaton.states.push(State::default());
        let states = &automaton.states;
        let mut class = vec![0; states.len()];
        // After k rounds, states share a class if they agree on all words shorter than k.
        loop {
            let (mut first, mut finer) = (HashMap::with_capacity(states.len()), Vec::new());
            for (index, state) in states.iter().enumerate() {
                self.spend(4 + state.moves.len())?;
                let mut behaviour = Vec::with_capacity(state.moves.len());
                for &(letter, target) in &state.moves {
                    if class[target] != class[dead] {
                        behaviour.push((class[target] << 32) + letter);
                    }
                }
                finer.push(*first.entry((state.output, behaviour)).or_insert(index));
            }
            if finer == class {
                break;
            }
            class = finer;
        }
        self.build(&automaton.tracks, class[0], |&state, moves, _| {
            for &(letter, target) in &states[state].moves {
                if class[target] != class[dead] {
                    moves.push((letter, class[target]));
                }
            }
            Ok(states[state].output)
        })
    }

    /// Puts the tracks of a minimal automaton in these places. If a place is named twice, only
    /// the letters with one digit in both remain.
    pub fn rename(&self, automaton: &Automaton, places: &[Track]) -> Result<Automaton> {
        let tracks = Vec::from_iter(BTreeSet::from_iter(places.to_vec()));
        let (there, back) = (converter(places, &tracks)?, converter(&tracks, places)?);
        let renamed = self.build(&tracks, 0, |&state: &usize, moves, room| {
            room.spend(1, automaton.states[state].moves.len())?;
            for &(letter, target) in &automaton.states[state].moves {
                if back(there(letter)) == letter {
                    moves.push((there(letter), target));
                }
            }
            Ok(automaton.states[state].output)
        })?;
        if tracks.len() == places.len() {
            return Ok(renamed);
        }
        self.minimize(renamed)
    }

    pub fn replace(&self, automaton: &Automaton, old: Track, new: Track) -> Result<Automaton> {
        let place = |&track: &Track| if track == old { new } else { track };
        self.rename(
            automaton,
            &Vec::from_iter(automaton.tracks.iter().map(place)),
        )
    }

    /// Runs both at once, and joins their outputs. If `join` makes something of `TRUE` and no
    /// output, it goes on where `b` has no move; `b` then must have no track that `a` lacks.
    pub fn product(
        &self,
        a: &Automaton,
        b: &Automaton,
        join: impl Fn(Output, Output) -> Output,
    ) -> Result<Automaton> {
        let tracks = Vec::from_iter(BTreeSet::from_iter([&a.tracks[..], &b.tracks].concat()));
        let (from_a, from_b) = (
            converter(&a.tracks, &tracks)?,
            converter(&b.tracks, &tracks)?,
        );
        let shared = from_a(usize::MAX) & from_b(usize::MAX);
        // The moves of `b` are sorted by their digits on the shared tracks, to be looked up by them.
        let mut others = b.states.clone();
        for state in &mut others {
            self.spend(1 + state.moves.len())?;
            for (letter, _) in &mut state.moves {
                *letter = from_b(*letter);
            }
            state.moves.sort_by_key(|&(letter, _)| letter & shared);
        }
        let dead = others.len();
        others.push(State::default());
        self.build(&tracks, [0, 0], |&[p, q], moves, room| {
            for &(letter, target) in &a.states[p].moves {
                let (letter, all) = (from_a(letter), &others[q].moves);
                let start = all.partition_point(|other| other.0 & shared < letter & shared);
                let end = all.partition_point(|other| other.0 & shared <= letter & shared);
                room.spend(1, 1 + end - start)?;
                for &(other_letter, other_target) in &all[start..end] {
                    moves.push((letter | other_letter, [target, other_target]));
                }
                if start == end && join(TRUE, None).is_some() {
                    moves.push((letter, [target, dead]));
                }
            }
            Ok(join(a.states[p].output, others[q].output))
        })
    }

    pub fn and(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.minimize(self.product(a, b, Option::and)?)
    }

    /// "`a` and not `b`", where `b` has no track that `a` lacks.
    pub fn minus(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.minimize(self.product(a, b, only_first)?)
    }

    /// Whether each solution of `a` is one of `b`, which has no track that `a` lacks.
    pub fn implies(&self, a: &Automaton, b: &Automaton) -> Result<bool> {
        let failures = self.product(a, b, only_first)?;
        Ok(failures.states.iter().all(|state| state.output.is_none()))
    }

    /// "For some values of the hidden tracks", by the subset construction.
    pub fn exists(&self, relation: &Automaton, hidden: &[Track]) -> Result<Automaton> {
        let (guessing, starts) = project(relation, hidden)?;
        let start = starts.iter().map(|&state| (state, TRUE)).collect();
        self.determinize(&guessing, start, |state, _| guessing.states[state].output)
    }

    /// Gives on each word what the automaton, started in any of `starts`, gives on its reversal.
    pub fn reverse(&self, automaton: &Automaton, starts: &BTreeSet<usize>) -> Result<Automaton> {
        let mut states = vec![State::default(); automaton.states.len()];
        let mut ends = Vec::new();
        for (source, state) in automaton.states.iter().enumerate() {
            self.spend(1 + state.moves.len())?;
            for &(letter, target) in &state.moves {
                states[target].moves.push((letter, source));
            }
            if state.output.is_some() {
                ends.push((source, state.output));
            }
        }
        let tracks = automaton.tracks.clone();
        let output = |state, label: Output| label.filter(|_| starts.contains(&state));
        self.determinize(&Automaton { tracks, states }, ends.into(), output)
    }

    /// The subset construction. Each run carries a label, so that a reversal keeps the outputs.
    fn determinize(
        &self,
        guessing: &Automaton,
        start: Rc<[(usize, Output)]>,
        output: impl Fn(usize, Output) -> Output,
    ) -> Result<Automaton> {
        let subsets = self.build(&guessing.tracks, start, |set, moves, room| {
            let mut runs = Vec::new();
            for &(state, label) in set.iter() {
                room.spend(1, guessing.states[state].moves.len())?;
                for &(letter, target) in &guessing.states[state].moves {
                    runs.push((letter, (target, label)));
                }
            }
            runs.sort_unstable();
            runs.dedup();
            for group in runs.chunk_by(|a, b| a.0 == b.0) {
                moves.push((group[0].0, group.iter().map(|run| run.1).collect()));
            }
            Ok(set.iter().find_map(|&(state, label)| output(state, label)))
        })?;
        self.minimize(subsets)
    }
}

fn only_first(first: Output, second: Output) -> Output {
    if second.is_none() { first } else { None }
}

/// The automaton that guesses the hidden digits, and so may have several moves on a letter. A hidden
/// number may be the longest, so it starts in each state that zeros on the other tracks lead to.
pub fn project(relation: &Automaton, hidden: &[Track]) -> Result<(Automaton, BTreeSet<usize>)> {
    let mut guessing = relation.clone();
    guessing.tracks.retain(|track| !hidden.contains(track));
    let forget = converter(&relation.tracks, &guessing.tracks)?;
    for state in &mut guessing.states {
        for (letter, _) in &mut state.moves {
            *letter = forget(*letter);
        }
    }
    let (mut starts, mut waiting) = (BTreeSet::from([0]), vec![0]);
    while let Some(state) = waiting.pop() {
        for &(letter, target) in &guessing.states[state].moves {
            if letter == 0 && starts.insert(target) {
                waiting.push(target);
            }
        }
    }
    Ok((guessing, starts))
}
