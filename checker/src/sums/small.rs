//! The searches of rules S7 to S9, which try a statement on small numbers. Each returns what it
//! found, and is exact: a search that is cut short returns an error.

use super::class::Class;
use super::digits::{LIMIT, Part, Search, has_parity};
use super::format::{Summands, WideLengths, WideSum};
use super::table::{Table, Window};
use crate::error::{Fault, Result, require};
use std::ops::Range;

/// The least of these numbers that is a target without a sum and not listed, or the reverse.
pub fn sum_fails(claim: &WideSum, numbers: Range<i64>, search: &mut Search) -> Result<Option<i64>> {
    let (table, last) = sums(claim, None, numbers.end, search)?;
    let listed = claim.except.iter().map(|&number| i64::from(number));
    let mut listed = listed.filter(|number| numbers.contains(number)).peekable();
    for mut wrong in Class::of_targets(claim.targets).windows(numbers.clone()) {
        wrong.remove(last.iter().map(|&term| (&table, term)), &mut search.budget)?;
        // The true exceptions are left. Listing one cancels it, and listing another adds that.
        while let Some(number) = listed.next_if(|&number| number < wrong.start + 64) {
            wrong.bits ^= 1 << (number - wrong.start);
        }
        if let Some(number) = wrong.least() {
            return Ok(Some(number));
        }
    }
    Ok(None)
}

/// Whether the number is an unlisted target that has no sum if any one count is lowered.
pub fn is_tight(claim: &WideSum, number: u32, search: &mut Search) -> Result<bool> {
    let mut tight = !claim.except.contains(&number);
    let numbers = number.into()..i64::from(number) + 1;
    for quota in &claim.summands {
        let (table, last) = sums(claim, Some(quota.kind), numbers.end, search)?;
        for mut open in Class::of_targets(claim.targets).windows(numbers.clone()) {
            open.remove(last.iter().map(|&term| (&table, term)), &mut search.budget)?;
            tight &= open.least().is_some();
        }
    }
    Ok(tight)
}

/// The sums that the claim allows, with one fewer of the kind `spared`. They are those of a table
/// plus one term of a list, since trying the last summand costs less than adding it in each way.
fn sums(
    claim: &WideSum,
    spared: Option<Summands>,
    below: i64,
    search: &mut Search,
) -> Result<(Table, Vec<i64>)> {
    require(below <= LIMIT, Fault::TABLE_LIMIT)?;
    let (mut table, mut last) = (Table::zero(), vec![0]);
    for quota in &claim.summands {
        let count = quota.count.get() - u8::from(spared == Some(quota.kind));
        if count > 0 {
            table.add(&last, 1, below, &mut search.budget)?;
            last = search.summands(quota.kind, claim.exactly, below)?;
            table.add(&last, count - 1, below, &mut search.budget)?;
        }
    }
    Ok((table, last))
}

/// The least of these numbers, which have one length n, that the claim speaks of and no case fits.
pub fn lengths_fail(
    claim: &WideLengths,
    numbers: Range<i64>,
    search: &mut Search,
) -> Result<Option<i64>> {
    let log = numbers.start.checked_ilog(search.base);
    let (n, below) = (log.map_or(0, |log| i64::from(log) + 1), numbers.end);
    if n < claim.min_length.get().into() || !has_parity(n, claim.lengths) {
        return Ok(None);
    }
    require(below <= LIMIT, Fault::TABLE_LIMIT)?;
    let mut open = Vec::from_iter(Class::of_targets(claim.targets).windows(numbers));
    for case in &claim.cases {
        let (mut table, mut last) = (Table::zero(), vec![0]);
        // The first summand is mostly the longest, so it is the one that is kept for last.
        for &offset in case.iter().rev() {
            table.add(&last, 1, below, &mut search.budget)?;
            last = search.shapes(claim.summands, Part::Whole, n - i64::from(offset), below)?;
        }
        for window in &mut open {
            window.remove(last.iter().map(|&term| (&table, term)), &mut search.budget)?;
        }
    }
    Ok(open.iter().find_map(Window::least))
}
