//! Rules L6 to L9: the ways from the factors of B(t, x) to the relation "for some t, B(t, x)".

use super::algebra::{Algebra, project};
use super::automaton::{Automaton, Track, converter};
use super::format::{Cover, Order, Table, Way};
use crate::error::{Fault, Result, at, fail, item, require};
use std::collections::BTreeSet;

impl Algebra {
    pub fn eliminate(
        &self,
        factors: &[Automaton],
        hidden: &[Track],
        way: &Way,
    ) -> Result<Automaton> {
        match (way, hidden) {
            (Way::Subsets, []) => self.all(factors),
            (Way::Subsets, _) => self.exists(&self.all(factors)?, hidden),
            (Way::Reversal, _) => self.by_reversal(&self.all(factors)?, hidden),
            (Way::Invariant(answer, nodes), _) => {
                self.by_invariant(&self.all(factors)?, hidden, answer, nodes)
            }
            (Way::Induction(hint), &[t]) => self.by_induction(&self.all(factors)?, t, hint),
            (Way::Bounded(hint), &[t]) => self.by_bound(factors, t, hint),
            _ => Err(fail(Fault::HIDDEN)),
        }
    }

    fn all(&self, factors: &[Automaton]) -> Result<Automaton> {
        let mut all = item(factors, 0)?.clone();
        for factor in &factors[1..] {
            all = self.and(&all, factor)?;
        }
        Ok(all)
    }

    /// L6: reversing twice changes no word, and is often cheaper than the subsets themselves.
    fn by_reversal(&self, body: &Automaton, hidden: &[Track]) -> Result<Automaton> {
        let (guessing, starts) = project(body, hidden)?;
        self.reverse(&self.reverse(&guessing, &starts)?, &[0].into())
    }

    /// L7: B implies the answer. Conversely, each word that the answer can read leads to a node,
    /// and some guesses lead B to each state of that node's set.
    fn by_invariant(
        &self,
        body: &Automaton,
        hidden: &[Track],
        answer: &Table,
        nodes: &[Cover],
    ) -> Result<Automaton> {
        let (guessing, starts) = project(body, hidden)?;
        let answer = self.load_relation(answer, &guessing.tracks)?;
        require(self.implies(body, &answer)?, Fault::TOO_SMALL)?;
        let first = item(nodes, 0)?;
        let started = first.state == 0 && first.set.iter().all(|state| starts.contains(state));
        require(started, Fault::NO_WITNESS)?;
        for (index, node) in nodes.iter().enumerate() {
            self.check_node(node, nodes, &answer, &guessing)
                .map_err(at("node", index))?;
        }
        Ok(answer)
    }

    fn check_node(
        &self,
        node: &Cover,
        nodes: &[Cover],
        answer: &Automaton,
        guessing: &Automaton,
    ) -> Result<()> {
        let own = item(&answer.states, node.state)?;
        let (mut accepts, mut steps) = (false, Vec::new());
        for &state in &BTreeSet::from_iter(&node.set) {
            let state = item(&guessing.states, *state)?;
            self.spend(state.moves.len())?;
            accepts |= state.output.is_some();
            steps.extend_from_slice(&state.moves);
        }
        steps.sort_unstable();
        require(accepts || own.output.is_none(), Fault::NO_WITNESS)?;
        require(node.next.len() == own.moves.len(), Fault::COUNT)?;
        for (&(letter, target), &next) in own.moves.iter().zip(&node.next) {
            let next = item(nodes, next)?;
            self.spend(next.set.len())?;
            let reached = |&state: &usize| steps.binary_search(&(letter, state)).is_ok();
            require(
                next.state == target && next.set.iter().all(reached),
                Fault::NO_WITNESS,
            )?;
        }
        Ok(())
    }

    /// Verifies that the hint G(t, x) says "B(s, x) for some s < t". Returns G(t, x) and G(t + 1, x).
    fn check_induction(&self, body: &Automaton, t: Track, hint: &Table) -> Result<[Automaton; 2]> {
        require(body.tracks.contains(&t), Fault::HIDDEN)?;
        let below = self.load_relation(hint, &body.tracks)?;
        require(self.fails_at_zero(&below, t)?, Fault::INDUCTION)?;
        // G(t + 1, x) holds just if G(t, x) or B(t, x) does.
        let up_to = self.shift(&below, t)?;
        require(self.implies(&below, &up_to)?, Fault::INDUCTION)?;
        require(self.implies(body, &up_to)?, Fault::INDUCTION)?;
        require(
            self.implies(&self.minus(&up_to, &below)?, body)?,
            Fault::INDUCTION,
        )?;
        Ok([below, up_to])
    }

    /// L8: G grows with t, so ask it about t = 10…0. Once a state repeats among those zeros, it
    /// answers for infinitely many such t alike.
    fn by_induction(&self, body: &Automaton, t: Track, hint: &Table) -> Result<Automaton> {
        let [below, _] = self.check_induction(body, t, hint)?;
        let tracks = Vec::from_iter(body.tracks.iter().copied().filter(|&track| track != t));
        let forget = converter(&body.tracks, &tracks)?;
        let (only_t, mut seen) = (converter(&[t], &body.tracks)?, BTreeSet::new());
        let mut start = below.states[0].next(only_t(1));
        while seen.insert(start) {
            start = start.and_then(|state| below.states[state].next(0));
        }
        self.minimize(self.build(&tracks, start, |&state, moves, room| {
            let Some(state) = state else { return Ok(None) };
            room.spend(1, below.states[state].moves.len())?;
            for &(letter, target) in &below.states[state].moves {
                if letter & only_t(usize::MAX) == 0 {
                    moves.push((forget(letter), Some(target)));
                }
            }
            Ok(below.states[state].output)
        })?)
    }

    /// L9: "some t < l has B(t, x)" is G(l, x), and "some t ≤ l" is G(l + 1, x).
    fn by_bound(&self, factors: &[Automaton], t: Track, hint: &Table) -> Result<Automaton> {
        let bound = item(factors, 0)?;
        let is_limit = |&&track: &&Track| track != t && track.system == t.system;
        let &limit = bound
            .tracks
            .iter()
            .find(is_limit)
            .ok_or(fail(Fault::BOUND))?;
        let [below, up_to] = self.check_induction(&self.all(&factors[1..])?, t, hint)?;
        if *bound == self.compare(t, Order::Less, limit)? {
            return self.replace(&below, t, limit);
        }
        require(
            *bound == self.compare(t, Order::AtMost, limit)?,
            Fault::BOUND,
        )?;
        self.replace(&up_to, t, limit)
    }
}
