//! Automata as full tables, for walks that look up single moves.

use crate::base::cast::index;
use crate::logic::Result;
use crate::logic::automaton::{Automaton, Graph, Letter, StateId, TRUE, check_memory, width};

/// It has `StateId::MAX` where there is no move.
pub struct Dense {
    pub bits: u32,
    pub targets: Vec<StateId>,
    pub accepts: Vec<bool>,
}

impl Dense {
    pub fn new(automaton: &Automaton) -> Result<Self> {
        let (graph, bits) = (&automaton.graph, width(&automaton.tracks));
        check_memory((graph.state_count() << bits) / 4)?;
        let mut targets = vec![StateId::MAX; graph.state_count() << bits];
        for state in graph.states() {
            for own in graph.moves(state) {
                targets[(state.index() << bits) + index(own.letter)] = own.target;
            }
        }
        let accepts = graph.states().map(|state| graph.output(state).is_some());
        Ok(Self {
            bits,
            targets,
            accepts: accepts.collect(),
        })
    }

    /// `StateId::MAX` leads to itself.
    #[inline(always)]
    pub fn next(&self, state: StateId, letter: Letter) -> StateId {
        let place = (state.index() << self.bits) + index(letter);
        self.targets.get(place).copied().unwrap_or(StateId::MAX)
    }

    #[inline(always)]
    pub fn accepts(&self, state: StateId) -> bool {
        self.accepts.get(state.index()) == Some(&true)
    }

    /// For each state, whether it accepts every word that it can read.
    pub fn sure_states(&self) -> Vec<bool> {
        let (mut sure, mut changed) = (self.accepts.clone(), true);
        while std::mem::take(&mut changed) {
            for (state, row) in self.targets.chunks(1 << self.bits).enumerate().rev() {
                if sure[state]
                    && row
                        .iter()
                        .any(|next| sure.get(next.index()) == Some(&false))
                {
                    (sure[state], changed) = (false, true);
                }
            }
        }
        sure
    }

    pub fn graph(&self) -> Graph {
        let mut graph = Graph::default();
        for (row, &accepts) in self.targets.chunks(1 << self.bits).zip(&self.accepts) {
            for (letter, &target) in (0..).zip(row).filter(|own| *own.1 != StateId::MAX) {
                graph.add_move(letter, target);
            }
            graph.end_state(TRUE.filter(|_| accepts));
        }
        graph
    }
}
