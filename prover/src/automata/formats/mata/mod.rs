//! Reads `.mata` files into the table. Bit-vector labels of all the files are split together.

mod formula;
mod names;
mod partition;
mod section;

pub use section::{Section, read};

use crate::automata::alphabet::{Alphabet, Role};
use crate::automata::formats::mata::partition::{Formula, Guards, Partition};
use crate::automata::ids::{AutomatonId, LetterId};
use crate::automata::moves::starts;
use crate::automata::table::{AutomataTable, MAX_TRANSITIONS};
use crate::base::diagnostic::{Diagnostic, Problem, problem, quoted};
use crate::base::source::Source;
use tenet_check::format::{Automaton, Symbol};

/// What is needed to read a word over the files' letters.
pub struct Bits {
    variables: formula::Variables,
    guards: Guards,
    partition: Partition,
    /// The table's number for each class of the partition.
    letters: Vec<LetterId>,
}

/// Adds the sections as automata with these names, and returns their numbers. With `for_words`,
/// letters are as coarse as they can be, so that a word need say no more than it must.
pub fn add(
    mut sections: Vec<(&str, &Source, Section)>,
    table: &mut AutomataTable,
    for_words: bool,
) -> Result<(Vec<AutomatonId>, Option<Bits>), Diagnostic> {
    for (_, source, section) in &mut sections {
        remove_epsilons(section)
            .map_err(|cause| Diagnostic::plain(format!("{}: {cause}", source.name)))?;
    }
    let bits = if sections.iter().any(|entry| entry.2.bits) {
        Some(split_labels(&mut sections, table, for_words)?)
    } else {
        None
    };
    let mut numbers = Vec::new();
    for (name, source, mut section) in sections {
        let mut alphabet = bits
            .as_ref()
            .map(|bits| bits.letters.clone())
            .unwrap_or_default();
        for label in section.labels.iter().filter(|_| bits.is_none()) {
            alphabet.push(table.letter(&label.text).map_err(|cause| {
                Diagnostic::at(
                    source,
                    Problem {
                        span: label.span.clone(),
                        cause,
                    },
                )
            })?);
        }
        section
            .automaton
            .internals
            .iter_mut()
            .for_each(|step| step[1] = alphabet[step[1]].index());
        let added = table.add(
            Automaton {
                name: name.to_owned(),
                ..section.automaton
            },
            Alphabet::finite(alphabet),
        );
        numbers
            .push(added.map_err(|cause| Diagnostic::plain(format!("{}: {cause}", source.name)))?);
    }
    Ok((numbers, bits))
}

/// Afterwards the middle of each transition is a class of the partition.
fn split_labels(
    sections: &mut [(&str, &Source, Section)],
    table: &mut AutomataTable,
    join: bool,
) -> Result<Bits, Diagnostic> {
    let (mut variables, mut formulas) = (formula::Variables::default(), Vec::new());
    for (_, source, section) in sections.iter_mut() {
        if !section.bits {
            return Err(Diagnostic::plain(format!(
                "{}: its letters are explicit, and the other file's are bit vectors",
                source.name
            )));
        }
        section
            .automaton
            .internals
            .iter_mut()
            .for_each(|step| step[1] += formulas.len());
        for label in &section.labels {
            let parsed = if label.epsilon {
                Ok(Formula::constant(false))
            } else {
                formula::parse(&label.text, label.span.start, &mut variables)
            };
            formulas.push(parsed.map_err(|problem| Diagnostic::at(source, problem))?);
        }
    }
    let names = sections
        .iter()
        .map(|entry| entry.1.name.as_str())
        .collect::<Vec<_>>()
        .join(" and ");
    let fail = |cause: String| Diagnostic::plain(format!("{names}: {cause}"));
    let guards = Guards::new(variables.names.len());
    let mut moves: Vec<_> = sections
        .iter_mut()
        .map(|entry| &mut entry.2.automaton.internals)
        .collect();
    let partition = guards.split(&formulas, &mut moves, join).map_err(fail)?;
    let letters = partition
        .names(&variables.names)
        .map(|name| table.letter(&name))
        .collect::<Result<_, _>>()
        .map_err(fail)?;
    Ok(Bits {
        variables,
        guards,
        partition,
        letters,
    })
}

/// Each state takes over the moves, and the acceptance, of those that its epsilon moves reach.
fn remove_epsilons(section: &mut Section) -> Result<(), String> {
    let (labels, automaton) = (&section.labels, &mut section.automaton);
    if !labels.iter().any(|label| label.epsilon) {
        return Ok(());
    }
    let mut moves = std::mem::take(&mut automaton.internals);
    moves.sort_unstable();
    let (starts, mut was_accepting) = (
        starts(&moves, automaton.states),
        vec![false; automaton.states],
    );
    automaton
        .accepting
        .iter()
        .for_each(|&state| was_accepting[state] = true);
    // Only the start, or a letter, can lead to a state now, so no other needs its closure.
    let mut entered = vec![false; automaton.states];
    let targets = moves
        .iter()
        .filter(|step| !labels[step[1]].epsilon)
        .map(|step| &step[2]);
    targets
        .chain(&automaton.initial)
        .for_each(|&state| entered[state] = true);
    let (mut seen_from, mut work) = (vec![usize::MAX; automaton.states], 0);
    for source in (0..automaton.states).filter(|&state| entered[state]) {
        let mut waiting = vec![source];
        while let Some(state) = waiting.pop() {
            if std::mem::replace(&mut seen_from[state], source) == source {
                continue;
            }
            automaton.accepting.extend(
                (was_accepting[state] && automaton.accepting.last() != Some(&source))
                    .then_some(source),
            );
            for &[_, label, target] in &moves[starts[state]..starts[state + 1]] {
                work += 1;
                if labels[label].epsilon {
                    waiting.push(target)
                } else {
                    automaton.internals.push([source, label, target])
                }
            }
            if automaton.internals.len() > MAX_TRANSITIONS || work > 16 * MAX_TRANSITIONS {
                return Err(format!(
                    "without its epsilon moves, it is over the limit of {MAX_TRANSITIONS} transitions"
                ));
            }
        }
    }
    Ok(())
}

/// The letters of a word, as the tokens of a line.
pub fn read_word(source: &Source, table: &mut AutomataTable) -> Result<Vec<Symbol>, Diagnostic> {
    let letter = |token: Result<names::Token, Problem>| {
        let token = token?;
        table
            .letter(&token.text)
            .or_else(|cause| problem(token.span, cause))
            .map(|letter| Role::Internal.symbol(letter))
    };
    names::tokens(&source.text, 0)
        .map(letter)
        .collect::<Result<_, _>>()
        .map_err(|problem| Diagnostic::at(source, problem))
}

impl Bits {
    /// The letter that a formula stands for. One that no label allows gets a letter of its own.
    pub fn read_letter(
        &self,
        source: &Source,
        table: &mut AutomataTable,
    ) -> Result<Symbol, Diagnostic> {
        let mut variables = self.variables.clone();
        let formula = formula::parse(&source.text, 0, &mut variables)
            .map_err(|problem| Diagnostic::at(source, problem))?;
        let letter = match self
            .guards
            .class_of(&self.partition, &formula, variables.names.len())
        {
            Ok(Some(class)) => Ok(self.letters[class]),
            Ok(None) => table.letter(&source.text),
            Err(cause) => Err(format!("the letter {} {cause}", quoted(&source.text))),
        };
        letter
            .map(|letter| Role::Internal.symbol(letter))
            .map_err(Diagnostic::plain)
    }
}
