//! What a user asks to have proved about sums. A claim may leave parts of its statement open.

use crate::sums::digits::Radix;
use crate::sums::mix::Mix;
use crate::sums::targets::Targets;
use tenet_check::format::{Parity, Summands, WideCase, WideLengths};

#[derive(Clone, Debug)]
pub enum Claim {
    Sum(SumClaim),
    Lengths(WideLengths),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Counts {
    /// Asks for the least number of this kind that can be proved.
    Fewest(Summands),
    Given(Mix),
}

#[derive(Clone, Debug)]
pub struct SumClaim {
    pub radix: Radix,
    pub counts: Counts,
    pub targets: Targets,
    /// Rising. `None` asks for the exceptions to be found.
    pub except: Option<Vec<u32>>,
    /// `None` asks for the least such target, if there is a small one.
    pub tight_at: Option<u32>,
    pub effort: Option<u8>,
    pub hints: Vec<Hint>,
}

/// The long targets that begin and end with given digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub lengths: Parity,
    pub prefix: Vec<u8>,
    pub suffix: Vec<u8>,
}

/// Cases to try first in a region. A wrong hint costs time and nothing else.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub region: Region,
    /// The length from which the cases are expected to serve.
    pub min_length: Option<u8>,
    pub cases: Vec<WideCase>,
}

impl Claim {
    pub fn radix(&self) -> Radix {
        match self {
            Self::Sum(claim) => claim.radix,
            Self::Lengths(claim) => Radix::new(claim.base),
        }
    }

    pub fn targets(&self) -> Targets {
        match self {
            Self::Sum(claim) => claim.targets,
            Self::Lengths(claim) => claim.targets.into(),
        }
    }
}

impl Counts {
    pub fn exactly(&self) -> bool {
        matches!(self, Self::Given(mix) if mix.exactly)
    }

    pub fn only_kind(&self) -> Option<Summands> {
        match self {
            Self::Fewest(kind) => Some(*kind),
            Self::Given(mix) => mix.only_kind(),
        }
    }
}

impl Region {
    pub fn all(lengths: Parity) -> Self {
        Self {
            lengths,
            prefix: Vec::new(),
            suffix: Vec::new(),
        }
    }

    /// The part of this region whose next digits from the two ends are these.
    pub fn inner(&self, high: u8, low: u8) -> Self {
        let (prefix, suffix) = (
            [&self.prefix[..], &[high]].concat(),
            [&[low], &self.suffix[..]].concat(),
        );
        Self {
            lengths: self.lengths,
            prefix,
            suffix,
        }
    }

    pub fn contains(&self, other: &Self) -> bool {
        [Parity::All, other.lengths].contains(&self.lengths)
            && other.prefix.starts_with(&self.prefix)
            && other.suffix.ends_with(&self.suffix)
    }

    pub fn meets(&self, other: &Self) -> bool {
        (self.lengths == other.lengths || [self.lengths, other.lengths].contains(&Parity::All))
            && self.prefix.iter().zip(&other.prefix).all(|(a, b)| a == b)
            && self
                .suffix
                .iter()
                .rev()
                .zip(other.suffix.iter().rev())
                .all(|(a, b)| a == b)
    }
}
