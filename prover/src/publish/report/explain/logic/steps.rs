//! Which quantifier each step of a derivation passes. A certificate has one list of steps, and
//! numbers for variables, so this goes through the formulas in the order that the format gives.

use super::formula::identifier;
use std::collections::BTreeSet;
use tenet_check::format::logic::{Definition, Formula, Step, Term, Value};

/// A step, with the quantifiers that it passes, such as `∀t`. It may pass none of the formula's.
pub struct Passage<'a> {
    pub step: &'a Step,
    pub quantifiers: Vec<String>,
}

type Track = usize;
type Factor = BTreeSet<Track>;

struct Walk<'a, 'b> {
    steps: &'b mut &'a [Step],
    /// For each track, its quantifier if it has one.
    tracks: Vec<Option<String>>,
    scope: Vec<(&'b str, Track)>,
    passages: Vec<Passage<'a>>,
}

/// Takes the definition's steps from the front of the list.
pub fn passages<'a>(definition: &Definition, steps: &mut &'a [Step]) -> Vec<Passage<'a>> {
    let names = definition
        .parameters
        .iter()
        .map(|variable| &variable.name[..]);
    let mut walk = Walk {
        steps,
        tracks: vec![None; definition.parameters.len()],
        scope: names.zip(0..).collect(),
        passages: Vec::new(),
    };
    walk.block(&definition.formula, true);
    walk.passages
}

impl<'b> Walk<'_, 'b> {
    fn fresh(&mut self, quantifier: Option<String>) -> Track {
        self.tracks.push(quantifier);
        self.tracks.len() - 1
    }

    /// Returns the tracks of the result.
    fn block(&mut self, formula: &'b Formula, positive: bool) -> Factor {
        let (first_own, mut gathered) = (self.tracks.len(), Vec::new());
        self.gather(formula, positive, &mut gathered);
        let mut left = gathered.len();
        while left > 1 || gathered[gathered.len() - 1].last() >= Some(&first_own) {
            let step = self
                .steps
                .split_off_first()
                .expect("the checker has taken the same steps");
            let taken = step
                .factors
                .iter()
                .flat_map(|&at| std::mem::take(&mut gathered[at]));
            let mut result = Factor::from_iter(taken);
            let mut quantifiers = Vec::new();
            for &track in &step.hidden {
                result.remove(&track);
                quantifiers.extend(self.tracks[track].clone());
            }
            gathered.push(result);
            left = left + 1 - step.factors.len();
            self.passages.push(Passage { step, quantifiers });
        }
        gathered.pop().unwrap_or_default()
    }

    fn gather(&mut self, formula: &'b Formula, positive: bool, factors: &mut Vec<Factor>) {
        match (formula, positive) {
            (Formula::Not(inner), _) => self.gather(inner, !positive, factors),
            (Formula::And(parts), true) | (Formula::Or(parts), false) => {
                for part in parts {
                    self.gather(part, positive, factors);
                }
            }
            (Formula::Implies(a, b), false) => {
                self.gather(a, true, factors);
                self.gather(b, false, factors);
            }
            (Formula::Exists(bound, body), true) | (Formula::Forall(bound, body), false) => {
                let outer = self.scope.len();
                for variable in bound {
                    let sign = if positive { '∃' } else { '∀' };
                    let track = self.fresh(Some(format!("{sign}{}", identifier(&variable.name))));
                    self.scope.push((&variable.name, track));
                }
                self.gather(body, positive, factors);
                self.scope.truncate(outer);
            }
            (Formula::Compare(_, a, _, b), true) => self.atom([a, b], factors),
            (Formula::Values(a, _, b), true) => {
                self.atom(indices(a).iter().chain(indices(b)), factors)
            }
            (Formula::Call(_, arguments), true) => self.atom(arguments, factors),
            (Formula::Iff(a, b), true) => {
                let both = &self.block(a, true) | &self.block(b, true);
                factors.extend([both.clone(), both]);
            }
            _ => factors.push(self.block(formula, !positive)),
        }
    }

    fn atom(&mut self, terms: impl IntoIterator<Item = &'b Term>, factors: &mut Vec<Factor>) {
        let tracks = terms
            .into_iter()
            .map(|term| self.term(term, factors))
            .collect();
        factors.push(tracks);
    }

    fn term(&mut self, term: &Term, factors: &mut Vec<Factor>) -> Track {
        match term {
            Term::Variable(name) => {
                let bound = self.scope.iter().rfind(|bound| bound.0 == name);
                bound.expect("the checker has found each variable").1
            }
            Term::Number(_) => self.result_of(&[], factors),
            Term::Add(a, b) | Term::Subtract(a, b) => {
                let operands = [self.term(a, factors), self.term(b, factors)];
                self.result_of(&operands, factors)
            }
            Term::Multiply(_, a) => {
                let operand = self.term(a, factors);
                self.result_of(&[operand], factors)
            }
            Term::Divide(a, _) => {
                let (dividend, quotient) = (self.term(a, factors), self.fresh(None));
                let multiple = self.result_of(&[quotient], factors);
                let divisor = self.result_of(&[], factors);
                let remainder = self.result_of(&[multiple, dividend], factors);
                factors.push([remainder, divisor].into());
                quotient
            }
        }
    }

    /// A fresh track, which one factor ties to the operands.
    fn result_of(&mut self, operands: &[Track], factors: &mut Vec<Factor>) -> Track {
        let result = self.fresh(None);
        factors.push(operands.iter().copied().chain([result]).collect());
        result
    }
}

fn indices(value: &Value) -> &[Term] {
    match value {
        Value::Integer(_) => &[],
        Value::Sequence(_, indices) => indices,
    }
}
