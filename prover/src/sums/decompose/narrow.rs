//! The view of the narrow kinds that the report uses.

use super::{Decomposition, NoSum, Word};
use crate::sums::digits::{Digits, has_parity};
use crate::sums::lemma::Owed;
use crate::sums::theorem;
use tenet_check::format::{Lemma, Lengths, Parity, Proof, Statement, Sum};

#[derive(Clone, Copy)]
pub enum Theorem<'a> {
    Sum(&'a Sum),
    Lengths(&'a Lengths),
}

impl<'a> Theorem<'a> {
    pub fn of(statement: &'a Statement) -> Option<Self> {
        match statement {
            Statement::Sum(claim) => Some(Self::Sum(claim)),
            Statement::Lengths(claim) => Some(Self::Lengths(claim)),
            _ => None,
        }
    }

    pub fn digits(self) -> Digits {
        match self {
            Self::Sum(claim) => Digits::new(claim.base, claim.summands),
            Self::Lengths(claim) => Digits::new(claim.base, claim.summands),
        }
    }

    pub fn targets(self) -> Parity {
        match self {
            Self::Sum(claim) => claim.targets,
            Self::Lengths(claim) => claim.targets,
        }
    }

    fn wide(self) -> theorem::Theorem {
        let statement = match self {
            Self::Sum(claim) => Statement::Sum(claim.clone()),
            Self::Lengths(claim) => Statement::Lengths(claim.clone()),
        };
        theorem::Theorem::of(&statement).expect("both kinds are about sums")
    }

    pub fn speaks_of_length(self, n: usize) -> bool {
        self.wide().speaks_of_length(n)
    }

    pub fn lists(self, number: usize) -> bool {
        self.wide().lists(number)
    }

    pub fn decompose(self, lemmas: &[Lemma], target: &[u8]) -> Result<Decomposition, NoSum> {
        let wide = self.wide();
        super::split(&wide, &wide.lemmas(&Proof::Lemmas(lemmas.to_vec())), target)
    }

    pub fn search_summands(self, number: usize) -> Option<Vec<Word>> {
        Some(super::search(&self.wide(), number)?.summands)
    }
}

/// The length from which each of these successors claims the inner word.
pub fn reach(lemma: &Lemma, successors: &[usize]) -> usize {
    let froms = successors.iter().map(|&node| lemma.nodes[node].from);
    froms.max().map_or(0, usize::from) + 2
}

/// The length from which the lemma serves its targets.
pub fn start(lemma: &Lemma) -> usize {
    reach(lemma, &lemma.first)
}

/// A lemma that serves the targets of n digits.
pub fn lemma_for(lemmas: &[Lemma], n: usize) -> Option<usize> {
    let serves = |lemma: &Lemma| has_parity(n, lemma.lengths) && start(lemma) <= n;
    lemmas.iter().position(serves)
}

/// The states of a node, as (case, (u, v)).
pub fn states(lemma: &Lemma, node: usize) -> impl Iterator<Item = (usize, Owed)> + Clone {
    let wide = |owed| isize::try_from(owed).expect("the target has 64 bits");
    lemma.nodes[node].states.iter().map(move |&state| {
        let (case, u, v) = lemma.states[state];
        (case, (wide(u), wide(v)))
    })
}
