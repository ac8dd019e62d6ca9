//! A set of numbers below a bound, with the shifts that add a progression to all of them at once.

use super::Progression;
use super::sparse::ones;
use crate::base::cast::signed;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Table {
    /// As many as may be non-zero.
    words: Vec<u64>,
    bound: usize,
}

impl Table {
    /// The set {0}, in which sums of `bound` or more will be lost.
    pub fn zero(bound: usize) -> Self {
        Self {
            words: vec![u64::from(bound > 0)],
            bound,
        }
    }

    pub fn reset(&mut self, bound: usize) {
        self.words.clear();
        self.bound = bound;
    }

    pub fn bound(&self) -> usize {
        self.bound
    }

    pub fn words(&self) -> usize {
        self.words.len()
    }

    #[inline(always)]
    fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }

    #[inline]
    pub fn contains(&self, number: usize) -> bool {
        self.word(number / 64) >> (number % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, number: usize) {
        if number / 64 >= self.words.len() {
            self.words.resize(number / 64 + 1, 0);
        }
        self.words[number / 64] |= 1 << (number % 64);
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        let words = self.words.iter().enumerate();
        words.flat_map(|(at, &word)| ones(word).map(move |bit| at * 64 + bit))
    }

    /// The numbers below the bound that are not members.
    pub fn gaps(&self) -> impl Iterator<Item = usize> {
        self.gaps_in(Progression::new(1, 0))
    }

    /// The gaps that lie in this class.
    pub fn gaps_in(&self, class: Progression) -> impl Iterator<Item = usize> {
        let missing = move |at| class.word(at) & !self.word(at);
        let words = 0..self.bound.div_ceil(64);
        let gaps = words.flat_map(move |at| ones(missing(at)).map(move |bit| at * 64 + bit));
        gaps.take_while(|&gap| gap < self.bound)
    }

    /// The 64 bits from `start` on. A negative number is no member.
    #[inline(always)]
    pub fn window(&self, start: isize) -> u64 {
        let (at, shift) = (start >> 6, start & 63);
        let (low, high) = (
            self.word(at.cast_unsigned()),
            self.word((at + 1).cast_unsigned()),
        );
        low >> shift | (high << 1) << (63 - shift)
    }

    /// Writes these bits to `out`, which has just the words to hold them.
    pub(super) fn copy(&self, bits: std::ops::Range<usize>, out: &mut [u64]) {
        let (first, shift) = (bits.start / 64, bits.start % 64);
        if let Some(words) = self.words.get(first..=first + out.len()) {
            for ((word, low), high) in out.iter_mut().zip(words).zip(&words[1..]) {
                *word = low >> shift | (high << 1) << (63 - shift);
            }
        } else {
            for (word, start) in out.iter_mut().zip(bits.clone().step_by(64)) {
                *word = self.window(signed(start));
            }
        }
        if let Some(last) = out.get_mut(bits.len() / 64) {
            *last &= (1 << (bits.len() % 64)) - 1;
        }
    }

    /// Adds `other`, moved up by `distance`.
    pub fn add_shifted(&mut self, other: &Self, distance: usize) {
        if distance < self.bound {
            self.grow((other.words.len() * 64).saturating_add(distance));
            for (at, word) in self.words.iter_mut().enumerate().skip(distance / 64) {
                *word |= other.window(signed(at * 64) - signed(distance));
            }
            self.cut();
        }
    }

    /// Replaces each member x by x, x + step, …, x + (count - 1)·step, in about log₂ count passes.
    pub fn smear(&mut self, step: usize, count: usize) {
        let mut done = 1;
        while done < count {
            let more = done.min(count - done);
            let distance = step.saturating_mul(more);
            if distance < self.bound {
                self.grow(self.words.len() * 64 + distance);
                or_shifted(&mut self.words, distance);
                self.cut();
            }
            done += more;
        }
    }

    fn grow(&mut self, bits: usize) {
        let words = bits.min(self.bound).div_ceil(64);
        self.words.resize(words.max(self.words.len()), 0);
    }

    fn cut(&mut self) {
        if let Some(last) = self.words.get_mut(self.bound / 64) {
            *last &= (1 << (self.bound % 64)) - 1;
        }
    }
}

/// words |= words << distance. It goes from the top down, in runs that do not overlap their source.
fn or_shifted(words: &mut [u64], distance: usize) {
    let (gap, shift) = (distance / 64, distance % 64);
    let joined = |high: u64, low: u64| high << shift | (low >> 1) >> (63 - shift);
    let mut end = words.len();
    while gap >= 8 && end > gap + 1 {
        let start = (end - gap).max(gap + 1);
        let (source, target) = words[..end].split_at_mut(start);
        let (highs, lows) = (&source[start - gap..], &source[start - gap - 1..]);
        for ((word, &high), &low) in target.iter_mut().zip(highs).zip(lows) {
            *word |= joined(high, low);
        }
        end = start;
    }
    for at in (gap..end).rev() {
        let low = if at > gap { words[at - gap - 1] } else { 0 };
        words[at] |= joined(words[at - gap], low);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::collection::btree_set;
    use proptest::prelude::*;
    use std::collections::BTreeSet;

    fn table(members: &BTreeSet<usize>, bound: usize) -> Table {
        let mut table = Table::default();
        table.reset(bound);
        members.iter().for_each(|&member| table.insert(member));
        table
    }

    /// Within a word, whole words, and far enough for `or_shifted` to work in runs.
    fn distance() -> impl Strategy<Value = usize> {
        prop_oneof![
            0..70usize,
            (0..12usize).prop_map(|words| words * 64),
            500..3000usize
        ]
    }

    proptest! {
        #![proptest_config(crate::base::seeded(256))]

        #[test]
        fn shifts_add_to_each_member_and_stop_at_the_bound(
            members in btree_set(0..2000usize, 0..30), bound in 2000..5000usize,
            step in distance(), count in 1..12usize,
        ) {
            let moved = |multiples: std::ops::Range<usize>| {
                let sums = multiples.flat_map(|times| members.iter().map(move |x| x + times * step));
                BTreeSet::from_iter(sums.filter(|&sum| sum < bound))
            };
            let [mut smeared, mut shifted, source] = [(); 3].map(|()| table(&members, bound));
            smeared.smear(step, count);
            assert_eq!(BTreeSet::from_iter(smeared.members()), moved(0..count));
            shifted.add_shifted(&source, step);
            assert_eq!(BTreeSet::from_iter(shifted.members()), moved(0..2));
        }

        #[test]
        fn a_window_may_begin_anywhere(members in btree_set(0..200usize, 0..100), start in -130..270isize) {
            let is_member = |bit: &usize| members.iter().any(|&x| signed(x) == start + signed(*bit));
            assert!(ones(table(&members, 200).window(start)).eq((0..64).filter(is_member)));
        }

        #[test]
        fn the_gaps_of_a_class_are_its_other_numbers_below_the_bound(
            members in btree_set(0..200usize, 0..100), bound in 200..500usize,
            modulus in prop_oneof![1..5usize, 1..150usize], member in 0..300usize,
        ) {
            let is_gap = |x: &usize| x % modulus == member % modulus && !members.contains(x);
            let table = table(&members, bound);
            assert!(table.gaps_in(Progression::new(modulus, member)).eq((0..bound).filter(is_gap)));
        }
    }
}
