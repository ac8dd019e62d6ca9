//! Rules S5 to S9: from lemmas, which speak of long numbers, to statements about all numbers.

mod digits;
mod faults;
pub mod format;
mod lemma;
mod limits;
mod sentence;

use crate::error::{Fault, Result, at, fail, require};
use crate::format::Statement;
use digits::{Digits, has_parity, one_more, sums};
use format::{Case, Lemma, Lengths, Parity, Refutation, Sum, Summands};
use std::ops::Range;

pub fn sum(claim: &Sum, lemmas: &[Lemma]) -> Result<String> {
    limits::start_certificate();
    let digits = digits(claim.base.into(), claim.summands, claim.targets)?;
    let small = digits.summands(1 << 16);
    let allowed = |case: &Case| {
        let few = case.offsets.len() + case.fixed.len() <= claim.at_most.get().into();
        few && case.fixed.iter().all(|&f| small.contains(&f.into()))
    };
    let searched = digits.power(covered(&digits, lemmas, Parity::All, &allowed)? - 1)?;
    sum_holds(claim, 0..searched)?;
    let inside = claim.except.iter().all(|&n| i64::from(n) < searched);
    require(inside, Fault::EXCEPTION)?;
    let tight_at = claim.tight_at.map(i64::from);
    tight_at.map_or(Ok(()), |n| sum_holds(claim, n..n + 1))?;
    Ok(sentence::sum(claim))
}

pub fn lengths(claim: &Lengths, lemmas: &[Lemma]) -> Result<String> {
    limits::start_certificate();
    let digits = digits(claim.base.into(), claim.summands, claim.targets)?;
    let allowed = |case: &Case| case.fixed.is_empty() && claim.cases.contains(&case.offsets);
    for n in claim.min_length.get().into()..covered(&digits, lemmas, claim.lengths, &allowed)? {
        lengths_hold(claim, digits.power(n - 1)?..digits.power(n)?)?;
    }
    Ok(sentence::lengths(claim))
}

/// S9: the claim is false at this number.
pub fn refutation(refuted: &Refutation) -> Result<String> {
    limits::start_certificate();
    let number = i64::from(refuted.counterexample);
    let outcome = match &*refuted.claim {
        Statement::Sum(claim) => sum_holds(claim, number..number + 1),
        Statement::Lengths(claim) => lengths_hold(claim, number..number + 1),
        _ => Ok(()),
    };
    match outcome {
        Err(error) if [Fault::SMALL_CASE, Fault::NOT_TIGHT].contains(&error.fault) => Ok(()),
        _ => outcome.and(Err(fail(Fault::NOT_REFUTED))),
    }?;
    Ok(sentence::refutation(refuted))
}

/// Only in an even base does the last digit tell a target's parity.
fn digits(base: i64, kind: Summands, parity: Parity) -> Result<Digits> {
    let meaningful = base >= 2 && (parity == Parity::All || base % 2 == 0);
    require(meaningful, Fault::MEANINGLESS).map_err(at("these targets in base", base))?;
    Ok(Digits { base, kind, parity })
}

type Allowed<'a> = &'a dyn Fn(&Case) -> bool;

/// S5: each lemma holds by allowed cases. S6: from the length returned, they cover all `lengths`.
fn covered(digits: &Digits, lemmas: &[Lemma], lengths: Parity, allowed: Allowed) -> Result<i64> {
    let (mut starts, mut covered) = (Vec::new(), 0);
    for (i, lemma) in lemmas.iter().enumerate() {
        require(lemma.cases.iter().all(allowed), Fault::CASE).map_err(at("lemma", i))?;
        let start = lemma::check(digits, lemma).map_err(at("lemma", i))?;
        starts.push((start, lemma.lengths));
    }
    for parity in (0..2).filter(|&parity| has_parity(parity, lengths)) {
        let fitting = starts.iter().filter(|start| has_parity(parity, start.1));
        let earliest = fitting.map(|start| start.0).min();
        covered = covered.max(earliest.ok_or(fail(Fault::UNCOVERED))?);
    }
    Ok(covered)
}

/// S7: of these numbers, exactly the targets without a sum are listed. S8: `tight_at`, if it is
/// among them, is an unlisted target and no sum of fewer summands.
fn sum_holds(claim: &Sum, numbers: Range<i64>) -> Result<()> {
    let digits = digits(claim.base.into(), claim.summands, claim.targets)?;
    let rising = claim.except.is_sorted_by(|a, b| a < b);
    require(rising, Fault::MEANINGLESS).map_err(at("`except`", "out of order"))?;
    let terms = digits.summands(numbers.end);
    let in_fewer = sums((1..claim.at_most.get()).map(|_| terms.clone()), numbers.end)?;
    let tight_at = claim.tight_at.map(i64::from);
    let listed = |n| claim.except.binary_search_by_key(&n, |&e| e.into()).is_ok();
    for n in numbers {
        let (target, listed) = (has_parity(n, claim.targets), listed(n));
        let exception = target && !one_more(&in_fewer, &terms, n)?;
        require(listed == exception, Fault::SMALL_CASE).map_err(at("number", n))?;
        let tight = target && !listed && !in_fewer(n);
        require(tight || tight_at != Some(n), Fault::NOT_TIGHT)?;
    }
    Ok(())
}

/// S7: these numbers, which have one length n, each fit a case if the claim speaks of them.
fn lengths_hold(claim: &Lengths, numbers: Range<i64>) -> Result<()> {
    let digits = digits(claim.base.into(), claim.summands, claim.targets)?;
    let log = numbers.start.checked_ilog(digits.base);
    let (n, below) = (log.map_or(0, |log| i64::from(log) + 1), numbers.end);
    let claimed = n >= claim.min_length.get().into() && has_parity(n, claim.lengths);
    let to_fit = |number| claimed && has_parity(number, claim.targets);
    let mut open: Vec<bool> = numbers.clone().map(to_fit).collect();
    // An empty case is the sum 0, which has no digits.
    for case in claim.cases.iter().filter(|c| claimed && !c.is_empty()) {
        let shapes = |&d: &i8| digits.shapes(n - i64::from(d), true, below);
        let (first, rest) = (shapes(&case[0]), sums(case[1..].iter().map(shapes), below)?);
        for (number, open) in numbers.clone().zip(&mut open) {
            *open = *open && !one_more(&rest, &first, number)?;
        }
    }
    let fits = |(n, open): (i64, bool)| require(!open, Fault::SMALL_CASE).map_err(at("number", n));
    numbers.zip(open).try_for_each(fits)
}
