//! Chooses cases for a prefix: the cheapest few that finish every sample word.

use crate::base::cast::{byte, size};
use crate::base::sets::{Scratch, Set, Table};
use crate::sums::digits::{Digits, has_parity, round_up};
use crate::sums::remainder::{Remainders, within_limits};
use rustc_hash::FxHashMap;
use tenet_check::format::{Case, Parity};

/// One bit for each sample in use.
pub type Mask = u128;
/// So many samples from earlier prefixes are used, which leaves room for as many new ones.
const INHERITED: usize = 64;
const MAX_CANDIDATES: usize = 4000;

/// Every case of at most `count` summands that can reach a long target, the shortest lists first.
pub fn candidates(digits: Digits, count: usize, depth: usize, lengths: Parity) -> Vec<Case> {
    // Leading zeros let a generalized antipalindrome be longer than the target.
    let least: i8 = if digits.generalized() && digits.anti() {
        -1
    } else {
        0
    };
    let offsets: Vec<i8> = (least..=byte(depth).cast_signed()).collect();
    let one_is_summand = digits.sieve(1, 2).contains(1);
    let (mut lists, mut cases) = (vec![Vec::new()], Vec::new());
    for used in 1..=count {
        let longer = |list: &Vec<i8>| -> Vec<Vec<i8>> {
            let later = offsets
                .iter()
                .filter(|&d| list.last().is_none_or(|last| d >= last));
            later.map(|&d| [&list[..], &[d]].concat()).collect()
        };
        lists = lists
            .iter()
            .flat_map(longer)
            .filter(|list| list[0] <= 3 && digits.suits(list, lengths))
            .collect();
        lists.sort_by_key(|list| list.last().copied());
        lists.truncate(MAX_CANDIDATES / count);
        for list in &lists {
            cases.push(Case {
                offsets: list.clone(),
                fixed: Vec::new(),
            });
            if used < count && one_is_summand && digits.base == 2 {
                cases.push(Case {
                    offsets: list.clone(),
                    fixed: vec![1],
                });
            }
        }
    }
    cases.retain(|case| within_limits(digits, std::slice::from_ref(case)));
    cases
}

struct Sample {
    word: Vec<u8>,
    /// For each case that has been asked about, the states that finish the word.
    finishers: FxHashMap<usize, Set>,
}

/// Inner words that cases have failed on. A word that is hard for one prefix is often hard for others.
#[derive(Default)]
pub struct Samples {
    /// The most recently useful last.
    samples: Vec<Sample>,
    line: Table,
}

impl Samples {
    /// Begins with runs of one digit, and a few words without a pattern.
    pub fn new(digits: Digits, length: usize, lengths: Parity) -> Self {
        let (mut samples, mut noise) = (Self::default(), 1u64);
        for kind in 0..8 {
            let length = round_up(length + kind % 2, lengths);
            let mut digit = |_| {
                noise = noise.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
                [0, digits.base - 1]
                    .get(kind / 2)
                    .copied()
                    .unwrap_or(size(noise >> 40) % digits.base)
            };
            samples.add((0..length).map(&mut digit).map(byte).collect());
        }
        samples
    }

    pub fn add(&mut self, word: Vec<u8>) -> usize {
        self.samples.push(Sample {
            word,
            finishers: FxHashMap::default(),
        });
        self.samples.len() - 1
    }

    pub fn word(&self, sample: usize) -> &[u8] {
        &self.samples[sample].word
    }

    /// Forgets old samples, and lists those of the rest that have `from` or more digits.
    pub fn inherit(&mut self, from: usize, lengths: Parity) -> Vec<usize> {
        self.samples
            .drain(..self.samples.len().saturating_sub(INHERITED));
        let suits = |word: &[u8]| word.len() >= from && has_parity(word.len(), lengths);
        (0..self.samples.len())
            .filter(|&sample| suits(self.word(sample)))
            .collect()
    }

    /// Whether a state of this case in `set` finishes the sample.
    pub fn finishes(
        &mut self,
        automaton: &Remainders,
        set: &Scratch,
        case: usize,
        sample: usize,
    ) -> bool {
        let Sample { word, finishers } = &mut self.samples[sample];
        set.meets(
            finishers
                .entry(case)
                .or_insert_with(|| automaton.grids[case].finishers(word, &mut self.line)),
        )
    }
}

#[derive(Clone, Copy)]
pub struct Offer {
    pub case: usize,
    pub cost: u32,
    pub finishes: Mask,
}

/// The cheapest choice of at most `most` cases that finish all of `wanted`.
pub fn cheapest(offers: &[Offer], wanted: Mask, most: usize) -> Option<Vec<usize>> {
    let mut sorted = offers.to_vec();
    sorted.sort_by_key(|offer| (offer.cost, offer.finishes.count_zeros()));
    let mut useful: Vec<Offer> = Vec::new();
    for offer in sorted {
        if useful
            .iter()
            .all(|cheaper| offer.finishes & !cheaper.finishes != 0)
        {
            useful.push(offer);
        }
    }
    let mut best = (u32::MAX, None);
    extend(&useful, wanted, most, 0, &mut Vec::new(), &mut best);
    best.1
}

fn extend(
    offers: &[Offer],
    open: Mask,
    most: usize,
    cost: u32,
    chosen: &mut Vec<usize>,
    best: &mut (u32, Option<Vec<usize>>),
) {
    if open == 0 {
        *best = (cost, Some(chosen.clone()));
    } else if chosen.len() < most {
        // The latest sample is the likeliest to be hard, so it has the fewest branches.
        let sample: Mask = 1 << open.ilog2();
        for offer in offers.iter().filter(|offer| offer.finishes & sample != 0) {
            if cost + offer.cost >= best.0 {
                break;
            }
            chosen.push(offer.case);
            extend(
                offers,
                open & !offer.finishes,
                most,
                cost + offer.cost,
                chosen,
                best,
            );
            chosen.pop();
        }
    }
}
