//! Sums of palindromes: claims, the search for their lemmas, and what follows from a proof.
//!
//! Each module imports only from those after it: `search` and `shrink`, `proof`, `remainder`,
//! and the plain data in `claim`, `digits` and `limits`.

pub mod claim;
pub mod claim_file;
pub mod constructions;
pub mod decompose;
pub mod digits;
pub mod explore;
pub mod limits;
pub mod proof;
pub mod remainder;
pub mod search;
pub mod shrink;
