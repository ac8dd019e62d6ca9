//! The reasons to refuse a certificate about sums, each with its exit status.

use super::*;

impl Fault {
    pub const DEPTH: Self = Self(1, "a state is deeper than the node's shortest word (S1)");
    pub const STEP: Self = Self(1, "a successor holds a state that no step reaches (S2)");
    pub const CLASS: Self = Self(1, "the class does not lead to that of a successor (S2)");
    pub const UNFINISHED: Self = Self(1, "no state of the node finishes this word (S3)");
    pub const CASE: Self = Self(1, "a case that the statement does not allow (S5)");
    pub const UNCOVERED: Self = Self(1, "no lemma covers the lengths of one parity (S6)");
    pub const SMALL_CASE: Self = Self(1, "the statement is false at this number (S7)");
    pub const EXCEPTION: Self = Self(1, "an exception among numbers that lemmas cover (S7)");
    pub const NOT_TIGHT: Self = Self(1, "`tight_at` does not need every summand (S8)");
    pub const NOT_REFUTED: Self = Self(1, "the claim does not fail at this number (S9)");
    pub const TABLE_LIMIT: Self = Self(3, "over the limit of 2^28 numbers in a search");
    pub const WORK_LIMIT: Self = Self(3, "over the limit of 2^33 operations in the searches");
    pub const TOTAL_LIMIT: Self = Self(3, "over the limit of 2^39 operations in the steps");
    pub const STEP_LIMIT: Self = Self(3, "over the limit of 2^23 steps from one node");
}

/// A rule holds if its search has found nothing against it.
pub fn require_none(found: Option<impl Display>, what: &str, fault: Fault) -> Result<()> {
    found.map_or(Ok(()), |which| Err(at(what, which)(fail(fault))))
}
