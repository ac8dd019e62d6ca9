//! In how many ways each number is a sum of a given number of terms.

use crate::base::monitor::{Monitor, Stopped};
use crate::sums::digits::Radix;
use crate::sums::mix::Mix;

/// Each count takes eight bytes.
const MAX_COUNTS: usize = 1 << 25;
const MAX_ADDITIONS: usize = 1 << 35;

pub enum Refusal {
    /// The work would take an `amount` of `what`, which is over the `limit`.
    TooLarge {
        amount: usize,
        what: &'static str,
        limit: usize,
    },
    /// The count for this number reaches 2^64 - 1.
    Overflow(usize),
    Stopped,
}

fn within(amount: usize, limit: usize, what: &'static str) -> Result<(), Refusal> {
    if amount <= limit {
        Ok(())
    } else {
        Err(Refusal::TooLarge {
            amount,
            what,
            limit,
        })
    }
}

/// For each number below `bound`, its ways as a sum of so many terms of each kind, repeats allowed.
/// A term is positive under `exactly`, and may otherwise be 0. If `ordered`, each order of the
/// terms of one kind counts.
pub fn count(
    radix: Radix,
    mix: &Mix,
    ordered: bool,
    bound: usize,
    monitor: &Monitor,
) -> Result<Vec<u64>, Refusal> {
    within((mix.total() + 1) * bound, MAX_COUNTS, "counters")?;
    let terms = |kind| {
        Vec::from_iter(
            radix
                .of(kind)
                .summands(bound)
                .members()
                .skip(mix.exactly.into()),
        )
    };
    let groups = Vec::from_iter(mix.kinds().map(|kind| (terms(kind), mix.count(kind))));
    let additions = groups
        .iter()
        .map(|(terms, size)| size * bound * terms.len());
    within(additions.sum(), MAX_ADDITIONS, "additions")?;
    let mut ways = vec![0; bound];
    ways[0] = 1;
    for (terms, size) in groups {
        ways =
            add_terms(ways, &terms, size, ordered, monitor).map_err(|Stopped| Refusal::Stopped)?;
    }
    match ways.iter().position(|&ways| ways == u64::MAX) {
        Some(number) => Err(Refusal::Overflow(number)),
        None => Ok(ways),
    }
}

/// Keeps `size + 1` counts for each number, and makes `size` additions for each term and number.
fn add_terms(
    ways: Vec<u64>,
    terms: &[usize],
    size: usize,
    ordered: bool,
    monitor: &Monitor,
) -> Result<Vec<u64>, Stopped> {
    // Row j counts the sums with j of these terms.
    let mut rows = vec![vec![0u64; ways.len()]; size];
    rows.insert(0, ways);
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
