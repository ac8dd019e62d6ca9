//! Rules L4 and L5: from a formula to its relation.
//!
//! A formula, or its negation, is spelt as "for some values of the new tracks, all these factors
//! hold". The proof then says in which order to join the factors and hide those tracks.

use super::algebra::Algebra;
use super::automaton::{Automaton, Track};
use super::format::{Formula, Order, Step, Term, Value, Variable};
use super::names::Names;
use super::numeration::holds;
use crate::error::{Fault, Result, at, fail, require};
use crate::limits::Budget;

/// A factor that a step has taken leaves a gap.
type Factors = Vec<Option<Automaton>>;
pub type Scope = Names<Track>;

pub struct Evaluator<'a> {
    pub algebra: Algebra,
    /// A track of each system.
    pub systems: Names<Track>,
    pub sequences: Names<Automaton>,
    pub definitions: Names<Automaton>,
    pub steps: std::slice::Iter<'a, Step>,
    /// The tracks made for the definition in hand, each at the place of its number.
    pub tracks: Vec<Track>,
    /// Pays for every automaton that is kept.
    pub room: Budget,
}

impl Evaluator<'_> {
    /// The relation of the formula if `positive`, and else of its negation.
    pub fn relation(
        &mut self,
        formula: &Formula,
        positive: bool,
        scope: &Scope,
    ) -> Result<Automaton> {
        let (first_new, mut factors) = (self.tracks.len(), Factors::new());
        self.gather(formula, positive, scope, &mut factors)?;
        loop {
            self.algebra.spend(factors.len())?;
            if let [only] = Vec::from_iter(factors.iter().flatten())[..]
                && only.tracks.iter().all(|track| track.number < first_new)
            {
                let last = factors.len() - 1;
                return self.take(&mut factors, last);
            }
            self.step(&mut factors, first_new)?;
        }
    }

    /// L5: a new track can be hidden in some factors if no other factor mentions it.
    fn step(&mut self, factors: &mut Factors, first_new: usize) -> Result<()> {
        let step = self.steps.next().ok_or(fail(Fault::COUNT))?;
        let (mut taken, mut hidden) = (Vec::new(), Vec::new());
        for &index in &step.factors {
            taken.push(self.take(factors, index)?);
        }
        for &number in &step.hidden {
            let &track = self.tracks.get(number).ok_or(fail(Fault::HIDDEN))?;
            self.algebra.spend(factors.len() + hidden.len())?;
            let elsewhere = factors
                .iter()
                .flatten()
                .any(|left| left.tracks.contains(&track));
            require(number >= first_new && !elsewhere, Fault::HIDDEN)?;
            hidden.push(track);
        }
        let result = self.algebra.eliminate(&taken, &hidden, &step.way)?;
        self.push(factors, result)
    }

    /// L4: adds the factors of the formula, or of its negation.
    fn gather(
        &mut self,
        formula: &Formula,
        positive: bool,
        scope: &Scope,
        factors: &mut Factors,
    ) -> Result<()> {
        let factor = match (formula, positive) {
            (Formula::Not(inner), _) => return self.gather(inner, !positive, scope, factors),
            (Formula::And(parts), true) | (Formula::Or(parts), false) => {
                require(parts.len() >= 2, Fault::MEANINGLESS).map_err(at("a list", "too short"))?;
                return parts
                    .iter()
                    .try_for_each(|part| self.gather(part, positive, scope, factors));
            }
            (Formula::Implies(premise, conclusion), false) => {
                self.gather(premise, true, scope, factors)?;
                return self.gather(conclusion, false, scope, factors);
            }
            (Formula::Exists(bound, body), true) | (Formula::Forall(bound, body), false) => {
                let scope = self.bind(bound, scope)?;
                return self.gather(body, positive, &scope, factors);
            }
            (Formula::Compare(system, left, order, right), true) => {
                let like = *self.systems.get(system)?;
                let left = self.term(left, like, scope, factors)?;
                let right = self.term(right, like, scope, factors)?;
                self.algebra.compare(left, *order, right)?
            }
            (Formula::Values(left, order, right), true) => {
                let left = self.value(left, scope, factors)?;
                let right = self.value(right, scope, factors)?;
                let both = self
                    .algebra
                    .product(&left, &right, |a, b| holds(*order, a?.cmp(&b?)))?;
                self.algebra.minimize(both)?
            }
            (Formula::Call(name, arguments), true) => {
                let parameters = self.definitions.get(name)?.tracks.clone();
                let places = self.arguments(arguments, &parameters, scope, factors)?;
                self.algebra.rename(self.definitions.get(name)?, &places)?
            }
            (Formula::Iff(left, right), true) => {
                let left = self.relation(left, true, scope)?;
                self.room.spend(1, left.cells())?;
                let right = self.relation(right, true, scope)?;
                self.room.left += left.cells();
                self.push(factors, self.implication(&left, &right)?)?;
                self.implication(&right, &left)?
            }
            _ => {
                let opposite = self.relation(formula, !positive, scope)?;
                self.algebra.not(&opposite)?
            }
        };
        self.push(factors, factor)
    }

    fn implication(&self, premise: &Automaton, conclusion: &Automaton) -> Result<Automaton> {
        self.algebra
            .not(&self.algebra.and(premise, &self.algebra.not(conclusion)?)?)
    }

    fn value(&mut self, value: &Value, scope: &Scope, factors: &mut Factors) -> Result<Automaton> {
        match value {
            Value::Integer(integer) => self.algebra.constant(Some(*integer)),
            Value::Sequence(name, indices) => {
                let parameters = self.sequences.get(name)?.tracks.clone();
                let places = self.arguments(indices, &parameters, scope, factors)?;
                self.algebra.rename(self.sequences.get(name)?, &places)
            }
        }
    }

    fn arguments(
        &mut self,
        terms: &[Term],
        parameters: &[Track],
        scope: &Scope,
        factors: &mut Factors,
    ) -> Result<Vec<Track>> {
        require(terms.len() == parameters.len(), Fault::MEANINGLESS)
            .map_err(at("this", "arity"))?;
        let pairs = terms.iter().zip(parameters);
        pairs
            .map(|(term, &like)| self.term(term, like, scope, factors))
            .collect()
    }

    /// L4: a track, in the system of `like`, that the new factors force to be the term's value.
    /// They cannot hold if it has none.
    fn term(
        &mut self,
        term: &Term,
        like: Track,
        scope: &Scope,
        factors: &mut Factors,
    ) -> Result<Track> {
        let (result, factor) = match term {
            Term::Variable(name) => {
                let track = *scope.get(name)?;
                require(track.system == like.system, Fault::MEANINGLESS)
                    .map_err(at("the system of", name))?;
                return Ok(track);
            }
            Term::Number(k) => return self.multiple(k, None, like, factors),
            Term::Multiply(k, inner) => {
                let x = self.term(inner, like, scope, factors)?;
                return self.multiple(k, Some(x), like, factors);
            }
            Term::Add(left, right) | Term::Subtract(left, right) => {
                let x = self.term(left, like, scope, factors)?;
                let y = self.term(right, like, scope, factors)?;
                let result = self.fresh(like);
                match term {
                    Term::Add(..) => (result, self.algebra.sum(x, y, result)?),
                    _ => (result, self.algebra.sum(result, y, x)?),
                }
            }
            // k·quotient + rest = x, and rest < k.
            Term::Divide(inner, k) => {
                let x = self.term(inner, like, scope, factors)?;
                let quotient = self.fresh(like);
                let whole = self.multiple(k, Some(quotient), like, factors)?;
                let divisor = self.multiple(k, None, like, factors)?;
                let rest = self.fresh(like);
                self.push(factors, self.algebra.sum(whole, rest, x)?)?;
                (quotient, self.algebra.compare(rest, Order::Less, divisor)?)
            }
        };
        self.push(factors, factor)?;
        Ok(result)
    }

    fn multiple(
        &mut self,
        k: &str,
        x: Option<Track>,
        like: Track,
        factors: &mut Factors,
    ) -> Result<Track> {
        let result = self.fresh(like);
        self.push(factors, self.algebra.multiple(k, x, result)?)?;
        Ok(result)
    }

    /// Gives each variable a new track. It hides an outer variable of the same name.
    pub fn bind(&mut self, variables: &[Variable], outer: &Scope) -> Result<Scope> {
        let mut scope = Scope::default();
        for Variable { name, system } in variables {
            scope.declare(name, self.fresh(*self.systems.get(system)?))?;
        }
        scope.inherit(outer)?;
        Ok(scope)
    }

    fn fresh(&mut self, like: Track) -> Track {
        let number = self.tracks.len();
        self.tracks.push(Track { number, ..like });
        self.tracks[number]
    }

    fn push(&mut self, factors: &mut Factors, factor: Automaton) -> Result<()> {
        self.room.spend(1, factor.cells())?;
        factors.push(Some(factor));
        Ok(())
    }

    fn take(&mut self, factors: &mut Factors, index: usize) -> Result<Automaton> {
        let factor = factors.get_mut(index).and_then(Option::take);
        let factor = factor.ok_or(fail(Fault::INDEX))?;
        self.room.left += factor.cells();
        Ok(factor)
    }
}
