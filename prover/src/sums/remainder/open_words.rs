//! The words of one length that no state has finished yet.

use crate::base::cast::{index, signed};
use crate::base::sets::{Progression, Table};

/// The blocks of 64 words that are not empty, each with its first word.
pub struct OpenWords(Vec<(isize, u64)>);

impl OpenWords {
    /// The members of `values` below `bound`.
    pub fn new(values: Progression, bound: usize) -> Self {
        let block = |start: usize| {
            let below = u64::MAX >> (64 - (bound - start).min(64));
            (signed(start), values.word(start / 64) & below)
        };
        let blocks = (0..bound).step_by(64).map(block);
        Self(blocks.filter(|block| block.1 != 0).collect())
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
