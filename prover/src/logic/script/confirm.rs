//! Is a verified statement the one that a script asks for? This takes no search.

use super::objects::{Object, ObjectId, Origin};
use super::plan::{Plan, Question};
use super::scope::{Body, Named};
use crate::base::diagnostic::quoted;
use rustc_hash::FxHashMap;
use tenet_check::format::logic::{Answer, Definition, Logic, Sequence, System, Table};

struct Stated<'a> {
    sequences: FxHashMap<&'a str, &'a Sequence>,
    definitions: FxHashMap<&'a str, &'a Definition>,
}

impl Plan<'_> {
    /// For each step, the certificate's answer to its question. Or else the first difference.
    pub fn confirm<'s>(&self, logic: &'s Logic) -> Result<Vec<Option<&'s Answer>>, String> {
        let stated = Stated {
            sequences: logic
                .sequences
                .iter()
                .map(|own| (own.name.as_str(), own))
                .collect(),
            definitions: logic
                .definitions
                .iter()
                .map(|own| (own.name.as_str(), own))
                .collect(),
        };
        let is_ours = |system: &System| {
            self.systems
                .known
                .iter()
                .any(|known| known.system == *system)
        };
        if let Some(system) = logic.systems.iter().find(|system| !is_ours(system)) {
            return Err(format!(
                "its system {} is not the script's",
                quoted(&system.name)
            ));
        }
        let (mut sequences, mut definitions) = (0, 0);
        for object in &self.objects {
            if object.origin.is_definition() {
                check_definition(object, &stated)?;
                definitions += 1;
            } else if let Some(sequence) = stated.sequences.get(object.name.as_str()) {
                self.check_sequence(object, sequence, &stated)?;
                sequences += 1;
            }
        }
        if (sequences, definitions) != (logic.sequences.len(), logic.definitions.len()) {
            return Err("it has formulas or sequences that the script does not".to_owned());
        }
        let answers = self
            .steps
            .iter()
            .map(|step| match step.action.as_ref().ok()?.question {
                Some(Question::Answer(Named {
                    body: Body::Object(id),
                    ..
                })) if step.command != "describe" => Some(
                    &stated
                        .definitions
                        .get(self.objects[id].name.as_str())?
                        .answer,
                ),
                _ => None,
            });
        Ok(answers.collect())
    }

    fn check_sequence(
        &self,
        object: &Object,
        sequence: &Sequence,
        stated: &Stated,
    ) -> Result<(), String> {
        let same_table = match &object.origin {
            Origin::Converted(_) | Origin::Given(_) => {
                self.table_of(object, stated)? == sequence.table
            }
            // Its tie, which is among the definitions, leaves it no choice.
            _ => true,
        };
        if same_table
            && sequence.systems == self.system_names(object)
            && sequence.direction == object.direction
        {
            return Ok(());
        }
        Err(format!(
            "its automaton {} is not the script's",
            quoted(&object.name)
        ))
    }

    /// From the script where it can be, and else from what was confirmed before.
    fn table_of<'o>(&'o self, mut object: &'o Object, stated: &Stated) -> Result<Table, String> {
        let mut conversions: Vec<(&Object, ObjectId)> = Vec::new();
        while let Origin::Converted(old) = object.origin {
            conversions.push((object, old));
            object = &self.objects[old];
        }
        let name = object.name.as_str();
        let source = match &object.origin {
            Origin::Given(table) => Some((table, object.direction)),
            Origin::Defined(..) => match stated.definitions.get(name).map(|own| &own.answer) {
                Some(Answer::Automaton(direction, table)) => Some((table, *direction)),
                _ => None,
            },
            _ => stated
                .sequences
                .get(name)
                .map(|own| (&own.table, own.direction)),
        };
        let (table, mut direction) = source.ok_or_else(|| {
            format!(
                "it does not hold the table of {}, which the script converts",
                quoted(name)
            )
        })?;
        let mut table = table.clone();
        for (new, old) in conversions.into_iter().rev() {
            table = self
                .derive(new, old, &table, direction)
                .map_err(super::machines::cause)?;
            direction = new.direction;
        }
        Ok(table)
    }
}

/// The direction of an answer is not compared: it does not change the solutions.
fn check_definition(object: &Object, stated: &Stated) -> Result<(), String> {
    let name = quoted(&object.name);
    let definition = stated.definitions.get(object.name.as_str());
    let Definition {
        parameters,
        formula,
        answer,
        ..
    } = definition.ok_or_else(|| format!("it has no answer for {name}"))?;
    let same = match (&object.origin, answer) {
        (Origin::Defined(own_parameters, own), _) => own_parameters == parameters && own == formula,
        (Origin::Tie(own), Answer::Truth(true)) => own == formula,
        _ => false,
    };
    if same {
        Ok(())
    } else {
        Err(format!("its formula {name} is not the script's"))
    }
}
