//! In how many ways each number is a sum of a given number of terms.

use crate::base::monitor::{Monitor, Stopped};

/// Each count takes eight bytes.
pub const MAX_COUNTS: usize = 1 << 25;
pub const MAX_ADDITIONS: usize = 1 << 35;
/// Stands for itself and for every greater count.
pub const TOO_MANY: u64 = u64::MAX;

/// For each number below `bound`, its ways as a sum of `size` of these terms, repeats allowed.
/// It keeps `size + 1` counts for each number, and makes `size` additions for each term and number.
pub fn count(
    terms: &[usize],
    size: usize,
    ordered: bool,
    bound: usize,
    monitor: &Monitor,
) -> Result<Vec<u64>, Stopped> {
    // Row j counts the sums of j terms.
    let mut rows = vec![vec![0u64; bound]; size + 1];
    rows[0][0] = 1;
    let mut extend = |row: usize, term: usize| {
        let (shorter, longer) = rows.split_at_mut(row + 1);
        for (ways, &before) in longer[0][term..].iter_mut().zip(&shorter[row]) {
            *ways = ways.saturating_add(before);
        }
        monitor.check()
    };
    if ordered {
        (0..size).try_for_each(|row| terms.iter().try_for_each(|&term| extend(row, term)))?;
    } else {
        // With the terms outermost, each sum is met in rising order only.
        (terms.iter()).try_for_each(|&term| (0..size).try_for_each(|row| extend(row, term)))?;
    }
    Ok(rows.swap_remove(size))
}
