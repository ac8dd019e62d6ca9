//! A *case* is one way to split a long target: a kind and a length for each of its *terms*, and
//! some small *fixed* summands. A term's *offset* says by how many digits it is shorter than the target.

use crate::base::cast::signed;
use crate::base::sets::Table;
use crate::sums::digits::{Radix, has_parity};
use tenet_check::format::{Parity, Summands, Term, WideCase};

/// A case of one kind, with no fixed summand.
pub fn of_offsets(kind: Summands, offsets: &[i8]) -> WideCase {
    WideCase {
        terms: offsets
            .iter()
            .map(|&offset| Term { kind, offset })
            .collect(),
        fixed: Vec::new(),
    }
}

/// The greatest offset, or 0 if that is more.
pub fn depth(case: &WideCase) -> usize {
    let offsets = case.terms.iter().map(|term| term.offset);
    offsets.fold(0, i8::max).unsigned_abs().into()
}

/// By how many digits the longest term is longer than the target.
pub fn overhang(case: &WideCase) -> usize {
    let offsets = case.terms.iter().map(|term| term.offset);
    offsets.fold(0, i8::min).unsigned_abs().into()
}

pub fn fixed_sum(case: &WideCase) -> usize {
    case.fixed
        .iter()
        .map(|fixed| usize::from(fixed.value))
        .sum()
}

/// The kind of each term, and then of each fixed summand.
pub fn kinds(case: &WideCase) -> impl Iterator<Item = Summands> {
    let fixed = case.fixed.iter().map(|fixed| fixed.kind);
    case.terms.iter().map(|term| term.kind).chain(fixed)
}

/// Negative if a word of m digits is too short for the term.
pub fn term_length(term: Term, m: usize) -> isize {
    signed(m) - isize::from(term.offset)
}

/// Whether all the terms have summands, for long targets whose length has this parity.
pub fn suits(radix: Radix, terms: &[Term], lengths: Parity) -> bool {
    let fits = |n: usize| {
        let has_shapes = |&term: &Term| radix.of(term.kind).has_shapes(term_length(term, n));
        terms.iter().all(has_shapes)
    };
    (256..258).any(|n| has_parity(n, lengths) && fits(n))
}

/// The sums below `bound` of one shape, or if `whole` one summand, for each term of an m-digit word.
pub fn sums(radix: Radix, terms: &[Term], m: usize, whole: bool, bound: usize) -> Table {
    let mut table = Table::zero(bound);
    for &term in terms {
        let earlier = std::mem::take(&mut table);
        table.reset(bound);
        let digits = radix.of(term.kind);
        digits.add_shapes(&earlier, term_length(term, m), whole, &mut table);
    }
    table
}
