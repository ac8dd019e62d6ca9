//! The textbook operations on deterministic automata: minimisation, renaming and product.
//!
//! Each returns the minimal automaton, with no dead state and numbered breadth first. So two
//! results are equal just if they give the same outputs on all words.

use super::automaton::{Automaton, Letter, Output, State, TRUE, Track, converter};
use crate::error::{Fault, Result, require};
use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};
use std::{hash::Hash, rc::Rc};

/// The lists have an entry for each numeration system.
#[derive(Default)]
pub struct Algebra {
    pub digits: Vec<usize>,
    /// `None` in base k, where all words are valid.
    pub valid: Vec<Option<Automaton>>,
    /// x + 1 = y and x + y = z, on tracks in that order.
    pub successors: Vec<Automaton>,
    pub adders: Vec<Option<Automaton>>,
    operations: Cell<usize>,
}

/// Adds a move on a letter, to the state of the given name.
type Add<'a, T> = &'a mut dyn FnMut(Letter, &[T]) -> Result<()>;

impl Algebra {
    /// An operation takes a few nanoseconds. Whatever is kept costs two for each of its bytes, so
    /// this bounds the memory as well.
    pub fn spend(&self, operations: usize) -> Result<()> {
        self.operations.update(|so_far| so_far + operations);
        require(self.operations.get() <= 1 << 31, Fault::LOGIC_LIMIT)
    }

    /// The states that `start` leads to, numbered as they are found. A state is named by a list,
    /// and `expand` adds its moves and gives its output.
    pub fn explore<T: Clone + Eq + Hash>(
        &self,
        start: &[T],
        expand: impl Fn(&[T], Add<T>) -> Result<Output>,
    ) -> Result<Vec<State>> {
        // The memory so far, in cells of 16 bytes.
        let mut cells = 16;
        let mut numbers: HashMap<Rc<[T]>, usize> = HashMap::from([(start.into(), 0)]);
        let (mut names, mut states, mut moves) = (vec![Rc::from(start)], Vec::new(), Vec::new());
        while let Some(name) = names.get(states.len()).cloned() {
            let output = expand(&name, &mut |letter, next| {
                let number = numbers.get(next).copied().unwrap_or(names.len());
                if number == names.len() {
                    cells += 16 + next.len() / 2;
                    names.push(Rc::from(next));
                    numbers.insert(names[number].clone(), number);
                }
                moves.push((letter, number));
                cells += 1;
                require(cells <= 1 << 24, Fault::SIZE_LIMIT)
            })?;
            moves.sort_unstable();
            let moves = Vec::from_iter(moves.drain(..));
            states.push(State { output, moves });
        }
        self.spend(16 * cells)?;
        Ok(states)
    }

    /// Moore's algorithm: split the classes until the states in each have one output, and move to
    /// the same classes. Gives for each state the first of its class.
    fn classes(&self, states: &[State]) -> Result<Vec<usize>> {
        let (mut order, mut class) = (Vec::from_iter(0..states.len()), vec![0; states.len()]);
        let mut moves = vec![Vec::new(); states.len()];
        loop {
            self.spend(states.len())?;
            let mut finer = class.clone();
            let classes = order.chunk_by_mut(|&p, &q| class[p] == class[q]);
            for members in classes.filter(|members| members.len() > 1) {
                for &state in members.iter() {
                    self.spend(4 + states[state].moves.len())?;
                    // A letter has at most 32 bits, so one number holds the whole move.
                    let live = states[state].live_moves(&class);
                    moves[state].clear();
                    moves[state].reserve(states[state].moves.len());
                    moves[state].extend(live.map(|(letter, target)| (target << 32) + letter));
                }
                let behaviour = |&state: &usize| (states[state].output, &moves[state]);
                members.sort_by_key(behaviour);
                for alike in members.chunk_by(|p, q| behaviour(p) == behaviour(q)) {
                    alike.iter().for_each(|&state| finer[state] = alike[0]);
                }
            }
            if finer == class {
                return Ok(class);
            }
            class = finer;
        }
    }

    pub fn minimize(&self, tracks: Vec<Track>, mut states: Vec<State>) -> Result<Automaton> {
        states.push(State::default());
        let class = self.classes(&states)?;
        let states = self.explore(&[class[0]], |name, add| {
            let mut live = states[name[0]].live_moves(&class);
            live.try_for_each(|(letter, target)| add(letter, &[target]))?;
            Ok(states[name[0]].output)
        })?;
        Ok(Automaton { tracks, states })
    }

    /// Runs a minimal automaton from `start`, on digits that its tracks take from these places. A
    /// place may serve twice. The place `zero` holds zeros, and is no track of the result.
    pub fn feed(
        &self,
        automaton: &Automaton,
        start: usize,
        places: &[Track],
        zero: Option<Track>,
    ) -> Result<Automaton> {
        let mut tracks = Vec::from_iter(BTreeSet::from_iter(places.to_vec()));
        tracks.retain(|&track| Some(track) != zero);
        let (there, back) = (converter(places, &tracks)?, converter(&tracks, places)?);
        let states = self.explore(&[start], |name, add| {
            let state = &automaton.states[name[0]];
            self.spend(16 * state.moves.len())?;
            let mut moves = state.moves.clone();
            moves.retain(|&(letter, _)| back(there(letter)) == letter);
            moves.iter_mut().for_each(|own| own.0 = there(own.0));
            moves.sort_unstable();
            for (letter, target) in moves {
                add(letter, &[target])?;
            }
            Ok(state.output)
        })?;
        // If no letter is lost, no two states can have become alike.
        if tracks.len() == places.len() {
            return Ok(Automaton { tracks, states });
        }
        self.minimize(tracks, states)
    }

    pub fn rename(&self, automaton: &Automaton, places: &[Track]) -> Result<Automaton> {
        self.feed(automaton, 0, places, None)
    }

    pub fn replace(&self, automaton: &Automaton, old: Track, new: Track) -> Result<Automaton> {
        let place = |&track: &Track| if track == old { new } else { track };
        let places = Vec::from_iter(automaton.tracks.iter().map(place));
        self.rename(automaton, &places)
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
        let from_a = converter(&a.tracks, &tracks)?;
        let from_b = converter(&b.tracks, &tracks)?;
        let shared = from_a(usize::MAX) & from_b(usize::MAX);
        // The moves of `b` are sorted by their digits on the shared tracks, to be looked up by them.
        let mut others = b.relabelled(from_b);
        for state in &mut others {
            state.moves.sort_by_key(|&(letter, _)| letter & shared);
        }
        others.push(State::default());
        let states = self.explore(&[0, 0], |pair, add| {
            let (own, other) = (&a.states[pair[0]], &others[pair[1]]);
            self.spend(8 * own.moves.len())?;
            for &(letter, target) in &own.moves {
                let (letter, all) = (from_a(letter), &other.moves);
                let start = all.partition_point(|other| other.0 & shared < letter & shared);
                let end = all.partition_point(|other| other.0 & shared <= letter & shared);
                for &(other_letter, other_target) in &all[start..end] {
                    add(letter | other_letter, &[target, other_target])?;
                }
                if start == end && join(TRUE, None).is_some() {
                    add(letter, &[target, others.len() - 1])?;
                }
            }
            Ok(join(own.output, other.output))
        })?;
        self.minimize(tracks, states)
    }

    /// The outputs of `a`, where `b` holds.
    pub fn and(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.product(a, b, |a, b| a.filter(|_| b.is_some()))
    }

    /// "`a` and not `b`", where `b` has no track that `a` lacks.
    pub fn minus(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.product(a, b, |a, b| a.filter(|_| b.is_none()))
    }
}
