//! Automata that read a digit of each of several numbers at once, the most significant first.

use crate::error::{Fault, Result, require};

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
    /// The moves, with the class of each target. The last state is dead, and its class is left out.
    pub fn live_moves(&self, class: &[usize]) -> impl Iterator<Item = (Letter, usize)> {
        let to_classes = self.moves.iter().map(|own| (own.0, class[own.1]));
        to_classes.filter(|(_, target)| Some(target) != class.last())
    }
}

impl Automaton {
    /// Gives this output on the words made of the first so many letters.
    pub fn looping(tracks: Vec<Track>, letters: usize, output: Output) -> Self {
        let moves = Vec::from_iter((0..letters).map(|letter| (letter, 0)));
        let states = vec![State { output, moves }];
        Automaton { tracks, states }
    }

    /// Whether a minimal automaton has no output on any word.
    pub fn is_empty(&self) -> bool {
        self.states == [State::default()]
    }

    pub fn next(&self, state: usize, letter: Letter) -> Option<usize> {
        let found = self.states[state].moves.iter().find(|own| own.0 == letter);
        found.map(|&(_, target)| target)
    }

    /// The states after `letter` and then 0, 1, 2, … zeros, until one must have come twice.
    pub fn powers(&self, letter: Letter) -> Vec<usize> {
        let run = std::iter::successors(self.next(0, letter), |&state| self.next(state, 0));
        run.take(self.states.len() + 1).collect()
    }

    /// The states, with each letter rewritten. The moves stay in their old order.
    pub fn relabelled(&self, rewrite: impl Fn(Letter) -> Letter) -> Vec<State> {
        let mut states = self.states.clone();
        for (letter, _) in states.iter_mut().flat_map(|state| &mut state.moves) {
            *letter = rewrite(*letter);
        }
        states
    }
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

pub fn digit(letter: Letter, (track, offset): (Track, u32)) -> usize {
    (letter >> offset) % (1 << track.bits)
}

/// Rewrites letters on the tracks `from` for the tracks `to`. A new track gets the digit 0.
pub fn converter(from: &[Track], to: &[Track]) -> Result<impl Fn(Letter) -> Letter + use<>> {
    let (sources, mut copies) = (offsets(from)?, Vec::new());
    for (track, target) in offsets(to)? {
        let same = sources.iter().filter(|source| source.0 == track);
        copies.extend(same.map(|&source| (source, target)));
    }
    let copy = |letter, &(source, target): &(_, u32)| digit(letter, source) << target;
    Ok(move |letter| copies.iter().fold(0, |all, one| all | copy(letter, one)))
}
