//! The antichain search, for any space of sets.
//!
//! Invariant: each obligation that a node has raised is either covered by a node or waiting in
//! the queue. Expanding a node adds obligations; popping one covers it, by a new node if no kept
//! one subsumes it. An empty queue is therefore a proof. Nodes are expanded in batches whose size
//! depends on the search alone, and merged in order, so threads cannot change the outcome.

use crate::antichain::index::{Antichain, Key, NodeId};
use crate::base::cast::{count, id, index};
use crate::base::monitor::{Monitor, Spares, Stopped};
use crate::base::sets::{Scratch, Set, sparse};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::atomic::Ordering::Relaxed;

pub trait Space: Sync {
    /// How an obligation arose: enough to spell a counterexample.
    type Via: Copy + Send + Sync;
    type Buffers: Default + Send;

    /// Notes a new node, before it or any later one is expanded.
    fn admit(&mut self, _node: NodeId, _key: Key) {}

    /// At least so many steps lie between a set with this key and a counterexample.
    /// One step lowers it by 1 at most.
    fn distance(&self, _key: Key) -> u32 {
        0
    }

    /// Raises the node's obligations, or returns false if the node is a counterexample.
    fn expand(
        &self,
        node: NodeId,
        buffers: &mut Self::Buffers,
        out: &mut Obligations<Self::Via>,
    ) -> bool;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Small sets subsume the most, so this gives the smallest proofs.
    SmallestFirst,
    /// Gives a shortest counterexample, if one has fewer steps than this. Longer paths are dropped,
    /// so to close proves only that there is none so short.
    Shortest(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Closed,
    Fails(NodeId),
    OutOfSteps,
}

struct Waiting<Via> {
    key: Key,
    set: Set,
    via: Via,
    /// No node below this number subsumes the set.
    since: NodeId,
}

/// An obligation's place in the queue.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ticket {
    /// Under `Shortest`, the least length of a counterexample through it; else 0.
    length: u32,
    size: u32,
    /// Its places in `covers` and `waiting`.
    slot: usize,
    place: u32,
    depth: u32,
}

const OPEN: NodeId = NodeId::MAX;

/// What one node asks to have covered, in order.
pub struct Obligations<'a, Via> {
    pub chain: &'a Antichain,
    raised: Raised<Via>,
}

struct Raised<Via> {
    covers: Vec<NodeId>,
    /// One for each `OPEN` in `covers`.
    waiting: Vec<Waiting<Via>>,
    steps: u64,
}

impl<'a, Via> Obligations<'a, Via> {
    fn new(chain: &'a Antichain) -> Self {
        Self {
            chain,
            raised: Raised {
                covers: Vec::new(),
                waiting: Vec::new(),
                steps: 0,
            },
        }
    }

    pub fn raise(&mut self, key: Key, set: &Scratch, via: Via) {
        let cover = self
            .chain
            .find(key, set, NodeId::ZERO, &mut self.raised.steps);
        self.raised.covers.push(cover.unwrap_or(OPEN));
        self.spend(8 + set.blocks());
        if cover.is_none() {
            let (set, since) = (set.to_set(), self.chain.next_id());
            self.raised.waiting.push(Waiting {
                key,
                set,
                via,
                since,
            });
        }
    }

    /// Raises the obligations of each part in turn, as it seems, but on all threads.
    pub fn raise_parts<Part: Sync>(
        &mut self,
        parts: &[Part],
        monitor: &Monitor,
        each: impl Fn(&Part, &mut Self) + Sync,
    ) where
        Via: Send,
    {
        let chain = self.chain;
        let results = monitor.map(parts, true, |part| {
            let mut out = Self::new(chain);
            each(part, &mut out);
            out.raised
        });
        for raised in results {
            self.raised.covers.extend(raised.covers);
            self.raised.waiting.extend(raised.waiting);
            self.raised.steps += raised.steps;
        }
    }

    /// A step is roughly the work of handling one block.
    pub fn spend(&mut self, steps: usize) {
        self.raised.steps += count(steps);
    }
}

pub struct Search<S: Space> {
    pub space: S,
    pub chain: Antichain,
    pub steps: u64,
    order: Order,
    /// Nodes below this number were proved before the search began.
    first: NodeId,
    /// How each node arose, and after how many steps.
    origins: Vec<(S::Via, u32)>,
    /// The node that covers each obligation: those of the start, then those of each node.
    covers: Vec<NodeId>,
    ends: Vec<usize>,
    queue: BinaryHeap<Reverse<Ticket>>,
    waiting: Vec<Option<Waiting<S::Via>>>,
    vacant: Vec<u32>,
    buffers: Spares<S::Buffers>,
}

impl<S: Space> Search<S> {
    pub fn new(
        space: S,
        proved: Antichain,
        order: Order,
        start: impl FnOnce(&S, &mut Obligations<S::Via>),
    ) -> Self {
        let mut obligations = Obligations::new(&proved);
        start(&space, &mut obligations);
        let raised = obligations.raised;
        let mut search = Self {
            space,
            first: proved.next_id(),
            chain: proved,
            steps: 0,
            order,
            origins: Vec::new(),
            covers: Vec::new(),
            ends: Vec::new(),
            queue: BinaryHeap::new(),
            waiting: Vec::new(),
            vacant: Vec::new(),
            buffers: Spares::default(),
        };
        search.merge(raised, 0);
        search
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<S> {
        (self.first.index()..self.chain.next_id().index()).map(NodeId::new)
    }

    /// The node's place among those of this search.
    fn place(&self, node: NodeId) -> usize {
        node.index() - self.first.index()
    }

    pub fn origin(&self, node: NodeId) -> S::Via {
        self.origins[self.place(node)].0
    }

    pub fn start_covers(&self) -> &[NodeId] {
        &self.covers[..self.ends[0]]
    }

    /// The nodes that cover this node's obligations, once the search has closed.
    pub fn covers(&self, node: NodeId) -> &[NodeId] {
        let at = self.place(node);
        &self.covers[self.ends[at]..self.ends[at + 1]]
    }

    /// Goes on until `steps` have been spent in all. It can be called again with more.
    pub fn run(&mut self, steps: u64, monitor: &Monitor) -> Result<Progress, Stopped> {
        /// Below so many steps in a batch, waking a thread costs more than it saves.
        const WORTH_THREADS: u64 = 20_000;
        let mut query = Scratch::default();
        while !self.queue.is_empty() {
            monitor.check()?;
            if self.steps > steps {
                return Ok(Progress::OutOfSteps);
            }
            let expanded = count(self.origins.len());
            let batch = self.next_batch(&mut query);
            monitor.nodes.fetch_add(count(batch.len()), Relaxed);
            let large = self.steps / (expanded + 1) * count(batch.len()) > WORTH_THREADS;
            let results = monitor.map(&batch, large, |&node| {
                let mut out = Obligations::new(&self.chain);
                let holds = self
                    .buffers
                    .with(|buffers| self.space.expand(node, buffers, &mut out));
                holds.then_some(out.raised)
            });
            for (node, raised) in batch.into_iter().zip(results) {
                match raised {
                    Some(raised) => self.merge(raised, self.origins[self.place(node)].1 + 1),
                    None => return Ok(Progress::Fails(node)),
                }
            }
        }
        Ok(Progress::Closed)
    }

    /// A batch is a small share of the nodes so far, so the order stays close to the one asked for.
    fn next_batch(&mut self, query: &mut Scratch) -> Vec<NodeId> {
        let size = (1 + self.origins.len() / 32).min(256);
        let mut batch = Vec::with_capacity(size);
        // Nodes of one length only: a longer way to a set must not subsume a shorter one.
        let length = self.queue.peek().map(|first| first.0.length);
        while batch.len() < size
            && let Some(Reverse(ticket)) = self.queue.peek().copied()
            && Some(ticket.length) == length
        {
            self.queue.pop();
            self.vacant.push(ticket.place);
            let Some(Waiting {
                key,
                set,
                via,
                since,
            }) = self.waiting[index(ticket.place)].take()
            else {
                continue;
            };
            query.load(&set);
            self.steps += count(set.len());
            self.covers[ticket.slot] = self
                .chain
                .find(key, query, since, &mut self.steps)
                .unwrap_or_else(|| {
                    let node = self.chain.insert(key, &set);
                    self.space.admit(node, key);
                    self.origins.push((via, ticket.depth));
                    batch.push(node);
                    node
                });
        }
        batch
    }

    fn merge(&mut self, raised: Raised<S::Via>, depth: u32) {
        let slots = (self.covers.len()..)
            .zip(&raised.covers)
            .filter(|slot| *slot.1 == OPEN);
        for ((slot, _), waiting) in slots.zip(raised.waiting) {
            let length = match self.order {
                Order::SmallestFirst => 0,
                Order::Shortest(below) => {
                    match depth.saturating_add(self.space.distance(waiting.key)) {
                        length if length < below => length,
                        _ => continue,
                    }
                }
            };
            let place = self.vacant.pop().unwrap_or_else(|| {
                self.waiting.push(None);
                id(self.waiting.len() - 1)
            });
            self.queue.push(Reverse(Ticket {
                length,
                size: id(sparse::len(&waiting.set)),
                slot,
                place,
                depth,
            }));
            self.waiting[index(place)] = Some(waiting);
        }
        self.covers.extend(raised.covers);
        self.ends.push(self.covers.len());
        self.steps += raised.steps;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use std::collections::HashSet;

    const STATES: usize = 6;
    const KEY: Key = Key { class: 0, rank: 0 };

    /// Does this automaton accept every word over two letters? Its sets are bit masks. It begins
    /// in state 0, and all but its last state accept.
    #[derive(Clone, Copy, Debug)]
    struct Universality([[u64; STATES]; 2]);

    impl Universality {
        fn step(self, set: u64, letter: usize) -> u64 {
            sparse::ones(set).fold(0, |next, state| next | self.0[letter][state])
        }

        fn accepts(set: u64) -> bool {
            set & !(1 << (STATES - 1)) != 0
        }

        /// The length of a shortest rejected word, by the plain subset construction.
        fn shortest_rejected(self) -> Option<usize> {
            let mut sets = HashSet::from([1]);
            (0..1 << STATES).find(|_| {
                let rejects = !sets.iter().all(|&set| Self::accepts(set));
                let next = sets
                    .iter()
                    .flat_map(|&set| [0, 1].map(|a| self.step(set, a)));
                sets = next.collect();
                rejects
            })
        }

        fn search(self, order: Order) -> Search<Self> {
            Search::new(self, Antichain::default(), order, |_, out| {
                let mut start = Scratch::default();
                start.insert(0);
                out.raise(KEY, &start, None);
            })
        }
    }

    fn mask(chain: &Antichain, node: NodeId) -> u64 {
        chain.set(node).first().map_or(0, |block| block.bits)
    }

    impl Space for Universality {
        type Via = Option<(NodeId, usize)>;
        type Buffers = Scratch;

        fn expand(
            &self,
            node: NodeId,
            next: &mut Scratch,
            out: &mut Obligations<Self::Via>,
        ) -> bool {
            let set = mask(out.chain, node);
            for letter in 0..2 {
                next.clear();
                next.add_bits(0, self.step(set, letter));
                out.raise(KEY, next, Some((node, letter)));
            }
            Self::accepts(set)
        }
    }

    fn automata() -> impl Strategy<Value = Universality> {
        let masks = any::<[[[u64; 2]; STATES]; 2]>();
        let thin = |[a, b]: [u64; 2]| (a & b) % (1 << STATES);
        masks.prop_map(move |masks| Universality(masks.map(|row| row.map(thin))))
    }

    fn word_to(search: &Search<Universality>, node: NodeId) -> Vec<usize> {
        match search.origin(node) {
            Some((parent, letter)) => [word_to(search, parent), vec![letter]].concat(),
            None => Vec::new(),
        }
    }

    fn assert_inductive(search: &Search<Universality>) {
        let set = |node| mask(&search.chain, node);
        assert_eq!(set(search.start_covers()[0]), 1);
        for node in search.nodes() {
            assert!(Universality::accepts(set(node)));
            for letter in 0..2 {
                let successor = search.space.step(set(node), letter);
                assert_eq!(set(search.covers(node)[letter]) & !successor, 0);
            }
        }
    }

    proptest! {
        #![proptest_config(crate::base::seeded(400))]

        #[test]
        fn a_search_ends_with_an_invariant_or_a_counterexample(automaton in automata()) {
            for order in [Order::SmallestFirst, Order::Shortest(u32::MAX)] {
                let mut search = automaton.search(order);
                match (search.run(u64::MAX, &Monitor::new(1)), automaton.shortest_rejected()) {
                    (Ok(Progress::Closed), None) => assert_inductive(&search),
                    (Ok(Progress::Fails(node)), Some(shortest)) => {
                        let word = word_to(&search, node);
                        let reached = word.iter().fold(1, |set, &a| automaton.step(set, a));
                        assert!(!Universality::accepts(reached));
                        assert!(order == Order::SmallestFirst || word.len() == shortest);
                    }
                    wrong => panic!("{wrong:?}"),
                }
            }
        }

        #[test]
        fn a_search_that_is_resumed_ends_as_one_that_was_not(automaton in automata()) {
            let [mut whole, mut pieces] = [Order::SmallestFirst; 2].map(|order| automaton.search(order));
            let monitor = Monitor::new(1);
            monitor.set_stop(true);
            assert_eq!(pieces.run(u64::MAX, &monitor), Err(Stopped));
            monitor.set_stop(false);
            assert_eq!(pieces.run(0, &monitor), Ok(Progress::OutOfSteps));
            let mut ends = (1..).map(|steps| pieces.run(steps, &monitor));
            let end = ends.find(|&progress| progress != Ok(Progress::OutOfSteps));
            assert_eq!(end, Some(whole.run(u64::MAX, &monitor)));
            assert_eq!((pieces.covers, pieces.steps), (whole.covers, whole.steps));
        }
    }
}
