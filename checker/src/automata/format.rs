//! What a certificate about automata holds. The order of the fields is that of the canonical form.

use crate::format::json_types;

json_types! {
    /// All the facts hold of these automata.
    pub struct Automata {
        pub letters: Vec<String>,
        pub automata: Vec<Automaton>,
        pub facts: Vec<Fact>,
    }

    pub struct Automaton {
        pub name: String,
        pub states: usize,
        pub initial: Vec<usize>,
        pub accepting: Vec<usize>,
        /// Each is (source, letter, target), as are the calls.
        pub internals: Vec<[usize; 3]>,
        pub calls: Vec<[usize; 3]>,
        /// Each is (source, popped state, letter, target).
        pub returns: Vec<[usize; 4]>,
    }

    /// Without a word: each word that all on the left accept, one on the right accepts.
    /// With a word: all on the left accept it, and none on the right.
    pub struct Fact {
        pub left: Vec<usize>,
        pub right: Vec<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub word: Option<Vec<Symbol>>,
    }

    #[derive(Copy)]
    #[serde(rename_all = "kebab-case")]
    pub enum Symbol {
        Internal(usize),
        Call(usize),
        Return(usize),
    }

    /// Here states are numbered through all the automata, one automaton after another.
    pub struct Invariant {
        /// Whether it is about the automata with their arrows turned round.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub reversed: bool,
        pub nodes: Vec<Pairing>,
        /// The node that covers each obligation, in the order in which the checker meets them.
        pub hints: Vec<usize>,
    }

    pub struct Pairing {
        /// 0 is the top level.
        pub context: usize,
        /// A state of each automaton on the left.
        pub left: Vec<usize>,
        /// Rows of (pushed state, current states), in rising order of pushed state.
        pub right: Vec<(usize, Vec<usize>)>,
    }
}
