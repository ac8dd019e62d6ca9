//! Automata that read a digit of each of several numbers at once, the most significant first.

use crate::error::{Fault, Result, require};
use crate::limits::Budget;
use std::collections::HashMap;
use std::hash::Hash;

/// The digits side by side, with that of the first track in the lowest bits.
pub type Letter = usize;
pub type Output = Option<i32>;
pub const TRUE: Output = Some(1);

/// The place of one number in the letters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Track {
    pub number: usize,
    pub system: usize,
    pub bits: u32,
}

#[derive(Clone, Default, PartialEq)]
pub struct State {
    pub output: Output,
    /// Letters and targets, by rising letter. A word with no run has no output.
    pub moves: Vec<(Letter, usize)>,
}

/// It starts in state 0. A *relation* is a minimal automaton that gives `TRUE` on each spelling of
/// each of its solutions, and no output on any other word.
#[derive(Clone, PartialEq)]
pub struct Automaton {
    /// Rising.
    pub tracks: Vec<Track>,
    pub states: Vec<State>,
}

impl State {
    pub fn next(&self, letter: Letter) -> Option<usize> {
        let found = self.moves.binary_search_by_key(&letter, |&(own, _)| own);
        found.ok().map(|index| self.moves[index].1)
    }
}

/// The memory that automata may take, in cells of about 16 bytes.
pub fn room() -> Budget {
    let (left, fault) = (1 << 26, Fault::SIZE_LIMIT);
    Budget { left, fault }
}

/// Where the digit of each track begins in a letter.
pub fn offsets(tracks: &[Track]) -> Result<Vec<(Track, u32)>> {
    let (mut offsets, mut used) = (Vec::new(), 0);
    for &track in tracks {
        offsets.push((track, used));
        used += track.bits;
        require(used <= 32, Fault::TRACK_LIMIT)?;
    }
    Ok(offsets)
}

pub fn digit(letter: Letter, track: Track, offset: u32) -> usize {
    (letter >> offset) % (1 << track.bits)
}

/// Rewrites letters on the tracks `from` for the tracks `to`. A new track gets the digit 0.
pub fn converter(from: &[Track], to: &[Track]) -> Result<impl Fn(Letter) -> Letter + use<>> {
    let mut copies = Vec::new();
    for (track, source) in offsets(from)? {
        for (_, target) in offsets(to)?.into_iter().filter(|place| place.0 == track) {
            copies.push((track, source, target));
        }
    }
    Ok(move |letter| {
        let copy = |&(track, source, target)| digit(letter, track, source) << target;
        copies
            .iter()
            .map(copy)
            .fold(0, |a: Letter, b: Letter| a | b)
    })
}

/// Builds the automaton whose states are the values that `start` leads to, and numbers them
/// breadth first. `expand` lists the moves of a value, pays for any other memory, and gives the output.
pub fn explore<S: Clone + Eq + Hash>(
    tracks: &[Track],
    start: S,
    room: &mut Budget,
    mut expand: impl FnMut(&S, &mut Vec<(Letter, S)>, &mut Budget) -> Result<Output>,
) -> Result<Automaton> {
    let mut numbers = HashMap::from([(start.clone(), 0)]);
    let (mut values, mut states, mut found) = (vec![start], Vec::new(), Vec::new());
    while let Some(value) = values.get(states.len()) {
        let output = expand(value, &mut found, room)?;
        room.spend(2, found.len())?;
        found.sort_unstable_by_key(|&(letter, _)| letter);
        let mut moves = Vec::with_capacity(found.len());
        for (letter, next) in found.drain(..) {
            let number = *numbers.entry(next.clone()).or_insert(values.len());
            if number == values.len() {
                room.spend(1, 12)?;
                values.push(next);
            }
            moves.push((letter, number));
        }
        states.push(State { output, moves });
    }
    let tracks = tracks.to_vec();
    Ok(Automaton { tracks, states })
}

impl Automaton {
    pub fn cells(&self) -> usize {
        self.states.iter().map(|state| 8 + state.moves.len()).sum()
    }
}
