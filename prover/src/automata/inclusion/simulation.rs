//! Looks for a closed simulation, visiting only the pairs that it needs.
//!
//! Each pair is believed until it fails. Each move of a pair's left state is a *duty*, which one
//! believed pair discharges. When a pair fails, the duties that leant on it look again, and a duty
//! with nothing left fails its owner. Inside a call, the context is the pair that made the call.
//! A return's duty fails the inner pair, which may miss a simulation but never invents one.

use super::evidence::{Entry, Evidence};
use crate::antichain::index::NodeId;
use crate::antichain::worklist::Progress;
use crate::automata::inclusion::product::{Product, TupleId};
use crate::automata::inclusion::union::Union;
use crate::automata::machine::Forward;
use crate::base::cast::{count, id, index};
use crate::base::monitor::{Monitor, Stopped};
use crate::base::sets::sparse;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::ops::Range;

/// No pair, no duty, or no right state: a dead left state needs none.
const NONE: u32 = u32::MAX;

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
    context: u32,
    left: TupleId,
    right: u32,
}

struct Pair {
    at: Position,
    status: Status,
    /// The head of a list through [`Duty::next`].
    leaning: u32,
    /// Those for its internal moves and calls.
    duties: Range<u32>,
}

#[derive(Clone)]
struct Duty {
    /// `NONE` at the start.
    owner: u32,
    /// `NONE` but for a return.
    caller: u32,
    letter: u32,
    context: u32,
    left: TupleId,
    /// The right states that may serve, in [`Simulation::options`].
    options: Range<u32>,
    chosen: u32,
    next: u32,
}

#[derive(Default)]
struct Context {
    pushed: (TupleId, u32),
    inner: Vec<u32>,
    callers: Vec<u32>,
}

pub struct Simulation<'a> {
    pub left: Product<'a>,
    right: &'a Union<'a>,
    /// Each is a part of the left side, and the first state of a right part of the same size.
    twins: Vec<(usize, usize)>,
    pub steps: u64,
    pairs: Vec<Pair>,
    numbers: FxHashMap<Position, u32>,
    duties: Vec<Duty>,
    start_duties: usize,
    options: Vec<u32>,
    contexts: Vec<Context>,
    context_numbers: FxHashMap<(TupleId, u32), u32>,
    waiting: VecDeque<u32>,
    /// Duties that must choose again.
    loose: Vec<u32>,
    lost: bool,
    /// The left is one automaton without calls, so its distances are exact.
    plain: bool,
    moves: Vec<(u32, TupleId)>,
}

impl<'a> Simulation<'a> {
    pub fn new(mut left: Product<'a>, right: &'a Union<'a>) -> Self {
        let options: Vec<u32> = sparse::members(&right.initial).map(id).collect();
        let duty = |left| Duty {
            owner: NONE,
            caller: NONE,
            letter: 0,
            context: 0,
            left,
            options: 0..id(options.len()),
            chosen: NONE,
            next: NONE,
        };
        let duties: Vec<Duty> = left.initial().into_iter().map(duty).collect();
        Self {
            loose: (0..id(duties.len())).collect(),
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
        let (soonest, accepts) = (
            self.right.distance(index(at.right)),
            self.left.accepts(at.left),
        );
        at.context != 0
            || if self.plain {
                soonest <= self.left.distance(at.left)
            } else {
                soonest == 0 || !accepts
            }
    }

    /// Two automata are often versions of one, so a state with the left one's own number is tried
    /// first if both sides have as many states. Next best is a known pair, which adds no work.
    fn best_option(&self, duty: &Duty) -> Option<Position> {
        let at = |right: u32| Position {
            context: duty.context,
            left: duty.left,
            right,
        };
        if !self.left.is_live(duty.left) {
            return Some(at(NONE));
        }
        let options = &self.options[index(duty.options.start)..index(duty.options.end)];
        let status = |right: u32| {
            self.numbers
                .get(&at(right))
                .map(|&pair| self.pairs[index(pair)].status)
        };
        let twins = self
            .twins
            .iter()
            .map(|&(part, first)| id(first + self.left.tuple(duty.left)[part]));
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

    fn choose(&mut self, number: u32) {
        let duty = &self.duties[index(number)];
        if !self.stands(duty) {
            return;
        }
        let best = self.best_option(duty);
        let is_twin = |at: Position| {
            self.twins
                .iter()
                .any(|&(part, first)| first + self.left.tuple(at.left)[part] == index(at.right))
        };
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
                leaning: NONE,
                duties: 0..0,
            });
            id(self.pairs.len() - 1)
        });
        let (pair, duty) = (
            &mut self.pairs[index(chosen)],
            &mut self.duties[index(number)],
        );
        (duty.chosen, duty.next) = (chosen, std::mem::replace(&mut pair.leaning, number));
        if pair.status == Status::Idle {
            pair.status = Status::Waiting;
            self.waiting.push_back(chosen);
        }
    }

    fn leaning(&self, pair: u32) -> impl Iterator<Item = u32> {
        let some = |duty: u32| (duty != NONE).then_some(duty);
        std::iter::successors(some(self.pairs[index(pair)].leaning), move |&duty| {
            some(self.duties[index(duty)].next)
        })
    }

    fn fail(&mut self, pair: u32) {
        if pair == NONE {
            self.lost = true;
        } else {
            self.pairs[index(pair)].status = Status::Failed;
            let mut loose = std::mem::take(&mut self.loose);
            loose.extend(self.leaning(pair));
            self.loose = loose;
        }
    }

    fn raise(
        &mut self,
        owner: u32,
        caller: u32,
        context: u32,
        moves: &[(u32, TupleId)],
        options: &Range<u32>,
    ) {
        for &(letter, left) in moves {
            self.loose.push(id(self.duties.len()));
            self.duties.push(Duty {
                owner,
                caller,
                letter,
                context,
                left,
                options: options.clone(),
                chosen: NONE,
                next: NONE,
            });
        }
        self.steps += count(8 * moves.len() + options.len());
    }

    fn expand(&mut self, pair: u32) {
        let wanted = self
            .leaning(pair)
            .any(|duty| self.stands(&self.duties[index(duty)]));
        self.pairs[index(pair)].status = if wanted {
            Status::Expanded
        } else {
            Status::Idle
        };
        if !wanted {
            self.pairs[index(pair)].leaning = NONE;
            return;
        }
        let (at, marks) = (
            self.pairs[index(pair)].at,
            (self.duties.len(), self.options.len(), self.loose.len()),
        );
        let Some(entered) = self.raise_forward(pair, at) else {
            self.duties.truncate(marks.0);
            self.options.truncate(marks.1);
            self.loose.truncate(marks.2);
            return self.fail(pair);
        };
        self.pairs[index(pair)].duties = id(marks.0)..id(self.duties.len());
        if entered != 0 {
            self.contexts[index(entered)]
                .inner
                .clone()
                .into_iter()
                .for_each(|inner| self.raise_returns(inner, pair));
            self.contexts[index(entered)].callers.push(pair);
        }
        if at.context != 0 {
            self.contexts[index(at.context)]
                .callers
                .clone()
                .into_iter()
                .for_each(|caller| self.raise_returns(pair, caller));
            self.contexts[index(at.context)].inner.push(pair);
        }
    }

    /// Returns the context that the pair's calls enter, or 0; `None` if the right lacks a letter.
    fn raise_forward(&mut self, pair: u32, at: Position) -> Option<u32> {
        let (mut moves, mut entered) = (std::mem::take(&mut self.moves), 0);
        for kind in [Forward::Internal, Forward::Call] {
            self.left.forward(kind, at.left, &mut moves);
            let mut fans = if at.right == NONE {
                &[]
            } else {
                self.right.fans(kind, index(at.right))
            };
            self.steps += count(8 + moves.len() + fans.len());
            for group in moves.chunk_by(|a, b| a.0 == b.0) {
                let (letter, start) = (group[0].0, id(self.options.len()));
                fans = &fans[fans.partition_point(|fan| fan.letter < letter)..];
                for fan in fans.iter().take_while(|fan| fan.letter == letter) {
                    self.options.extend(sparse::members(&[fan.targets]).map(id));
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
                            id(self.contexts.len() - 1)
                        });
                    self.raise(pair, NONE, entered, group, &options);
                }
                if kind == Forward::Internal || at.context == 0 {
                    self.raise(pair, NONE, at.context, group, &options);
                }
            }
        }
        self.moves = moves;
        Some(entered)
    }

    fn raise_returns(&mut self, inner: u32, caller: u32) {
        let (from, to, mut moves) = (
            self.pairs[index(inner)].at,
            self.pairs[index(caller)].at,
            std::mem::take(&mut self.moves),
        );
        self.left.returns(from.left, to.left, &mut moves);
        self.steps += 16;
        for group in moves.chunk_by(|a, b| a.0 == b.0) {
            let start = id(self.options.len());
            if from.right != NONE {
                let returns = self.right.returns(index(from.right), index(to.right));
                self.options.extend(
                    returns
                        .filter(|step| step.0 == group[0].0)
                        .map(|step| id(step.1)),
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

    /// The pairs that the start leads to, once the search has closed.
    fn reached(&self) -> (Vec<u32>, Vec<u32>) {
        let mut returns = FxHashMap::<u32, Vec<&Duty>>::default();
        for duty in self
            .duties
            .iter()
            .filter(|duty| duty.caller != NONE && self.stands(duty))
        {
            [duty.owner, duty.caller]
                .into_iter()
                .for_each(|pair| returns.entry(pair).or_default().push(duty));
        }
        let (mut order, mut numbers) = (Vec::new(), vec![NONE; self.pairs.len()]);
        let mut waiting: Vec<u32> = self.duties[..self.start_duties]
            .iter()
            .map(|duty| duty.chosen)
            .collect();
        while let Some(pair) = waiting.pop() {
            if numbers[index(pair)] == NONE {
                numbers[index(pair)] = id(order.len());
                order.push(pair);
                waiting.extend(
                    self.pairs[index(pair)]
                        .duties
                        .clone()
                        .map(|duty| self.duties[index(duty)].chosen),
                );
                let due = |duty: &&&Duty| {
                    numbers[index(duty.owner)] != NONE && numbers[index(duty.caller)] != NONE
                };
                waiting.extend(
                    returns
                        .get(&pair)
                        .into_iter()
                        .flatten()
                        .filter(due)
                        .map(|duty| duty.chosen),
                );
            }
        }
        (order, numbers)
    }

    pub fn evidence(&self) -> Evidence {
        let (order, numbers) = self.reached();
        let (number, mut evidence) = (|pair: u32| numbers[index(pair)], Evidence::default());
        let forward = order
            .iter()
            .flat_map(|&pair| self.pairs[index(pair)].duties.clone());
        evidence.hints.extend(
            (0..id(self.start_duties))
                .chain(forward)
                .map(|duty| index(number(self.duties[index(duty)].chosen))),
        );
        let due = |duty: &&Duty| {
            duty.caller != NONE && number(duty.owner) != NONE && number(duty.caller) != NONE
        };
        let hint = |duty: &Duty| {
            (
                (
                    index(number(duty.owner)),
                    duty.letter,
                    index(number(duty.caller)),
                ),
                index(number(duty.chosen)),
            )
        };
        evidence.add_returns(self.duties.iter().filter(due).map(hint).collect());
        for Position {
            context,
            left,
            right,
        } in order.iter().map(|&pair| self.pairs[index(pair)].at)
        {
            let locate = |state: u32| self.right.locate(index(state));
            let row = || {
                (
                    (context != 0).then(|| locate(self.contexts[index(context)].pushed.1)),
                    vec![locate(right)],
                )
            };
            evidence.nodes.push(Entry {
                context: index(context),
                left: self.left.tuple(left).to_vec(),
                right: Vec::from_iter((right != NONE).then(row)),
            });
        }
        evidence
    }
}
