//! Where the searches for sums stop, since a few bytes of a certificate can ask for years of work.
//! Running out of operations can only refuse a proof, so soundness does not rest on their count.

use crate::error::{Fault, Result, require};
use std::cell::Cell;

/// No search looks at a number this large.
pub const LIMIT: i64 = 1 << 28;
/// The operations that one entry of a list counts for, if the list is to be sorted.
pub const SORTING: i64 = 8;

thread_local!(static SPENT: Cell<i64> = const { Cell::new(0) });

pub fn start_certificate() {
    SPENT.set(0);
}

/// Counts `rounds` of `each` operations. Callers pay in advance where they can.
pub fn spend(rounds: i64, each: usize) -> Result<()> {
    let cost = rounds.saturating_mul(each.try_into().unwrap_or(i64::MAX));
    SPENT.set(SPENT.get().saturating_add(cost));
    require(cost <= 1 << 32, Fault::WORK_LIMIT)?;
    require(SPENT.get() <= 1 << 36, Fault::TOTAL_LIMIT)
}
