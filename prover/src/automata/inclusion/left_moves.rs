//! The left side's half of the search. A *class* is a context and a left state; it has a list of the
//! classes that its moves lead to. A context other than the top level is a call's letter and target.

use super::evidence::ContextId;
use super::product::{Product, Step, TupleId};
use crate::antichain::index::NodeId;
use crate::automata::ids::LetterId;
use crate::automata::machine::Forward;
use crate::base::ids::id_type;
use rustc_hash::FxHashMap;
use std::ops::Range;

id_type!(pub ClassId);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MoveKind {
    Internal,
    Enter,
    /// A call that never returns.
    Pending,
    Return,
}

#[derive(Clone, Copy)]
pub struct Move {
    pub kind: MoveKind,
    pub letter: LetterId,
    pub class: ClassId,
}

#[derive(Default)]
pub struct Class {
    pub context: ContextId,
    pub tuple: TupleId,
    pub live: bool,
    /// Accepting, and at the top level.
    pub accepts: bool,
    /// Its internal moves, then its calls. Listed when the class gets its first node.
    moves: Range<usize>,
    nodes: Vec<NodeId>,
    /// The returns in which it is the inner class or the caller.
    joins: Vec<Join>,
}

#[derive(Clone)]
struct Join {
    other: ClassId,
    other_calls: bool,
    moves: Range<usize>,
}

#[derive(Default)]
struct Context {
    letter: LetterId,
    inner: Vec<ClassId>,
    callers: Vec<ClassId>,
}

pub struct LeftMoves<'a> {
    pub left: Product<'a>,
    classes: Vec<Class>,
    /// By tuple, since most classes are at the top level.
    top_classes: Vec<Option<ClassId>>,
    inner_classes: FxHashMap<(ContextId, TupleId), ClassId>,
    contexts: Vec<Context>,
    context_numbers: FxHashMap<Step, ContextId>,
    moves: Vec<Move>,
    steps: Vec<Step>,
}

impl<'a> LeftMoves<'a> {
    pub fn new(left: Product<'a>) -> Self {
        let (inner_classes, context_numbers) = Default::default();
        Self {
            left,
            classes: Vec::new(),
            top_classes: Vec::new(),
            inner_classes,
            contexts: vec![Context::default()],
            context_numbers,
            moves: Vec::new(),
            steps: Vec::new(),
        }
    }

    #[inline]
    pub fn class(&self, class: ClassId) -> &Class {
        &self.classes[class]
    }

    pub fn moves(&self, class: ClassId) -> &[Move] {
        &self.moves[self.class(class).moves.clone()]
    }

    /// The letter of the call that opens the class's context.
    pub fn opener(&self, class: ClassId) -> LetterId {
        self.contexts[self.class(class).context].letter
    }

    pub fn number(&mut self, context: ContextId, tuple: TupleId) -> ClassId {
        let fresh = ClassId::new(self.classes.len());
        let class = if context == ContextId::TOP {
            self.top_classes
                .resize(self.top_classes.len().max(tuple.index() + 1), None);
            *self.top_classes[tuple].get_or_insert(fresh)
        } else {
            *self.inner_classes.entry((context, tuple)).or_insert(fresh)
        };
        if class == fresh {
            let (live, accepts) = (
                self.left.is_live(tuple),
                context == ContextId::TOP && self.left.accepts(tuple),
            );
            self.classes.push(Class {
                context,
                tuple,
                live,
                accepts,
                ..Class::default()
            });
        }
        class
    }

    fn push_moves(&mut self, kind: MoveKind, context: ContextId, steps: &[Step]) {
        for &(letter, target) in steps {
            let class = self.number(context, target);
            self.moves.push(Move {
                kind,
                letter,
                class,
            });
        }
    }

    pub fn admit(&mut self, node: NodeId, class: ClassId) {
        self.classes[class].nodes.push(node);
        let &Class {
            context,
            tuple,
            ref nodes,
            ..
        } = self.class(class);
        if nodes.len() > 1 {
            return;
        }
        let (start, mut steps, mut entered) = (
            self.moves.len(),
            std::mem::take(&mut self.steps),
            Vec::new(),
        );
        self.left.forward(Forward::Internal, tuple, &mut steps);
        self.push_moves(MoveKind::Internal, context, &steps);
        self.left.forward(Forward::Call, tuple, &mut steps);
        for calls in steps.chunk_by(|a, b| a.0 == b.0) {
            for &call in calls {
                let inner = *self.context_numbers.entry(call).or_insert_with(|| {
                    self.contexts.push(Context {
                        letter: call.0,
                        ..Context::default()
                    });
                    ContextId::new(self.contexts.len() - 1)
                });
                self.push_moves(MoveKind::Enter, inner, &[call]);
                entered.push(inner);
            }
            if context == ContextId::TOP {
                self.push_moves(MoveKind::Pending, ContextId::TOP, calls);
            }
        }
        self.classes[class].moves = start..self.moves.len();
        for inner in entered {
            self.contexts[inner]
                .inner
                .clone()
                .into_iter()
                .for_each(|inner| self.join(inner, class, &mut steps));
            self.contexts[inner].callers.push(class);
        }
        if context != ContextId::TOP {
            self.contexts[context]
                .callers
                .clone()
                .into_iter()
                .for_each(|caller| self.join(class, caller, &mut steps));
            self.contexts[context].inner.push(class);
        }
        self.steps = steps;
    }

    fn join(&mut self, inner: ClassId, caller: ClassId, steps: &mut Vec<Step>) {
        self.left
            .returns(self.class(inner).tuple, self.class(caller).tuple, steps);
        if !steps.is_empty() {
            let start = self.moves.len();
            self.push_moves(MoveKind::Return, self.class(caller).context, steps);
            let moves = start..self.moves.len();
            self.classes[inner].joins.push(Join {
                other: caller,
                other_calls: true,
                moves: moves.clone(),
            });
            self.classes[caller].joins.push(Join {
                other: inner,
                other_calls: false,
                moves,
            });
        }
    }

    /// Each inner node and caller of which this node is the later, with their return moves.
    /// So each pair is met once, and the list does not change as later nodes come.
    pub fn returns(
        &self,
        node: NodeId,
        class: ClassId,
    ) -> impl Iterator<Item = (NodeId, NodeId, &[Move])> {
        self.class(class).joins.iter().flat_map(move |join| {
            let earlier =
                move |&&other: &&NodeId| other < node || (other == node && join.other_calls);
            self.class(join.other)
                .nodes
                .iter()
                .take_while(earlier)
                .map(move |&other| {
                    let (inner, caller) = if join.other_calls {
                        (node, other)
                    } else {
                        (other, node)
                    };
                    (inner, caller, &self.moves[join.moves.clone()])
                })
        })
    }
}
