//! Rules S1 to S4: a lemma's nodes form an inductive invariant.
//!
//! A state (case, u, v) *finishes* the m-digit word w if w + u·b^(m-D) + v is a sum of shapes of
//! the lengths m - d, for the offsets d of the case and its depth D. A node *claims* that one of
//! its states finishes each word of m digits, for each m ≥ `from` that has the lemma's parity.

use super::digits::{Digits, has_parity, sums};
use super::format::{Case, Lemma};
use super::limits::{LIMIT, SORTING, spend};
use crate::error::{Fault, Result, at, fail, item, require};
use std::collections::BTreeMap;

type State = (usize, i64, i64);
/// Sorted, so the states of a case stand together.
type Set = Vec<State>;

/// Returns the length from which the lemma's cases serve each target, if the parity is right.
pub fn check(digits: &Digits, lemma: &Lemma) -> Result<i64> {
    let sets = (0..lemma.nodes.len()).map(|i| states(lemma, i).map_err(at("node", i)));
    let sets = sets.collect::<Result<Vec<Set>>>()?;
    let mut base_cases: BTreeMap<i64, Vec<(usize, &Set)>> = BTreeMap::new();
    for (i, node) in lemma.nodes.iter().enumerate() {
        let by_induction = steps(digits, lemma, &sets, Some(i)).map_err(at("node", i))?;
        for m in (node.from.into()..by_induction).filter(|&m| has_parity(m, lemma.lengths)) {
            base_cases.entry(m).or_default().push((i, &sets[i]));
        }
    }
    for (&m, nodes) in &base_cases {
        try_words(digits, &lemma.cases, m, nodes).map_err(at("length", m))?;
    }
    steps(digits, lemma, &sets, None).map_err(at("first", "step"))
}

fn depth(case: &Case) -> i64 {
    case.offsets.iter().map(|&d| d.into()).fold(0, i64::max)
}

/// S1: "finishes" has a meaning for each state of the node, at each length that it claims.
fn states(lemma: &Lemma, node: usize) -> Result<Set> {
    let (node, mut states) = (&lemma.nodes[node], Set::new());
    for &index in &node.states {
        let &(case, u, v) = item(&lemma.states, index)?;
        let depth = depth(item(&lemma.cases, case)?);
        require(depth <= node.from.into(), Fault::DEPTH)?;
        states.push((case, u.into(), v.into()));
    }
    states.sort();
    Ok(states)
}

/// S2: for each pair of end digits (h, l), each state of the successor is one step from a state
/// of the node. Returns the length from which every successor claims the inner word.
/// S4, for no node: the same of first steps, from (case, 0, minus the fixed summands).
fn steps(digits: &Digits, lemma: &Lemma, sets: &[Set], node: Option<usize>) -> Result<i64> {
    let (b, first) = (digits.base, node.is_none());
    let fixed = |c: usize| lemma.cases[c].fixed.iter().map(|&f| i64::from(f));
    let start = (0..lemma.cases.len()).map(|c| (c, 0, -fixed(c).sum::<i64>()));
    let states = node.map_or_else(|| start.collect(), |i| sets[i].clone());
    let next = node.map_or(&lemma.first, |i| &lemma.nodes[i].next);
    // For each case: b^D, and every (b·u - Σ a·b^(D-d), v - Σ mirror(a)), one summand at a time.
    let (mut reached, mut size) = (BTreeMap::new(), 0);
    for group in states.chunk_by(|x, y| x.0 == y.0) {
        let case = &lemma.cases[group[0].0];
        let mut owed: Vec<_> = group.iter().map(|&(_, u, v)| (b * u, v)).collect();
        for &d in &case.offsets {
            let place = digits.power(depth(case) - i64::from(d))?;
            let more = owed.len() * digits.openers(first).count();
            require(size + more <= 1 << 23, Fault::STEP_LIMIT).and(spend(SORTING, more))?;
            let payments = digits.openers(first).map(|a| (a * place, digits.mirror(a)));
            let pay = |(high, low)| owed.iter().map(move |(u, v)| (u - high, v - low));
            owed = payments.flat_map(pay).collect();
            owed.sort();
            owed.dedup();
        }
        size += owed.len();
        reached.insert(group[0].0, (digits.power(depth(case))?, owed));
    }
    let ends = (0..b).flat_map(|h| (0..b).map(move |l| (h, l)));
    let ends = ends.filter(|&(h, l)| !first || (h != 0 && has_parity(l, digits.parity)));
    require(ends.clone().count() == next.len(), Fault::COUNT)?;
    let mut by_induction = 0;
    for ((h, l), &successor) in ends.zip(next) {
        for (case, u, v) in item(sets, successor)? {
            let (unit, owed) = reached.get(case).ok_or(fail(Fault::STEP))?;
            let before = (u - h * unit, b * v - l);
            require(owed.binary_search(&before).is_ok(), Fault::STEP)?;
        }
        by_induction = by_induction.max(i64::from(lemma.nodes[successor].from) + 2);
    }
    Ok(by_induction)
}

/// S3: where induction does not reach, each of these nodes finishes each word of m digits.
fn try_words(digits: &Digits, cases: &[Case], m: i64, nodes: &[(usize, &Set)]) -> Result<()> {
    let (mut tests, mut cells) = (Vec::new(), 0);
    for case in cases {
        let lengths = case.offsets.iter().map(|&d| m - i64::from(d));
        let bounds = lengths.clone().map(|length| digits.power(length));
        let below = bounds.sum::<Result<i64>>()?;
        cells += below;
        require(cells <= LIMIT, Fault::TABLE_LIMIT)?;
        let is_sum = sums(lengths.map(move |n| digits.shapes(n, false, below)), below)?;
        tests.push((is_sum, digits.power(m - depth(case))?));
    }
    for &(node, states) in nodes {
        spend(digits.power(m)?, states.len())?;
        for w in 0..digits.power(m)? {
            let finishes = |&(c, u, v): &State| tests[c].0(w + u * tests[c].1 + v);
            let finished = require(states.iter().any(finishes), Fault::UNFINISHED);
            finished.map_err(at("word", w)).map_err(at("node", node))?;
        }
    }
    Ok(())
}
