//! What a sieve says about a `sum` claim: counterexamples, exceptions, and a tight target.

use super::Flaw;
use crate::base::cast::{id, index};
use crate::base::monitor::{Monitor, Stopped};
use crate::base::sets::Table;
use crate::sums::digits::{Digits, has_parity};
use crate::sums::limits::CHECKED_BELOW;
use tenet_check::format::Parity;

const CHECKED_ADDITIONS: usize = 1 << 32;

pub struct Sieve {
    digits: Digits,
    targets: Parity,
    pub count: usize,
    /// The sums of at most `count` summands, and of fewer.
    sums: Table,
    fewer: Table,
    /// The fewest summands, up to `count`, at which exceptions seem to end.
    pub enough: Option<usize>,
}

impl Sieve {
    pub fn new(
        digits: Digits,
        targets: Parity,
        count: usize,
        bound: usize,
        monitor: &Monitor,
    ) -> Result<Self, Stopped> {
        let mut sieve = Self {
            digits,
            targets,
            count: 0,
            sums: Table::zero(bound),
            fewer: Table::default(),
            enough: None,
        };
        while sieve.count < count {
            monitor.check()?;
            sieve.add_summand();
        }
        Ok(sieve)
    }

    pub fn bound(&self) -> usize {
        self.sums.bound()
    }

    pub fn add_summand(&mut self) {
        let settled =
            self.count > 0 && (self.sums.gaps().next().is_none() || self.sums == self.fewer);
        let more = if settled {
            self.sums.clone()
        } else {
            self.digits.add_summand(&self.sums)
        };
        self.fewer = std::mem::replace(&mut self.sums, more);
        self.count += 1;
        self.enough = self
            .enough
            .or_else(|| self.seems_to_end().then_some(self.count));
    }

    pub fn failures(&self) -> impl Iterator<Item = usize> {
        self.sums
            .gaps()
            .filter(|&number| has_parity(number, self.targets))
    }

    /// No exception has one of the last lengths: two at least, so that both parities are seen.
    pub fn seems_to_end(&self) -> bool {
        let quiet_from = self.bound() / self.digits.power(2).max(16);
        self.failures().all(|number| number < quiet_from)
    }

    fn is_tight(&self, number: usize) -> bool {
        has_parity(number, self.targets)
            && self.sums.contains(number)
            && !self.fewer.contains(number)
    }

    pub fn least_tight(&self) -> Option<u32> {
        self.fewer
            .gaps()
            .find(|&number| self.is_tight(number))
            .map(id)
    }

    /// The least number at which the claim is false.
    pub fn flaw(&self, except: &[u32], tight_at: Option<u32>) -> Option<(usize, Flaw)> {
        let unlisted = self
            .failures()
            .find(|&number| except.binary_search(&id(number)).is_err());
        let mut listed = except.iter().map(|&number| index(number));
        let needless =
            listed.find(|&number| self.sums.contains(number) || !has_parity(number, self.targets));
        let loose = tight_at.map(index).filter(|&number| !self.is_tight(number));
        let flaws = [
            (unlisted, Flaw::NoSum),
            (needless, Flaw::NoException),
            (loose, Flaw::NotTight),
        ];
        flaws
            .into_iter()
            .filter_map(|(number, flaw)| Some((number?, flaw)))
            .min_by_key(|flaw| flaw.0)
    }
}

/// The greatest N for which the checker can search all targets of fewer than N digits.
pub fn latest_start(digits: Digits, at_most: usize) -> usize {
    let affordable = |&start: &usize| {
        let bound = digits.power(start - 1);
        // At most so many summands lie below the bound.
        let terms = match (digits.generalized(), digits.anti()) {
            (false, false) => digits.power(start / 2) + digits.power((start - 1) / 2),
            (false, true) => 2 * digits.power((start - 1) / 2),
            (true, _) => 3 * digits.power(start / 2),
        };
        let earlier = terms
            .saturating_pow(id(at_most.saturating_sub(2)))
            .min(bound);
        bound <= CHECKED_BELOW && earlier.saturating_mul(terms * (at_most - 1)) <= CHECKED_ADDITIONS
    };
    (2..).take_while(affordable).last().unwrap_or(2)
}
