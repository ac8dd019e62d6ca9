//! From a verified certificate and a number to the number's summands.
//!
//! `number` reads the target. `walk` follows a lemma inward and back, and `short` searches where
//! the checker searched. Nothing here may be given a certificate that was not verified.

pub mod number;
mod short;
pub mod walk;

use crate::base::cast::id;
use crate::sums::case;
use crate::sums::digits::Radix;
use crate::sums::lemma::lemma_for;
use crate::sums::mix::Mix;
use crate::sums::theorem::Theorem;
use num_bigint::BigUint;
use tenet_check::format::{Summands, WideLemma};

/// Digits, the highest first. A generalized summand keeps its leading zeros.
pub type Word = Vec<u8>;

#[derive(Default)]
pub struct Decomposition {
    pub summands: Vec<Word>,
    /// In step with `summands`.
    pub kinds: Vec<Summands>,
    /// `None` for a number that is too short for the lemmas.
    pub trail: Option<walk::Trail>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoSum {
    Exception,
    /// The number is outside the residue class of the targets.
    NotTarget,
    /// A `lengths` statement says nothing of numbers with so many digits.
    OtherLength,
    /// The proof promised a sum that was not found, which is a bug.
    Lost,
}

pub fn value(radix: Radix, word: &[u8]) -> BigUint {
    BigUint::from_radix_be(word, id(radix.base)).expect("a word's digits are below its base")
}

/// Zero has no digits.
pub fn word(radix: Radix, number: &BigUint) -> Word {
    let word = number.to_radix_be(id(radix.base));
    if word == [0] { Word::new() } else { word }
}

/// The least target that is no less than this number, or if that is longer, the target before it.
pub fn target_near(theorem: &Theorem, digits: impl AsRef<[u8]>) -> Word {
    let (radix, targets, digits) = (theorem.radix(), theorem.targets(), digits.as_ref());
    let number = value(radix, digits);
    let above =
        &number + (targets.modulus + targets.residue - &number % targets.modulus) % targets.modulus;
    match word(radix, &above) {
        longer if longer.len() > digits.len() && above >= targets.modulus.into() => {
            word(radix, &(above - targets.modulus))
        }
        target => target,
    }
}

/// Takes time linear in the length of the target.
pub fn split(
    theorem: &Theorem,
    lemmas: &[WideLemma],
    target: &[u8],
) -> Result<Decomposition, NoSum> {
    let (radix, n) = (theorem.radix(), target.len());
    if !theorem.targets().contains_word(radix, target) {
        return Err(NoSum::NotTarget);
    }
    if !theorem.speaks_of_length(n) {
        return Err(NoSum::OtherLength);
    }
    let found = match lemma_for(lemmas, n) {
        Some(lemma) => walk::follow(radix, lemmas, lemma, target).map(|found| tidy(theorem, found)),
        // The checker has searched this number too, so it is below 2^28.
        None if theorem.lists(radix.value(target)) => return Err(NoSum::Exception),
        None => search(theorem, radix.value(target)),
    };
    found
        .filter(|found| add(radix, &found.summands) == target)
        .ok_or(NoSum::Lost)
}

/// A sum that the statement allows. Under a bound on one kind, it has the fewest summands.
pub fn search(theorem: &Theorem, number: usize) -> Option<Decomposition> {
    let radix = theorem.radix();
    let found = match theorem {
        Theorem::Sum(claim) => short::by_counts(radix, &Mix::of(claim), number)?,
        Theorem::Lengths(claim) => claim.cases.iter().find_map(|offsets| {
            let terms = case::of_offsets(claim.summands, offsets).terms;
            let shapes = short::Shapes::new(radix, radix.length(number), &terms, true, number + 1);
            Some(Decomposition {
                summands: shapes.split(number)?,
                kinds: vec![claim.summands; terms.len()],
                trail: None,
            })
        })?,
    };
    Some(tidy(theorem, found))
}

/// Under a bound, a summand 0 is left out.
fn tidy(theorem: &Theorem, mut found: Decomposition) -> Decomposition {
    if matches!(theorem, Theorem::Sum(claim) if !claim.exactly) {
        let entries = found.summands.into_iter().zip(found.kinds);
        (found.summands, found.kinds) = entries
            .filter(|(word, _)| word.iter().any(|&digit| digit != 0))
            .unzip();
    }
    found
}

/// The sum, column by column, with no leading zero.
fn add(radix: Radix, words: &[Word]) -> Word {
    let longest = words.iter().map(Vec::len).max().unwrap_or(0);
    let (mut sum, mut carry) = (Word::new(), 0);
    while sum.len() < longest || carry > 0 {
        let column = words
            .iter()
            .filter_map(|word| word.iter().rev().nth(sum.len()));
        carry += column.map(|&digit| usize::from(digit)).sum::<usize>();
        sum.push(crate::base::cast::byte(carry % radix.base));
        carry /= radix.base;
    }
    sum.into_iter()
        .rev()
        .skip_while(|&digit| digit == 0)
        .collect()
}
