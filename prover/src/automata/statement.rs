//! From answers to the statement and proof of a certificate about automata.

use crate::automata::inclusion::{Answer, Evidence};
use crate::automata::table::{AutomataTable, role_and_letter};
use rustc_hash::FxHashSet;
use tenet_check::format::{Automata, Fact, Invariant, Pairing};

/// States each fact once, and holds only the automata that the facts speak of.
pub fn from_answers(table: AutomataTable, answers: Vec<Answer>) -> (Automata, Vec<Invariant>) {
    let mut facts: Vec<(Fact, Option<Evidence>)> = answers
        .into_iter()
        .flat_map(|answer| answer.facts)
        .collect();
    let mut seen = FxHashSet::default();
    facts.retain(|(Fact { left, right, word }, _)| {
        let word = word.as_ref().map(|word| {
            word.iter()
                .map(|&symbol| role_and_letter(symbol))
                .collect::<Vec<_>>()
        });
        seen.insert((left.clone(), right.clone(), word))
    });
    let mut used = vec![false; table.automata.len()];
    facts
        .iter()
        .flat_map(|(fact, _)| fact.left.iter().chain(&fact.right))
        .for_each(|&automaton| used[automaton] = true);
    let mut statement = Automata {
        letters: table.letters,
        automata: Vec::new(),
        facts: Vec::new(),
    };
    // For each automaton of the table, its number in the statement and that of its first state.
    let (mut numbers, mut firsts, mut states) = (Vec::new(), Vec::new(), 0);
    for (automaton, used) in table.automata.into_iter().zip(used) {
        numbers.push(statement.automata.len());
        firsts.push(states);
        if used {
            states += automaton.states;
            statement.automata.push(automaton);
        }
    }
    let mut invariants = Vec::new();
    for (mut fact, evidence) in facts {
        invariants.extend(evidence.map(|evidence| invariant(evidence, &fact, &firsts)));
        fact.left
            .iter_mut()
            .chain(&mut fact.right)
            .for_each(|automaton| *automaton = numbers[*automaton]);
        statement.facts.push(fact);
    }
    (statement, invariants)
}

fn invariant(evidence: Evidence, fact: &Fact, firsts: &[usize]) -> Invariant {
    let right_state = |(part, state): (usize, usize)| firsts[fact.right[part]] + state;
    let nodes = evidence.nodes.into_iter().map(|node| Pairing {
        context: node.context,
        left: node
            .left
            .into_iter()
            .zip(&fact.left)
            .map(|(state, &automaton)| firsts[automaton] + state)
            .collect(),
        right: node
            .right
            .into_iter()
            .map(|(pushed, states)| {
                (
                    pushed.map_or(0, right_state),
                    states.into_iter().map(right_state).collect(),
                )
            })
            .collect(),
    });
    Invariant {
        reversed: evidence.reversed,
        nodes: nodes.collect(),
        hints: evidence.hints,
    }
}
