//! The proof that a closed simulation gives: the pairs that the start leads to, as nodes.

use super::{Duty, NO_PAIR, NO_STATE, PairId, Position, Simulation};
use crate::antichain::index::NodeId;
use crate::automata::inclusion::evidence::{ContextId, Entry, Evidence, ReturnHint};
use rustc_hash::FxHashMap;

struct Reached {
    /// In the order of their nodes.
    pairs: Vec<PairId>,
    /// For each pair, its node, or `NodeId::MAX`.
    nodes: Vec<NodeId>,
}

impl Reached {
    fn has(&self, pair: PairId) -> bool {
        self.nodes[pair] != NodeId::MAX
    }

    /// Whether the duty is a return between two nodes, which the checker will ask about.
    fn is_due(&self, duty: &Duty) -> bool {
        duty.caller != NO_PAIR && self.has(duty.owner) && self.has(duty.caller)
    }
}

impl Simulation<'_> {
    fn forward_duties(&self, pair: PairId) -> &[Duty] {
        let duties = &self.pairs[pair].duties;
        &self.duties[duties.start.index()..duties.end.index()]
    }

    fn reached(&self) -> Reached {
        let mut returns = FxHashMap::<PairId, Vec<&Duty>>::default();
        for duty in &self.duties {
            if duty.caller != NO_PAIR && self.stands(duty) {
                returns.entry(duty.owner).or_default().push(duty);
                returns.entry(duty.caller).or_default().push(duty);
            }
        }
        let mut reached = Reached {
            pairs: Vec::new(),
            nodes: vec![NodeId::MAX; self.pairs.len()],
        };
        let start = self.duties[..self.start_duties].iter();
        let mut waiting: Vec<PairId> = start.map(|duty| duty.chosen).collect();
        while let Some(pair) = waiting.pop() {
            if reached.has(pair) {
                continue;
            }
            reached.nodes[pair] = NodeId::new(reached.pairs.len());
            reached.pairs.push(pair);
            waiting.extend(self.forward_duties(pair).iter().map(|duty| duty.chosen));
            let returns = returns.get(&pair).into_iter().flatten();
            waiting.extend(
                returns
                    .filter(|duty| reached.is_due(duty))
                    .map(|duty| duty.chosen),
            );
        }
        reached
    }

    fn entry(
        &self,
        Position {
            context,
            left,
            right,
        }: Position,
    ) -> Entry {
        let pushed = || self.right.locate(self.contexts[context].pushed.1);
        let row = || {
            (
                (context != ContextId::TOP).then(pushed),
                vec![self.right.locate(right)],
            )
        };
        Entry {
            context,
            left: self.left.tuple(left).to_vec(),
            right: Vec::from_iter((right != NO_STATE).then(row)),
        }
    }

    /// Only for a search that has closed.
    pub fn evidence(&self) -> Evidence {
        let reached = self.reached();
        let (pairs, nodes) = (reached.pairs.iter(), &reached.nodes);
        let forward = pairs.clone().flat_map(|&pair| self.forward_duties(pair));
        let duties = self.duties[..self.start_duties].iter().chain(forward);
        let mut evidence = Evidence {
            reversed: false,
            nodes: pairs.map(|&pair| self.entry(self.pairs[pair].at)).collect(),
            hints: duties.map(|duty| nodes[duty.chosen]).collect(),
        };
        let hint = |duty: &Duty| ReturnHint {
            inner: nodes[duty.owner],
            letter: duty.letter,
            caller: nodes[duty.caller],
            cover: nodes[duty.chosen],
        };
        let returns = self.duties.iter().filter(|duty| reached.is_due(duty));
        evidence.add_returns(returns.map(hint).collect());
        evidence
    }
}
