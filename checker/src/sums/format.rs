//! What a certificate about sums holds. The order of the fields is that of the canonical form.
//!
//! The narrow integer types are deliberate: the rules compute in 64 bits, where no product of
//! these values can overflow.

use crate::format::{Statement, json_types};
use std::num::{NonZeroU8, NonZeroU16};

json_types! {
    /// The targets that are not sums of at most `at_most` summands are exactly those in `except`.
    pub struct Sum {
        pub base: u8,
        pub summands: Summands,
        pub targets: Parity,
        pub at_most: NonZeroU8,
        #[serde(default)]
        pub except: Vec<u32>,
        /// A target that needs all `at_most` summands.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tight_at: Option<u32>,
    }

    /// Each target of n ≥ `min_length` digits is, for some case, a sum of one summand of length
    /// n - d for each offset d in that case.
    pub struct Lengths {
        pub base: u8,
        pub summands: Summands,
        pub targets: Parity,
        pub min_length: NonZeroU8,
        pub lengths: Parity,
        pub cases: Vec<Vec<i8>>,
    }

    /// The claim, a statement about sums or lengths, is false at this number.
    pub struct Refutation {
        pub claim: Box<Statement>,
        pub counterexample: u32,
    }

    #[derive(Copy, PartialOrd, Ord)]
    #[serde(rename_all = "kebab-case")]
    pub enum Summands {
        Palindrome,
        Antipalindrome,
        GeneralizedPalindrome,
        GeneralizedAntipalindrome,
    }

    #[derive(Copy)]
    #[serde(rename_all = "kebab-case")]
    pub enum Parity {
        All,
        Even,
        Odd,
    }

    /// Each long target whose length has this parity is a sum by one of the cases.
    pub struct Lemma {
        pub lengths: Parity,
        pub cases: Vec<Case>,
        /// Each is (case, u, v).
        pub states: Vec<(usize, i32, i32)>,
        /// A node for each pair of first and last digits that a target can have.
        pub first: Vec<usize>,
        pub nodes: Vec<Node>,
    }

    pub struct Case {
        pub offsets: Vec<i8>,
        pub fixed: Vec<u16>,
    }

    /// Each word of `from` or more digits, of the lemma's parity, is finished by a state here.
    pub struct Node {
        pub from: u8,
        pub states: Vec<usize>,
        /// A node for each pair of first and last digits.
        pub next: Vec<usize>,
    }

    /// As `Sum`, with a count for each kind of summand, and a residue class for the targets.
    pub struct WideSum {
        pub base: u8,
        /// At least one, with the kinds rising in the order of `Summands`.
        pub summands: Vec<Quota>,
        /// Whether each count must be met, or is only a bound.
        pub exactly: bool,
        pub targets: Residue,
        pub except: Vec<u32>,
        /// A target that is no sum if any one count is lowered. Not allowed with `exactly`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tight_at: Option<u32>,
    }

    /// As `Lengths`, with a residue class for the targets.
    pub struct WideLengths {
        pub base: u8,
        pub summands: Summands,
        pub targets: Residue,
        pub min_length: NonZeroU8,
        pub lengths: Parity,
        pub cases: Vec<Vec<i8>>,
    }

    #[derive(Copy)]
    pub struct Quota {
        pub kind: Summands,
        pub count: NonZeroU8,
    }

    /// The natural numbers that leave this residue, which is less than the modulus.
    #[derive(Copy)]
    pub struct Residue {
        pub modulus: NonZeroU16,
        pub residue: u16,
    }

    /// As `Lemma`, with a kind for each summand and a class of words for each node.
    pub struct WideLemma {
        pub lengths: Parity,
        pub cases: Vec<WideCase>,
        pub states: Vec<(usize, i32, i32)>,
        pub first: Vec<usize>,
        pub nodes: Vec<WideNode>,
    }

    pub struct WideCase {
        pub terms: Vec<Term>,
        pub fixed: Vec<Fixed>,
    }

    /// A summand with `offset` digits fewer than the target.
    #[derive(Copy)]
    pub struct Term {
        pub kind: Summands,
        pub offset: i8,
    }

    #[derive(Copy)]
    pub struct Fixed {
        pub kind: Summands,
        pub value: u16,
    }

    pub struct WideNode {
        pub from: u8,
        /// (M, u, v): the node speaks of the m-digit words w for which M divides w + u·b^m + v.
        pub class: (NonZeroU16, u16, u16),
        pub states: Vec<usize>,
        /// A node for each pair of first and last digits that the class admits.
        pub next: Vec<usize>,
    }
}
