//! Hands the objects of a plan to the engine, one command at a time.

use super::formulas::{has_value, not, terms};
use super::machines::sequences::change_base;
use super::machines::transducer::{Move, Transducer};
use super::objects::{Needs, Object, ObjectId, Origin};
use super::plan::{Action, Plan, Question};
use super::scope::{Body, Named};
use super::shape::{Shape, SystemId};
use crate::base::diagnostic::quoted;
use crate::logic::theory::{Method, Theory};
use crate::logic::{Error, Result, tables};
use num_bigint::BigUint;
use std::borrow::Cow;
use tenet_check::format::logic::{Direction, Formula, Row, Sequence, Table, Variable};
use tenet_check::format::{Proof, Statement};

pub enum Finding {
    Nothing,
    Truth(bool),
    /// The states do not count a dead one.
    Automaton {
        states: usize,
        tracks: String,
    },
    Solutions(Examples),
}

pub struct Examples {
    /// Empty if the tracks have no names.
    pub variables: Vec<String>,
    pub tuples: Vec<Vec<BigUint>>,
}

pub struct Runner<'a> {
    pub(super) plan: &'a Plan<'a>,
    theory: Theory<'a>,
    added_systems: Vec<bool>,
    /// For each object that the engine knows.
    tables: Vec<Option<Made>>,
}

#[derive(Clone)]
struct Made {
    table: Table,
    /// The object's own, unless its automaton is too large that way round.
    direction: Direction,
}

impl<'a> Runner<'a> {
    pub fn new(plan: &'a Plan<'a>, method: Method) -> Self {
        Self {
            plan,
            theory: Theory::new(plan.monitor, method),
            added_systems: vec![false; plan.systems.known.len()],
            tables: vec![None; plan.objects.len()],
        }
    }

    pub fn run(&mut self, action: &Action, warnings: &mut Vec<String>) -> Result<Finding> {
        if action.question.is_some() {
            self.plan.monitor.check()?;
        }
        // A given automaton waits until something needs it.
        let own = action.objects.clone().map(ObjectId::new);
        let own = Vec::from_iter(
            own.filter(|&id| !matches!(self.plan.objects[id].origin, Origin::Given(_))),
        );
        if let Err(error) = own.iter().try_for_each(|&id| self.make(id)) {
            // Nothing may rest on a sequence without its tie.
            own.iter().for_each(|&id| self.tables[id] = None);
            return Err(error);
        }
        for id in own {
            if self.made(id)?.direction != self.plan.objects[id].direction {
                let turned = "its lsd automaton is over the limit, so the one that is counted, written and certified reads msd first; it has the same solutions";
                warnings.push(turned.to_owned());
            }
        }
        Ok(match &action.question {
            None => Finding::Nothing,
            Some(Question::Answer(named)) => match self.written(named)? {
                (shape, table) if shape.tracks.is_empty() => Finding::Truth(holds(&table)),
                (shape, table) => Finding::Automaton {
                    states: table.len(),
                    tracks: shape.spelled(),
                },
            },
            Some(Question::Solutions(id, count)) => {
                Finding::Solutions(self.solutions(*id, *count)?)
            }
        })
    }

    /// After `run`: the first solutions of an open formula, or one choice of the outermost variables
    /// that shows why a sentence has its value. They are not part of the certificate.
    pub fn examples(&mut self, action: &Action, count: usize) -> Result<Option<Examples>> {
        let Some(Question::Answer(Named {
            body: Body::Object(id),
            ..
        })) = action.question
        else {
            return Ok(None);
        };
        let Origin::Defined(parameters, formula) = &self.plan.objects[id].origin else {
            return Ok(None);
        };
        if !parameters.is_empty() {
            return self.solutions(id, count).map(Some);
        }
        let (variables, body) = outermost(formula, holds(&self.made(id)?.table));
        if variables.is_empty() {
            return Ok(None);
        }
        let table = self.theory.evaluate(&variables, &body, Direction::Msd)?;
        let (names, systems): (_, Vec<_>) = variables
            .into_iter()
            .map(|own| (own.name, own.system))
            .unzip();
        Ok(Some(Examples {
            variables: names,
            tuples: self.theory.solutions(&systems, &table, 1)?,
        }))
    }

    /// `None` if nothing was answered.
    pub fn certificate(self) -> Option<(Statement, Proof)> {
        self.theory.certificate()
    }

    fn solutions(&mut self, id: ObjectId, count: usize) -> Result<Examples> {
        self.provide(&Needs::object(id))?;
        let object = &self.plan.objects[id];
        let systems = self.plan.system_names(object);
        let variables = match &object.origin {
            Origin::Defined(parameters, _) => {
                parameters.iter().map(|own| own.name.clone()).collect()
            }
            _ => Vec::new(),
        };
        let tuples = match self.made(id)?.direction {
            Direction::Msd => self
                .theory
                .solutions(&systems, &self.made(id)?.table, count)?,
            Direction::Lsd => {
                // The engine has it that way round already, and a reversal can be dear.
                let variable = |(place, system): (usize, &String)| Variable {
                    name: format!("n{place}"),
                    system: system.clone(),
                };
                let places = Vec::from_iter(systems.iter().enumerate().map(variable));
                let formula = if object.origin.is_definition() {
                    Formula::Call(object.name.clone(), terms(&places))
                } else {
                    has_value(&object.name, terms(&places), 1)
                };
                let table = self.theory.evaluate(&places, &formula, Direction::Msd)?;
                self.theory.solutions(&systems, &table, count)?
            }
        };
        Ok(Examples { variables, tuples })
    }

    fn made(&self, id: ObjectId) -> Result<&Made> {
        let missing = || {
            Error::Limit(format!(
                "it needs {}, which has no answer",
                quoted(&self.plan.objects[id].name)
            ))
        };
        self.tables[id].as_ref().ok_or_else(missing)
    }

    /// The automaton as the script has it, and as its file shows it.
    pub(super) fn written<'s>(&'s self, named: &'s Named) -> Result<(Shape, Cow<'s, Table>)> {
        let mut shape = named.shape.clone();
        let (table, direction) = match &named.body {
            Body::Strings(strings) => (&strings.table, strings.direction),
            Body::Object(id) => match &self.plan.objects[*id] {
                Object {
                    origin: Origin::Given(table),
                    direction,
                    ..
                } => (table, Some(*direction)),
                object => {
                    let made = self.made(*id)?;
                    if made.direction != object.direction {
                        shape.direction = Some(made.direction);
                    }
                    (&made.table, Some(made.direction))
                }
            },
        };
        if direction == shape.direction {
            return Ok((shape, Cow::Borrowed(table)));
        }
        let reversed = tables::reverse(self.plan.monitor, table, &shape.sizes())?;
        Ok((shape, Cow::Owned(reversed)))
    }

    pub(super) fn evaluate(
        &mut self,
        system: SystemId,
        variables: &[Variable],
        formula: &Formula,
    ) -> Result<Table> {
        self.provide(&Needs {
            systems: [system].into(),
            ..Needs::default()
        })?;
        self.theory.evaluate(variables, formula, Direction::Msd)
    }

    fn provide(&mut self, needs: &Needs) -> Result<()> {
        for &system in &needs.systems {
            if !self.added_systems[system] {
                let known = &self.plan.systems.known[system];
                self.theory
                    .add_system(known.system.clone(), known.adder.clone())?;
                self.added_systems[system] = true;
            }
        }
        for &id in &needs.objects {
            if self.tables[id].is_none() && matches!(self.plan.objects[id].origin, Origin::Given(_))
            {
                self.make(id)?;
            }
            self.made(id)?;
        }
        Ok(())
    }

    fn make(&mut self, id: ObjectId) -> Result<()> {
        let plan = self.plan;
        let object = &plan.objects[id];
        plan.monitor.check()?;
        self.provide(&object.needs)?;
        let (name, mut direction) = (&object.name, object.direction);
        let table = match &object.origin {
            Origin::Given(table) => table.clone(),
            Origin::Defined(parameters, formula) => {
                let mut define = |direction| {
                    self.theory
                        .define(name, parameters.clone(), formula.clone(), direction)
                };
                match define(direction) {
                    // Read from the other end, the same relation can be exponentially smaller.
                    Err(Error::Limit(_))
                        if direction == Direction::Lsd && !parameters.is_empty() =>
                    {
                        direction = Direction::Msd;
                        define(direction)?
                    }
                    table => table?,
                }
            }
            Origin::Tie(sentence) => {
                let table = self
                    .theory
                    .define(name, Vec::new(), sentence.clone(), direction)?;
                if !holds(&table) {
                    return Err(Error::Invalid(format!(
                        "{} is false: the command has no rule for some value of the sequence",
                        quoted(name)
                    )));
                }
                table
            }
            Origin::Pieces(parameters, pieces) => {
                let sizes = plan.systems.words(&object.systems, direction).sizes;
                let mut table = vec![Row {
                    output: None,
                    moves: Vec::new(),
                }];
                for (value, piece) in pieces {
                    let piece = self.theory.evaluate(parameters, piece, direction)?;
                    table = tables::product(plan.monitor, &table, &piece, &sizes, |old, new| {
                        old.or(new.and(Some(*value)))
                    })?;
                }
                table
            }
            Origin::Image(old, _)
            | Origin::Transduced(old, _)
            | Origin::States(old, _)
            | Origin::Converted(old) => {
                let source = self.made(*old)?;
                plan.derive(object, *old, &source.table, source.direction)?
            }
        };
        if !object.origin.is_definition() {
            let systems = plan.system_names(object);
            self.theory.add_sequence(Sequence {
                name: name.clone(),
                systems,
                direction,
                table: table.clone(),
            })?;
        }
        self.tables[id] = Some(Made { table, direction });
        Ok(())
    }
}

impl Plan<'_> {
    pub(super) fn system_names(&self, object: &Object) -> Vec<String> {
        object
            .systems
            .iter()
            .map(|&system| self.systems.name(system))
            .collect()
    }

    /// The table of an object that is made from the table of one other, without the engine.
    pub(super) fn derive(
        &self,
        object: &Object,
        old: ObjectId,
        table: &Table,
        direction: Direction,
    ) -> Result<Table> {
        let (old, monitor) = (&self.objects[old], self.monitor);
        let (words, new) = (
            self.systems.words(&old.systems, Direction::Msd),
            self.systems.words(&object.systems, object.direction),
        );
        let turn = |table: &Table, from: Direction, to: Direction, sizes: &[u16]| {
            if from == to {
                Ok(table.clone())
            } else {
                tables::reverse(monitor, table, sizes)
            }
        };
        let reading = if matches!(object.origin, Origin::Converted(_)) {
            Direction::Lsd
        } else {
            Direction::Msd
        };
        let table = turn(table, direction, reading, &words.sizes)?;
        let transduce = |transducer: &Transducer, observe: fn(usize, Move) -> i32| {
            transducer.run(&words, &table, observe)
        };
        let made = match &object.origin {
            Origin::Image(_, morphism) => morphism.apply(monitor, &table, words.sizes[0]),
            Origin::Transduced(_, transducer) => transduce(transducer, |_, step| step.output),
            Origin::States(_, transducer) => {
                transduce(transducer, |state, _| Transducer::label(state))
            }
            _ => change_base(monitor, &table, words.sizes[0], new.sizes[0]),
        };
        monitor.check()?;
        turn(
            &made.map_err(Error::Invalid)?,
            reading,
            object.direction,
            &new.sizes,
        )
    }
}

fn holds(table: &Table) -> bool {
    table[0].output.is_some()
}

/// The sentence has this value just if the formula holds for some values of the variables.
fn outermost(mut formula: &Formula, mut value: bool) -> (Vec<Variable>, Formula) {
    let mut variables = Vec::<Variable>::new();
    loop {
        match (formula, value) {
            (Formula::Not(inner), _) => (formula, value) = (inner, !value),
            (Formula::Exists(bound, body), true) | (Formula::Forall(bound, body), false)
                // A name with a prime is not the user's.
                if bound.iter().all(|new| !new.name.contains('\'') && variables.iter().all(|old| old.name != new.name)) =>
            {
                variables.extend_from_slice(bound);
                formula = body;
            }
            _ => return (variables, if value { formula.clone() } else { not(formula.clone()) }),
        }
    }
}
