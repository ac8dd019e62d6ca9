//! From answers to the statement and proof of a certificate about automata.

use crate::automata::alphabet::role_and_letter;
use crate::automata::ids::AutomatonId;
use crate::automata::inclusion::{Answer, Evidence, Located, Settled};
use crate::automata::table::AutomataTable;
use rustc_hash::FxHashSet;
use tenet_check::format::{Automata, Fact, Invariant, Pairing};

/// Where an automaton of the table stands in the statement.
struct Place {
    automaton: usize,
    first_state: usize,
}

/// States each fact once, and holds only the automata that the facts speak of.
pub fn from_answers(table: AutomataTable, answers: Vec<Answer>) -> (Automata, Vec<Invariant>) {
    let mut facts: Vec<Settled> = answers
        .into_iter()
        .flat_map(|answer| answer.facts)
        .collect();
    let mut seen = FxHashSet::default();
    facts.retain(|fact| {
        let word = fact.word.as_deref();
        let word = word.map(|word| Vec::from_iter(word.iter().copied().map(role_and_letter)));
        seen.insert((fact.clause.clone(), word))
    });
    let mut used = vec![false; table.automata.len()];
    for automaton in facts.iter().flat_map(|fact| fact.clause.automata()) {
        used[automaton] = true;
    }
    let mut statement = Automata {
        letters: table.letters,
        automata: Vec::new(),
        facts: Vec::new(),
    };
    let (mut places, mut states) = (Vec::new(), 0);
    for (automaton, used) in table.automata.into_iter().zip(used) {
        places.push(Place {
            automaton: statement.automata.len(),
            first_state: states,
        });
        if used {
            states += automaton.states;
            statement.automata.push(automaton);
        }
    }
    let mut invariants = Vec::new();
    for Settled {
        clause,
        word,
        evidence,
    } in facts
    {
        let side = |side: &[AutomatonId]| Vec::from_iter(side.iter().map(|&id| &places[id]));
        let (left, right) = (side(&clause.left), side(&clause.right));
        invariants.extend(evidence.map(|evidence| invariant(evidence, &left, &right)));
        statement.facts.push(Fact {
            left: left.iter().map(|place| place.automaton).collect(),
            right: right.iter().map(|place| place.automaton).collect(),
            word,
        });
    }
    (statement, invariants)
}

fn invariant(evidence: Evidence, left: &[&Place], right: &[&Place]) -> Invariant {
    let right_state = |at: Located| right[at.part].first_state + at.state.index();
    let nodes = evidence.nodes.into_iter().map(|node| {
        let left = node.left.into_iter().zip(left);
        let rows = node.right.into_iter().map(|(pushed, states)| {
            let states = states.into_iter().map(right_state).collect();
            (pushed.map_or(0, right_state), states)
        });
        Pairing {
            context: node.context.index(),
            left: left
                .map(|(state, place)| place.first_state + state.index())
                .collect(),
            right: rows.collect(),
        }
    });
    Invariant {
        reversed: evidence.reversed,
        nodes: nodes.collect(),
        hints: evidence.hints.iter().map(|node| node.index()).collect(),
    }
}
