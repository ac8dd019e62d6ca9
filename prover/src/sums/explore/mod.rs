//! Experiments on the numbers below a bound. They prove nothing beyond it, and no checker sees them.

pub mod density;
pub mod plot;
pub mod representations;

use crate::base::cast::signed;
use crate::base::sets::Table;
use crate::sums::digits::Digits;

/// A table takes a bit for each number, and three are alive at once.
pub const MAX_BOUND: usize = 1 << 30;

/// The sums of one summand of each length, or `None` if they could pass [`MAX_BOUND`].
pub fn sums_of_lengths(digits: Digits, lengths: &[usize]) -> Option<Table> {
    let bounds = lengths.iter().map(|&length| digits.power(length));
    let bound = bounds.fold(0, usize::saturating_add);
    let add = |earlier: Table, &length: &usize| {
        let mut sums = Table::default();
        sums.reset(bound);
        digits.add_shapes(&earlier, signed(length), true, &mut sums);
        sums
    };
    (bound <= MAX_BOUND).then(|| lengths.iter().fold(Table::zero(bound), add))
}
