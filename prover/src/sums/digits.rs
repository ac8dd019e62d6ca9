//! Summands as digit strings, and tables of their sums.

use crate::base::sets::Table;
use tenet_check::format::{Parity, Summands};

pub const MAX_BASE: usize = 36;

/// A base and a kind of summand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits {
    pub base: usize,
    pub kind: Summands,
}

pub fn has_parity(number: usize, parity: Parity) -> bool {
    match parity {
        Parity::All => true,
        Parity::Even => number.is_multiple_of(2),
        Parity::Odd => !number.is_multiple_of(2),
    }
}

/// The least number of this parity that is `least` or more.
pub fn round_up(least: usize, parity: Parity) -> usize {
    least + usize::from(!has_parity(least, parity))
}

/// The greatest offset of a case, or 0 if that is more.
pub fn depth(offsets: &[i8]) -> usize {
    let deepest = offsets.iter().copied().fold(0, i8::max);
    deepest.unsigned_abs().into()
}

/// Digits as 0 to 9, then a to z.
pub fn spell(digits: impl IntoIterator<Item = u8>) -> String {
    let letter = |digit: u8| char::from_digit(digit.into(), 36).unwrap_or('?');
    digits.into_iter().map(letter).collect()
}

impl Digits {
    pub fn new(base: u8, kind: Summands) -> Self {
        Self {
            base: base.into(),
            kind,
        }
    }

    pub fn anti(self) -> bool {
        matches!(
            self.kind,
            Summands::Antipalindrome | Summands::GeneralizedAntipalindrome
        )
    }

    pub fn generalized(self) -> bool {
        matches!(
            self.kind,
            Summands::GeneralizedPalindrome | Summands::GeneralizedAntipalindrome
        )
    }

    pub fn mirror(self, digit: usize) -> usize {
        if self.anti() {
            self.base - 1 - digit
        } else {
            digit
        }
    }

    /// Saturates, since a number too large to hold is beyond every table.
    pub fn power(self, exponent: usize) -> usize {
        self.base
            .saturating_pow(u32::try_from(exponent).unwrap_or(u32::MAX))
    }

    /// How many digits the number has; 0 has none.
    pub fn length(self, number: usize) -> usize {
        number
            .checked_ilog(self.base)
            .map_or(0, |log| crate::base::cast::index(log) + 1)
    }

    /// The last `length` digits of the number, the highest first.
    pub fn word(self, number: usize, length: usize) -> Vec<u8> {
        let digit = |place| crate::base::cast::byte(number / self.power(place) % self.base);
        (0..length).rev().map(digit).collect()
    }

    /// The number with these digits, the highest first.
    pub fn value(self, word: &[u8]) -> usize {
        let append = |value, &digit| value * self.base + usize::from(digit);
        word.iter().fold(0, append)
    }

    /// In an even base no digit is its own complement, so antipalindromes have even lengths.
    pub fn has_shapes(self, length: isize) -> bool {
        length >= 0 && !(self.anti() && self.base.is_multiple_of(2) && length % 2 == 1)
    }

    /// Whether the case has summands for long targets whose length has this parity.
    pub fn suits(self, offsets: &[i8], lengths: Parity) -> bool {
        let fits = |n: usize| {
            offsets
                .iter()
                .all(|&d| self.has_shapes(crate::base::cast::signed(n) - isize::from(d)))
        };
        (256..258).any(|n| has_parity(n, lengths) && fits(n))
    }

    /// The lengths that a summand below `bound` can have: leading zeros at most double them.
    pub fn lengths_below(self, bound: usize) -> std::ops::RangeInclusive<usize> {
        let longest = self.length(bound.saturating_sub(1));
        1..=if self.generalized() {
            2 * longest + 1
        } else {
            longest
        }
    }

    /// Adds to `out` each member of `table` plus each shape of this length, or if `whole`, each
    /// summand. Each free digit adds a progression, so this takes a few passes for each digit.
    pub fn add_shapes(self, table: &Table, length: isize, whole: bool, out: &mut Table) {
        let opener = usize::from(whole && !self.generalized());
        if !self.has_shapes(length) || (length == 0 && opener == 1) {
            return;
        }
        let (length, mut sums, mut constant) = (length.unsigned_abs(), table.clone(), 0usize);
        for low in 0..length.div_ceil(2) {
            let high = length - 1 - low;
            let (upper, lower) = (self.power(high), self.power(low));
            let least = if low == 0 { opener } else { 0 };
            let (fixed, step) = match (self.anti(), high == low) {
                (false, false) => (0, upper.saturating_add(lower)),
                (false, true) => (0, upper),
                (true, false) => (lower.saturating_mul(self.base - 1), upper - lower),
                (true, true) => (lower.saturating_mul(self.base / 2), 0),
            };
            constant = constant
                .saturating_add(fixed)
                .saturating_add(step.saturating_mul(least));
            if step != 0 {
                sums.smear(step, self.base - least);
            }
        }
        out.add_shifted(&sums, constant);
    }

    /// The sums below `bound` of one shape, or if `whole` one summand, of each of these lengths.
    pub fn sums(
        self,
        lengths: impl IntoIterator<Item = isize>,
        whole: bool,
        bound: usize,
    ) -> Table {
        lengths
            .into_iter()
            .fold(Table::zero(bound), |table, length| {
                let mut sums = Table::default();
                sums.reset(bound);
                self.add_shapes(&table, length, whole, &mut sums);
                sums
            })
    }

    /// From the sums of at most k summands to those of at most k + 1.
    pub fn add_summand(self, table: &Table) -> Table {
        let mut sums = table.clone();
        for length in self.lengths_below(table.bound()) {
            self.add_shapes(table, crate::base::cast::signed(length), true, &mut sums);
        }
        sums
    }

    /// Zero and the summands below `bound`.
    pub fn summands(self, bound: usize) -> Table {
        self.add_summand(&Table::zero(bound))
    }
}
