//! Makes a lemma smaller without changing what it proves. Budgets count steps, not time.

mod choices;
mod merge;
mod share;
mod subsets;

use crate::base::monitor::{Monitor, Stopped};
use crate::sums::proof::{Graph, trim_states};
use crate::sums::remainder::Remainders;

/// Up to so many words, trying them all in every node costs the checker little.
const FEW_WORDS: usize = 1 << 10;

const MANY_EDGES: usize = 1 << 16;

pub fn shrink(automaton: &Remainders, graph: &mut Graph, monitor: &Monitor) -> Result<(), Stopped> {
    trim_and_share(automaton, graph, monitor)?;
    // Nodes that all claim the same lengths can all stand in for one another.
    let latest = graph.nodes.iter().map(|node| node.from).max().unwrap_or(0);
    let mut merged = graph.clone();
    if automaton.radix.power(usize::from(latest) + 1) <= FEW_WORDS {
        merged.nodes.iter_mut().for_each(|node| node.from = latest);
    }
    merge::merge_nodes(automaton, &mut merged, monitor)?;
    if merged.nodes.len() < graph.nodes.len() {
        *graph = merged;
        trim_and_share(automaton, graph, monitor)?;
    }
    Ok(())
}

fn trim_and_share(
    automaton: &Remainders,
    graph: &mut Graph,
    monitor: &Monitor,
) -> Result<(), Stopped> {
    loop {
        let before = graph.nodes.len();
        trim_states(automaton, graph.lengths, &mut graph.nodes, 0, monitor)?;
        share::share_nodes(automaton, graph, monitor)?;
        // Another round is worth its time only after a good one, and never gains as much.
        if graph.nodes.len() * 8 >= before * 7
            || graph.nodes.len() * automaton.radix.power(2) > MANY_EDGES
        {
            return Ok(());
        }
    }
}
