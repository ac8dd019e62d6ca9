//! The nodes that each edge could lead to.

use super::subsets::{Holders, Subsets};
use crate::antichain::index::{Antichain, NodeId};
use crate::base::monitor::{Monitor, Spares, Stopped};
use crate::base::sets::{Block, Scratch, sparse};
use crate::sums::proof::{Graph, inner_from, key};
use crate::sums::remainder::{ClassId, Edge, Remainders, Spread};
use std::collections::{BTreeMap, BTreeSet};

/// An edge considers only so many nodes, the smallest that the index offers.
const CHOICES: usize = 24;
/// From so many edges of a node on, it is quicker to serve them together. The result is the same.
const MANY_EDGES: usize = 32;

struct Finder<'a> {
    automaton: &'a Remainders,
    graph: &'a Graph,
    chain: Antichain,
    /// The graph's node for each of the chain's.
    by_size: Vec<NodeId>,
    /// The nodes of each class, in the order in which the chain offers them.
    by_class: BTreeMap<ClassId, Vec<NodeId>>,
    subsets: Subsets,
}

/// The successors of one node.
#[derive(Default)]
struct Buffers {
    spread: Spread,
    successor: Scratch,
    holders: Holders,
}

/// For each node and then the start, for each edge, the nodes that it could lead to. The present
/// one comes first.
pub fn choices(
    automaton: &Remainders,
    graph: &Graph,
    monitor: &Monitor,
) -> Result<Vec<Vec<Vec<NodeId>>>, Stopped> {
    let (finder, start) = (Finder::new(automaton, graph), graph.start_states(automaton));
    let inner = graph
        .nodes
        .iter()
        .map(|node| (&node.set[..], &node.next[..], node.class));
    let sources: Vec<(&[Block], &[NodeId], ClassId)> = inner
        .chain([(&start[..], &graph.first[..], ClassId::TARGETS)])
        .collect();
    let buffers = Spares::<Buffers>::default();
    let large = sources.len() * automaton.radix.power(2) > 4000;
    let edges = monitor.map(&sources, large, |&(set, next, class)| {
        monitor.check()?;
        let (edges, from) = (
            automaton.classes.edges(class),
            inner_from(&graph.nodes, next),
        );
        let mut lists = Vec::from_iter(next.iter().map(|&present| vec![present]));
        buffers.with(|buffers| {
            automaton.spread(set, class, &mut buffers.spread);
            if edges.len() < MANY_EDGES {
                for (edge, list) in edges.iter().zip(&mut lists) {
                    finder.serve_one(edge, from, buffers, list);
                }
            } else {
                for (edges, lists) in edges.chunks(64).zip(lists.chunks_mut(64)) {
                    finder.serve_together(edges, from, buffers, lists);
                }
            }
        });
        Ok(lists)
    });
    edges.into_iter().collect()
}

/// Returns whether the list is full.
fn offer(list: &mut Vec<NodeId>, node: NodeId) -> bool {
    if node != list[0] {
        list.push(node);
    }
    list.len() == CHOICES
}

impl<'a> Finder<'a> {
    fn new(automaton: &'a Remainders, graph: &'a Graph) -> Self {
        let mut by_size: Vec<NodeId> = NodeId::below(graph.nodes.len()).collect();
        by_size.sort_by_cached_key(|&node| sparse::len(&graph.nodes[node].set));
        let (mut chain, mut all) = (Antichain::default(), Scratch::default());
        for node in by_size.iter().map(|&node| &graph.nodes[node]) {
            chain.insert(key(node.class, node.from), &node.set);
            all.add(&node.set);
        }
        let in_order = |class| {
            let mut nodes = Vec::new();
            chain.find_where(key(class, u8::MAX), &all, NodeId::ZERO, &mut 0, |found| {
                nodes.push(by_size[found]);
                false
            });
            (class, nodes)
        };
        let classes = BTreeSet::from_iter(graph.nodes.iter().map(|node| node.class));
        Self {
            by_class: classes.into_iter().map(in_order).collect(),
            subsets: Subsets::new(&graph.nodes, &all),
            automaton,
            graph,
            chain,
            by_size,
        }
    }

    fn serve_one(&self, edge: &Edge, from: u8, buffers: &mut Buffers, list: &mut Vec<NodeId>) {
        let Buffers {
            spread, successor, ..
        } = buffers;
        self.automaton.successor(spread, edge.ends, successor);
        let take = |found| offer(list, self.by_size[found]);
        (self.chain).find_where(key(edge.inner, from), successor, NodeId::ZERO, &mut 0, take);
    }

    fn serve_together(
        &self,
        edges: &[Edge],
        from: u8,
        buffers: &mut Buffers,
        lists: &mut [Vec<NodeId>],
    ) {
        let Buffers {
            spread,
            successor,
            holders,
        } = buffers;
        let load =
            |edge: &Edge, out: &mut Scratch| self.automaton.successor(spread, edge.ends, out);
        self.subsets.hold(edges, successor, load, holders);
        let mut leading_to = BTreeMap::new();
        for (place, edge) in edges.iter().enumerate() {
            *leading_to.entry(edge.inner).or_insert(0u64) |= 1 << place;
        }
        for (class, mut open) in leading_to {
            let nodes = self.by_class[&class].iter();
            for &node in nodes.filter(|&&node| self.graph.nodes[node].from <= from) {
                for place in sparse::ones(self.subsets.holding(node, holders, open)) {
                    open ^= u64::from(offer(&mut lists[place], node)) << place;
                }
            }
        }
    }
}
