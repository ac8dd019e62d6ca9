//! A proved inclusion, before its states get the numbers that they have in the certificate.

use crate::antichain::index::NodeId;
use crate::automata::ids::{LetterId, StateId};
use crate::base::ids::id_type;

id_type!(
    /// The nodes inside one kind of call share a context.
    pub ContextId
);

impl ContextId {
    /// Where no call is open.
    pub const TOP: Self = Self::ZERO;
}

/// A state of the right side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Located {
    /// The place of its automaton on that side.
    pub part: usize,
    pub state: StateId,
}

#[derive(Default)]
pub struct Evidence {
    /// Whether it is about the automata with their arrows turned round.
    pub reversed: bool,
    pub nodes: Vec<Entry>,
    pub hints: Vec<NodeId>,
}

pub struct Entry {
    pub context: ContextId,
    pub left: Vec<StateId>,
    /// For each pushed state, rising, its current states. The top level has pushed nothing.
    pub right: Vec<(Option<Located>, Vec<Located>)>,
}

/// The node that covers a return, after the three things that fix its place among the hints.
pub struct ReturnHint {
    pub inner: NodeId,
    pub letter: LetterId,
    pub caller: NodeId,
    pub cover: NodeId,
}

impl Evidence {
    pub fn add_returns(&mut self, mut returns: Vec<ReturnHint>) {
        returns.sort_by_key(|hint| (hint.inner, hint.letter, hint.caller));
        self.hints.extend(returns.iter().map(|hint| hint.cover));
    }

    pub fn is_simulation(&self) -> bool {
        self.nodes
            .iter()
            .all(|node| node.right.iter().map(|row| row.1.len()).sum::<usize>() <= 1)
    }
}
