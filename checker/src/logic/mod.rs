//! First-order statements about the natural numbers and automatic sequences. Trust ends at the
//! systems and sequences in the statement.

mod algebra;
mod automaton;
mod faults;
pub mod format;
mod formula;
mod names;
mod numeration;
mod quantifier;
mod sentence;
mod tables;

use crate::error::{Fault, Result, at, malformed, require};
use crate::limits::Budget;
use crate::text::quoted;
use algebra::Algebra;
use automaton::{Automaton, TRUE, Track, room};
use format::{Answer, Definition, Derivation, Logic, Sequence};
use formula::Evaluator;
use names::Names;

pub fn definitions(claim: &Logic, proof: &Derivation) -> Result<String> {
    require(!claim.definitions.is_empty(), Fault::MEANINGLESS).map_err(at("no", "definitions"))?;
    require(proof.adders.len() == claim.systems.len(), Fault::COUNT)?;
    let (left, fault) = (1 << 31, Fault::LOGIC_LIMIT);
    let mut evaluator = Evaluator {
        algebra: Algebra {
            systems: Vec::new(),
            budget: Budget { left, fault }.into(),
        },
        systems: Names::default(),
        sequences: Names::default(),
        definitions: Names::default(),
        steps: proof.steps.iter(),
        tracks: Vec::new(),
        room: room(),
    };
    for (system, adder) in claim.systems.iter().zip(&proof.adders) {
        let track = evaluator.algebra.add_system(system, adder.as_ref());
        evaluator.systems.declare(
            &system.name,
            track.map_err(at("system", quoted(&system.name)))?,
        )?;
    }
    for sequence in &claim.sequences {
        evaluator
            .add_sequence(sequence)
            .map_err(at("sequence", quoted(&sequence.name)))?;
    }
    for definition in &claim.definitions {
        evaluator
            .define(definition)
            .map_err(at("definition", quoted(&definition.name)))?;
    }
    require(evaluator.steps.next().is_none(), Fault::COUNT)?;
    Ok(sentence::logic(claim))
}

impl Evaluator<'_> {
    fn add_sequence(&mut self, sequence: &Sequence) -> Result<()> {
        let mut tracks = Vec::new();
        for (number, system) in sequence.systems.iter().enumerate() {
            tracks.push(Track {
                number,
                ..*self.systems.get(system)?
            });
        }
        let automaton = self
            .algebra
            .load(&sequence.table, &tracks, sequence.direction)?;
        self.room.spend(1, automaton.cells())?;
        self.sequences.declare(&sequence.name, automaton)
    }

    fn define(&mut self, definition: &Definition) -> Result<()> {
        self.tracks.clear();
        let scope = self.bind(&definition.parameters, &Names::default())?;
        let parameters = self.tracks.clone();
        let relation = self.relation(&definition.formula, true, &scope)?;
        // A parameter that the formula does not mention can be any number.
        let unused = parameters
            .iter()
            .copied()
            .filter(|track| !relation.tracks.contains(track));
        let relation = self
            .algebra
            .restrict(relation.clone(), &Vec::from_iter(unused))?;
        self.check_answer(relation.clone(), &definition.answer)?;
        self.room.spend(1, relation.cells())?;
        self.definitions.declare(&definition.name, relation)
    }

    /// L10: the relation is the one that the statement gives.
    fn check_answer(&self, relation: Automaton, answer: &Answer) -> Result<()> {
        let closed = relation.tracks.is_empty();
        require(closed == matches!(answer, Answer::Truth(_)), Fault::ANSWER)?;
        let right = match answer {
            Answer::Truth(truth) => *truth == (relation.states[0].output == TRUE),
            Answer::Automaton(direction, table) => {
                *table == self.algebra.table(relation, *direction)?
            }
            Answer::Digest(direction, states, digest) => {
                let table = self.algebra.table(relation, *direction)?;
                let bytes = serde_json::to_vec(&table).map_err(malformed)?;
                *states == table.len() && *digest == crate::sha256(&bytes)
            }
        };
        require(right, Fault::ANSWER)
    }
}
