//! Sums of palindromes: claims, the search for their lemmas, and what follows from a proof.
//!
//! Each module imports only from those after it: `prove`; `search` and `shrink`; `proof`;
//! `remainder`; and the definitions, which are the single files beside this one.

pub mod case;
pub mod claim;
pub mod claim_file;
pub mod constructions;
pub mod decompose;
pub mod digits;
pub mod explore;
pub mod lemma;
pub mod limits;
pub mod mix;
pub mod proof;
pub mod prove;
pub mod remainder;
pub mod search;
pub mod shrink;
pub mod targets;
pub mod theorem;
pub mod wording;
