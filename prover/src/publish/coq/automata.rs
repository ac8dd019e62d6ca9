//! The types of `AutomataStatement.v` and `AutomataCertificate.v`.

use super::{File, list, numbers};
use tenet_check::format::{Automata, Automaton, Fact, Invariant, Pairing, Symbol};

pub fn file(claim: &Automata, invariants: &[Invariant]) -> File {
    let mut file = File::importing("AutomataStatement AutomataCertificate");
    let named = |(index, item)| file.define(format!("automaton_{index}"), &automaton(item));
    let automata = list(claim.automata.iter().enumerate().map(named));
    let (letters, facts) = (claim.letters.len(), list(claim.facts.iter().map(fact)));
    file.define(
        "its_statement",
        &format!("Facts {letters} {automata} {facts}"),
    );
    let named = |(index, item)| invariant(&mut file, index, item);
    let proof = list(invariants.iter().enumerate().map(named));
    file.define("its_proof : proof", &proof);
    file
}

fn moves<const WIDTH: usize>(moves: &[[usize; WIDTH]]) -> String {
    let tuple = |parts: &[usize; WIDTH]| format!("({})", parts.map(|n| n.to_string()).join(", "));
    list(moves.iter().map(tuple))
}

fn automaton(automaton: &Automaton) -> String {
    format!(
        "Automaton {} {} {}\n  {}\n  {}\n  {}",
        automaton.states,
        numbers(&automaton.initial),
        numbers(&automaton.accepting),
        moves(&automaton.internals),
        moves(&automaton.calls),
        moves(&automaton.returns),
    )
}

fn fact(fact: &Fact) -> String {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Internal(letter) => format!("Internal {letter}"),
        Symbol::Call(letter) => format!("Call {letter}"),
        Symbol::Return(letter) => format!("Return {letter}"),
    };
    let (left, right) = (numbers(&fact.left), numbers(&fact.right));
    match &fact.word {
        None => format!("Inclusion {left} {right}"),
        Some(word) => format!("Witness {left} {right} {}", list(word.iter().map(symbol))),
    }
}

fn invariant(file: &mut File, index: usize, invariant: &Invariant) -> String {
    let row = |(pushed, current): &(usize, Vec<usize>)| format!("({pushed}, {})", numbers(current));
    let node = |(number, node): (usize, &Pairing)| {
        let (tuple, rows) = (numbers(&node.left), list(node.right.iter().map(row)));
        let term = format!("Node {} {tuple} {rows}", node.context);
        file.define(format!("node_{index}_{number}"), &term)
    };
    let term = format!(
        "Invariant {}\n  {}\n  {}",
        invariant.reversed,
        list(invariant.nodes.iter().enumerate().map(node)),
        numbers(&invariant.hints),
    );
    file.define(format!("invariant_{index}"), &term)
}
