//! The numbers that a claim speaks of, and what is left of that condition inside a word.

use crate::base::cast::{id, index};
use crate::base::sets::Progression;
use crate::sums::digits::{Ends, Radix};
use num_integer::{Integer, gcd};
use std::num::NonZeroU16;
use tenet_check::format::{Parity, Residue, WideNode};

pub const MAX_MODULUS: usize = 65_535;

/// A residue class. The residue is less than the modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Targets {
    pub modulus: usize,
    pub residue: usize,
}

/// The m-digit words w for which the modulus divides w + u·b^m + v.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WordClass {
    pub modulus: usize,
    pub u: usize,
    pub v: usize,
}

fn narrow(number: usize) -> u16 {
    u16::try_from(number).expect("the limit keeps a modulus below 2^16")
}

fn narrow_modulus(modulus: usize) -> NonZeroU16 {
    NonZeroU16::new(narrow(modulus)).expect("a modulus is positive")
}

impl From<Residue> for Targets {
    fn from(class: Residue) -> Self {
        Self::new(class.modulus.get().into(), class.residue.into())
    }
}

impl From<Targets> for Residue {
    fn from(targets: Targets) -> Self {
        Self {
            modulus: narrow_modulus(targets.modulus),
            residue: narrow(targets.residue),
        }
    }
}

impl From<Parity> for Targets {
    fn from(parity: Parity) -> Self {
        match parity {
            Parity::All => Self::ALL,
            Parity::Even => Self::new(2, 0),
            Parity::Odd => Self::new(2, 1),
        }
    }
}

impl Targets {
    pub const ALL: Self = Self::new(1, 0);

    /// The class of this number.
    pub const fn new(modulus: usize, member: usize) -> Self {
        Self {
            modulus,
            residue: member % modulus,
        }
    }

    pub fn parity(self) -> Option<Parity> {
        let all = [Parity::All, Parity::Even, Parity::Odd];
        all.into_iter().find(|&parity| Self::from(parity) == self)
    }

    pub fn contains(self, number: usize) -> bool {
        number % self.modulus == self.residue
    }

    pub fn contains_word(self, radix: Radix, word: &[u8]) -> bool {
        self.class().contains(radix, word)
    }

    pub fn progression(self) -> Progression {
        Progression::new(self.modulus, self.residue)
    }

    /// The numbers in both classes, if there are any, and if their modulus is within the limit.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let modulus = self.modulus.lcm(&other.modulus);
        let mut members = (self.residue..modulus).step_by(self.modulus);
        let common = members.find(|&number| other.contains(number))?;
        (modulus <= MAX_MODULUS).then(|| Self::new(modulus, common))
    }

    /// Whether long targets can end in these digits.
    pub fn can_end_in(self, radix: Radix, suffix: &[u8]) -> bool {
        let settled = gcd(
            self.modulus,
            power_modulo(radix, suffix.len(), self.modulus),
        );
        Self::new(settled, self.residue).contains_word(radix, suffix)
    }

    pub fn class(self) -> WordClass {
        WordClass {
            modulus: self.modulus,
            u: 0,
            v: (self.modulus - self.residue) % self.modulus,
        }
    }
}

fn power_modulo(radix: Radix, exponent: usize, modulus: usize) -> usize {
    (0..exponent).fold(1 % modulus, |power, _| power * radix.base % modulus)
}

impl WordClass {
    pub fn of(node: &WideNode) -> Self {
        let (modulus, u, v) = node.class;
        Self {
            modulus: modulus.get().into(),
            u: u.into(),
            v: v.into(),
        }
    }

    pub fn to_format(self) -> (NonZeroU16, u16, u16) {
        (narrow_modulus(self.modulus), narrow(self.u), narrow(self.v))
    }

    pub fn contains(self, radix: Radix, word: &[u8]) -> bool {
        let append = |rest, &digit| (rest * radix.base + usize::from(digit)) % self.modulus;
        (word.iter().fold(self.u, append) + self.v).is_multiple_of(self.modulus)
    }

    /// The values of its words of this length.
    pub fn values(self, radix: Radix, length: usize) -> Progression {
        let added = self.u * power_modulo(radix, length, self.modulus) + self.v;
        Progression::new(self.modulus, self.modulus - added % self.modulus)
    }

    /// The factor of the modulus that the last digit settles.
    pub fn settled(self, radix: Radix) -> usize {
        gcd(self.modulus, radix.base)
    }

    /// The end digits that its words can have, in the order of a node's successors.
    /// Under `first` the words are whole targets, which do not begin with 0.
    pub fn ends(self, radix: Radix, first: bool) -> impl Iterator<Item = Ends> {
        let settled = self.settled(radix);
        let lows = (0..radix.base).filter(move |low| (self.v + low).is_multiple_of(settled));
        (usize::from(first)..radix.base)
            .flat_map(move |high| lows.clone().map(move |low| Ends { high, low }))
    }

    /// The class of what stands between these end digits, for a `modulus` that divides this
    /// one's unsettled part. A proper divisor gives a class that holds other words too.
    pub fn inner(self, radix: Radix, Ends { high, low }: Ends, modulus: usize) -> Self {
        let settled = self.settled(radix);
        let wide = |number: usize| i64::from(id(number));
        let inverse = wide(radix.base / settled).extended_gcd(&wide(modulus)).x;
        let inverse = u32::try_from(inverse.rem_euclid(wide(modulus))).map_or(0, index);
        let (u, v) = (
            radix.base * self.u + high,
            (self.v + low) / settled * inverse,
        );
        // Multiplying by b does not change a multiple of this, so it may stand at either end.
        // Always putting it at the low end gives equal classes one name.
        let kept = u % (modulus / gcd(modulus, radix.base - 1));
        Self {
            modulus,
            u: kept,
            v: (v + u - kept) % modulus,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn classes() -> impl Iterator<Item = (Radix, Targets)> {
        let targets =
            (1..=12).flat_map(|modulus| (0..modulus).map(move |r| Targets::new(modulus, r)));
        targets.flat_map(|targets| [2, 3, 4, 6].map(|base| (Radix::new(base), targets)))
    }

    #[test]
    fn peeling_the_end_digits_keeps_exactly_the_targets() {
        for (radix, targets) in classes() {
            for number in 0..radix.power(5).min(1500) {
                let (whole, mut class) = (radix.word(number, 5), Some(targets.class()));
                let mut word = &whole[..];
                while let (Some(outer), [high, inner @ .., low]) = (class, word) {
                    let ends = Ends {
                        high: (*high).into(),
                        low: (*low).into(),
                    };
                    let admitted = outer.ends(radix, false).any(|other| other == ends);
                    let modulus = outer.modulus / outer.settled(radix);
                    (class, word) = (admitted.then(|| outer.inner(radix, ends, modulus)), inner);
                }
                let kept = class.is_some_and(|class| class.contains(radix, word));
                assert_eq!(
                    kept,
                    targets.contains(number),
                    "{radix:?} {targets:?} {number}"
                );
                let listed = |class: WordClass| class.values(radix, 1).word(0) >> word[0] & 1 == 1;
                assert_eq!(class.is_some_and(listed), kept);
            }
        }
    }

    #[test]
    fn a_suffix_is_possible_if_some_target_has_it() {
        for (radix, targets) in classes() {
            let unit = radix.power(2);
            for suffix in 0..unit {
                let found = (0..12).any(|high| targets.contains(high * unit + suffix));
                assert_eq!(targets.can_end_in(radix, &radix.word(suffix, 2)), found);
            }
        }
    }

    #[test]
    fn two_classes_meet_in_one_or_none() {
        let even = Targets::new(2, 0);
        assert_eq!(
            Targets::new(3, 1).intersection(even),
            Some(Targets::new(6, 4))
        );
        assert_eq!(Targets::new(4, 3).intersection(even), None);
        assert_eq!(Targets::new(MAX_MODULUS, 0).intersection(even), None);
    }
}
