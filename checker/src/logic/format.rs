//! What a certificate about logic holds. The order of the fields is that of the canonical form.

use crate::format::json_types;

/// A deterministic automaton, with a row for each state. It starts in state 0.
pub type Table = Vec<Row>;
/// A natural number of any size, in decimal.
pub type Decimal = String;

json_types! {
    /// Each definition has its answer. A name refers to an earlier item of the fitting list.
    pub struct Logic {
        pub systems: Vec<System>,
        pub sequences: Vec<Sequence>,
        pub definitions: Vec<Definition>,
    }

    /// The number n is written as the n-th valid word, by length and then by digits.
    pub struct System {
        pub name: String,
        pub digits: u16,
        /// Gives 1 on the valid words. Without it all are valid, and this is base `digits`.
        pub valid: Option<Table>,
    }

    /// A partial function from tuples of numbers, each written in its system, to integers.
    pub struct Sequence {
        pub name: String,
        pub systems: Vec<String>,
        pub direction: Direction,
        pub table: Table,
    }

    /// Whether an automaton reads the most or the least significant digits first.
    #[derive(Copy)]
    #[serde(rename_all = "kebab-case")]
    pub enum Direction {
        Msd,
        Lsd,
    }

    pub struct Row {
        #[serde(skip_serializing_if = "Option::is_none")]
        pub output: Option<i32>,
        /// Each is (a digit for each track, the next state).
        pub moves: Vec<(Vec<u8>, usize)>,
    }

    pub struct Definition {
        pub name: String,
        pub parameters: Vec<Variable>,
        pub formula: Formula,
        pub answer: Answer,
    }

    /// It ranges over the natural numbers. The system only says how automata read it.
    pub struct Variable {
        pub name: String,
        pub system: String,
    }

    #[serde(rename_all = "kebab-case")]
    pub enum Answer {
        Truth(bool),
        /// The minimal automaton that gives 1 on the solutions.
        Automaton(Direction, Table),
        /// The number of states of that automaton, and the digest of its table.
        Digest(Direction, usize, String),
    }

    #[serde(rename_all = "kebab-case")]
    pub enum Formula {
        /// Compares natural numbers, working in the named system.
        Compare(String, Term, Order, Term),
        /// Compares integers.
        Values(Value, Order, Value),
        Call(String, Vec<Term>),
        Not(Box<Formula>),
        And(Vec<Formula>),
        Or(Vec<Formula>),
        Implies(Box<Formula>, Box<Formula>),
        Iff(Box<Formula>, Box<Formula>),
        Exists(Vec<Variable>, Box<Formula>),
        Forall(Vec<Variable>, Box<Formula>),
    }

    #[derive(Copy)]
    #[serde(rename_all = "kebab-case")]
    pub enum Order {
        Equal,
        Unequal,
        Less,
        AtMost,
    }

    #[serde(rename_all = "kebab-case")]
    pub enum Term {
        Variable(String),
        Number(Decimal),
        Add(Box<Term>, Box<Term>),
        Subtract(Box<Term>, Box<Term>),
        Multiply(Decimal, Box<Term>),
        Divide(Box<Term>, Decimal),
    }

    #[serde(rename_all = "kebab-case")]
    pub enum Value {
        Integer(i32),
        Sequence(String, Vec<Term>),
    }

    pub struct Derivation {
        /// For each system, x + y = z, if a formula needs it.
        pub adders: Vec<Option<Table>>,
        /// In the order in which the checker asks for them.
        pub steps: Vec<Step>,
    }

    /// Replaces some factors by "for some values of the hidden tracks, they all hold".
    pub struct Step {
        pub factors: Vec<usize>,
        pub hidden: Vec<usize>,
        pub way: Way,
    }

    #[serde(rename_all = "kebab-case")]
    pub enum Way {
        Subsets,
        Reversal,
        /// The answer, and the invariant that finds a witness for each of its solutions.
        Invariant(Table, Vec<Cover>),
        /// The table says "some smaller value of the hidden track satisfies the factors".
        Induction(Table),
        /// The same without the first factor, which bounds the hidden track by another.
        Bounded(Table),
    }

    /// A word that leads the answer to `state` can lead the factors to each of `set`.
    pub struct Cover {
        pub state: usize,
        pub set: Vec<usize>,
        /// A node for each move from `state`.
        pub next: Vec<usize>,
    }
}
