//! How many summands of each kind a sum may have.

use crate::base::cast::byte;
use crate::base::monitor::{Monitor, Stopped};
use crate::base::sets::Table;
use crate::sums::case;
use crate::sums::digits::Radix;
use crate::sums::targets::Targets;
use num_integer::gcd;
use std::num::NonZeroU8;
use tenet_check::format::{Fixed, Quota, Summands, WideCase, WideSum};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mix {
    /// At least one, with the kinds rising.
    pub quotas: Vec<Quota>,
    /// Whether each count must be met, or is only a bound.
    pub exactly: bool,
}

impl Mix {
    pub fn at_most(kind: Summands, count: NonZeroU8) -> Self {
        Self {
            quotas: vec![Quota { kind, count }],
            exactly: false,
        }
    }

    pub fn of(claim: &WideSum) -> Self {
        Self {
            quotas: claim.summands.clone(),
            exactly: claim.exactly,
        }
    }

    pub fn kinds(&self) -> impl Iterator<Item = Summands> + Clone {
        self.quotas.iter().map(|quota| quota.kind)
    }

    pub fn only_kind(&self) -> Option<Summands> {
        (self.quotas.len() == 1).then(|| self.quotas[0].kind)
    }

    pub fn count(&self, kind: Summands) -> usize {
        let quota = self.quotas.iter().find(|quota| quota.kind == kind);
        quota.map_or(0, |quota| quota.count.get().into())
    }

    pub fn total(&self) -> usize {
        self.kinds().map(|kind| self.count(kind)).sum()
    }

    /// The kind of each summand. The kinds take turns, so a short beginning has some of each.
    pub fn in_turn(&self) -> Vec<Summands> {
        let round = |taken| self.kinds().filter(move |&kind| self.count(kind) > taken);
        (0..self.total()).flat_map(round).collect()
    }

    /// The case, if the mix allows it. Under `exactly`, the least summands make up its counts.
    pub fn complete(&self, radix: Radix, case: &WideCase) -> Option<WideCase> {
        if case::kinds(case).any(|kind| self.count(kind) == 0) {
            return None;
        }
        let mut completed = case.clone();
        for kind in self.kinds() {
            let used = case::kinds(case).filter(|&other| other == kind).count();
            let missing = self.count(kind).checked_sub(used)?;
            if self.exactly {
                let value = byte(radix.of(kind).least_summand()).into();
                let padding = std::iter::repeat_n(Fixed { kind, value }, missing);
                completed.fixed.extend(padding);
            }
        }
        Some(completed)
    }

    pub fn least_sum(&self, radix: Radix) -> usize {
        let required = self.kinds().filter(|_| self.exactly);
        required
            .map(|kind| self.count(kind) * radix.of(kind).least_summand())
            .sum()
    }

    /// The least residue class that holds every sum.
    pub fn common_class(&self, radix: Radix) -> Targets {
        let mut modulus = 0;
        for digits in self.kinds().map(|kind| radix.of(kind)) {
            modulus = gcd(modulus, digits.common_modulus());
            if !self.exactly {
                modulus = gcd(modulus, digits.least_summand());
            }
        }
        Targets::new(modulus, self.least_sum(radix))
    }

    /// The numbers below `bound` that have a sum.
    pub fn sums(&self, radix: Radix, bound: usize, monitor: &Monitor) -> Result<Table, Stopped> {
        let mut sums = Sums::new(radix, self.exactly, bound);
        for kind in self.in_turn() {
            monitor.check()?;
            sums.add(kind);
        }
        Ok(sums.table)
    }
}

/// The sums below a bound, as summands are allowed one by one.
pub struct Sums {
    pub table: Table,
    radix: Radix,
    exactly: bool,
    /// The kinds of which one more summand is known to add nothing.
    spent: Vec<Summands>,
}

impl Sums {
    pub fn new(radix: Radix, exactly: bool, bound: usize) -> Self {
        Self {
            table: Table::zero(bound),
            radix,
            exactly,
            spent: Vec::new(),
        }
    }

    /// Returns the table as it was.
    pub fn add(&mut self, kind: Summands) -> Table {
        let full = !self.exactly && self.table.gaps().next().is_none();
        if full || self.spent.contains(&kind) {
            return self.table.clone();
        }
        let more = self.radix.of(kind).add_summand(&self.table, self.exactly);
        if more == self.table && !self.exactly {
            self.spent.push(kind);
        }
        std::mem::replace(&mut self.table, more)
    }
}
