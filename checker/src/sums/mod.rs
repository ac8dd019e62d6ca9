//! Rules S5 to S9: from lemmas, which speak of long numbers, to statements about all numbers.
//! Each public function returns its statement's sentence if that is proved.

mod class;
mod digits;
mod faults;
pub mod format;
mod lemma;
mod sentence;
mod small;
mod table;
mod widen;

use crate::error::{Fault, Result, at, fail, require};
use crate::format::Statement;
use crate::limits::Budget;
use class::Class;
use digits::{Search, has_parity, power};
use faults::require_none;
use format::*;
use std::collections::{BTreeMap, BTreeSet};

pub fn sum(claim: &Sum, lemmas: &[Lemma]) -> Result<String> {
    wide_sum(&widen::sum(claim)?, &widen::lemmas(claim.summands, lemmas))
}

pub fn lengths(claim: &Lengths, lemmas: &[Lemma]) -> Result<String> {
    let lemmas = widen::lemmas(claim.summands, lemmas);
    wide_lengths(&widen::lengths(claim)?, &lemmas)
}

pub fn wide_sum(claim: &WideSum, lemmas: &[WideLemma]) -> Result<String> {
    let search = &mut begin_sum(claim)?;
    s5_sum_cases(claim, lemmas, search)?;
    let covered = s6_covered(lemmas, claim.targets, Parity::All, search)?;
    // S7: the numbers that the lemmas leave are searched, and no exception lies beyond them.
    let searched = power(search.base, covered - 1)?;
    let found = small::sum_fails(claim, 0..searched, search)?;
    require_none(found, "number", Fault::SMALL_CASE)?;
    let inside = claim.except.iter().all(|&n| i64::from(n) < searched);
    require(inside, Fault::EXCEPTION)?;
    // S8.
    if let Some(number) = claim.tight_at {
        require(small::is_tight(claim, number, search)?, Fault::NOT_TIGHT)?;
    }
    Ok(sentence::sum(claim))
}

pub fn wide_lengths(claim: &WideLengths, lemmas: &[WideLemma]) -> Result<String> {
    let search = &mut begin(claim.base, claim.targets)?;
    s5_lengths_cases(claim, lemmas)?;
    // S7: the lengths that the lemmas leave are searched.
    for n in
        claim.min_length.get().into()..s6_covered(lemmas, claim.targets, claim.lengths, search)?
    {
        let numbers = power(search.base, n - 1)?..power(search.base, n)?;
        let found = small::lengths_fail(claim, numbers, search)?;
        require_none(found, "number", Fault::SMALL_CASE)?;
    }
    Ok(sentence::lengths(claim))
}

/// S9: the search of S7 or S8 finds the claim false at this number.
pub fn refutation(refuted: &Refutation) -> Result<String> {
    let number = refuted.counterexample;
    let claim = match &*refuted.claim {
        Statement::Sum(claim) => s9_sum(&widen::sum(claim)?, number)?,
        Statement::Lengths(claim) => s9_lengths(&widen::lengths(claim)?, number)?,
        Statement::WideSum(claim) => s9_sum(claim, number)?,
        Statement::WideLengths(claim) => s9_lengths(claim, number)?,
        _ => return Err(fail(Fault::NOT_REFUTED)),
    };
    Ok(sentence::refutation(&claim, number))
}

fn s9_sum(claim: &WideSum, number: u32) -> Result<String> {
    let search = &mut begin_sum(claim)?;
    let found = small::sum_fails(claim, number.into()..i64::from(number) + 1, search)?;
    let loose = claim.tight_at == Some(number) && !small::is_tight(claim, number, search)?;
    require(found.is_some() || loose, Fault::NOT_REFUTED)?;
    Ok(sentence::sum(claim))
}

fn s9_lengths(claim: &WideLengths, number: u32) -> Result<String> {
    let search = &mut begin(claim.base, claim.targets)?;
    let found = small::lengths_fail(claim, number.into()..i64::from(number) + 1, search)?;
    require(found.is_some(), Fault::NOT_REFUTED)?;
    Ok(sentence::lengths(claim))
}

/// Refuses a statement that has no meaning, and opens its budget.
fn begin(base: u8, targets: Residue) -> Result<Search> {
    require(base >= 2, Fault::MEANINGLESS).map_err(at("base", base))?;
    let reduced = targets.residue < targets.modulus.get();
    require(reduced, Fault::MEANINGLESS).map_err(at("residue", targets.residue))?;
    let (base, budget) = (base.into(), Budget::new(1 << 33, Fault::TOTAL_LIMIT));
    Ok(Search { base, budget })
}

fn begin_sum(claim: &WideSum) -> Result<Search> {
    let kinds = &claim.summands;
    let rising = !kinds.is_empty() && kinds.is_sorted_by(|a, b| a.kind < b.kind);
    require(rising, Fault::MEANINGLESS).map_err(at("`summands`", "empty or out of order"))?;
    let rising = claim.except.is_sorted_by(|a, b| a < b);
    require(rising, Fault::MEANINGLESS).map_err(at("`except`", "out of order"))?;
    let both = claim.exactly && claim.tight_at.is_some();
    require(!both, Fault::MEANINGLESS).map_err(at("`tight_at`", "with `exactly`"))?;
    begin(claim.base, claim.targets)
}

/// S5: each case keeps to the statement's counts, and its fixed numbers are summands.
fn s5_sum_cases(claim: &WideSum, lemmas: &[WideLemma], search: &mut Search) -> Result<()> {
    let mut small = BTreeMap::new();
    for quota in &claim.summands {
        small.insert(
            quota.kind,
            search.summands(quota.kind, claim.exactly, 1 << 16)?,
        );
    }
    let allowed = |case: &WideCase| {
        let terms = case.terms.iter().map(|term| term.kind);
        let mut kinds = terms.chain(case.fixed.iter().map(|fixed| fixed.kind));
        let is_met = |quota: &Quota| {
            let used = kinds.clone().filter(|&kind| kind == quota.kind).count();
            let count = usize::from(quota.count.get());
            used == count || (used < count && !claim.exactly)
        };
        let is_summand = |f: &Fixed| small[&f.kind].binary_search(&f.value.into()).is_ok();
        claim.summands.iter().all(is_met)
            && kinds.all(|kind| small.contains_key(&kind))
            && case.fixed.iter().all(is_summand)
    };
    for (index, lemma) in lemmas.iter().enumerate() {
        require(lemma.cases.iter().all(allowed), Fault::CASE).map_err(at("lemma", index))?;
    }
    Ok(())
}

/// S5: each case is one of the statement's.
fn s5_lengths_cases(claim: &WideLengths, lemmas: &[WideLemma]) -> Result<()> {
    let listed = BTreeSet::from_iter(&claim.cases);
    let allowed = |case: &WideCase| {
        case.fixed.is_empty()
            && case.terms.iter().all(|term| term.kind == claim.summands)
            && listed.contains(&Vec::from_iter(case.terms.iter().map(|term| term.offset)))
    };
    for (index, lemma) in lemmas.iter().enumerate() {
        require(lemma.cases.iter().all(allowed), Fault::CASE).map_err(at("lemma", index))?;
    }
    Ok(())
}

/// S6: each lemma holds, and from the length returned they cover all `lengths`.
fn s6_covered(
    lemmas: &[WideLemma],
    targets: Residue,
    lengths: Parity,
    search: &mut Search,
) -> Result<i64> {
    let mut starts = Vec::new();
    for (index, lemma) in lemmas.iter().enumerate() {
        let start = lemma::check(lemma, Class::of_targets(targets), search);
        starts.push((lemma.lengths, start.map_err(at("lemma", index))?));
    }
    let mut covered = 0;
    for parity in (0..2).filter(|&parity| has_parity(parity, lengths)) {
        let fitting = starts.iter().filter(|&&(of, _)| has_parity(parity, of));
        let earliest = fitting.map(|&(_, start)| start).min();
        covered = covered.max(earliest.ok_or(fail(Fault::UNCOVERED))?);
    }
    Ok(covered)
}
