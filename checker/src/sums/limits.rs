//! Where the searches for sums stop, since a few bytes of a certificate can ask for years of work.
//! Running out of operations can only refuse a proof, so soundness does not rest on their count.

use crate::error::{Fault, Result, require};
use crate::limits::Budget;
use std::cell::RefCell;

/// No search looks at a number this large.
pub const LIMIT: i64 = 1 << 28;
/// The operations that one entry of a list counts for, if the list is to be sorted.
pub const SORTING: i64 = 8;

const FULL: Budget = Budget {
    left: 1 << 36,
    fault: Fault::TOTAL_LIMIT,
};

thread_local!(static BUDGET: RefCell<Budget> = const { RefCell::new(FULL) });

pub fn start_certificate() {
    BUDGET.set(FULL);
}

/// Counts `rounds` of `each` operations. Callers pay in advance where they can.
pub fn spend(rounds: i64, each: usize) -> Result<()> {
    let rounds = usize::try_from(rounds).unwrap_or(usize::MAX);
    require(rounds.saturating_mul(each) <= 1 << 32, Fault::WORK_LIMIT)?;
    BUDGET.with_borrow_mut(|budget| budget.spend(rounds, each))
}
