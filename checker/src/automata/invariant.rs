//! Rules A1 to A5: an invariant proves an inclusion. A closed simulation is the case in which
//! no node holds more than one pair.
//!
//! A triple (context, left states, S) is *covered* by a node with that context and those left
//! states whose pairs all lie in S. Each rule asks that some triples be covered.

use super::format::{Invariant, Pairing};
use super::machines::{Machines, Moves, labelled, return_label, return_letter, targets};
use crate::error::{Fault, Result, at, fail, item, require};
use std::collections::{BTreeMap, BTreeSet};
use std::mem::replace;

const TOP: usize = 0;

/// The moves that one automaton on the left may make.
type Choice<'a> = &'a [(usize, usize)];

struct Rules<'a> {
    all: &'a Machines,
    nodes: &'a [Pairing],
    hints: std::slice::Iter<'a, usize>,
    /// For each context, the nodes whose calls enter it.
    callers: BTreeMap<usize, BTreeSet<usize>>,
    /// The set in hand is the states whose mark equals `round`, so it empties in one step.
    marks: Vec<u64>,
    round: u64,
}

pub fn check(all: &Machines, left: &[usize], right: &[usize], proof: &Invariant) -> Result<()> {
    for (index, node) in proof.nodes.iter().enumerate() {
        check_node(all, node, left.len()).map_err(at("node", index))?;
    }
    let mut rules = Rules {
        all,
        nodes: &proof.nodes,
        hints: proof.hints.iter(),
        callers: BTreeMap::new(),
        marks: vec![0; all.accepting.len()],
        round: 0,
    };
    // A1: the start. At the top level nothing is pushed, and the one row is numbered 0.
    let initial = Vec::from_iter(left.iter().map(|&a| &all.initial[a][..]));
    let row = |d| right.iter().flat_map(move |&b| targets(&all.initial[b], d));
    let start = rules.cover(Some(TOP), &initial, row);
    start.map_err(at("rule", "A1"))?;
    for index in 0..proof.nodes.len() {
        rules.internals(index).map_err(at("rule A2, node", index))?;
        rules.calls(index).map_err(at("rule A3, node", index))?;
    }
    let mut exits = vec![Vec::new(); all.accepting.len()];
    for (index, node) in proof.nodes.iter().enumerate() {
        let returns = rules.returns(node, &mut exits);
        returns.map_err(at("rule A4, node", index))?;
    }
    require(rules.hints.next().is_none(), Fault::COUNT)
}

/// The node is well formed, and A5: if the left accepts at the top level, so does the right.
fn check_node(all: &Machines, node: &Pairing, width: usize) -> Result<()> {
    require(node.left.len() == width, Fault::COUNT)?;
    let mut current = node.right.iter().flat_map(|row| &row.1);
    let pushed = node.right.iter().map(|row| &row.0);
    let mut named = node.left.iter().chain(current.clone()).chain(pushed);
    require(named.all(|&q| q < all.accepting.len()), Fault::INDEX)?;
    require(node.right.is_sorted_by(|a, b| a.0 < b.0), Fault::INDEX)?;
    let by_left = node.context == TOP && node.left.iter().all(|&p| all.accepting[p]);
    let by_right = current.any(|&q| all.accepting[q]);
    require(!by_left || by_right, Fault::ACCEPT)
}

/// The current states that the node pairs with the pushed state `d`.
fn row(node: &Pairing, d: usize) -> impl Iterator<Item = usize> {
    let found = node.right.binary_search_by_key(&d, |row| row.0);
    let states = found.map_or(&[][..], |index| &node.right[index].1);
    states.iter().copied()
}

/// A label that the first automaton on the left cannot read asks for nothing.
fn labels(moves: &Moves) -> impl Iterator<Item = usize> {
    moves.chunk_by(|a, b| a.0 == b.0).map(|group| group[0].0)
}

fn choices<'a>(node: &Pairing, table: &'a [Moves], letter: usize) -> Vec<Choice<'a>> {
    Vec::from_iter(node.left.iter().map(|&p| labelled(&table[p], letter)))
}

impl Rules<'_> {
    /// A2.
    fn internals(&mut self, index: usize) -> Result<()> {
        let (all, node) = (self.all, &self.nodes[index]);
        for letter in labels(&all.internals[node.left[0]]) {
            let step = |q: usize| targets(&all.internals[q], letter);
            let next = choices(node, &all.internals, letter);
            self.cover(Some(node.context), &next, |d| row(node, d).flat_map(step))?;
        }
        Ok(())
    }

    /// A3: each call enters some context, and at the top level it may also never return.
    fn calls(&mut self, index: usize) -> Result<()> {
        let (all, node) = (self.all, &self.nodes[index]);
        for letter in labels(&all.calls[node.left[0]]) {
            let step = |q: usize| targets(&all.calls[q], letter);
            let next = choices(node, &all.calls, letter);
            for context in self.cover(None, &next, step)? {
                self.callers.entry(context).or_default().insert(index);
            }
            if node.context == TOP {
                self.cover(Some(TOP), &next, |d| row(node, d).flat_map(step))?;
            }
        }
        Ok(())
    }

    /// A4: from `inner` back to each caller of its context. `exits` is empty before and after.
    fn returns(&mut self, inner: &Pairing, exits: &mut [Vec<usize>]) -> Result<()> {
        let (all, nodes) = (self.all, self.nodes);
        let letters = labels(&all.returns[inner.left[0]]).map(return_letter);
        for letter in BTreeSet::from_iter(letters) {
            let label = |popped| return_label(letter, popped);
            let step = |q1: usize, popped| targets(&all.returns[q1], label(popped));
            // Where the right side can be after the return, if it made the call from q.
            for (q, current) in &inner.right {
                // A state that is listed again is skipped, or a short row could fill the memory.
                self.round += 1;
                let new = |&&q1: &&usize| replace(&mut self.marks[q1], self.round) != self.round;
                exits[*q].extend(current.iter().filter(new).flat_map(|&q1| step(q1, *q)));
            }
            let callers = self.callers.get(&inner.context).cloned();
            for caller in callers.into_iter().flatten().map(|index| &nodes[index]) {
                let tops = inner.left.iter().zip(&caller.left);
                let next = tops.map(|(&p1, &p)| labelled(&all.returns[p1], label(p)));
                let joined = |d| row(caller, d).flat_map(|q| exits[q].iter().copied());
                self.cover(Some(caller.context), &Vec::from_iter(next), joined)?;
            }
            inner.right.iter().for_each(|row| exits[row.0].clear());
        }
        Ok(())
    }

    /// Takes a hint for each way to pick one move from each list in `left`, and checks that it
    /// covers their targets with S = {(d, q) : q in `allowed(d)`}. Returns the nodes' contexts.
    fn cover<Row: Iterator<Item = usize>>(
        &mut self,
        context: Option<usize>,
        left: &[Choice],
        allowed: impl Fn(usize) -> Row,
    ) -> Result<Vec<usize>> {
        let (mut contexts, mut marked_row) = (Vec::new(), None);
        let sizes = left.iter().map(|moves| moves.len());
        // If the count saturates, the hints run out.
        for mut pick in 0..sizes.fold(1, usize::saturating_mul) {
            let hint = self.hints.next().ok_or(fail(Fault::COUNT))?;
            let node = item(self.nodes, *hint)?;
            require(context.is_none_or(|c| c == node.context), Fault::HINT)?;
            for (moves, &state) in left.iter().zip(&node.left) {
                require(moves[pick % moves.len()].1 == state, Fault::HINT)?;
                pick /= moves.len();
            }
            for (d, current) in &node.right {
                if marked_row.replace(d) != Some(d) {
                    self.round += 1;
                    allowed(*d).for_each(|q| self.marks[q] = self.round);
                }
                let inside = current.iter().all(|&q| self.marks[q] == self.round);
                require(inside, Fault::SUBSET)?;
            }
            contexts.push(node.context);
        }
        Ok(contexts)
    }
}
