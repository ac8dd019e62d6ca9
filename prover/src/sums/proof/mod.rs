//! A lemma about sums, as the search finds it and the shrinker improves it.

mod lemma;
mod trim;

pub use lemma::to_lemma;
pub use trim::trim_states;

use crate::antichain::index::{Key, NodeId};
use crate::base::sets::Set;
use crate::sums::digits::has_parity;
use crate::sums::remainder::{ClassId, Remainders};
use std::collections::BTreeSet;
use tenet_check::format::Parity;

/// Claims that a state of `set` finishes each word of the class that has `from` or more
/// digits, of the lemma's parity. `next` is in step with the edges of the class.
#[derive(Clone, Debug, Default)]
pub struct Node {
    pub from: u8,
    pub class: ClassId,
    pub set: Set,
    pub next: Vec<NodeId>,
}

#[derive(Clone, Debug)]
pub struct Graph {
    pub lengths: Parity,
    pub first: Vec<NodeId>,
    pub nodes: Vec<Node>,
}

/// A node stands in for another of its class if it claims words as short, with fewer states.
pub fn key(class: ClassId, from: u8) -> Key {
    Key {
        class: class.into(),
        rank: from,
    }
}

/// The lengths that induction does not reach, if the successors begin at `inner`.
pub fn base_lengths(from: u8, inner: u8, lengths: Parity) -> impl Iterator<Item = usize> {
    (usize::from(from)..usize::from(inner) + 2).filter(move |&m| has_parity(m, lengths))
}

/// The greatest `from` among these successors.
pub fn inner_from(nodes: &[Node], next: &[NodeId]) -> u8 {
    next.iter().map(|&node| nodes[node].from).max().unwrap_or(0)
}

impl Graph {
    /// The least length of target that the lemma serves.
    pub fn start(&self) -> usize {
        usize::from(inner_from(&self.nodes, &self.first)) + 2
    }

    /// The start states of the cases that the lemma uses.
    pub fn start_states(&self, automaton: &Remainders) -> Set {
        let parts = self
            .first
            .iter()
            .flat_map(|&node| automaton.by_case(&self.nodes[node].set));
        automaton.start(parts.map(|part| part.0).collect::<BTreeSet<_>>())
    }

    /// Drops the nodes that no path reaches, and numbers the rest breadth first.
    pub fn drop_unreached(&mut self) {
        let (mut numbers, mut order) = (vec![None; self.nodes.len()], Vec::new());
        let mut renumber = |next: &mut [NodeId], order: &mut Vec<NodeId>| {
            for node in next {
                *node = *numbers[*node].get_or_insert_with(|| {
                    order.push(*node);
                    NodeId::new(order.len() - 1)
                });
            }
        };
        renumber(&mut self.first, &mut order);
        let mut kept = Vec::new();
        while let Some(&old) = order.get(kept.len()) {
            let mut node = std::mem::take(&mut self.nodes[old]);
            renumber(&mut node.next, &mut order);
            kept.push(node);
        }
        self.nodes = kept;
    }
}
