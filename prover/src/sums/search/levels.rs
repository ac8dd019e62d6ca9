//! Raises the effort, level by level, until lemmas cover both parities of length.

use super::candidates::candidates;
use super::effort::Effort;
use super::proved::ProvedNodes;
use super::sieve::Sieve;
use super::split::{self, Findings, Gap, Task, Work};
use crate::base::monitor::Monitor;
use crate::sums::claim::{Hint, SumClaim};
use crate::sums::limits::{DEFAULT_EFFORT, MAX_SUMMANDS};
use crate::sums::proof::Graph;
use crate::sums::remainder::{CaseId, Remainders, within_limits};
use tenet_check::format::Parity;

pub struct Climb<'a> {
    pub claim: &'a SumClaim,
    pub sieve: &'a Sieve,
    /// No lemma can serve shorter numbers, since one of them has no sum.
    pub earliest: usize,
    /// The last level to try.
    pub top: u8,
    pub monitor: &'a Monitor,
}

#[derive(Default)]
pub struct Reached {
    /// All that are needed, if there are no gaps.
    pub lemmas: Vec<Graph>,
    pub gaps: Vec<Gap>,
    /// What a later search should begin with.
    pub hints: Vec<Hint>,
    pub wrong_hints: Vec<(Hint, Vec<u8>)>,
}

impl Climb<'_> {
    pub fn run(&self, automaton: &mut Remainders) -> Reached {
        let (radix, mix) = (self.claim.radix, &self.sieve.mix);
        // One more long summand than is needed makes for a short proof; still more only cost time.
        let mut long = mix.in_turn();
        long.truncate(
            self.sieve
                .enough
                .map_or(MAX_SUMMANDS, |enough| MAX_SUMMANDS.min(enough + 1)),
        );
        let hints = self.usable_hints(automaton);
        // The lengths of antipalindromes tie them to one parity of n. Palindromes serve both at once.
        let apart = mix.kinds().any(|kind| radix.of(kind).anti())
            || hints
                .iter()
                .any(|hint| hint.0.region.lengths != Parity::All);
        let parities: &[Parity] = if apart {
            &[Parity::Even, Parity::Odd]
        } else {
            &[Parity::All]
        };
        let mut lemmas: Vec<_> = parities
            .iter()
            .map(|&lengths| (Work::new(ProvedNodes::new(lengths)), Findings::default()))
            .collect();
        let latest_start = self.sieve.latest_start();
        let effort = |level| Effort::new(level, radix, self.earliest..=latest_start);
        let mut earlier = self.claim.hints.clone();
        for level in 1..=self.top {
            for (work, findings) in lemmas.iter_mut().filter(|lemma| lemma.1.first.is_none()) {
                let candidates =
                    candidates(radix, mix, &long, effort(level).depth, work.proved.lengths);
                let cases: Vec<CaseId> =
                    candidates.iter().map(|case| automaton.add(case)).collect();
                let task = Task {
                    automaton,
                    cases: &cases,
                    hints: &hints,
                    effort: effort(level),
                    latest_start,
                    hint_steps: 2 * effort(self.top.max(DEFAULT_EFFORT)).attempt_steps,
                    thorough: level == self.top,
                    monitor: self.monitor,
                };
                earlier.append(&mut findings.closed);
                *findings = split::search(&task, work);
            }
            let mut gaps = lemmas.iter().flat_map(|lemma| &lemma.1.gaps);
            if gaps.any(|gap| gap.obstacle == split::Obstacle::Stopped) {
                break;
            }
        }
        let mut reached = Reached::default();
        for (work, findings) in lemmas {
            reached.gaps.extend(findings.gaps);
            reached.hints.extend(findings.closed);
            reached.wrong_hints.extend(work.wrong_hints);
            reached
                .lemmas
                .extend(findings.first.map(|first| work.proved.into_graph(first)));
        }
        if !reached.gaps.is_empty() {
            reached.keep_hints(earlier);
        }
        reached
    }

    /// The hints whose cases the counts allow, each with the numbers of its cases.
    fn usable_hints(&self, automaton: &mut Remainders) -> Vec<(Hint, Vec<CaseId>)> {
        let (radix, mut usable) = (self.claim.radix, Vec::new());
        for hint in &self.claim.hints {
            let completed = hint
                .cases
                .iter()
                .map(|case| self.sieve.mix.complete(radix, case));
            if let Some(cases) = completed.collect::<Option<Vec<_>>>()
                && within_limits(radix, &cases)
            {
                usable.push((
                    hint.clone(),
                    cases.iter().map(|case| automaton.add(case)).collect(),
                ));
            }
        }
        usable
    }
}

impl Reached {
    /// A level that is cut short has not come to all that the user's hints and the lower levels
    /// had settled. Of several hints for one region, the latest is kept.
    fn keep_hints(&mut self, earlier: Vec<Hint>) {
        let closed = self.hints.len();
        for hint in earlier.into_iter().rev() {
            let (proved, kept) = self.hints.split_at(closed);
            let outdated = proved
                .iter()
                .any(|other| other.region.contains(&hint.region))
                || kept.iter().any(|other| other.region == hint.region)
                || self.wrong_hints.iter().any(|wrong| wrong.0 == hint);
            if !outdated {
                self.hints.push(hint);
            }
        }
        self.hints[closed..].reverse();
    }
}
