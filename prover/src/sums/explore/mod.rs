//! Experiments on the numbers below a bound. They prove nothing beyond it, and no checker sees them.

pub mod density;
pub mod plot;
pub mod representations;

use crate::base::cast::signed;
use crate::base::monitor::{Monitor, Stopped};
use crate::base::sets::Table;
use crate::sums::digits::Digits;

/// A table takes a bit for each number, and three are alive at once.
pub const MAX_BOUND: usize = 1 << 30;

/// The numbers below `bound` that are sums of at most `count` summands.
pub fn sieve(
    digits: Digits,
    count: usize,
    bound: usize,
    monitor: &Monitor,
) -> Result<Table, Stopped> {
    let mut sums = Table::zero(bound);
    for _ in 0..count {
        monitor.check()?;
        let more = digits.add_summand(&sums);
        if more == sums {
            break;
        }
        sums = more;
    }
    Ok(sums)
}

/// The sums of one summand of each length, or `None` if they could pass [`MAX_BOUND`].
pub fn sums_of_lengths(digits: Digits, lengths: &[usize]) -> Option<Table> {
    let bounds = lengths.iter().map(|&length| digits.power(length));
    let bound = bounds.fold(0, usize::saturating_add);
    let lengths = lengths.iter().map(|&length| signed(length));
    (bound <= MAX_BOUND).then(|| digits.sums(lengths, true, bound))
}
