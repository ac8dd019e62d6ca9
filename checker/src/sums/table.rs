//! Sets of numbers as bits, so that the searches handle 64 numbers at once.

use crate::error::{Fault, Result, require};
use crate::limits::Budget;

/// A set of sums: bit i of word j stands for the number 64·j + i. It holds nothing but sums, and
/// holds each sum that is less than the bound with which it was made.
pub struct Table {
    words: Vec<u64>,
}

/// Some of 64 consecutive numbers: bit i stands for `start` + i.
pub struct Window {
    pub start: i64,
    pub bits: u64,
}

/// The word and the bit that stand for a number. A negative number lies outside every table.
fn locate(number: i64) -> (usize, i64) {
    let word = usize::try_from(number.div_euclid(64)).unwrap_or(usize::MAX);
    (word, number.rem_euclid(64))
}

impl Table {
    /// The empty sum alone.
    pub fn zero() -> Self {
        Table { words: vec![1] }
    }

    /// Adds one of the terms to each sum, in each way, and does so `times` times.
    pub fn add(&mut self, terms: &[i64], times: u8, below: i64, budget: &mut Budget) -> Result<()> {
        let size = locate(below).0 + 2;
        for passes in (1..=usize::from(times)).rev() {
            let words = self.words.iter().copied().enumerate();
            let occupied = Vec::from_iter(words.filter(|&(_, word)| word != 0));
            let cost = 8 * size + 2 * occupied.len() * terms.len();
            // Later passes will hardly be cheaper, so a search that cannot end stops here.
            require(passes * cost <= 1 << 33, Fault::WORK_LIMIT)?;
            budget.spend(1, cost)?;
            self.words = vec![0; size];
            for &term in terms {
                let (skip, shift) = locate(term);
                for &(j, word) in occupied.iter().take_while(|(j, _)| j + skip + 1 < size) {
                    self.words[j + skip] |= word << shift;
                    // What the shift pushes out belongs to the next word.
                    self.words[j + skip + 1] |= word >> 1 >> (63 - shift);
                }
            }
        }
        Ok(())
    }

    /// Bit i says whether the table holds `start` + i.
    fn bits_from(&self, start: i64) -> u64 {
        let word = |number| self.words.get(locate(number).0).copied().unwrap_or(0);
        let shift = locate(start).1;
        (word(start) >> shift) + (word(start + 64) << 1 << (63 - shift))
    }
}

impl Window {
    /// Takes out each number that is a sum of the table plus `shift`, for one of these pairs.
    pub fn remove<'a>(
        &mut self,
        shifted: impl Iterator<Item = (&'a Table, i64)>,
        budget: &mut Budget,
    ) -> Result<()> {
        budget.spend(1, 16)?;
        for (table, shift) in shifted {
            if self.bits == 0 {
                break;
            }
            budget.spend(1, 4)?;
            self.bits &= !table.bits_from(self.start - shift);
        }
        Ok(())
    }

    pub fn least(&self) -> Option<i64> {
        (self.bits != 0).then(|| self.start + i64::from(self.bits.trailing_zeros()))
    }
}
