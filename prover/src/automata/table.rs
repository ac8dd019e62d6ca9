//! The automata of one job, over one table of letters, in the form in which a certificate states them.

use rustc_hash::FxHashMap;
use tenet_check::format::{Automaton, Symbol};

pub const MAX_LETTERS: usize = 1 << 16;
/// In all the automata together: the checker's limit.
pub const MAX_STATES: usize = 1 << 22;
pub const MAX_TRANSITIONS: usize = 1 << 23;

/// The internal, call and return letters, each rising.
pub type Alphabet = [Vec<usize>; 3];
pub const ROLES: [&str; 3] = ["internal", "call", "return"];

/// The symbol's place in an [`Alphabet`], and its letter.
pub fn role_and_letter(symbol: Symbol) -> (usize, usize) {
    match symbol {
        Symbol::Internal(letter) => (0, letter),
        Symbol::Call(letter) => (1, letter),
        Symbol::Return(letter) => (2, letter),
    }
}

pub fn blank(name: &str, states: usize) -> Automaton {
    Automaton {
        name: name.to_owned(),
        states,
        initial: Vec::new(),
        accepting: Vec::new(),
        internals: Vec::new(),
        calls: Vec::new(),
        returns: Vec::new(),
    }
}

#[derive(Default)]
pub struct AutomataTable {
    pub letters: Vec<String>,
    numbers: FxHashMap<String, usize>,
    /// Each list in them is rising, and has no repeats. Their names differ.
    pub automata: Vec<Automaton>,
    pub alphabets: Vec<Alphabet>,
    /// The automata that accept every word.
    universal: Vec<usize>,
    name_uses: FxHashMap<String, usize>,
    states: usize,
}

impl AutomataTable {
    pub fn find_letter(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    pub fn letter(&mut self, name: &str) -> Result<usize, String> {
        if let Some(letter) = self.find_letter(name) {
            return Ok(letter);
        }
        if self.letters.len() == MAX_LETTERS {
            return Err(format!("over the limit of {MAX_LETTERS} letters"));
        }
        self.numbers.insert(name.to_owned(), self.letters.len());
        self.letters.push(name.to_owned());
        Ok(self.letters.len() - 1)
    }

    pub fn add(&mut self, automaton: Automaton, alphabet: Alphabet) -> Result<usize, String> {
        self.states += automaton.states;
        if self.states > MAX_STATES {
            return Err(format!("over the limit of {MAX_STATES} states"));
        }
        Ok(self.insert(automaton, alphabet))
    }

    fn insert(&mut self, mut automaton: Automaton, mut alphabet: Alphabet) -> usize {
        for list in [&mut automaton.initial, &mut automaton.accepting]
            .into_iter()
            .chain(&mut alphabet)
        {
            list.sort_unstable();
            list.dedup();
        }
        sort_moves(&mut automaton.internals, automaton.states);
        sort_moves(&mut automaton.calls, automaton.states);
        sort_moves(&mut automaton.returns, automaton.states);
        let uses = self.name_uses.entry(automaton.name.clone()).or_default();
        *uses += 1;
        if *uses > 1 {
            automaton.name += &format!(" ({uses})");
        }
        self.automata.push(automaton);
        self.alphabets.push(alphabet);
        self.automata.len() - 1
    }

    /// An automaton for all the words over this one's alphabet.
    pub fn all_words_like(&mut self, automaton: usize) -> usize {
        let alphabet = self.alphabets[automaton].clone();
        if let Some(&known) = self
            .universal
            .iter()
            .find(|&&known| self.alphabets[known] == alphabet)
        {
            return known;
        }
        let loops = |role: usize| {
            alphabet[role]
                .iter()
                .map(|&letter| [0, letter, 0])
                .collect()
        };
        let returns = alphabet[2]
            .iter()
            .map(|&letter| [0, 0, letter, 0])
            .collect();
        let all = Automaton {
            initial: vec![0],
            accepting: vec![0],
            internals: loops(0),
            calls: loops(1),
            returns,
            ..blank("all words", 1)
        };
        let all = self.insert(all, alphabet);
        self.universal.push(all);
        all
    }
}

/// The automaton for the reversed words of one that has no calls.
pub fn reversed(automaton: &Automaton) -> Automaton {
    let mut internals = automaton
        .internals
        .iter()
        .map(|&[source, letter, target]| [target, letter, source])
        .collect();
    sort_moves(&mut internals, automaton.states);
    Automaton {
        initial: automaton.accepting.clone(),
        accepting: automaton.initial.clone(),
        internals,
        ..blank("", automaton.states)
    }
}

/// For each state, where its moves begin in a list that is sorted by source; then the list's length.
pub fn starts<const N: usize>(moves: &[[usize; N]], states: usize) -> Vec<usize> {
    let mut starts = vec![0; states + 1];
    moves.iter().for_each(|step| starts[step[0] + 1] += 1);
    (0..states).for_each(|state| starts[state + 1] += starts[state]);
    starts
}

/// Deals the moves out by source first, which takes linear time.
fn sort_moves<const N: usize>(moves: &mut Vec<[usize; N]>, states: usize) {
    if !moves.is_sorted_by_key(|step| step[0]) {
        let (mut places, mut dealt) = (starts(moves, states), vec![[0; N]; moves.len()]);
        for step in moves.iter() {
            dealt[places[step[0]]] = *step;
            places[step[0]] += 1;
        }
        *moves = dealt;
    }
    moves
        .chunk_by_mut(|a, b| a[0] == b[0])
        .for_each(<[_]>::sort_unstable);
    moves.dedup();
}
