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
