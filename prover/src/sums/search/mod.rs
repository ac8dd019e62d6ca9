//! Decides claims about sums: small numbers by a sieve, long ones by the remainder automaton.

mod candidates;
mod choice;
mod effort;
mod lengths;
mod proved;
mod samples;
mod sieve;
mod split;
mod sum;

pub use split::{Gap, Obstacle};

use crate::base::monitor::{Monitor, Stopped};
use crate::sums::claim::{Claim, Hint, SumClaim};
use crate::sums::proof::Graph;
use crate::sums::remainder::Remainders;
use tenet_check::format::Statement;

pub enum Outcome {
    Proved {
        statement: Statement,
        automaton: Remainders,
        lemmas: Vec<Graph>,
    },
    Refuted(Counterexample),
    /// No cases were found for these targets.
    Open(Vec<Gap>),
    /// Exceptions were to be found, but they go on up to the end of the sieve.
    Endless {
        at_most: u8,
        count: usize,
        first: Vec<usize>,
        last: usize,
        bound: usize,
    },
}

pub struct Counterexample {
    pub claim: Statement,
    /// In the claim's base, the highest first.
    pub digits: Vec<u8>,
    pub flaw: Flaw,
    /// False if the search for a shorter one ran out of steps.
    pub shortest: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    NoSum,
    /// It is listed as an exception, but is a sum or no target.
    NoException,
    NotTight,
}

pub struct Decision {
    pub outcome: Outcome,
    /// A `sum` claim with what the search has filled in, hints included.
    pub found: Option<SumClaim>,
    /// Hints that do not hold, each with a target that it misses.
    pub wrong_hints: Vec<(Hint, Vec<u8>)>,
}

impl From<Outcome> for Decision {
    fn from(outcome: Outcome) -> Self {
        Self {
            outcome,
            found: None,
            wrong_hints: Vec::new(),
        }
    }
}

pub fn decide(claim: &Claim, monitor: &Monitor) -> Result<Decision, Stopped> {
    match claim {
        Claim::Sum(claim) => sum::decide(claim, monitor),
        Claim::Lengths(claim) => lengths::decide(claim, monitor).map(Decision::from),
    }
}
