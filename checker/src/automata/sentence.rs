//! A statement about automata in English.

use super::format::{Automata, Fact, Symbol};
use crate::text::{join, quoted};

pub fn automata(claim: &Automata) -> String {
    let name = |&index: &usize| format!("#{index} {}", quoted(&claim.automata[index].name));
    let symbol = |symbol: &Symbol| match *symbol {
        Symbol::Internal(a) => quoted(&claim.letters[a]),
        Symbol::Call(a) => format!("{}<", quoted(&claim.letters[a])),
        Symbol::Return(a) => format!(">{}", quoted(&claim.letters[a])),
    };
    let mut text = "Of the automata that this certificate holds:".to_string();
    for (index, automaton) in claim.automata.iter().enumerate() {
        let (name, states) = (name(&index), automaton.states);
        let moves = automaton.internals.len() + automaton.calls.len() + automaton.returns.len();
        text += &format!("\n    {name} has {states} states and {moves} transitions.");
    }
    for Fact { left, right, word } in &claim.facts {
        let (left, right) = (join(left, ", ", name), join(right, ", ", name));
        let (all, any) = (format!("all of {{{left}}}"), format!("of {{{right}}}"));
        text += &match word.as_ref().map(|word| join(word, " ", symbol)) {
            Some(word) => format!("\n    The word [{word}] is accepted by {all} and none {any}."),
            None => format!("\n    Every word accepted by {all} is accepted by one {any}."),
        };
    }
    text
}
