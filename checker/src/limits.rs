//! A few bytes of a certificate can ask for years of work, so the rules pay before they work.
//! A limit can only refuse a proof, so soundness does not rest on any count.

use crate::error::{Fault, Result, require};

/// The operations that a certificate may still ask for.
pub struct Budget {
    pub left: usize,
    /// It names the limit.
    pub fault: Fault,
}

impl Budget {
    pub fn new(left: usize, fault: Fault) -> Self {
        Budget { left, fault }
    }

    /// Pays for `rounds` of `each` operations.
    pub fn spend(&mut self, rounds: usize, each: usize) -> Result<()> {
        let cost = rounds.saturating_mul(each);
        require(cost <= self.left, self.fault)?;
        self.left -= cost;
        Ok(())
    }
}
