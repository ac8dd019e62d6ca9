//! An automaton of the table, indexed for search, and runs of it on words.

use crate::automata::ids::StateId;
use crate::automata::moves::{having, starts, transitions};
use crate::base::cast::{id, index};
use std::collections::VecDeque;
use std::sync::OnceLock;
use tenet_check::format::{Automaton, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Forward {
    Internal,
    Call,
}

pub const DEAD: u32 = u32::MAX;

pub struct Machine<'a> {
    pub automaton: &'a Automaton,
    pub accepting: Vec<bool>,
    starts: [Vec<usize>; 3],
    distances: OnceLock<Vec<u32>>,
}

impl<'a> Machine<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let (states, mut accepting) = (automaton.states, vec![false; automaton.states]);
        automaton
            .accepting
            .iter()
            .for_each(|&state| accepting[state] = true);
        let starts = [
            starts(&automaton.internals, states),
            starts(&automaton.calls, states),
            starts(&automaton.returns, states),
        ];
        Self {
            automaton,
            accepting,
            starts,
            distances: OnceLock::new(),
        }
    }

    pub fn size(&self) -> usize {
        self.automaton.states + transitions(self.automaton)
    }

    /// Each is (source, letter, target).
    #[inline]
    pub fn forward(&self, kind: Forward, state: StateId) -> &'a [[usize; 3]] {
        let state = state.index();
        match kind {
            Forward::Internal => {
                &self.automaton.internals[self.starts[0][state]..self.starts[0][state + 1]]
            }
            Forward::Call => {
                &self.automaton.calls[self.starts[1][state]..self.starts[1][state + 1]]
            }
        }
    }

    /// Each is (source, popped state, letter, target).
    #[inline]
    pub fn returns(&self, state: StateId, popped: StateId) -> &'a [[usize; 4]] {
        let (state, popped) = (state.index(), popped.index());
        having(
            &self.automaton.returns[self.starts[2][state]..self.starts[2][state + 1]],
            1,
            popped,
        )
    }

    /// For each state, the length of a shortest path to an accepting one, whatever the stack allows;
    /// or [`DEAD`].
    pub fn distances(&self) -> &[u32] {
        self.distances.get_or_init(|| {
            let Automaton {
                states,
                accepting,
                internals,
                calls,
                returns,
                ..
            } = self.automaton;
            // For each target, a linked list of its sources.
            let (mut heads, mut links) = (vec![u32::MAX; *states], Vec::with_capacity(self.size()));
            let forward = internals.iter().chain(calls).map(|step| (step[0], step[2]));
            let mut last = None;
            for (source, target) in forward.chain(returns.iter().map(|step| (step[0], step[3]))) {
                if last.replace((source, target)) != Some((source, target)) {
                    links.push((
                        id(source),
                        std::mem::replace(&mut heads[target], id(links.len())),
                    ));
                }
            }
            let (mut distances, mut waiting) =
                (vec![DEAD; *states], VecDeque::from(accepting.clone()));
            accepting.iter().for_each(|&state| distances[state] = 0);
            while let Some(state) = waiting.pop_front() {
                let mut link = heads[state];
                while let Some(&(source, next)) = links.get(index(link)) {
                    if distances[index(source)] == DEAD {
                        distances[index(source)] = distances[state] + 1;
                        waiting.push_back(index(source));
                    }
                    link = next;
                }
            }
            distances
        })
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        // Sorted pairs of the state that the open call pushed, and the current state.
        let mut now: Vec<[usize; 2]> = self
            .automaton
            .initial
            .iter()
            .map(|&state| [0, state])
            .collect();
        let mut stack = Vec::new();
        for &symbol in word {
            let before = std::mem::take(&mut now);
            let targets = |kind, state, letter| {
                having(self.forward(kind, StateId::new(state)), 1, letter)
                    .iter()
                    .map(|step| step[2])
            };
            match symbol {
                Symbol::Internal(letter) => {
                    now.extend(before.iter().flat_map(|&[d, q]| {
                        targets(Forward::Internal, q, letter).map(move |target| [d, target])
                    }));
                }
                Symbol::Call(letter) => {
                    now.extend(before.iter().flat_map(|&[_, q]| {
                        targets(Forward::Call, q, letter).map(move |target| [q, target])
                    }));
                    stack.push(before);
                }
                Symbol::Return(letter) => {
                    for [d, q] in stack.pop().unwrap_or_default() {
                        let returns = having(&before, 0, q).iter().flat_map(|inner| {
                            let (state, popped) = (StateId::new(inner[1]), StateId::new(q));
                            having(self.returns(state, popped), 2, letter)
                        });
                        now.extend(returns.map(|step| [d, step[3]]));
                    }
                }
            }
            now.sort_unstable();
            now.dedup();
        }
        now.iter().any(|pair| self.accepting[pair[1]])
    }
}
