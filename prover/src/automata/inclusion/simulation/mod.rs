//! Looks for a closed simulation, visiting only the pairs that it needs.
//!
//! Each pair is believed until it fails. Each move of a pair's left state is a *duty*, which one
//! believed pair discharges. When a pair fails, the duties that leant on it look again, and a duty
//! with nothing left fails its owner. Inside a call, the context is the pair that made the call.
//! A return's duty fails the inner pair, which may miss a simulation but never invents one.

mod closed;

use super::evidence::ContextId;
use super::product::{Product, Step, TupleId};
use super::union::{RightStateId, Union};
use crate::antichain::index::NodeId;
use crate::antichain::worklist::Progress;
use crate::automata::ids::LetterId;
use crate::automata::machine::Forward;
use crate::base::cast::{count, id, index};
use crate::base::ids::id_type;
use crate::base::monitor::{Monitor, Stopped};
use crate::base::sets::{Block, sparse};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::ops::Range;

id_type!(PairId);
id_type!(DutyId);

const NO_PAIR: PairId = PairId::MAX;
const NO_DUTY: DutyId = DutyId::MAX;
/// A dead left state needs no right one.
const NO_STATE: RightStateId = RightStateId::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// Believed, but its duties have not been raised. It waits only while a duty leans on it.
    Idle,
    Waiting,
    Expanded,
    Failed,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    context: ContextId,
    left: TupleId,
    right: RightStateId,
}

struct Pair {
    at: Position,
    status: Status,
    /// The head of a list through [`Duty::next`].
    leaning: DutyId,
    /// Those for its internal moves and calls.
    duties: Range<DutyId>,
}

#[derive(Clone)]
struct Duty {
    /// `NO_PAIR` at the start.
    owner: PairId,
    /// `NO_PAIR` but for a return.
    caller: PairId,
    letter: LetterId,
    context: ContextId,
    left: TupleId,
    /// The right states that may serve, in [`Simulation::options`].
    options: Range<u32>,
    chosen: PairId,
    next: DutyId,
}

#[derive(Default)]
struct Context {
    pushed: (TupleId, RightStateId),
    inner: Vec<PairId>,
    callers: Vec<PairId>,
}

pub struct Simulation<'a> {
    pub left: Product<'a>,
    right: &'a Union<'a>,
    /// Each is a part of the left side, and the first state of a right part of the same size.
    twins: Vec<(usize, usize)>,
    pub steps: u64,
    pairs: Vec<Pair>,
    numbers: FxHashMap<Position, PairId>,
    duties: Vec<Duty>,
    start_duties: usize,
    options: Vec<RightStateId>,
    contexts: Vec<Context>,
    context_numbers: FxHashMap<(TupleId, RightStateId), ContextId>,
    waiting: VecDeque<PairId>,
    /// Duties that must choose again.
    loose: Vec<DutyId>,
    lost: bool,
    /// The left is one automaton without calls, so its distances are exact.
    plain: bool,
    moves: Vec<Step>,
}

fn states(set: &[Block]) -> impl Iterator<Item = RightStateId> {
    sparse::members(set).map(RightStateId::new)
}

impl<'a> Simulation<'a> {
    pub fn new(mut left: Product<'a>, right: &'a Union<'a>) -> Self {
        let options: Vec<RightStateId> = states(&right.initial).collect();
        let duty = |left| Duty {
            owner: NO_PAIR,
            caller: NO_PAIR,
            letter: LetterId::ZERO,
            context: ContextId::TOP,
            left,
            options: 0..id(options.len()),
            chosen: NO_PAIR,
            next: NO_DUTY,
        };
        let duties: Vec<Duty> = left.initial().into_iter().map(duty).collect();
        Self {
            loose: DutyId::below(duties.len()).collect(),
            start_duties: duties.len(),
            twins: left
                .sizes()
                .enumerate()
                .flat_map(|(part, size)| right.parts_of_size(size).map(move |first| (part, first)))
                .collect(),
            contexts: vec![Context::default()],
            steps: 0,
            lost: false,
            plain: left.is_plain(),
            pairs: Vec::new(),
            numbers: FxHashMap::default(),
            context_numbers: FxHashMap::default(),
            waiting: VecDeque::new(),
            moves: Vec::new(),
            left,
            right,
            duties,
            options,
        }
    }

    /// Goes on until `steps` have been spent in all. To fail is no counterexample.
    pub fn run(&mut self, steps: u64, monitor: &Monitor) -> Result<Progress, Stopped> {
        while !self.lost {
            monitor.check()?;
            if self.steps > steps {
                return Ok(Progress::OutOfSteps);
            } else if let Some(duty) = self.loose.pop() {
                self.choose(duty);
            } else if let Some(pair) = self.waiting.pop_front() {
                self.expand(pair);
            } else {
                return Ok(Progress::Closed);
            }
        }
        Ok(Progress::Fails(NodeId::MAX))
    }

    fn stands(&self, duty: &Duty) -> bool {
        [duty.owner, duty.caller].iter().all(|&pair| {
            self.pairs
                .get(index(pair))
                .is_none_or(|pair| pair.status != Status::Failed)
        })
    }

    /// What can be seen of a pair without a step.
    fn is_plausible(&self, at: Position) -> bool {
        // At the top level the right must be able to accept as soon as the left can.
        let (soonest, accepts) = (self.right.distance(at.right), self.left.accepts(at.left));
        at.context != ContextId::TOP
            || if self.plain {
                soonest <= self.left.distance(at.left)
            } else {
                soonest == 0 || !accepts
            }
    }

    /// The right states that have the number of one of the tuple's, in an automaton of the same size.
    fn twins_of(&self, left: TupleId) -> impl Iterator<Item = RightStateId> {
        let tuple = self.left.tuple(left);
        self.twins
            .iter()
            .map(|&(part, first)| RightStateId::new(first + tuple[part].index()))
    }

    /// Two automata are often versions of one, so a state with the left one's own number is tried
    /// first if both sides have as many states. Next best is a known pair, which adds no work.
    fn best_option(&self, duty: &Duty) -> Option<Position> {
        let at = |right: RightStateId| Position {
            context: duty.context,
            left: duty.left,
            right,
        };
        if !self.left.is_live(duty.left) {
            return Some(at(NO_STATE));
        }
        let options = &self.options[index(duty.options.start)..index(duty.options.end)];
        let status = |right: RightStateId| {
            self.numbers
                .get(&at(right))
                .map(|&pair| self.pairs[pair].status)
        };
        let twins = self.twins_of(duty.left);
        let twin = twins
            .filter(|twin| options.binary_search(twin).is_ok())
            .find(|&twin| status(twin) != Some(Status::Failed) && self.is_plausible(at(twin)));
        let mut fresh = None;
        let mut known = options
            .iter()
            .copied()
            .filter(|&right| self.is_plausible(at(right)))
            .filter(|&right| {
                let status = status(right);
                fresh = fresh.or(status.is_none().then_some(right));
                status.is_some_and(|status| status != Status::Failed)
            });
        twin.or_else(|| known.next()).or(fresh).map(at)
    }

    fn choose(&mut self, number: DutyId) {
        let duty = &self.duties[number];
        if !self.stands(duty) {
            return;
        }
        let best = self.best_option(duty);
        let is_twin = |at: Position| self.twins_of(at.left).any(|twin| twin == at.right);
        self.steps += count(
            8 + if best.is_some_and(is_twin) {
                0
            } else {
                4 * duty.options.len()
            },
        );
        let Some(at) = best else {
            return self.fail(duty.owner);
        };
        let chosen = *self.numbers.entry(at).or_insert_with(|| {
            self.pairs.push(Pair {
                at,
                status: Status::Idle,
                leaning: NO_DUTY,
                duties: DutyId::ZERO..DutyId::ZERO,
            });
            PairId::new(self.pairs.len() - 1)
        });
        let (pair, duty) = (&mut self.pairs[chosen], &mut self.duties[number]);
        (duty.chosen, duty.next) = (chosen, std::mem::replace(&mut pair.leaning, number));
        if pair.status == Status::Idle {
            pair.status = Status::Waiting;
            self.waiting.push_back(chosen);
        }
    }

    fn leaning(&self, pair: PairId) -> impl Iterator<Item = DutyId> {
        let some = |duty: DutyId| (duty != NO_DUTY).then_some(duty);
        std::iter::successors(some(self.pairs[pair].leaning), move |&duty| {
            some(self.duties[duty].next)
        })
    }

    fn fail(&mut self, pair: PairId) {
        if pair == NO_PAIR {
            self.lost = true;
        } else {
            self.pairs[pair].status = Status::Failed;
            let mut loose = std::mem::take(&mut self.loose);
            loose.extend(self.leaning(pair));
            self.loose = loose;
        }
    }

    fn raise(
        &mut self,
        owner: PairId,
        caller: PairId,
        context: ContextId,
        moves: &[Step],
        options: &Range<u32>,
    ) {
        for &(letter, left) in moves {
            self.loose.push(DutyId::new(self.duties.len()));
            self.duties.push(Duty {
                owner,
                caller,
                letter,
                context,
                left,
                options: options.clone(),
                chosen: NO_PAIR,
                next: NO_DUTY,
            });
        }
        self.steps += count(8 * moves.len() + options.len());
    }

    fn expand(&mut self, pair: PairId) {
        let wanted = self
            .leaning(pair)
            .any(|duty| self.stands(&self.duties[duty]));
        self.pairs[pair].status = if wanted {
            Status::Expanded
        } else {
            Status::Idle
        };
        if !wanted {
            self.pairs[pair].leaning = NO_DUTY;
            return;
        }
        let (at, marks) = (
            self.pairs[pair].at,
            (self.duties.len(), self.options.len(), self.loose.len()),
        );
        let Some(entered) = self.raise_forward(pair, at) else {
            self.duties.truncate(marks.0);
            self.options.truncate(marks.1);
            self.loose.truncate(marks.2);
            return self.fail(pair);
        };
        self.pairs[pair].duties = DutyId::new(marks.0)..DutyId::new(self.duties.len());
        if entered != ContextId::TOP {
            self.contexts[entered]
                .inner
                .clone()
                .into_iter()
                .for_each(|inner| self.raise_returns(inner, pair));
            self.contexts[entered].callers.push(pair);
        }
        if at.context != ContextId::TOP {
            self.contexts[at.context]
                .callers
                .clone()
                .into_iter()
                .for_each(|caller| self.raise_returns(pair, caller));
            self.contexts[at.context].inner.push(pair);
        }
    }

    /// Returns the context that the pair's calls enter, or the top one; `None` if the right lacks a letter.
    fn raise_forward(&mut self, pair: PairId, at: Position) -> Option<ContextId> {
        let (mut moves, mut entered) = (std::mem::take(&mut self.moves), ContextId::TOP);
        for kind in [Forward::Internal, Forward::Call] {
            self.left.forward(kind, at.left, &mut moves);
            let mut fans = if at.right == NO_STATE {
                &[]
            } else {
                self.right.fans(kind, at.right)
            };
            self.steps += count(8 + moves.len() + fans.len());
            for group in moves.chunk_by(|a, b| a.0 == b.0) {
                let (letter, start) = (group[0].0, id(self.options.len()));
                fans = &fans[fans.partition_point(|fan| fan.letter < letter)..];
                for fan in fans.iter().take_while(|fan| fan.letter == letter) {
                    self.options.extend(states(&[fan.targets]));
                }
                let options = start..id(self.options.len());
                if options.is_empty() && group.iter().any(|step| self.left.is_live(step.1)) {
                    self.moves = moves;
                    return None;
                }
                if kind == Forward::Call {
                    entered = *self
                        .context_numbers
                        .entry((at.left, at.right))
                        .or_insert_with(|| {
                            self.contexts.push(Context {
                                pushed: (at.left, at.right),
                                ..Context::default()
                            });
                            ContextId::new(self.contexts.len() - 1)
                        });
                    self.raise(pair, NO_PAIR, entered, group, &options);
                }
                if kind == Forward::Internal || at.context == ContextId::TOP {
                    self.raise(pair, NO_PAIR, at.context, group, &options);
                }
            }
        }
        self.moves = moves;
        Some(entered)
    }

    fn raise_returns(&mut self, inner: PairId, caller: PairId) {
        let (from, to, mut moves) = (
            self.pairs[inner].at,
            self.pairs[caller].at,
            std::mem::take(&mut self.moves),
        );
        self.left.returns(from.left, to.left, &mut moves);
        self.steps += 16;
        for group in moves.chunk_by(|a, b| a.0 == b.0) {
            let start = id(self.options.len());
            if from.right != NO_STATE {
                let returns = self.right.returns(from.right, to.right);
                self.options.extend(
                    returns
                        .filter(|step| step.0 == group[0].0)
                        .map(|step| step.1),
                );
            }
            self.raise(
                inner,
                caller,
                to.context,
                group,
                &(start..id(self.options.len())),
            );
        }
        self.moves = moves;
    }
}
