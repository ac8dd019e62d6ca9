//! Sums of palindromes: claims, the search for their lemmas, and what follows from a proof.

pub mod claim;
pub mod claim_file;
pub mod constructions;
pub mod decompose;
pub mod digits;
pub mod explore;
pub mod grid;
pub mod lemma;
pub mod proof;
pub mod remainder;
pub mod search;
pub mod shrink;
