//! The left side of an inclusion: the product of its automata, built as far as a search asks.
//! Targets come in the order in which the checker expects their hints.

use crate::automata::ids::{LetterId, StateId};
use crate::automata::machine::{DEAD, Forward, Machine};
use crate::automata::moves::having;
use crate::base::ids::id_type;
use rustc_hash::FxHashMap;

/// The most targets that one state may have on one letter.
pub const MAX_TARGETS: usize = 1 << 22;

id_type!(
    /// A state of the product: one state of each automaton on the left.
    pub TupleId
);

/// A move of the product, from a tuple that is known.
pub type Step = (LetterId, TupleId);

pub struct Product<'a> {
    parts: Vec<&'a Machine<'a>>,
    distances: Vec<&'a [u32]>,
    /// The states of each tuple in turn. With one part, a state is its own tuple.
    states: Vec<StateId>,
    numbers: FxHashMap<Vec<StateId>, TupleId>,
    /// Set when a move passes [`MAX_TARGETS`]. No result may be used after that.
    pub overflowed: bool,
}

impl<'a> Product<'a> {
    pub fn new(parts: Vec<&'a Machine<'a>>) -> Self {
        let states = if let [only] = &parts[..] {
            StateId::below(only.automaton.states).collect()
        } else {
            Vec::new()
        };
        let distances = parts.iter().map(|part| part.distances()).collect();
        Self {
            parts,
            distances,
            states,
            numbers: FxHashMap::default(),
            overflowed: false,
        }
    }

    #[inline]
    pub fn tuple(&self, tuple: TupleId) -> &[StateId] {
        &self.states[tuple.index() * self.parts.len()..][..self.parts.len()]
    }

    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().map(|part| part.automaton.states)
    }

    pub fn is_plain(&self) -> bool {
        matches!(self.parts[..], [only] if only.automaton.calls.is_empty() && only.automaton.returns.is_empty())
    }

    pub fn accepts(&self, tuple: TupleId) -> bool {
        self.parts
            .iter()
            .zip(self.tuple(tuple))
            .all(|(part, &state)| part.accepting[state])
    }

    /// If not, the tuple accepts nothing, and neither does any after it.
    pub fn is_live(&self, tuple: TupleId) -> bool {
        self.distance(tuple) != DEAD
    }

    /// The tuple accepts no shorter word.
    pub fn distance(&self, tuple: TupleId) -> u32 {
        self.distances
            .iter()
            .zip(self.tuple(tuple))
            .map(|(distances, &state)| distances[state])
            .max()
            .unwrap_or(0)
    }

    /// Adds each way to pick one state from each list, the first changing fastest.
    fn combine(&mut self, letter: LetterId, lists: &[Vec<StateId>], out: &mut Vec<Step>) {
        let count = lists.iter().map(Vec::len).fold(1, usize::saturating_mul);
        self.overflowed |= count.saturating_mul(lists.len()) > MAX_TARGETS;
        for mut pick in (0..count).take_while(|_| !self.overflowed) {
            let state = |list: &Vec<StateId>| {
                let state = list[pick % list.len()];
                pick /= list.len();
                state
            };
            let tuple: Vec<StateId> = lists.iter().map(state).collect();
            let fresh = TupleId::new(self.numbers.len());
            let number = *self.numbers.entry(tuple).or_insert_with_key(|tuple| {
                self.states.extend(tuple);
                fresh
            });
            out.push((letter, number));
        }
    }

    pub fn initial(&mut self) -> Vec<TupleId> {
        if let [only] = &self.parts[..] {
            return only
                .automaton
                .initial
                .iter()
                .map(|&state| TupleId::new(state))
                .collect();
        }
        let lists: Vec<_> = self
            .parts
            .iter()
            .map(|part| {
                part.automaton
                    .initial
                    .iter()
                    .copied()
                    .map(StateId::new)
                    .collect()
            })
            .collect();
        let mut tuples = Vec::new();
        self.combine(LetterId::ZERO, &lists, &mut tuples);
        tuples.into_iter().map(|entry| entry.1).collect()
    }

    /// `moves` gives one part's moves, which end in a letter and a target.
    fn step<const N: usize>(
        &mut self,
        out: &mut Vec<Step>,
        moves: impl Fn(&Self, usize) -> &'a [[usize; N]],
    ) {
        out.clear();
        if self.parts.len() == 1 {
            return out.extend(
                moves(self, 0)
                    .iter()
                    .map(|step| (LetterId::new(step[N - 2]), TupleId::new(step[N - 1]))),
            );
        }
        for letter in moves(self, 0)
            .chunk_by(|a, b| a[N - 2] == b[N - 2])
            .map(|group| group[0][N - 2])
        {
            let targets = |part| {
                having(moves(self, part), N - 2, letter)
                    .iter()
                    .map(|step| StateId::new(step[N - 1]))
                    .collect()
            };
            let lists: Vec<Vec<StateId>> = (0..self.parts.len()).map(targets).collect();
            self.combine(LetterId::new(letter), &lists, out);
        }
    }

    /// Fills `out` with letters, rising, and their targets.
    pub fn forward(&mut self, kind: Forward, tuple: TupleId, out: &mut Vec<Step>) {
        self.step(out, |this, part| {
            this.parts[part].forward(kind, this.tuple(tuple)[part])
        });
    }

    /// As `forward`, for returns.
    pub fn returns(&mut self, tuple: TupleId, popped: TupleId, out: &mut Vec<Step>) {
        self.step(out, |this, part| {
            this.parts[part].returns(this.tuple(tuple)[part], this.tuple(popped)[part])
        });
    }
}
