//! Summands as digit strings, and tables of their sums.

use crate::base::sets::Table;
use tenet_check::format::{Parity, Summands};

pub const MAX_BASE: usize = 36;

/// A base, and the arithmetic of words in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radix {
    pub base: usize,
}

/// The first and last digit of a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ends {
    pub high: usize,
    pub low: usize,
}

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

/// Digits as 0 to 9, then a to z.
pub fn spell(digits: impl IntoIterator<Item = u8>) -> String {
    let letter = |digit: u8| char::from_digit(digit.into(), 36).unwrap_or('?');
    digits.into_iter().map(letter).collect()
}

impl Radix {
    pub fn new(base: u8) -> Self {
        Self { base: base.into() }
    }

    pub fn of(self, kind: Summands) -> Digits {
        Digits {
            base: self.base,
            kind,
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
}

impl Digits {
    pub fn new(base: u8, kind: Summands) -> Self {
        Self {
            base: base.into(),
            kind,
        }
    }

    pub fn radix(self) -> Radix {
        Radix { base: self.base }
    }

    pub fn power(self, exponent: usize) -> usize {
        self.radix().power(exponent)
    }

    pub fn length(self, number: usize) -> usize {
        self.radix().length(number)
    }

    pub fn word(self, number: usize, length: usize) -> Vec<u8> {
        self.radix().word(number, length)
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

    /// In an even base no digit is its own complement, so antipalindromes have even lengths.
    pub fn has_shapes(self, length: isize) -> bool {
        length >= 0 && !(self.anti() && self.base.is_multiple_of(2) && length % 2 == 1)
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

    /// Each member of the table plus each summand, or if not `required`, plus nothing.
    /// Zero is a summand of the generalized kinds.
    pub fn add_summand(self, table: &Table, required: bool) -> Table {
        let mut sums = table.clone();
        if required && !self.generalized() {
            sums.reset(table.bound());
        }
        for length in self.lengths_below(table.bound()) {
            self.add_shapes(table, crate::base::cast::signed(length), true, &mut sums);
        }
        sums
    }

    /// Zero and the summands below `bound`.
    pub fn summands(self, bound: usize) -> Table {
        self.add_summand(&Table::zero(bound), false)
    }

    pub fn least_summand(self) -> usize {
        match (self.generalized(), self.anti()) {
            (true, _) => 0,
            (false, false) => 1,
            // The digits 1 and b - 2, or the one digit that is its own complement.
            (false, true) if self.base.is_multiple_of(2) => 2 * self.base - 2,
            (false, true) => self.base / 2,
        }
    }

    /// The greatest number that divides the difference of any two summands.
    pub fn common_modulus(self) -> usize {
        match (self.base, self.anti()) {
            // The first digit is 1, which fixes the last.
            (2, _) if !self.generalized() => 2,
            (_, false) => 1,
            // Mirrored digits add up to b - 1, and a middle digit is half of that.
            (base, true) if base.is_multiple_of(2) => base - 1,
            (base, true) => base / 2,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::cast::signed;

    fn all_digits() -> impl Iterator<Item = Digits> {
        use Summands::*;
        let kinds = [
            Palindrome,
            Antipalindrome,
            GeneralizedPalindrome,
            GeneralizedAntipalindrome,
        ];
        (2..=7).flat_map(move |base| kinds.map(|kind| Digits::new(base, kind)))
    }

    #[test]
    fn words_and_lengths_change_at_the_powers() {
        let radix = Radix::new(3);
        assert_eq!(
            [0, 1, 2, 3, 8, 9].map(|n| radix.length(n)),
            [0, 1, 1, 2, 2, 3]
        );
        assert_eq!(radix.word(11, 4), [0, 1, 0, 2]);
        assert_eq!(radix.value(&[0, 1, 0, 2]), 11);
        assert_eq!(radix.power(41), usize::MAX);
    }

    #[test]
    fn the_shapes_are_the_words_that_mirror_themselves() {
        for digits in all_digits() {
            for (length, whole) in (0..=5).flat_map(|length| [(length, false), (length, true)]) {
                let is_wanted = |&number: &usize| {
                    let word = digits.word(number, length);
                    let mut pairs = word.iter().zip(word.iter().rev());
                    pairs.all(|(&a, &b)| digits.mirror(a.into()) == usize::from(b))
                        && (!whole || digits.generalized() || word.first() > Some(&0))
                };
                let mut found = Table::default();
                found.reset(usize::MAX);
                digits.add_shapes(&Table::zero(usize::MAX), signed(length), whole, &mut found);
                let expected = (0..digits.power(length)).filter(is_wanted);
                assert!(found.members().eq(expected), "{digits:?} {length} {whole}");
            }
        }
    }

    #[test]
    fn the_least_summand_and_the_common_modulus_are_those_of_a_table() {
        for digits in all_digits() {
            let table = digits.add_summand(&Table::zero(1 << 14), true);
            let least = table.members().next().unwrap();
            let differences = table.members().map(|summand| summand - least);
            let expected = (least, differences.fold(0, num_integer::gcd));
            let found = (digits.least_summand(), digits.common_modulus());
            assert_eq!(found, expected, "{digits:?}");
        }
    }
}
