//! The guessed digits of summands. Summands of one length act as one, whose digit is their sum.

use crate::sums::digits::Digits;
use std::ops::RangeInclusive;

/// The summands of a case that have one offset.
#[derive(Clone, Copy)]
pub struct Group {
    digits: Digits,
    count: usize,
    /// From the length on which the word is centred.
    pub offset: isize,
}

pub fn groups(digits: Digits, offsets: &[i8], centre: isize) -> Vec<Group> {
    let mut offsets = offsets.to_vec();
    offsets.sort_unstable();
    offsets
        .chunk_by(|a, b| a == b)
        .map(|same| Group {
            digits,
            count: same.len(),
            offset: isize::from(same[0]) - centre,
        })
        .collect()
}

impl Group {
    pub fn most(self) -> usize {
        self.count * (self.digits.base - 1)
    }

    /// How many guesses must be remembered until their mirror images are due.
    pub fn memory(self) -> usize {
        self.offset.unsigned_abs()
    }

    pub fn mirror(self, digit: usize) -> usize {
        if self.digits.anti() {
            self.most() - digit
        } else {
            digit
        }
    }

    /// What the leading digits can add up to.
    pub fn leading(self) -> RangeInclusive<usize> {
        (if self.digits.generalized() {
            0
        } else {
            self.count
        })..=self.most()
    }

    /// The same for the last digits.
    pub fn trailing(self) -> RangeInclusive<usize> {
        let ends = [
            self.mirror(*self.leading().start()),
            self.mirror(self.most()),
        ];
        ends[0].min(ends[1])..=ends[0].max(ends[1])
    }

    /// Whether the guesses that are left when the two ends meet, with that for the middle digit if
    /// there is one, make the centre of a summand. `memory` holds mirror images, the oldest first.
    pub fn closes(self, memory: &[usize], middle: Option<usize>) -> bool {
        let centre: Vec<usize> = memory
            .iter()
            .copied()
            .chain(middle.map(|digit| self.mirror(digit)))
            .collect();
        self.digits
            .has_shapes(crate::base::cast::signed(centre.len()))
            && centre
                .iter()
                .zip(centre.iter().rev())
                .all(|(&a, &b)| a == self.mirror(b))
    }

    /// Remembers the guess. Returns the digit that is due at the other end, and the new memory.
    pub fn remember(self, memory: &[usize], guess: usize) -> (usize, Vec<usize>) {
        let mut memory = [memory, &[self.mirror(guess)]].concat();
        (memory.remove(0), memory)
    }
}

/// Every way to pick one number from each range, the last changing fastest.
pub fn picks(ranges: impl IntoIterator<Item = RangeInclusive<usize>>) -> Vec<Vec<usize>> {
    ranges.into_iter().fold(vec![Vec::new()], |picks, range| {
        picks
            .iter()
            .flat_map(|pick: &Vec<usize>| {
                range.clone().map(move |last| [&pick[..], &[last]].concat())
            })
            .collect()
    })
}

/// The lists as part of a state's name.
pub fn label<'a>(lists: impl IntoIterator<Item = &'a Vec<usize>>) -> String {
    let digit = |&digit: &usize| {
        if digit < 10 {
            digit.to_string()
        } else {
            format!("x{digit}x")
        }
    };
    lists
        .into_iter()
        .filter(|list| !list.is_empty())
        .map(|list| format!("_{}", list.iter().map(digit).collect::<String>()))
        .collect()
}
