//! The definitions of shapes and summands.

use super::format::{Parity, Summands, Summands::*};
use crate::error::{Fault, Result, require};
use crate::limits::Budget;

/// No search looks at a number this large.
pub const LIMIT: i64 = 1 << 28;

pub fn has_parity(number: i64, parity: Parity) -> bool {
    parity == Parity::All || (parity == Parity::Odd) == (number % 2 == 1)
}

/// A negative exponent gives 1.
pub fn power(base: i64, exponent: i64) -> Result<i64> {
    let power = base.saturating_pow(exponent.try_into().unwrap_or(0));
    require(power <= LIMIT, Fault::TABLE_LIMIT)?;
    Ok(power)
}

/// A word is either a whole summand or target, or the inner part of one.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Whole,
    Inner,
}

impl Summands {
    pub(super) fn is_plain(self) -> bool {
        matches!(self, Palindrome | Antipalindrome)
    }

    pub(super) fn mirror(self, base: i64, digit: i64) -> i64 {
        match self {
            Palindrome | GeneralizedPalindrome => digit,
            Antipalindrome | GeneralizedAntipalindrome => base - 1 - digit,
        }
    }

    pub(super) fn first_digits(self, base: i64, part: Part) -> std::ops::Range<i64> {
        let leading_zero = part == Part::Inner || !self.is_plain();
        if leading_zero { 0..base } else { 1..base }
    }
}

/// Lists shapes and adds them up, within one budget for the whole certificate.
pub struct Search {
    pub base: i64,
    pub budget: Budget,
}

impl Search {
    /// The shapes of this length that are less than `below`, which is at most `LIMIT`.
    pub fn shapes(
        &mut self,
        kind: Summands,
        part: Part,
        length: i64,
        below: i64,
    ) -> Result<Vec<i64>> {
        let base = self.base;
        let digits = kind.first_digits(base, part);
        let mut shapes = Vec::new();
        if length == 0 && digits.contains(&0) {
            shapes.push(0);
        } else if length == 1 {
            shapes.extend(digits.filter(|&a| kind.mirror(base, a) == a));
        } else if length >= 2 {
            // Only 0 may stand in a place beyond the limit, so its true value does not matter.
            let place = power(base, length - 1).unwrap_or(LIMIT);
            let inners = self.shapes(kind, Part::Inner, length - 2, below / base + 1)?;
            for a in digits.take_while(|a| a * place < below) {
                let ends = a * place + kind.mirror(base, a);
                shapes.extend(inners.iter().map(|inner| ends + inner * base));
            }
        }
        self.budget.spend(shapes.len() + 16, 8)?;
        shapes.retain(|&shape| shape < below);
        Ok(shapes)
    }

    /// What a sum may take of this kind, rising: each summand less than `below`, and unless the
    /// count is to be met `exactly`, 0 for one left out.
    pub fn summands(&mut self, kind: Summands, exactly: bool, below: i64) -> Result<Vec<i64>> {
        let mut summands = if exactly { vec![] } else { vec![0] };
        // Leading zeros at most double the length of a summand.
        for length in 0..=56 {
            summands.extend(self.shapes(kind, Part::Whole, length, below)?);
        }
        summands.sort();
        summands.dedup();
        Ok(summands)
    }
}
