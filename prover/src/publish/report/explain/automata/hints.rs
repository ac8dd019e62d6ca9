//! The arrows of an invariant. A certificate lists only their targets, as `hints`, so their sources
//! and letters come from going through the rules in the order that the format gives.

use std::collections::{BTreeMap, BTreeSet};
use tenet_check::format::{Automata, Fact, Invariant, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Internal(usize),
    Call(usize),
    /// The letter, then the popped state.
    Return(usize, usize),
}

/// Why a hint is there.
#[derive(Clone, Copy)]
pub enum Cause {
    Start,
    /// From this node.
    Step(usize, Symbol),
    /// From this node, on a call of this letter that never returns.
    Pending(usize, usize),
}

/// For each state of a left side, the distinct targets on each label.
type Moves = BTreeMap<usize, BTreeMap<Label, BTreeSet<usize>>>;

fn left_moves(claim: &Automata, invariant: &Invariant) -> Moves {
    let states = invariant.nodes.iter().flat_map(|node| &node.left);
    let mut moves: Moves = states.map(|&state| (state, BTreeMap::new())).collect();
    let mut offset = 0;
    for automaton in &claim.automata {
        let internals = automaton
            .internals
            .iter()
            .map(|&[p, a, q]| match invariant.reversed {
                false => (p, Label::Internal(a), q),
                true => (q, Label::Internal(a), p),
            });
        let calls = (automaton.calls.iter()).map(|&[p, a, q]| (p, Label::Call(a), q));
        let returns = (automaton.returns.iter())
            .map(|&[p, popped, a, q]| (p, Label::Return(a, offset + popped), q));
        for (source, label, target) in internals.chain(calls).chain(returns) {
            if let Some(labels) = moves.get_mut(&(offset + source)) {
                labels.entry(label).or_default().insert(target);
            }
        }
        offset += automaton.states;
    }
    moves
}

/// Calls `found` with the cause of each hint and the node that it names.
pub fn trace(
    claim: &Automata,
    fact: &Fact,
    invariant: &Invariant,
    mut found: impl FnMut(Cause, usize),
) {
    let (moves, nodes) = (left_moves(claim, invariant), &invariant.nodes);
    let choices = |state: &usize, label| moves[state].get(&label).map_or(0, BTreeSet::len);
    let mut hints = &invariant.hints[..];
    // There is a hint for each way to pick a target for each state of the tuple.
    let mut take = |cause, counts: &mut dyn Iterator<Item = usize>| {
        let count = counts.fold(1, usize::saturating_mul);
        let taken = hints.split_off(..count).unwrap_or_default();
        taken.iter().for_each(|&node| found(cause, node));
        taken
    };
    let initial = |&automaton: &usize| match invariant.reversed {
        false => claim.automata[automaton].initial.len(),
        true => claim.automata[automaton].accepting.len(),
    };
    take(Cause::Start, &mut fact.left.iter().map(initial));
    let mut callers: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
    for (at, node) in nodes.iter().enumerate() {
        for &label in moves[&node.left[0]].keys() {
            let counts = || node.left.iter().map(|state| choices(state, label));
            if let Label::Internal(a) = label {
                take(Cause::Step(at, Symbol::Internal(a)), &mut counts());
            } else if let Label::Call(a) = label {
                for &entered in take(Cause::Step(at, Symbol::Call(a)), &mut counts()) {
                    let context = nodes[entered].context;
                    callers.entry(context).or_default().insert(at);
                }
                if node.context == 0 {
                    take(Cause::Pending(at, a), &mut counts());
                }
            }
        }
    }
    for (at, node) in nodes.iter().enumerate() {
        let letters = moves[&node.left[0]].keys().filter_map(|label| match label {
            Label::Return(a, _) => Some(*a),
            _ => None,
        });
        for a in BTreeSet::from_iter(letters) {
            for &caller in callers.get(&node.context).into_iter().flatten() {
                let tops = node.left.iter().zip(&nodes[caller].left);
                let mut counts = tops.map(|(state, &top)| choices(state, Label::Return(a, top)));
                take(Cause::Step(at, Symbol::Return(a)), &mut counts);
            }
        }
    }
    debug_assert!(hints.is_empty(), "the checker leaves no hint over");
}
