//! Points edges at as few nodes as it can. Sets stay as they are: an edge may lead to any node
//! that is a subset of its successor and begins no later than the present successors do.

use crate::antichain::index::{Antichain, NodeId};
use crate::base::cast::{id, index};
use crate::base::monitor::{Monitor, Spares, Stopped};
use crate::base::sets::{Block, Scratch, sparse};
use crate::sums::proof::{Graph, inner_from, key};
use crate::sums::remainder::{ClassId, Edge, Remainders, Spread};

/// An edge considers only so many nodes, the smallest that the index offers.
const CHOICES: usize = 24;

pub fn share_nodes(
    automaton: &Remainders,
    graph: &mut Graph,
    monitor: &Monitor,
) -> Result<(), Stopped> {
    let choices = choices(automaton, graph, monitor)?;
    let count = graph.nodes.len();
    // How many choices each edge has left, and the edges that each node could serve.
    let mut left: Vec<Vec<usize>> = choices
        .iter()
        .map(|edges| edges.iter().map(Vec::len).collect())
        .collect();
    let mut served = vec![Vec::new(); count];
    for (source, edges) in choices.iter().enumerate() {
        for (edge, nodes) in edges.iter().enumerate() {
            nodes
                .iter()
                .for_each(|&node| served[node].push((NodeId::new(source), id(edge))));
        }
    }
    let mut order: Vec<NodeId> = NodeId::below(count).rev().collect();
    order.sort_by_key(|&node| served[node].len());
    // The last entry stands for the start.
    let (mut kept, mut changed) = (vec![true; count + 1], true);
    while std::mem::take(&mut changed) {
        for &node in &order {
            let spare = |&(source, edge): &(NodeId, u32)| {
                source == node || !kept[source] || left[source][index(edge)] > 1
            };
            if kept[node] && served[node].iter().all(spare) {
                served[node]
                    .iter()
                    .for_each(|&(source, edge)| left[source][index(edge)] -= 1);
                (kept[node], changed) = (false, true);
            }
        }
    }
    let lists = graph
        .nodes
        .iter_mut()
        .map(|node| &mut node.next)
        .chain([&mut graph.first]);
    for (next, edges) in lists.zip(&choices) {
        for (next, nodes) in next.iter_mut().zip(edges) {
            let remaining = nodes.iter().filter(|&&node| kept[node]);
            *next = *remaining
                .max_by_key(|&&node| served[node].len())
                .unwrap_or(next);
        }
    }
    graph.drop_unreached();
    Ok(())
}

/// For each node and then the start, for each edge, the nodes that it could lead to.
fn choices(
    automaton: &Remainders,
    graph: &Graph,
    monitor: &Monitor,
) -> Result<Vec<Vec<Vec<NodeId>>>, Stopped> {
    let mut by_size: Vec<NodeId> = NodeId::below(graph.nodes.len()).collect();
    by_size.sort_by_cached_key(|&node| sparse::len(&graph.nodes[node].set));
    let mut chain = Antichain::default();
    for node in by_size.iter().map(|&node| &graph.nodes[node]) {
        chain.insert(key(node.class, node.from), &node.set);
    }
    let start = graph.start_states(automaton);
    let inner = graph
        .nodes
        .iter()
        .map(|node| (&node.set[..], &node.next[..], node.class));
    let sources: Vec<(&[Block], &[NodeId], ClassId)> = inner
        .chain([(&start[..], &graph.first[..], ClassId::TARGETS)])
        .collect();
    let buffers = Spares::<(Spread, Scratch)>::default();
    let large = sources.len() * automaton.radix.power(2) > 4000;
    let edges = monitor.map(&sources, large, |&(set, next, class)| {
        monitor.check()?;
        let from = inner_from(&graph.nodes, next);
        Ok(buffers.with(|(spread, successor)| {
            automaton.spread(set, class, spread);
            let edge = |(&Edge { ends, inner }, &present): (&Edge, &NodeId)| {
                automaton.successor(spread, ends, successor);
                let mut nodes = vec![present];
                chain.find_where(key(inner, from), successor, NodeId::ZERO, &mut 0, |found| {
                    nodes.extend(Some(by_size[found]).filter(|&node| node != present));
                    nodes.len() == CHOICES
                });
                nodes
            };
            automaton
                .classes
                .edges(class)
                .iter()
                .zip(next)
                .map(edge)
                .collect()
        }))
    });
    edges.into_iter().collect()
}
