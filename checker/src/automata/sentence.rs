//! A statement about automata in English. Names may repeat, so each automaton is shown with its
//! index, and so is each letter whose name is not its alone.

use super::format::{Automata, Fact, Symbol};
use crate::text::{join, quoted};
use std::collections::BTreeMap;

pub fn automata(claim: &Automata) -> String {
    let mut text = "Of the automata that this certificate holds:".to_string();
    for (index, automaton) in claim.automata.iter().enumerate() {
        let (name, states) = (name(claim, index), automaton.states);
        let moves = automaton.transitions();
        text += &format!("\n    {name} has {states} states and {moves} transitions.");
    }
    let mut bearers = BTreeMap::new();
    for name in &claim.letters {
        *bearers.entry(name).or_insert(0) += 1;
    }
    let letter = |a: usize| match bearers[&claim.letters[a]] {
        1 => quoted(&claim.letters[a]),
        _ => format!("{}#{a}", quoted(&claim.letters[a])),
    };
    let symbol = |symbol: &Symbol| match *symbol {
        Symbol::Internal(a) => letter(a),
        Symbol::Call(a) => format!("{}<", letter(a)),
        Symbol::Return(a) => format!(">{}", letter(a)),
    };
    for fact in &claim.facts {
        let word = fact.word.as_ref().map(|word| join(word, " ", symbol));
        text += "\n    ";
        text += &line(claim, fact, word);
    }
    text
}

fn line(claim: &Automata, fact: &Fact, word: Option<String>) -> String {
    let set = |side: &[usize]| format!("{{{}}}", join(side, ", ", |&index| name(claim, index)));
    let (left, right) = (set(&fact.left), set(&fact.right));
    let Some(word) = word else {
        return match fact.right[..] {
            [] => format!("No word is accepted by all of {left}."),
            _ => format!("Every word accepted by all of {left} is accepted by one of {right}."),
        };
    };
    match (&fact.left[..], &fact.right[..]) {
        ([], []) => format!("Nothing is claimed of the word [{word}]."),
        (_, []) => format!("The word [{word}] is accepted by all of {left}."),
        ([], _) => format!("The word [{word}] is accepted by none of {right}."),
        _ => format!("The word [{word}] is accepted by all of {left} and none of {right}."),
    }
}

fn name(claim: &Automata, index: usize) -> String {
    format!("#{index} {}", quoted(&claim.automata[index].name))
}
