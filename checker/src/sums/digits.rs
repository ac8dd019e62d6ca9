//! The definitions: targets, shapes and summands, and their sums by exhaustive search.

use super::format::{Parity, Summands, Summands::*};
use super::limits::{LIMIT, spend};
use crate::error::{Fault, Result, require};
use std::collections::BTreeSet;

pub fn has_parity(number: i64, parity: Parity) -> bool {
    parity == Parity::All || (parity == Parity::Odd) == (number % 2 == 1)
}

pub struct Digits {
    pub base: i64,
    pub kind: Summands,
    /// Of the targets.
    pub parity: Parity,
}

impl Digits {
    pub fn power(&self, exponent: i64) -> Result<i64> {
        let power = (0..exponent).fold(1, |power, _| self.base.saturating_mul(power));
        require(power <= LIMIT, Fault::TABLE_LIMIT).map(|()| power)
    }

    pub fn mirror(&self, digit: i64) -> i64 {
        let anti = matches!(self.kind, Antipalindrome | GeneralizedAntipalindrome);
        if anti { self.base - 1 - digit } else { digit }
    }

    /// The digits that can open a `whole` summand, or else the inner part of one.
    pub fn openers(&self, whole: bool) -> std::ops::Range<i64> {
        i64::from(whole && matches!(self.kind, Palindrome | Antipalindrome))..self.base
    }

    /// The shapes of this length that are below `below` and `LIMIT`; if `whole`, only summands.
    pub fn shapes(&self, length: i64, whole: bool, below: i64) -> Vec<i64> {
        // A digit in a place beyond the limit makes the shape too large either way.
        let place = self.power(length - 1).unwrap_or(LIMIT);
        let wrap = |a, inner| a * place + inner * self.base + self.mirror(a);
        let (openers, mut shapes) = (self.openers(whole), Vec::new());
        if length >= 2 {
            for inner in self.shapes(length - 2, false, below) {
                shapes.extend(openers.clone().map(|a| wrap(a, inner)));
            }
        } else if length == 1 {
            shapes.extend(openers.filter(|&a| self.mirror(a) == a));
        } else if length == 0 && openers.contains(&0) {
            shapes.push(0);
        }
        Vec::from_iter(shapes.into_iter().filter(|&shape| shape < below.min(LIMIT)))
    }

    /// Zero and the summands below `below` and 2^28. Leading zeros at most double their length.
    pub fn summands(&self, below: i64) -> Vec<i64> {
        let all = (1..=56).flat_map(|length| self.shapes(length, true, below));
        Vec::from_iter(BTreeSet::from_iter(all.chain([0])))
    }
}

/// A test for being a sum of one term from each list. It is never wrongly true, and it is right
/// for every number below `below`.
pub fn sums(lists: impl Iterator<Item = Vec<i64>>, below: i64) -> Result<impl Fn(i64) -> bool> {
    require(below <= LIMIT, Fault::TABLE_LIMIT).and(spend(below, 1))?;
    // A negative number lies outside the table.
    let index = |number: i64| usize::try_from(number).unwrap_or(usize::MAX);
    let mut table = vec![true];
    for terms in lists {
        let count = table.iter().map(|&is_sum| i64::from(is_sum)).sum();
        spend(count, terms.len()).and(spend(below, 1))?;
        let earlier = std::mem::replace(&mut table, vec![false; index(below)]);
        for (sum, _) in (0..).zip(earlier).filter(|&(_, is_sum)| is_sum) {
            let small = terms.iter().filter(|&term| sum + term < below);
            small.for_each(|term| table[index(sum + term)] = true);
        }
    }
    Ok(move |number| table.get(index(number)) == Some(&true))
}

/// Whether the number is such a sum plus one of these terms. Asking costs less than a last table.
pub fn one_more(is_sum: impl Fn(i64) -> bool, terms: &[i64], number: i64) -> Result<bool> {
    let found = terms.iter().position(|term| is_sum(number - term));
    spend(1, found.unwrap_or(terms.len())).map(|()| found.is_some())
}
