//! From a verified certificate and a number to the number's summands.
//!
//! `number` reads the target. `walk` follows a lemma inward and back, and `short` searches where
//! the checker searched. Nothing here may be given a certificate that was not verified.

pub mod number;
mod short;
pub mod walk;

use crate::base::cast::{id, index, signed};
use crate::sums::digits::{Digits, has_parity};
use num_bigint::BigUint;
use tenet_check::format::{Lemma, Lengths, Parity, Statement, Sum};

/// Digits, the highest first. A generalized summand keeps its leading zeros.
pub type Word = Vec<u8>;

#[derive(Default)]
pub struct Decomposition {
    pub summands: Vec<Word>,
    /// `None` for a number that is too short for the lemmas.
    pub trail: Option<walk::Trail>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoSum {
    Exception,
    /// The targets have this parity, and the number has the other.
    NotTarget(Parity),
    /// A `lengths` statement says nothing of numbers with so many digits.
    OtherLength,
    /// The proof promised a sum that was not found, which is a bug.
    Lost,
}

/// A `sum` or a `lengths` statement.
#[derive(Clone, Copy)]
pub enum Theorem<'a> {
    Sum(&'a Sum),
    Lengths(&'a Lengths),
}

pub fn value(digits: Digits, word: &[u8]) -> BigUint {
    BigUint::from_radix_be(word, id(digits.base)).expect("a word's digits are below its base")
}

/// Zero has no digits.
pub fn word(digits: Digits, number: &BigUint) -> Word {
    let word = number.to_radix_be(id(digits.base));
    if word == [0] { Word::new() } else { word }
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

    pub fn speaks_of_length(self, n: usize) -> bool {
        match self {
            Self::Sum(_) => true,
            Self::Lengths(claim) => {
                n >= claim.min_length.get().into() && has_parity(n, claim.lengths)
            }
        }
    }

    /// Takes time linear in the length of the target.
    pub fn decompose(self, lemmas: &[Lemma], target: &[u8]) -> Result<Decomposition, NoSum> {
        let (digits, n) = (self.digits(), target.len());
        if !has_parity(target.last().map_or(0, |&l| l.into()), self.targets()) {
            return Err(NoSum::NotTarget(self.targets()));
        }
        if !self.speaks_of_length(n) {
            return Err(NoSum::OtherLength);
        }
        let mut found = match walk::lemma_for(lemmas, n) {
            Some(lemma) => walk::follow(digits, lemmas, lemma, target).ok_or(NoSum::Lost)?,
            None => self.search(digits.value(target))?,
        };
        if let Self::Sum(_) = self {
            found.summands.retain(|word| word.iter().any(|&a| a != 0));
        }
        Ok(found)
    }

    /// For a number that the checker has searched too, and that is therefore below 2^28.
    fn search(self, number: usize) -> Result<Decomposition, NoSum> {
        if self.lists(number) {
            return Err(NoSum::Exception);
        }
        let summands = self.search_summands(number).ok_or(NoSum::Lost)?;
        Ok(Decomposition {
            summands,
            trail: None,
        })
    }

    /// Whether the number is given as an exception.
    pub fn lists(self, number: usize) -> bool {
        matches!(self, Self::Sum(claim) if claim.except.iter().any(|&e| index(e) == number))
    }

    /// A sum that the statement allows; under `sum`, one with the fewest summands.
    pub fn search_summands(self, number: usize) -> Option<Vec<Word>> {
        let digits = self.digits();
        match self {
            Self::Sum(claim) => short::fewest(digits, claim.at_most.get().into(), number),
            Self::Lengths(claim) => claim.cases.iter().find_map(|offsets| {
                let n = signed(digits.length(number));
                short::Shapes::new(digits, n, offsets, true, number + 1).split(number)
            }),
        }
    }
}
