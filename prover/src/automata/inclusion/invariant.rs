//! The right side's half of the search: steps sets of pairs along the left side's moves.
//! The sets are exact, so a node that fails is a true counterexample.

use super::evidence::{ContextId, Entry, Evidence, ReturnHint};
use super::left_moves::{ClassId, LeftMoves, Move, MoveKind};
use super::product::Product;
use super::union::{RightStateId, Union};
use crate::antichain::index::{Antichain, Key, NodeId};
use crate::antichain::worklist::{Obligations, Order, Search, Space};
use crate::automata::ids::LetterId;
use crate::automata::machine::Forward;
use crate::base::cast::{id, index};
use crate::base::sets::{Block, Scratch, Set};
use std::sync::OnceLock;
use tenet_check::format::Symbol;

/// A shortest word of a nested-word automaton can be exponentially long.
pub const MAX_WORD: usize = 1 << 22;

#[derive(Clone, Copy)]
pub enum Via {
    /// At the start of the word, or just after a call.
    Beginning,
    Internal(NodeId, LetterId),
    Pending(NodeId, LetterId),
    Return {
        caller: NodeId,
        inner: NodeId,
        letter: LetterId,
    },
}

/// Where the right side can be after a return on this letter, if it made the call from `popped`.
#[derive(Clone, Copy)]
struct Exit {
    letter: LetterId,
    popped: RightStateId,
    targets: Block,
}

pub struct PairSets<'a> {
    pub left_moves: LeftMoves<'a>,
    right: &'a Union<'a>,
    entries: Vec<(LetterId, Set)>,
    /// For each node, by letter and popped state.
    exits: Vec<OnceLock<Vec<Exit>>>,
}

#[derive(Default)]
pub struct Buffers {
    set: Scratch,
    /// For each letter or popped state, 1 more than its place in a list, or else 0.
    places: Vec<u32>,
    /// For each letter in hand, blocks whose union is the successor.
    heaps: Vec<Set>,
}

fn key(class: ClassId) -> Key {
    Key {
        class: class.into(),
        rank: 0,
    }
}

fn class_of(key: Key) -> ClassId {
    ClassId::new(index(key.class))
}

fn same_step(a: &Move, b: &Move) -> bool {
    (a.kind, a.letter) == (b.kind, b.letter)
}

pub fn start<'a>(left: Product<'a>, right: &'a Union<'a>, order: Order) -> Search<PairSets<'a>> {
    let mut left_moves = LeftMoves::new(left);
    let initial = left_moves.left.initial().into_iter().map(|tuple| Move {
        kind: MoveKind::Internal,
        letter: LetterId::ZERO,
        class: left_moves.number(ContextId::TOP, tuple),
    });
    let initial: Vec<Move> = initial.collect();
    let pairs = PairSets {
        left_moves,
        right,
        entries: right.entries(),
        exits: Vec::new(),
    };
    Search::new(pairs, Antichain::default(), order, |pairs, out| {
        let mut set = Scratch::default();
        set.load(&right.initial);
        pairs.raise(&initial, &set, Via::Beginning, out);
    })
}

impl PairSets<'_> {
    /// A left state that accepts nothing needs no help from the right.
    fn raise(&self, moves: &[Move], set: &Scratch, via: Via, out: &mut Obligations<Via>) {
        let nothing = Scratch::default();
        for step in moves {
            out.raise(
                key(step.class),
                if self.left_moves.class(step.class).live {
                    set
                } else {
                    &nothing
                },
                via,
            );
        }
    }

    /// Steps the set on all these letters in one pass over its states' moves.
    fn scatter(
        &self,
        kind: Forward,
        set: &[Block],
        letters: impl Iterator<Item = LetterId> + Clone,
        buffers: &mut Buffers,
    ) -> usize {
        let Buffers { places, heaps, .. } = buffers;
        let (mut count, mut steps, mut range) = (0, 0, (LetterId::MAX, LetterId::ZERO));
        for letter in letters.clone() {
            count += 1;
            places.resize(places.len().max(index(letter) + 1), 0);
            places[letter] = id(count);
            range = (range.0.min(letter), letter);
        }
        heaps.resize(heaps.len().max(count + 1), Set::new());
        heaps[..=count].iter_mut().for_each(Set::clear);
        for (row, states) in self.right.pairs(set).filter(|_| count > 0) {
            for state in states {
                let mut fans = self.right.fans(kind, state);
                if fans.len() > 16 {
                    fans = &fans[fans.partition_point(|fan| fan.letter < range.0)..];
                }
                for fan in fans.iter().take_while(|fan| fan.letter <= range.1) {
                    heaps[index(places[fan.letter])]
                        .push(fan.targets.moved(row * self.right.row_blocks));
                }
            }
        }
        letters.for_each(|letter| places[letter] = 0);
        heaps[..=count].iter().for_each(|heap| steps += heap.len());
        steps
    }

    fn exits(&self, chain: &Antichain, node: NodeId, letter: LetterId) -> &[Exit] {
        let exits = self.exits[node].get_or_init(|| {
            let mut exits = Vec::new();
            for (row, states) in self.right.pairs(chain.set(node)) {
                let popped = self.right.rows[index(row)];
                let returns = states.flat_map(|state| self.right.returns(state, popped));
                exits.extend(returns.map(|(letter, target)| Exit {
                    letter,
                    popped,
                    targets: Block::of(target.index()),
                }));
            }
            exits.sort_unstable_by_key(|exit| (exit.letter, exit.popped, exit.targets.index));
            exits.dedup_by(|later, kept| {
                let same = (later.letter, later.popped, later.targets.index)
                    == (kept.letter, kept.popped, kept.targets.index);
                kept.targets.bits |= if same { later.targets.bits } else { 0 };
                same
            });
            exits.shrink_to_fit();
            exits
        });
        &exits[exits.partition_point(|exit| exit.letter < letter)
            ..exits.partition_point(|exit| exit.letter <= letter)]
    }

    /// Follows each pair of the caller out through the exits.
    fn join(
        &self,
        caller: &[Block],
        exits: &[Exit],
        Buffers { set, places, .. }: &mut Buffers,
    ) -> usize {
        places.resize(places.len().max(self.right.states()), 0);
        exits
            .iter()
            .enumerate()
            .rev()
            .for_each(|(at, exit)| places[exit.popped] = id(at + 1));
        set.clear();
        let mut steps = exits.len();
        for (row, states) in self.right.pairs(caller) {
            for state in states {
                steps += 1;
                let Some(first) = index(places[state]).checked_sub(1) else {
                    continue;
                };
                for exit in exits[first..]
                    .iter()
                    .take_while(|exit| exit.popped == state)
                {
                    set.add_bits(
                        index(row * self.right.row_blocks + exit.targets.index),
                        exit.targets.bits,
                    );
                }
            }
        }
        exits.iter().for_each(|exit| places[exit.popped] = 0);
        steps
    }
}

impl Space for PairSets<'_> {
    type Via = Via;
    type Buffers = Buffers;

    fn admit(&mut self, node: NodeId, key: Key) {
        self.left_moves.admit(node, class_of(key));
        self.exits.push(OnceLock::new());
    }

    fn distance(&self, key: Key) -> u32 {
        let class = self.left_moves.class(class_of(key));
        if class.context == ContextId::TOP {
            self.left_moves.left.distance(class.tuple)
        } else {
            0
        }
    }

    fn expand(&self, node: NodeId, buffers: &mut Buffers, out: &mut Obligations<Via>) -> bool {
        let (chain, class) = (out.chain, class_of(out.chain.key(node)));
        if self.left_moves.class(class).accepts && !self.right.accepting.meets(chain.set(node)) {
            return false;
        }
        let moves = self.left_moves.moves(class);
        let (internals, calls) =
            moves.split_at(moves.partition_point(|step| step.kind == MoveKind::Internal));
        for (kind, moves) in [(Forward::Internal, internals), (Forward::Call, calls)] {
            let stepped = moves
                .chunk_by(same_step)
                .filter(|group| group[0].kind != MoveKind::Enter);
            out.spend(self.scatter(
                kind,
                chain.set(node),
                stepped.map(|group| group[0].letter),
                buffers,
            ));
            let mut heaps = buffers.heaps.iter().skip(1);
            for group in moves.chunk_by(same_step) {
                let (Move { kind, letter, .. }, entries) = (group[0], &self.entries);
                let (blocks, via) = match kind {
                    MoveKind::Enter => (
                        entries
                            .binary_search_by_key(&letter, |entry| entry.0)
                            .ok()
                            .map(|at| &entries[at].1),
                        Via::Beginning,
                    ),
                    MoveKind::Pending => (heaps.next(), Via::Pending(node, letter)),
                    _ => (heaps.next(), Via::Internal(node, letter)),
                };
                buffers.set.load(blocks.map_or(&[], Set::as_slice));
                self.raise(group, &buffers.set, via, out);
            }
        }
        for (inner, caller, moves) in self.left_moves.returns(node, class) {
            for group in moves.chunk_by(same_step) {
                let letter = group[0].letter;
                out.spend(self.join(chain.set(caller), self.exits(chain, inner, letter), buffers));
                self.raise(
                    group,
                    &buffers.set,
                    Via::Return {
                        caller,
                        inner,
                        letter,
                    },
                    out,
                );
            }
        }
        true
    }
}

/// The word that leads to a top-level node, unless it is longer than [`MAX_WORD`].
pub fn word(search: &Search<PairSets>, node: NodeId) -> Option<Vec<Symbol>> {
    // Spelt from the end. Each entry is a call still to spell, and the node before it.
    let (mut word, mut callers, mut node) = (Vec::new(), Vec::new(), node);
    while word.len() <= MAX_WORD {
        let (symbol, before) = match search.origin(node) {
            Via::Internal(before, letter) => (Symbol::Internal(index(letter)), before),
            Via::Pending(before, letter) => (Symbol::Call(index(letter)), before),
            Via::Return {
                caller,
                inner,
                letter,
            } => {
                callers.push((
                    Symbol::Call(index(
                        search
                            .space
                            .left_moves
                            .opener(class_of(search.chain.key(inner))),
                    )),
                    caller,
                ));
                (Symbol::Return(index(letter)), inner)
            }
            Via::Beginning => match callers.pop() {
                Some(call) => call,
                None => return Some(word.into_iter().rev().collect()),
            },
        };
        word.push(symbol);
        node = before;
    }
    None
}

/// What a search that has closed has proved.
pub fn evidence(search: &Search<PairSets>) -> Evidence {
    let (
        PairSets {
            left_moves, right, ..
        },
        mut returns,
    ) = (&search.space, Vec::new());
    let mut evidence = Evidence {
        reversed: false,
        nodes: Vec::new(),
        hints: search.start_covers().to_vec(),
    };
    for node in search.nodes() {
        let class = class_of(search.chain.key(node));
        let (forward, returning) = search.covers(node).split_at(left_moves.moves(class).len());
        evidence.hints.extend(forward);
        let places = left_moves
            .returns(node, class)
            .flat_map(|(inner, caller, moves)| {
                moves.iter().map(move |step| (inner, step.letter, caller))
            });
        for ((inner, letter, caller), &cover) in places.zip(returning) {
            returns.push(ReturnHint {
                inner,
                letter,
                caller,
                cover,
            });
        }
        let class = left_moves.class(class);
        let mut entry = Entry {
            context: class.context,
            left: left_moves.left.tuple(class.tuple).to_vec(),
            right: Vec::new(),
        };
        for (row, states) in right.pairs(search.chain.set(node)) {
            let pushed =
                (class.context != ContextId::TOP).then(|| right.locate(right.rows[index(row)]));
            let states = states.map(|state| right.locate(state));
            match entry.right.last_mut() {
                Some(last) if last.0 == pushed => last.1.extend(states),
                _ => entry.right.push((pushed, states.collect())),
            }
        }
        evidence.nodes.push(entry);
    }
    evidence.add_returns(returns);
    evidence
}
