//! The nodes proved so far for one lemma, and attempts to prove more on top of them.

use crate::antichain::index::{Antichain, NodeId};
use crate::antichain::worklist::{Obligations, Order, Progress, Search, Space};
use crate::base::cast::{byte, id, index};
use crate::base::monitor::{Monitor, Spares, Stopped};
use crate::base::sets::{Scratch, Set};
use crate::sums::digits::round_up;
use crate::sums::proof::{Graph, Node, base_lengths, key, trim_states};
use crate::sums::remainder::{ClassId, Remainders, Spread, WORTH_THREADS};
use std::ops::Range;
use tenet_check::format::Parity;

/// That each of these sets finishes every word of its class that has `from` or more digits.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub sets: &'a [(ClassId, Set)],
    /// Raised to the sets' depth if it is less.
    pub from: usize,
    pub order: Order,
    pub steps: u64,
}

pub enum Attempt {
    /// A node for each set of the goal.
    Proved(Vec<NodeId>),
    /// No state of the goal's set with this index finishes the word.
    Fails(usize, Vec<u8>),
    OutOfSteps,
}

pub struct ProvedNodes {
    pub lengths: Parity,
    /// In step with `chain`.
    pub nodes: Vec<Node>,
    chain: Antichain,
    /// Spent in all attempts.
    pub steps: u64,
}

/// The space that the antichain explores: sets of states, stepped by the end digits of a word.
struct InnerWords<'a> {
    automaton: &'a Remainders,
    lengths: Parity,
    /// No node claims shorter words: a state cannot finish a word shorter than its depth.
    floor: u8,
    monitor: &'a Monitor,
    sets: Spares<Scratch>,
}

fn class_of(chain: &Antichain, node: NodeId) -> ClassId {
    ClassId::new(index(chain.key(node).class))
}

impl InnerWords<'_> {
    fn inner(&self, from: u8) -> u8 {
        from.saturating_sub(2).max(self.floor)
    }

    fn unfinished(&self, chain: &Antichain, node: NodeId) -> Option<Vec<u8>> {
        let from = chain.key(node).rank;
        base_lengths(from, self.inner(from), self.lengths).find_map(|length| {
            let word = self
                .automaton
                .unfinished(chain.set(node), class_of(chain, node), length)?;
            Some(self.automaton.radix.word(word, length))
        })
    }
}

impl Space for InnerWords<'_> {
    /// The parent, if there is one, and the place among its successors.
    type Via = (Option<NodeId>, u32);
    type Buffers = Spread;

    fn expand(
        &self,
        node: NodeId,
        spread: &mut Self::Buffers,
        out: &mut Obligations<Self::Via>,
    ) -> bool {
        if self.unfinished(out.chain, node).is_some() {
            return false;
        }
        let (class, from) = (
            class_of(out.chain, node),
            self.inner(out.chain.key(node).rank),
        );
        let (automaton, edges) = (self.automaton, self.automaton.classes.edges(class));
        let steps = automaton.spread_with(out.chain.set(node), class, spread, self.monitor);
        out.spend(steps);
        let raise = |places: &Range<usize>, out: &mut Obligations<Self::Via>| {
            self.sets.with(|set| {
                for place in places.clone() {
                    automaton.successor(spread, edges[place].ends, set);
                    out.raise(key(edges[place].inner, from), set, (Some(node), id(place)));
                }
            });
        };
        // Most attempts are so short that their nodes come one at a time.
        if steps > WORTH_THREADS {
            let quarters = [0, 1, 2, 3].map(|at| edges.len() * at / 4..edges.len() * (at + 1) / 4);
            out.raise_parts(&quarters, self.monitor, raise);
        } else {
            raise(&(0..edges.len()), out);
        }
        true
    }
}

impl ProvedNodes {
    pub fn new(lengths: Parity) -> Self {
        Self {
            lengths,
            nodes: Vec::new(),
            chain: Antichain::default(),
            steps: 0,
        }
    }

    /// A proved node that serves for this set.
    pub fn find(&self, class: ClassId, set: &Scratch, from: usize) -> Option<NodeId> {
        self.chain
            .find(key(class, byte(from)), set, NodeId::ZERO, &mut 0)
    }

    /// Adds nodes that are proved together. With `trim`, they keep only the states that they need,
    /// and so subsume more.
    pub fn add(
        &mut self,
        automaton: &Remainders,
        nodes: Vec<Node>,
        trim: bool,
        monitor: &Monitor,
    ) -> Result<(), Stopped> {
        let known = self.nodes.len();
        self.nodes.extend(nodes);
        if trim {
            trim_states(automaton, self.lengths, &mut self.nodes, known, monitor)?;
        }
        for node in &self.nodes[known..] {
            self.chain.insert(key(node.class, node.from), &node.set);
        }
        Ok(())
    }

    pub fn attempt(
        &mut self,
        automaton: &Remainders,
        goal: Goal,
        trim: bool,
        monitor: &Monitor,
    ) -> Result<Attempt, Stopped> {
        let depth = goal
            .sets
            .iter()
            .map(|(_, set)| automaton.depth(set))
            .max()
            .unwrap_or(0);
        let floor = byte(round_up(depth, self.lengths));
        let from = byte(round_up(goal.from, self.lengths)).max(floor);
        let words = InnerWords {
            automaton,
            lengths: self.lengths,
            floor,
            monitor,
            sets: Spares::default(),
        };
        let mut search = Search::new(
            words,
            std::mem::take(&mut self.chain),
            goal.order,
            |_, out| {
                let mut query = Scratch::default();
                for (place, (class, set)) in goal.sets.iter().enumerate() {
                    query.load(set);
                    out.raise(key(*class, from), &query, (None, id(place)));
                }
            },
        );
        let (attempt, found) = match search.run(goal.steps, monitor)? {
            Progress::OutOfSteps => (Attempt::OutOfSteps, Vec::new()),
            Progress::Fails(node) => (spell_failure(&search, node), Vec::new()),
            Progress::Closed => {
                let node = |node: NodeId| Node {
                    from: search.chain.key(node).rank,
                    class: class_of(&search.chain, node),
                    set: search.chain.set(node).to_vec(),
                    next: search.covers(node).to_vec(),
                };
                (
                    Attempt::Proved(search.start_covers().to_vec()),
                    search.nodes().map(node).collect(),
                )
            }
        };
        self.steps += search.steps;
        self.chain = search.chain;
        self.chain.truncate(NodeId::new(self.nodes.len()));
        self.add(automaton, found, trim, monitor)?;
        Ok(attempt)
    }

    /// Tries the shortest words first, since nodes that claim more subsume more, and gives up one
    /// length after another until `goal.from`. So a failure is always on a word that long or longer.
    pub fn attempt_strongest(
        &mut self,
        automaton: &Remainders,
        goal: Goal,
        trim: bool,
        monitor: &Monitor,
    ) -> Result<Attempt, Stopped> {
        let mut from = 0;
        loop {
            match self.attempt(automaton, Goal { from, ..goal }, trim, monitor)? {
                Attempt::Fails(_, word) if word.len() < goal.from => {
                    from = (word.len() + 1 + from / 16 * 8).min(goal.from);
                }
                attempt => return Ok(attempt),
            }
        }
    }

    pub fn into_graph(self, first: Vec<NodeId>) -> Graph {
        let mut graph = Graph {
            lengths: self.lengths,
            first,
            nodes: self.nodes,
        };
        graph.drop_unreached();
        graph
    }
}

fn spell_failure(search: &Search<InnerWords>, mut node: NodeId) -> Attempt {
    let classes = &search.space.automaton.classes;
    let mut word = search
        .space
        .unfinished(&search.chain, node)
        .unwrap_or_default();
    loop {
        let (parent, place) = search.origin(node);
        let Some(parent) = parent else {
            return Attempt::Fails(index(place), word);
        };
        let ends = classes.edges(class_of(&search.chain, parent))[index(place)].ends;
        word.insert(0, byte(ends.high));
        word.push(byte(ends.low));
        node = parent;
    }
}
