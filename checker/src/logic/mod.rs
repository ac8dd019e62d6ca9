//! First-order statements about the natural numbers and automatic sequences. Trust ends at the
//! systems and sequences in the statement.

mod algebra;
mod automaton;
mod faults;
pub mod format;
mod formula;
mod guessing;
mod names;
mod numeration;
mod quantifier;
mod sentence;
mod tables;

use crate::error::{Fault, Result, at, malformed, meaningful, require};
use crate::text::quoted;
use automaton::{Automaton, TRUE};
use format::{Answer, Definition, Derivation, Logic, Sequence};
use formula::Evaluator;
use names::{declare, look_up};

pub fn definitions(claim: &Logic, proof: &Derivation) -> Result<String> {
    meaningful(!claim.definitions.is_empty(), "no", "definitions")?;
    require(proof.adders.len() == claim.systems.len(), Fault::COUNT)?;
    let steps = proof.steps.iter();
    let mut known = Evaluator {
        steps,
        ..Default::default()
    };
    for (system, adder) in claim.systems.iter().zip(&proof.adders) {
        let place = at("system", quoted(&system.name));
        let track = known.algebra.add_system(system, adder).map_err(place)?;
        declare(&mut known.systems, &system.name, track)?;
    }
    for sequence in &claim.sequences {
        let place = at("sequence", quoted(&sequence.name));
        let automaton = known.sequence(sequence).map_err(place)?;
        declare(&mut known.sequences, &sequence.name, automaton.into())?;
    }
    for definition in &claim.definitions {
        let place = at("definition", quoted(&definition.name));
        let relation = known.definition(definition).map_err(place)?;
        declare(&mut known.definitions, &definition.name, relation.into())?;
    }
    require(known.steps.next().is_none(), Fault::COUNT)?;
    Ok(sentence::logic(claim))
}

impl Evaluator<'_> {
    fn sequence(&mut self, given: &Sequence) -> Result<Automaton> {
        let mut tracks = Vec::new();
        for system in &given.systems {
            tracks.push(self.fresh(look_up(&self.systems, system)?));
        }
        self.algebra.load(&given.table, &tracks, given.direction)
    }

    /// L10: the relation of the formula is the one that the statement gives.
    fn definition(&mut self, definition: &Definition) -> Result<Automaton> {
        self.tracks.clear();
        self.variables.clear();
        self.bind(&definition.parameters)?;
        let mut unused = self.tracks.clone();
        let used = self.relation(&definition.formula, true)?;
        // A parameter that the formula does not mention can be any number.
        unused.retain(|track| !used.tracks.contains(track));
        let relation = self.algebra.and(&used, &self.algebra.all_valid(&unused)?)?;
        let is_closed = definition.parameters.is_empty();
        let right = match &definition.answer {
            Answer::Truth(truth) => is_closed && *truth == (relation.states[0].output == TRUE),
            Answer::Automaton(direction, table) => {
                !is_closed && *table == self.algebra.table(&relation, *direction)?
            }
            Answer::Digest(direction, states, digest) => {
                let table = self.algebra.table(&relation, *direction)?;
                let bytes = serde_json::to_vec(&table).map_err(malformed)?;
                !is_closed && *states == table.len() && *digest == crate::sha256(&bytes)
            }
        };
        require(right, Fault::ANSWER)?;
        Ok(relation)
    }
}
