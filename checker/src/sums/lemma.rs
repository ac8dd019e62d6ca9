//! Rules S1 to S4: a lemma's nodes form an inductive invariant.
//!
//! A state (case, u, v) *finishes* the m-digit word w if w + u·b^(m-D) + v is a sum of shapes of
//! the lengths m - d, for the offsets d of the case and its depth D. A node *claims* that one of
//! its states finishes each m-digit word of its class, for each m ≥ `from` of the lemma's parity.

use super::class::Class;
use super::digits::{LIMIT, Part, Search, has_parity, power};
use super::faults::require_none;
use super::format::{WideCase, WideLemma, WideNode};
use super::table::Table;
use crate::error::{Fault, Result, at, item, require};

const MAX_STEPS: usize = 1 << 23;
/// The operations that each state of a node adds to the budget, so that a long proof has room.
const ALLOWANCE: usize = 1 << 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    case: usize,
    u: i64,
    v: i64,
}

struct Rules<'a> {
    lemma: &'a WideLemma,
    /// For each case.
    depths: Vec<i64>,
    search: &'a mut Search,
}

/// Returns the length from which the lemma's cases serve each target, if the parity is right.
pub fn check(lemma: &WideLemma, targets: Class, search: &mut Search) -> Result<i64> {
    let depth = |case: &WideCase| case.terms.iter().fold(0, |d, term| d.max(term.offset));
    let depths = Vec::from_iter(lemma.cases.iter().map(depth).map(i64::from));
    let mut rules = Rules {
        lemma,
        depths,
        search,
    };
    for (index, node) in lemma.nodes.iter().enumerate() {
        rules.s1_depths(node).map_err(at("node", index))?;
    }
    // For each node, the lengths that it claims and that induction does not reach.
    let mut short = Vec::new();
    for (index, node) in lemma.nodes.iter().enumerate() {
        let reach = rules.s2_steps(node).map_err(at("node", index))?;
        short.push(i64::from(node.from)..reach);
    }
    let longest = short.iter().map(|lengths| lengths.end).fold(0, i64::max);
    for m in (0..longest).filter(|&m| has_parity(m, lemma.lengths)) {
        let nodes = Vec::from_iter((0..short.len()).filter(|&node| short[node].contains(&m)));
        if !nodes.is_empty() {
            rules.s3_words(m, &nodes).map_err(at("length", m))?;
        }
    }
    rules.s4_first_steps(targets).map_err(at("first", "step"))
}

/// The indices are in range once S1 has passed.
fn states(lemma: &WideLemma, node: &WideNode) -> impl Iterator<Item = State> {
    node.states.iter().map(|&index| {
        let (case, u, v) = lemma.states[index];
        let (u, v) = (u.into(), v.into());
        State { case, u, v }
    })
}

impl Rules<'_> {
    /// S1: "finishes" has a meaning for each state of the node, at each length that it claims.
    fn s1_depths(&self, node: &WideNode) -> Result<()> {
        require(node.states.len() <= MAX_STEPS, Fault::STEP_LIMIT)?;
        for &index in &node.states {
            let &(case, _, _) = item(&self.lemma.states, index)?;
            require(*item(&self.depths, case)? <= node.from.into(), Fault::DEPTH)?;
        }
        Ok(())
    }

    /// S2: the successors' claims on the inner word give the node's claim on the whole word.
    /// Returns the length from which that is so.
    fn s2_steps(&mut self, node: &WideNode) -> Result<i64> {
        self.search.budget.left += ALLOWANCE * node.states.len();
        let owed = self.pay(states(self.lemma, node).collect(), Part::Inner)?;
        let class = Class::of_node(node);
        self.follow(class, &owed, Part::Inner, &node.next)
    }

    /// S3: each of these nodes finishes each m-digit word of its class.
    fn s3_words(&mut self, m: i64, nodes: &[usize]) -> Result<()> {
        let (lemma, b) = (self.lemma, self.search.base);
        // For each case: the sums of its shapes, and the worth b^(m-D) of its u.
        let (mut tables, mut places, mut room) = (Vec::new(), Vec::new(), LIMIT);
        for (case, depth) in lemma.cases.iter().zip(&self.depths) {
            let lengths = case.terms.iter().map(|term| m - i64::from(term.offset));
            let below = lengths.clone().map(|n| power(b, n)).sum::<Result<i64>>()?;
            room -= below;
            require(room >= 0, Fault::TABLE_LIMIT)?;
            let mut table = Table::zero();
            for (term, length) in case.terms.iter().zip(lengths) {
                let shapes = self.search.shapes(term.kind, Part::Inner, length, below)?;
                table.add(&shapes, 1, below, &mut self.search.budget)?;
            }
            self.search.budget.spend(1, 64)?;
            tables.push(table);
            places.push(power(b, m - depth)?);
        }
        for &index in nodes {
            let node = &lemma.nodes[index];
            for mut open in Class::of_node(node).windows(0..power(b, m)?) {
                let finished = |State { case, u, v }| (&tables[case], -(u * places[case] + v));
                open.remove(states(lemma, node).map(finished), &mut self.search.budget)?;
                require_none(open.least(), "word", Fault::UNFINISHED).map_err(at("node", index))?;
            }
        }
        Ok(())
    }

    /// S4: as S2 for a whole target, which owes nothing but the fixed summands and does not begin
    /// with 0. Returns the length at which the lemma starts.
    fn s4_first_steps(&mut self, targets: Class) -> Result<i64> {
        let mut starts = Vec::new();
        for (case, WideCase { fixed, .. }) in self.lemma.cases.iter().enumerate() {
            let v = fixed.iter().map(|fixed| -i64::from(fixed.value)).sum();
            starts.push(State { case, u: 0, v });
        }
        let owed = self.pay(starts, Part::Whole)?;
        self.follow(targets, &owed, Part::Whole, &self.lemma.first)
    }

    /// The summands' half of a step: for each state, and each choice of a first digit a for each
    /// term, (case, b·u - Σ a·b^(D-d), v - Σ mirror(a)). They come out sorted.
    fn pay(&mut self, mut states: Vec<State>, part: Part) -> Result<Vec<State>> {
        let b = self.search.base;
        let mut all = Vec::new();
        states.sort();
        for group in states.chunk_by(|x, y| x.case == y.case) {
            let case = group[0].case;
            let mut owed = Vec::from_iter(group.iter().map(|state| (b * state.u, state.v)));
            for term in &self.lemma.cases[case].terms {
                let place = power(b, self.depths[case] - i64::from(term.offset))?;
                let steps = owed.len() * term.kind.first_digits(b, part).count();
                require(all.len() + steps <= MAX_STEPS, Fault::STEP_LIMIT)?;
                self.search.budget.spend(steps + 4, 16)?;
                let mut paid = Vec::with_capacity(steps);
                for a in term.kind.first_digits(b, part) {
                    let (high, low) = (a * place, term.kind.mirror(b, a));
                    paid.extend(owed.iter().map(|(u, v)| (u - high, v - low)));
                }
                paid.sort();
                paid.dedup();
                owed = paid;
            }
            all.extend(owed.into_iter().map(|(u, v)| State { case, u, v }));
        }
        Ok(all)
    }

    /// The word's half of a step: on each pair (h, l), the class leads to that of the successor,
    /// and each state of the successor comes from one in `owed`. Returns the successors' reach.
    fn follow(&mut self, class: Class, owed: &[State], part: Part, next: &[usize]) -> Result<i64> {
        let b = self.search.base;
        let mut pairs = class.admitted(b);
        pairs.retain(|&(h, _)| h != 0 || part == Part::Inner);
        require(pairs.len() == next.len(), Fault::COUNT)?;
        let mut reach = 0;
        for (&(h, l), &index) in pairs.iter().zip(next) {
            let successor = item(&self.lemma.nodes, index)?;
            self.search.budget.spend(successor.states.len() + 2, 48)?;
            let leads = class.leads_to(b, h, l, Class::of_node(successor));
            require(leads, Fault::CLASS)?;
            for State { case, u, v } in states(self.lemma, successor) {
                let (u, v) = (u - h * power(b, self.depths[case])?, b * v - l);
                let found = owed.binary_search(&State { case, u, v });
                require(found.is_ok(), Fault::STEP)?;
            }
            reach = reach.max(i64::from(successor.from) + 2);
        }
        Ok(reach)
    }
}
