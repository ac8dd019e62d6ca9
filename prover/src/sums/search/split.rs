//! Finds one lemma of a `sum` claim. For each pair of end digits it picks cases that finish the
//! samples, tries to prove them, and learns from each counterexample. Where no few cases will do,
//! it splits by the next pair of digits.

use super::choice::{self, Mask, Offer};
use super::effort::Effort;
use super::proved::{Attempt, Goal, ProvedNodes};
use super::samples::Samples;
use crate::antichain::index::NodeId;
use crate::antichain::worklist::Order;
use crate::base::cast::byte;
use crate::base::monitor::{Monitor, Stopped};
use crate::base::sets::{Block, Scratch, Set};
use crate::sums::case;
use crate::sums::claim::{Hint, Region};
use crate::sums::digits::has_parity;
use crate::sums::proof::{Node, inner_from};
use crate::sums::remainder::{CaseId, ClassId, Remainders};
use std::collections::BTreeSet;
use std::sync::atomic::Ordering::Relaxed;

/// Targets for which no proof was found.
#[derive(Clone, Debug)]
pub struct Gap {
    pub region: Region,
    pub obstacle: Obstacle,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// No case of this level fits the target with these digits.
    NoCase(Vec<u8>),
    Budget,
    /// The caller stopped the search.
    Stopped,
}

/// What outlives a level of effort.
pub struct Work {
    pub proved: ProvedNodes,
    /// The cases of the proofs so far. Choosing them again lets the proved nodes help.
    used: BTreeSet<CaseId>,
    pub wrong_hints: Vec<(Hint, Vec<u8>)>,
}

impl Work {
    pub fn new(proved: ProvedNodes) -> Self {
        Self {
            proved,
            used: BTreeSet::new(),
            wrong_hints: Vec::new(),
        }
    }
}

pub struct Task<'a> {
    pub automaton: &'a Remainders,
    /// The cases to choose from.
    pub cases: &'a [CaseId],
    /// Each with the numbers of its cases.
    pub hints: &'a [(Hint, Vec<CaseId>)],
    pub effort: Effort,
    /// The greatest start that the checker allows.
    pub latest_start: usize,
    /// The budget for a hint, which is the same at every level.
    pub hint_steps: u64,
    /// Whether to go on after a gap, to learn what else is open.
    pub thorough: bool,
    pub monitor: &'a Monitor,
}

#[derive(Default)]
pub struct Findings {
    /// Present if there are no gaps.
    pub first: Option<Vec<NodeId>>,
    pub closed: Vec<Hint>,
    pub gaps: Vec<Gap>,
}

enum Leaf {
    Proved(NodeId),
    Split,
    Hopeless(Vec<u8>),
}

struct Splitter<'a> {
    task: &'a Task<'a>,
    work: &'a mut Work,
    samples: Samples,
    last_step: u64,
    findings: Findings,
}

pub fn search(task: &Task, work: &mut Work) -> Findings {
    let (automaton, lengths) = (task.automaton, work.proved.lengths);
    let samples = Samples::new(automaton.radix, task.effort.start, lengths);
    let last_step = work.proved.steps + task.effort.steps;
    let mut splitter = Splitter {
        task,
        work,
        samples,
        last_step,
        findings: Findings::default(),
    };
    let hinted = task.hints.iter().flat_map(|hint| &hint.1);
    let start = automaton.start(task.cases.iter().chain(hinted).copied());
    splitter.findings.first = splitter.split(&Region::all(lengths), ClassId::TARGETS, &start);
    splitter.findings
}

impl Splitter<'_> {
    fn split(&mut self, region: &Region, class: ClassId, set: &[Block]) -> Option<Vec<NodeId>> {
        let (automaton, monitor) = (self.task.automaton, self.task.monitor);
        let mut next = Vec::new();
        for (edge, set) in automaton
            .classes
            .edges(class)
            .iter()
            .zip(automaton.successors(set, class))
        {
            let region = region.inner(byte(edge.ends.high), byte(edge.ends.low));
            let node = monitor
                .check()
                .and_then(|()| self.close(&region, edge.inner, &set));
            if node.is_err() {
                self.findings.gaps.push(Gap {
                    region,
                    obstacle: Obstacle::Stopped,
                });
            }
            next.push(node.unwrap_or(None));
            if node == Ok(None) && !self.task.thorough && monitor.check().is_ok() {
                break;
            }
        }
        next.into_iter().collect()
    }

    /// A node that serves the region, whose outer digits have led to `set`.
    fn close(
        &mut self,
        region: &Region,
        class: ClassId,
        set: &[Block],
    ) -> Result<Option<NodeId>, Stopped> {
        let finer = |hint: &Hint| hint.region.meets(region) && !hint.region.contains(region);
        let room = self.task.latest_start >= 2 * region.prefix.len() + 2;
        if !(room && self.task.hints.iter().any(|hint| finer(&hint.0))) {
            let leaf = match self.follow_hint(region, class, set)? {
                Some(node) => Leaf::Proved(node),
                None => self.choose_cases(region, class, set)?,
            };
            let room = self.task.effort.start
                >= 2 * region.prefix.len() + 2 + self.task.effort.depth.min(3);
            let obstacle = match leaf {
                Leaf::Proved(node) => return Ok(Some(self.record(region, node))),
                Leaf::Hopeless(word) => Some(Obstacle::NoCase(target(region, &word))),
                Leaf::Split => {
                    (!room || self.work.proved.steps > self.last_step).then_some(Obstacle::Budget)
                }
            };
            if let Some(obstacle) = obstacle {
                self.findings.gaps.push(Gap {
                    region: region.clone(),
                    obstacle,
                });
                return Ok(None);
            }
        }
        let Some(next) = self.split(region, class, set) else {
            return Ok(None);
        };
        let (automaton, proved) = (self.task.automaton, &mut self.work.proved);
        let from = inner_from(&proved.nodes, &next) + 2;
        let set = automaton.restrict(set, |case| {
            self.work.used.contains(&case) && automaton.cases[case].depth <= from.into()
        });
        proved.add(
            automaton,
            vec![Node {
                from,
                class,
                set,
                next,
            }],
            true,
            self.task.monitor,
        )?;
        Ok(Some(NodeId::new(proved.nodes.len() - 1)))
    }

    fn record(&mut self, region: &Region, node: NodeId) -> NodeId {
        let (automaton, Node { from, set, .. }) =
            (self.task.automaton, &self.work.proved.nodes[node]);
        let cases: Vec<CaseId> = automaton.by_case(set).map(|part| part.0).collect();
        self.findings.closed.push(Hint {
            region: region.clone(),
            min_length: Some(from + byte(2 * region.prefix.len())),
            cases: cases
                .iter()
                .map(|&case| automaton.cases[case].case.clone())
                .collect(),
        });
        self.work.used.extend(cases);
        self.task.monitor.prefixes_closed.fetch_add(1, Relaxed);
        node
    }

    fn attempt(
        &mut self,
        class: ClassId,
        set: Set,
        from: usize,
        steps: u64,
    ) -> Result<Attempt, Stopped> {
        let goal = Goal {
            sets: &[(class, set)],
            from,
            order: Order::SmallestFirst,
            steps,
        };
        self.work
            .proved
            .attempt_strongest(self.task.automaton, goal, true, self.task.monitor)
    }

    /// Tries the hints for this region, the most specific first.
    fn follow_hint(
        &mut self,
        region: &Region,
        class: ClassId,
        set: &[Block],
    ) -> Result<Option<NodeId>, Stopped> {
        let (task, outer) = (self.task, 2 * region.prefix.len());
        let mut hints: Vec<_> = task
            .hints
            .iter()
            .filter(|hint| hint.0.region.contains(region))
            .collect();
        hints.sort_by_key(|hint| {
            std::cmp::Reverse(hint.0.region.prefix.len() + hint.0.region.suffix.len())
        });
        for (hint, cases) in hints {
            let start = hint
                .min_length
                .map_or(task.latest_start, usize::from)
                .min(task.latest_start);
            let suits = |case: CaseId| {
                let states = &task.automaton.cases[case];
                // A deeper case would leave the checker more small numbers than it can search.
                states.depth + outer <= task.latest_start
                    && case::suits(task.automaton.radix, &states.case.terms, region.lengths)
            };
            let set = task
                .automaton
                .restrict(set, |case| cases.contains(&case) && suits(case));
            let (from, mut reached) = (start.saturating_sub(outer), Scratch::default());
            reached.load(&set);
            if let Some(node) = self.work.proved.find(class, &reached, from) {
                return Ok(Some(node));
            }
            match self.attempt(class, set, from, task.hint_steps << region.prefix.len())? {
                Attempt::Proved(nodes) => return Ok(Some(nodes[0])),
                Attempt::Fails(_, word)
                    if self.work.wrong_hints.iter().all(|wrong| wrong.0 != *hint) =>
                {
                    self.work
                        .wrong_hints
                        .push((hint.clone(), target(region, &word)));
                }
                _ => {}
            }
        }
        Ok(None)
    }

    fn choose_cases(
        &mut self,
        region: &Region,
        class: ClassId,
        set: &[Block],
    ) -> Result<Leaf, Stopped> {
        let (task, automaton) = (self.task, self.task.automaton);
        let latest =
            task.effort.start - usize::from(!has_parity(task.effort.start, region.lengths));
        let from = latest.saturating_sub(2 * region.prefix.len());
        let mut reached = Scratch::default();
        reached.load(set);
        if let Some(node) = self.work.proved.find(class, &reached, from) {
            return Ok(Leaf::Proved(node));
        }
        let offer = |case: CaseId| {
            let novelty = if self.work.used.contains(&case) { 0 } else { 4 };
            Offer {
                case,
                cost: automaton.cases[case].count().ilog2() + novelty,
                finishes: 0,
            }
        };
        let alive = automaton.by_case(set).map(|part| part.0);
        let mut offers: Vec<Offer> = alive
            .filter(|&case| automaton.cases[case].depth <= from)
            .map(offer)
            .collect();
        let (mut unseen, mut wanted): (_, Mask) = (
            self.samples.inherit(
                automaton.radix,
                automaton.classes.words(class),
                from,
                region.lengths,
            ),
            0,
        );
        while wanted != Mask::MAX && self.work.proved.steps <= self.last_step {
            for sample in unseen.drain(..) {
                task.monitor.check()?;
                let bit = wanted + 1;
                wanted |= bit;
                for offer in &mut offers {
                    offer.finishes |= bit
                        * Mask::from(
                            self.samples
                                .finishes(automaton, &reached, offer.case, sample),
                        );
                }
                if offers.iter().all(|offer| offer.finishes & bit == 0) {
                    return Ok(Leaf::Hopeless(self.samples.word(sample).to_vec()));
                }
            }
            let Some(cases) = choice::cheapest(&offers, wanted, task.effort.cases) else {
                break;
            };
            match self.attempt(
                class,
                automaton.restrict(set, |case| cases.contains(&case)),
                from,
                task.effort.attempt_steps << region.prefix.len(),
            )? {
                Attempt::Proved(nodes) => return Ok(Leaf::Proved(nodes[0])),
                Attempt::Fails(_, word) => unseen.push(self.samples.add(word)),
                Attempt::OutOfSteps => break,
            }
        }
        Ok(Leaf::Split)
    }
}

fn target(region: &Region, inner: &[u8]) -> Vec<u8> {
    [&region.prefix, inner, &region.suffix].concat()
}
