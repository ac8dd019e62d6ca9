//! What an expression of a script can stand for.

use super::parser::Letter;
use crate::automata::ids::{AutomatonId, ConditionId, LanguageId, QuestionId};
use crate::automata::job::{Condition, Job};
use std::rc::Rc;

#[derive(Clone)]
pub enum Value<'a> {
    Automaton(Operand),
    Letters(Rc<[Letter<'a>]>),
    /// The word, if any, in the language that this question asks about.
    Witness(QuestionId),
    Condition(ConditionId),
    Number(i32),
    /// The size of an automaton that was never built, or anything computed from it.
    Uncounted,
    Text(Rc<str>),
    Nothing,
}

#[derive(Clone, Copy)]
pub struct Operand {
    pub language: LanguageId,
    /// The automaton, if it is one as it was declared.
    pub declared: Option<AutomatonId>,
    /// Whether the automaton that ULTIMATE would build is sure to be.
    pub deterministic: bool,
}

impl Value<'_> {
    pub fn truth(job: &mut Job, condition: Condition) -> Self {
        Self::Condition(job.add_condition(condition))
    }
}
