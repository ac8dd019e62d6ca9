//! The words of one length that no state has finished yet.

use crate::base::cast::{index, signed};
use crate::base::sets::Table;

/// The blocks of 64 words that are not empty, each with its first word.
pub struct OpenWords(Vec<(isize, u64)>);

impl OpenWords {
    pub fn all(count: usize) -> Self {
        let block = |start: usize| (signed(start), u64::MAX >> (64 - (count - start).min(64)));
        Self((0..count).step_by(64).map(block).collect())
    }

    pub fn least(&self) -> Option<usize> {
        self.0
            .first()
            .map(|&(start, bits)| start.unsigned_abs() + index(bits.trailing_zeros()))
    }

    pub fn count_in(&self, (sums, from): (&Table, isize)) -> u32 {
        self.0
            .iter()
            .map(|&(start, bits)| (bits & sums.window(from + start)).count_ones())
            .sum()
    }

    pub fn remove(&mut self, (sums, from): (&Table, isize)) {
        self.0.retain_mut(|(start, bits)| {
            *bits &= !sums.window(from + *start);
            *bits != 0
        });
    }
}
