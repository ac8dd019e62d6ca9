//! Decides one inclusion. The simulation and the antichain take turns, on the automata as they are
//! and, if they are finite, reversed. Budgets count steps, so the winner is the same everywhere.

use super::answers::Finding;
use super::evidence::Evidence;
use super::invariant::{self, MAX_WORD, PairSets};
use super::product::{MAX_TARGETS, Product};
use super::simulation::Simulation;
use super::union::{MAX_BLOCKS, Union};
use crate::antichain::index::NodeId;
use crate::antichain::worklist::{Order, Progress, Search};
use crate::automata::language::Clause;
use crate::automata::machine::Machine;
use crate::automata::moves::reversed;
use crate::base::cast::{count, id, index};
use crate::base::monitor::{Monitor, Stopped};
use std::cell::LazyCell;
use tenet_check::format::{Automaton, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    /// Both, in turns
    Auto,
    /// An inductive invariant, or a counterexample
    Antichain,
    /// A closed simulation, or nothing
    Simulation,
}

/// For an answer that would be nicer to have than the one in hand.
const SPARE_STEPS: u64 = 1 << 21;
/// A simulation's steps take about so many times less time than an antichain's.
const SIMULATION_PACE: u64 = 4;
/// The less promising direction gets one step for so many of the other's.
const UNDERDOG_SHARE: u64 = 8;

/// The clause, read in one direction.
struct Sides<'a> {
    reversed: bool,
    left: Vec<&'a Machine<'a>>,
    right: Union<'a>,
}

/// The searches of one direction. Each begins on its first turn.
#[derive(Default)]
struct Searches<'a> {
    simulation: Option<Simulation<'a>>,
    no_simulation: bool,
    antichain: Option<Search<PairSets<'a>>>,
}

/// If `optional`, the search has a budget.
pub fn decide(
    machines: &[Machine],
    clause: &Clause,
    method: Method,
    optional: bool,
    monitor: &Monitor,
) -> Finding {
    let all: Vec<&Machine> = clause
        .automata()
        .map(|automaton| &machines[automaton])
        .collect();
    let total = |measure: fn(&Automaton) -> usize| {
        all.iter()
            .map(|machine| measure(machine.automaton))
            .sum::<usize>()
    };
    let turned = LazyCell::new(|| {
        all.iter()
            .map(|machine| reversed(machine.automaton))
            .collect::<Vec<_>>()
    });
    let turned = LazyCell::new(|| turned.iter().map(Machine::new).collect::<Vec<_>>());
    let forward = LazyCell::new(|| Sides::new(false, &all, clause.left.len()));
    let backward =
        LazyCell::new(|| Sides::new(true, &turned.iter().collect::<Vec<_>>(), clause.left.len()));
    let sides = |reversed: bool| -> &Sides { if reversed { &backward } else { &forward } };
    // Sets begin small at the end that has fewer states.
    let directions: &[bool] = match (
        total(|a| a.calls.len()),
        total(|a| a.initial.len()) > total(|a| a.accepting.len()),
    ) {
        (0, false) => &[false, true],
        (0, true) => &[true, false],
        _ => &[false],
    };
    let first_turn = 20_000 + 16 * count(all.iter().map(|machine| machine.size()).sum());
    let turns = std::iter::successors(Some(first_turn), |steps| steps.checked_mul(2));
    let mut by_direction: [Searches; 2] = Default::default();
    for steps in turns.take_while(|&steps| !optional || steps <= SPARE_STEPS + 2 * first_turn) {
        let shares = [steps, steps / UNDERDOG_SHARE];
        let hopeless = |searches: &Searches| method == Method::Simulation && searches.no_simulation;
        let last_hope = hopeless(&by_direction[0]);
        for ((&reversed, searches), steps) in directions
            .iter()
            .zip(&mut by_direction)
            .zip(shares)
            .filter(|turn| turn.1 >= first_turn || last_hope)
        {
            match searches.take_turn(sides(reversed), method, steps, first_turn, monitor) {
                Ok(None) => {}
                Ok(Some(finding)) => return replayed(finding, &all, clause.left.len()),
                Err(Stopped) => return Finding::Unknown(None),
            }
        }
        if by_direction[..directions.len()].iter().all(hopeless) {
            return Finding::Unknown(Some(
                "no simulation was found; leave out --method".to_owned(),
            ));
        }
    }
    Finding::Unknown(None)
}

fn replayed(finding: Finding, machines: &[&Machine], left: usize) -> Finding {
    if let Finding::Word(word) = &finding {
        let replays = machines
            .iter()
            .enumerate()
            .all(|(at, machine)| machine.accepts(word) == (at < left));
        assert!(replays, "a counterexample must replay");
    }
    finding
}

fn over_limit(limit: String) -> Result<Option<Finding>, Stopped> {
    Ok(Some(Finding::Unknown(Some(limit))))
}

impl<'a> Sides<'a> {
    fn new(reversed: bool, machines: &[&'a Machine<'a>], left: usize) -> Self {
        Self {
            reversed,
            left: machines[..left].to_vec(),
            right: Union::new(&machines[left..]),
        }
    }

    fn product(&self) -> Product<'a> {
        Product::new(self.left.clone())
    }

    fn word(&self, search: &Search<PairSets>, node: NodeId) -> Option<Vec<Symbol>> {
        let mut word = invariant::word(search, node)?;
        if self.reversed {
            word.reverse();
        }
        Some(word)
    }

    /// With calls, a path through the nodes is shorter than its word, so the result is only short.
    fn shorten(
        &self,
        found: Option<Vec<Symbol>>,
        steps: u64,
        monitor: &Monitor,
    ) -> Option<Vec<Symbol>> {
        let below = found.as_ref().map_or(u32::MAX, |word| id(word.len()));
        let mut search = invariant::start(self.product(), &self.right, Order::Shortest(below));
        let shorter = match search.run(steps, monitor) {
            Ok(Progress::Fails(node)) => self.word(&search, node),
            _ => None,
        };
        shorter.into_iter().chain(found).min_by_key(Vec::len)
    }
}

impl<'a> Searches<'a> {
    fn take_turn(
        &mut self,
        sides: &'a Sides<'a>,
        method: Method,
        steps: u64,
        first_turn: u64,
        monitor: &Monitor,
    ) -> Result<Option<Finding>, Stopped> {
        let included = |evidence: Evidence| {
            Ok(Some(Finding::Included(Evidence {
                reversed: sides.reversed,
                ..evidence
            })))
        };
        let overflow = || {
            over_limit(format!(
                "an intersection is over the limit of {MAX_TARGETS} states in the targets of one move"
            ))
        };
        if method != Method::Antichain && !self.no_simulation {
            let search = self
                .simulation
                .get_or_insert_with(|| Simulation::new(sides.product(), &sides.right));
            match search.run(steps.saturating_mul(SIMULATION_PACE), monitor)? {
                _ if search.left.overflowed => return overflow(),
                Progress::Closed => return included(search.evidence()),
                Progress::Fails(_) => (self.simulation, self.no_simulation) = (None, true),
                Progress::OutOfSteps => {}
            }
        }
        if method == Method::Simulation {
            return Ok(None);
        } else if sides.right.rows.len() * index(sides.right.row_blocks) > MAX_BLOCKS {
            return over_limit(
                "the right side is over the limit of 2^32 for its states times its calling states"
                    .to_owned(),
            );
        }
        let search = self.antichain.get_or_insert_with(|| {
            invariant::start(sides.product(), &sides.right, Order::SmallestFirst)
        });
        match search.run(steps, monitor)? {
            _ if search.space.left_moves.left.overflowed => overflow(),
            Progress::Closed => included(invariant::evidence(search)),
            Progress::OutOfSteps => Ok(None),
            Progress::Fails(node) => {
                let (found, steps) = (
                    sides.word(search, node),
                    SPARE_STEPS + first_turn + 4 * search.steps,
                );
                *self = Self::default();
                match sides.shorten(found, steps, monitor) {
                    Some(word) => Ok(Some(Finding::Word(word))),
                    None => over_limit(format!(
                        "a counterexample is over the limit of {MAX_WORD} letters"
                    )),
                }
            }
        }
    }
}
