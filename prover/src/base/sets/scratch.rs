//! A dense set that remembers which blocks it has used, so that it empties in time linear in them.

use super::Table;
use super::sparse::{Block, Set};
use crate::base::cast::{id, index};

#[derive(Default)]
pub struct Scratch {
    words: Vec<u64>,
    /// The index of each non-zero word, once.
    used: Vec<u32>,
}

impl Scratch {
    #[inline]
    pub fn word(&self, block: u32) -> u64 {
        self.words.get(index(block)).copied().unwrap_or(0)
    }

    #[inline]
    pub fn add_bits(&mut self, block: usize, bits: u64) {
        if block >= self.words.len() {
            self.words.resize(block + 1, 0);
        }
        if self.words[block] == 0 && bits != 0 {
            self.used.push(id(block));
        }
        self.words[block] |= bits;
    }

    #[inline]
    pub fn insert(&mut self, member: usize) {
        self.add_bits(member / 64, 1 << (member % 64));
    }

    #[inline]
    pub fn add(&mut self, set: &[Block]) {
        set.iter()
            .for_each(|block| self.add_bits(index(block.index), block.bits));
    }

    /// Copies these bits of the table to the blocks from `first` on, which must be empty.
    pub fn copy_row(&mut self, first: usize, table: &Table, bits: std::ops::Range<usize>) {
        let end = first + bits.len().div_ceil(64);
        if end > self.words.len() {
            self.words.resize(end, 0);
        }
        let (row, mut used) = (&mut self.words[first..end], self.used.len());
        table.copy(bits, row);
        // With no branch, which here could not be predicted.
        self.used.resize(used + row.len(), 0);
        for (block, &word) in (id(first)..).zip(&*row) {
            self.used[used] = block;
            used += usize::from(word != 0);
        }
        self.used.truncate(used);
    }

    pub fn clear(&mut self) {
        self.used
            .drain(..)
            .for_each(|block| self.words[index(block)] = 0);
    }

    pub fn load(&mut self, set: &[Block]) {
        self.clear();
        self.add(set);
    }

    pub fn blocks(&self) -> usize {
        self.used.len()
    }

    #[inline]
    pub fn includes(&self, set: &[Block]) -> bool {
        set.iter()
            .all(|block| block.bits & !self.word(block.index) == 0)
    }

    pub fn meets(&self, set: &[Block]) -> bool {
        set.iter()
            .any(|block| block.bits & self.word(block.index) != 0)
    }

    /// How many members of `set` are not here.
    pub fn lacks(&self, set: &[Block]) -> u32 {
        set.iter()
            .map(|block| (block.bits & !self.word(block.index)).count_ones())
            .sum()
    }

    pub fn intersection(&self, set: &[Block]) -> Set {
        let common = |block: &Block| Block {
            index: block.index,
            bits: block.bits & self.word(block.index),
        };
        set.iter()
            .map(common)
            .filter(|block| block.bits != 0)
            .collect()
    }

    pub fn to_set(&self) -> Set {
        let block = |&index: &u32| Block {
            index,
            bits: self.word(index),
        };
        let mut set: Set = self.used.iter().map(block).collect();
        set.sort_unstable_by_key(|block| block.index);
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::sets::sparse;
    use proptest::collection::{btree_set, vec};
    use proptest::prelude::*;
    use std::collections::BTreeSet;

    /// The first and last bits of a few blocks.
    fn member() -> impl Strategy<Value = usize> {
        (0..4usize, 0..2usize).prop_map(|(block, end)| block * 128 + end * 63)
    }

    proptest! {
        #![proptest_config(crate::base::seeded(256))]

        #[test]
        fn it_agrees_with_an_ordered_set(
            cleared in vec(member(), 0..8), inserted in vec(member(), 0..12), other in btree_set(member(), 0..4),
        ) {
            let mut scratch = Scratch::default();
            cleared.iter().for_each(|&member| scratch.insert(member));
            scratch.clear();
            inserted.iter().for_each(|&member| scratch.insert(member));
            let (model, stored) = (BTreeSet::from_iter(inserted), sparse::from_rising(other.clone()));
            assert!(sparse::members(&scratch.to_set()).eq(model.iter().copied()));
            assert_eq!(sparse::len(&stored), other.len());
            assert_eq!(scratch.includes(&stored), other.is_subset(&model));
            assert_eq!(scratch.meets(&stored), !other.is_disjoint(&model));
            assert_eq!(index(scratch.lacks(&stored)), (&other - &model).len());
            assert_eq!(scratch.intersection(&stored), sparse::from_rising(&other & &model));
            scratch.add(&stored);
            assert_eq!(scratch.to_set(), sparse::from_rising(&other | &model));
        }
    }
}
