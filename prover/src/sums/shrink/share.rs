//! Points edges at as few nodes as it can. Sets stay as they are: an edge may lead to any node
//! that is a subset of its successor and begins no later than the present successors do.

use super::choices::choices;
use crate::antichain::index::NodeId;
use crate::base::cast::{id, index};
use crate::base::monitor::{Monitor, Stopped};
use crate::sums::proof::Graph;
use crate::sums::remainder::Remainders;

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
