//! Sample words, on which cases are tried before a proof is attempted.

use crate::base::cast::{byte, size};
use crate::base::ids::id_type;
use crate::base::sets::{Scratch, Set, Table};
use crate::sums::digits::{Radix, has_parity, round_up};
use crate::sums::remainder::{CaseId, Remainders};
use crate::sums::targets::WordClass;
use rustc_hash::FxHashMap;
use tenet_check::format::Parity;

/// So many samples from earlier prefixes are used, which leaves room for as many new ones.
const INHERITED: usize = 64;

id_type!(
/// It holds until the next [`Samples::inherit`].
pub SampleId
);

struct Sample {
    word: Vec<u8>,
    /// For each case that has been asked about, the states that finish the word.
    finishers: FxHashMap<CaseId, Set>,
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
    pub fn new(radix: Radix, length: usize, lengths: Parity) -> Self {
        let (mut samples, mut noise) = (Self::default(), 1u64);
        for kind in 0..8 {
            let length = round_up(length + kind % 2, lengths);
            let mut digit = |_| {
                noise = noise.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
                [0, radix.base - 1]
                    .get(kind / 2)
                    .copied()
                    .unwrap_or(size(noise >> 40) % radix.base)
            };
            samples.add((0..length).map(&mut digit).map(byte).collect());
        }
        samples
    }

    pub fn add(&mut self, word: Vec<u8>) -> SampleId {
        self.samples.push(Sample {
            word,
            finishers: FxHashMap::default(),
        });
        SampleId::new(self.samples.len() - 1)
    }

    pub fn word(&self, sample: SampleId) -> &[u8] {
        &self.samples[sample].word
    }

    /// Forgets old samples, and lists those of the rest that are in the class and have `from` or
    /// more digits.
    pub fn inherit(
        &mut self,
        radix: Radix,
        class: WordClass,
        from: usize,
        lengths: Parity,
    ) -> Vec<SampleId> {
        self.samples
            .drain(..self.samples.len().saturating_sub(INHERITED));
        let suits = |word: &[u8]| {
            word.len() >= from && has_parity(word.len(), lengths) && class.contains(radix, word)
        };
        SampleId::below(self.samples.len())
            .filter(|&sample| suits(self.word(sample)))
            .collect()
    }

    /// Whether a state of this case in `set` finishes the sample.
    pub fn finishes(
        &mut self,
        automaton: &Remainders,
        set: &Scratch,
        case: CaseId,
        sample: SampleId,
    ) -> bool {
        let Sample { word, finishers } = &mut self.samples[sample];
        set.meets(
            finishers
                .entry(case)
                .or_insert_with(|| automaton.cases[case].finishers(word, &mut self.line)),
        )
    }
}
