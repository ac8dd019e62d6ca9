//! The first words of a system and the first values of an automaton, by which a reader can tell
//! whether these are the ones that are meant.

use std::collections::VecDeque;
use tenet_check::format::logic::{Direction, Logic, Table};

/// The words for 0, 1, 2 and so on. There are fewer if most prefixes lead to no valid word.
pub fn numerals(claim: &Logic, system: &str, count: usize) -> Vec<Vec<u8>> {
    const MAX_PREFIXES: usize = 1 << 12;
    let system = claim.systems.iter().find(|each| each.name == system);
    let system = system.expect("the checker has found each system");
    let (mut words, mut prefixes) = (Vec::new(), VecDeque::from([(Vec::new(), 0)]));
    for _ in 0..MAX_PREFIXES {
        let Some((word, state)) = prefixes.pop_front().filter(|_| words.len() < count) else {
            break;
        };
        let row = system.valid.as_ref().map(|valid| &valid[state]);
        let moves: Vec<(u8, usize)> = match row {
            Some(row) => row
                .moves
                .iter()
                .map(|(letter, next)| (letter[0], *next))
                .collect(),
            None => (0..=u8::MAX)
                .take(system.digits.into())
                .map(|digit| (digit, 0))
                .collect(),
        };
        for (digit, next) in moves {
            if digit != 0 || !word.is_empty() {
                prefixes.push_back(([&word[..], &[digit]].concat(), next));
            }
        }
        if row.is_none_or(|row| row.output == Some(1)) {
            words.push(word);
        }
    }
    words
}

/// The output of a table with one track. The word has its most significant digit first.
pub fn output(table: &Table, direction: Direction, mut word: Vec<u8>) -> Option<i32> {
    if direction == Direction::Lsd {
        word.reverse();
    }
    let mut state = 0;
    for digit in word {
        state = table[state]
            .moves
            .iter()
            .find(|(letter, _)| letter[0] == digit)?
            .1;
    }
    table[state].output
}
