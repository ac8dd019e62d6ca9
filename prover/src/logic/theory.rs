//! Systems, sequences and definitions, with the answer to each definition and its proof.

pub use super::eliminate::Method;

use super::automaton::{Automaton, Track};
use super::evaluate::{Trace, Vocabulary, evaluate};
use super::meter::Meter;
use super::{Error, Result, solutions};
use crate::base::monitor::Monitor;
use num_bigint::BigUint;
use tenet_check::format::logic::{
    Answer, Definition, Derivation, Direction, Formula, Logic, Sequence, System, Table, Variable,
};
use tenet_check::format::{Proof, Statement};

/// An answer with more moves than this stands in the statement by its digest.
const MOST_MOVES_IN_AN_ANSWER: usize = 4096;

/// A call that fails leaves it as it was.
pub struct Theory<'a> {
    monitor: &'a Monitor,
    vocabulary: Vocabulary,
    statement: Logic,
    trace: Trace,
}

impl<'a> Theory<'a> {
    pub fn new(monitor: &'a Monitor, method: Method) -> Self {
        Self {
            monitor,
            vocabulary: Vocabulary {
                method,
                ..Vocabulary::default()
            },
            statement: Logic {
                systems: Vec::new(),
                sequences: Vec::new(),
                definitions: Vec::new(),
            },
            trace: Trace::default(),
        }
    }

    /// The adder reads x, y and x + y, most significant digits first. If it is missing or wrong,
    /// one is derived when a formula first needs it.
    pub fn add_system(&mut self, system: System, adder: Option<Table>) -> Result<()> {
        let arithmetic = &mut self.vocabulary.arithmetic;
        let id = (arithmetic.systems).add(&system, &mut Meter::new(self.monitor))?;
        arithmetic.hints.extend(adder.map(|adder| (id, adder)));
        self.statement.systems.push(system);
        Ok(())
    }

    pub fn add_sequence(&mut self, sequence: Sequence) -> Result<()> {
        if self.vocabulary.sequences.contains_key(&sequence.name) {
            return Err(Error::Invalid(format!("{} is given twice", sequence.name)));
        }
        let automaton = self.load(&sequence.systems, &sequence.table, sequence.direction)?;
        (self.vocabulary.sequences).insert(sequence.name.clone(), automaton);
        self.statement.sequences.push(sequence);
        Ok(())
    }

    /// Gives the minimal automaton of the solutions, and records it for the certificate. With no
    /// parameters, its first state has an output just if the formula is true.
    pub fn define(
        &mut self,
        name: &str,
        parameters: Vec<Variable>,
        formula: Formula,
        direction: Direction,
    ) -> Result<Table> {
        if self.vocabulary.definitions.contains_key(name) {
            return Err(Error::Invalid(format!("{name} is defined twice")));
        }
        let meter = &mut Meter::new(self.monitor);
        let (relation, trace) = evaluate(&mut self.vocabulary, &parameters, &formula, meter)?;
        let table = table(&relation, direction, meter)?;
        self.statement.definitions.push(Definition {
            name: name.to_owned(),
            answer: answer(&table, parameters.is_empty(), direction),
            parameters,
            formula,
        });
        (self.vocabulary.definitions).insert(name.to_owned(), relation);
        self.trace.steps.extend(trace.steps);
        self.trace.systems.extend(trace.systems);
        self.trace.adders.extend(trace.adders);
        self.trace.sequences.extend(trace.sequences);
        Ok(table)
    }

    /// The same automaton, with nothing recorded.
    pub fn evaluate(
        &mut self,
        parameters: &[Variable],
        formula: &Formula,
        direction: Direction,
    ) -> Result<Table> {
        let meter = &mut Meter::new(self.monitor);
        let (relation, _) = evaluate(&mut self.vocabulary, parameters, formula, meter)?;
        table(&relation, direction, meter)
    }

    /// The first tuples on which a table, most significant digits first, has an output.
    pub fn solutions(
        &self,
        systems: &[impl AsRef<str>],
        table: &Table,
        count: usize,
    ) -> Result<Vec<Vec<BigUint>>> {
        let relation = self.load(systems, table, Direction::Msd)?;
        let systems = &self.vocabulary.arithmetic.systems;
        solutions::first(systems, &relation, count, &mut Meter::new(self.monitor))
    }

    /// The definitions so far, if there are any, with just the systems and sequences that they use.
    pub fn certificate(&self) -> Option<(Statement, Proof)> {
        self.statement.definitions.first()?;
        let (mut systems, mut adders) = (Vec::new(), Vec::new());
        for &id in &self.trace.systems {
            systems.push(self.statement.systems[id].clone());
            let adder = self.vocabulary.arithmetic.known_adder(id);
            let adder = adder.filter(|_| self.trace.adders.contains(&id));
            adders.push(adder.and_then(|adder| adder.table().ok()));
        }
        let sequences = self.statement.sequences.iter();
        let used = sequences.filter(|sequence| self.trace.sequences.contains(&sequence.name));
        let statement = Logic {
            systems,
            sequences: used.cloned().collect(),
            definitions: self.statement.definitions.clone(),
        };
        let steps = self.trace.steps.clone();
        let proof = Derivation { adders, steps };
        Some((Statement::Logic(statement), Proof::Derivation(proof)))
    }

    fn load(
        &self,
        names: &[impl AsRef<str>],
        table: &Table,
        direction: Direction,
    ) -> Result<Automaton> {
        let (systems, mut tracks) = (&self.vocabulary.arithmetic.systems, Vec::<Track>::new());
        for name in names {
            tracks.push(systems.track(name.as_ref())?.numbered(tracks.len()));
        }
        systems.load(table, &tracks, direction, &mut Meter::new(self.monitor))
    }
}

fn table(relation: &Automaton, direction: Direction, meter: &mut Meter) -> Result<Table> {
    match direction {
        Direction::Msd => relation.table(),
        Direction::Lsd => relation.reverse(meter)?.table(),
    }
}

fn answer(table: &Table, is_closed: bool, direction: Direction) -> Answer {
    if is_closed {
        return Answer::Truth(table[0].output.is_some());
    }
    if table.iter().map(|row| row.moves.len()).sum::<usize>() <= MOST_MOVES_IN_AN_ANSWER {
        return Answer::Automaton(direction, table.clone());
    }
    let bytes = serde_json::to_vec(table).expect("writing to memory cannot fail");
    Answer::Digest(direction, table.len(), tenet_check::sha256(&bytes))
}
