//! Keeps only the states that a proof needs: enough to finish each word that is tried directly,
//! and a predecessor for each state that a successor needs. Needs only grow, so this ends.

use super::{Node, base_lengths, inner_from};
use crate::base::cast::{id, index};
use crate::base::monitor::{Monitor, Spares, Stopped};
use crate::base::sets::{Block, Set, Table};
use crate::sums::digits::Ends;
use crate::sums::remainder::{self, ClassId, Remainders, StateId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use tenet_check::format::Parity;

/// Nodes are taken so many at a time, whatever the number of threads.
const BATCH: usize = 32;

/// Trims the nodes from `fixed` on. Earlier ones stay, and must not point at later ones.
pub fn trim_states(
    automaton: &Remainders,
    lengths: Parity,
    nodes: &mut [Node],
    fixed: usize,
    monitor: &Monitor,
) -> Result<(), Stopped> {
    let mut callers = vec![Vec::new(); nodes.len() - fixed];
    for (caller, node) in nodes[fixed..].iter().enumerate() {
        for callee in node
            .next
            .iter()
            .filter_map(|&next| next.index().checked_sub(fixed))
        {
            if callers[callee].last() != Some(&id(caller)) {
                callers[callee].push(id(caller));
            }
        }
    }
    let offered: Vec<Set> = nodes[fixed..]
        .iter_mut()
        .map(|node| std::mem::take(&mut node.set))
        .collect();
    let (large, lines) = (
        offered.len() * automaton.radix.power(2) > 4000,
        Spares::<Table>::default(),
    );
    let (mut stale, mut tried_words) = (vec![true; offered.len()], false);
    // What each node has gained, and in which batch; and the batch in which each was last taken.
    // It needs predecessors only for what its successors have gained since.
    let mut gains: Vec<Vec<(usize, Set)>> = vec![Vec::new(); offered.len()];
    let (mut taken, mut clock) = (vec![0; offered.len()], 0);
    while stale.contains(&true) {
        let mut waiting = 0..offered.len();
        loop {
            monitor.check()?;
            let batch: Vec<usize> = waiting
                .by_ref()
                .filter(|&at| std::mem::take(&mut stale[at]))
                .take(BATCH)
                .collect();
            if batch.is_empty() {
                break;
            }
            let additions = monitor.map(&batch, large, |&at| {
                let node = &nodes[fixed + at];
                let mut wanted = Vec::new();
                for (edge, &next) in automaton.classes.edges(node.class).iter().zip(&node.next) {
                    match next.index().checked_sub(fixed) {
                        _ if !tried_words => wanted.push((edge.ends, &nodes[next].set[..])),
                        Some(next) => {
                            let new = gains[next]
                                .iter()
                                .rev()
                                .take_while(|gain| gain.0 >= taken[at]);
                            wanted.extend(new.map(|gain| (edge.ends, &gain.1[..])));
                        }
                        None => {}
                    }
                }
                let mut more =
                    lines.with(|line| predecessors(automaton, node, &offered[at], &wanted, line));
                if !tried_words {
                    for length in base_lengths(node.from, inner_from(nodes, &node.next), lengths) {
                        add_finishers(automaton, node.class, length, &offered[at], &mut more);
                    }
                }
                more
            });
            clock += 1;
            batch.iter().for_each(|&at| taken[at] = clock);
            for (at, mut states) in batch
                .into_iter()
                .zip(additions)
                .filter(|entry| !entry.1.is_empty())
            {
                states.sort_unstable();
                gains[at].push((clock, remainder::set_of(states.iter().copied())));
                states.extend(remainder::states(&nodes[fixed + at].set));
                states.sort_unstable();
                nodes[fixed + at].set = remainder::set_of(states);
                callers[at]
                    .iter()
                    .for_each(|&caller| stale[index(caller)] = true);
            }
        }
        tried_words = true;
    }
    Ok(())
}

/// Greedy cover, until `take` says to stop. Gains only fall, so a gain is counted again only when it leads.
fn cover<Open, Choice: Copy + Ord>(
    open: &mut Open,
    offered: impl Iterator<Item = Choice>,
    gain: impl Fn(&Open, Choice) -> usize,
    mut take: impl FnMut(&mut Open, Choice) -> bool,
) {
    let rated = offered.map(|state| (gain(open, state), Reverse(state)));
    let mut queue: BinaryHeap<_> = rated.filter(|entry| entry.0 > 0).collect();
    while let Some((_, Reverse(state))) = queue.pop() {
        let entry = (gain(open, state), Reverse(state));
        if entry.0 > 0 && queue.peek().is_some_and(|best| *best > entry) {
            queue.push(entry);
        } else if entry.0 > 0 && take(open, state) {
            return;
        }
    }
}

fn add_finishers(
    automaton: &Remainders,
    class: ClassId,
    length: usize,
    offered: &[Block],
    kept: &mut Vec<StateId>,
) {
    let finished = |state| automaton.finished(state, length);
    let mut open = automaton.words(class, length);
    kept.iter().for_each(|&state| open.remove(finished(state)));
    if open.least().is_some() {
        cover(
            &mut open,
            remainder::states(offered),
            |open, state| index(open.count_in(finished(state))),
            |open, state| {
                kept.push(state);
                open.remove(finished(state));
                open.least().is_none()
            },
        );
    }
}

/// Offered states that, with the node's own, step to each of the `wanted` states. `wanted` gives
/// some states of each successor.
fn predecessors(
    automaton: &Remainders,
    node: &Node,
    offered: &[Block],
    wanted: &[(Ends, &[Block])],
    line: &mut Table,
) -> Vec<StateId> {
    let mut more = Vec::new();
    for (case, offered) in automaton.by_case(offered) {
        let (states, mut open) = (&automaton.cases[case], Vec::new());
        for &(ends, set) in wanted {
            states.add_targets(states.part(set), ends, &mut open);
        }
        states.drop_reached(states.part(&node.set), &mut open, line);
        open.sort_unstable();
        open.dedup();
        // Choosing by a sample of the open targets is far quicker, and nearly as good.
        while !open.is_empty() {
            let sample = Vec::from_iter(open.iter().copied().step_by(open.len().div_ceil(64)));
            let reaching = states.reaching(offered, &sample);
            let (mut missed, before) = (u64::MAX, open.len());
            let gain = |missed: &u64, at: usize| index((reaching[at].1 & missed).count_ones());
            cover(&mut missed, 0..reaching.len(), gain, |missed, at| {
                let (state, reached) = reaching[at];
                more.push(state);
                *missed &= !reached;
                states.drop_reached_from(state, &mut open);
                // Once the sample is half used up, a fresh one guides better.
                before > 64 && missed.count_zeros() >= 32
            });
            assert!(
                open.len() < before,
                "each state of a successor has a predecessor"
            );
        }
    }
    more
}
