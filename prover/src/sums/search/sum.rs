//! Decides a `sum` claim: fills in its open parts from the sieve, then raises the effort until
//! lemmas cover both parities of length.

use super::candidates::candidates;
use super::effort::Effort;
use super::proved::ProvedNodes;
use super::sieve::{Sieve, latest_start};
use super::split::{self, Findings, Obstacle, Task, Work};
use super::{Counterexample, Decision, Flaw, Outcome};
use crate::base::cast::{byte, id, index};
use crate::base::monitor::{Monitor, Stopped};
use crate::sums::claim::{Hint, SumClaim};
use crate::sums::limits::{DEFAULT_EFFORT, MAX_SUMMANDS};
use crate::sums::proof::Graph;
use crate::sums::remainder::{CaseId, Remainders};
use std::num::NonZeroU8;
use tenet_check::format::{Parity, Statement, Sum};

const SIEVED_BELOW: usize = 1 << 22;
/// Exceptions must be seen to end, which takes a longer look.
const EXCEPTIONS_SOUGHT_BELOW: usize = 1 << 24;
/// With no bound given, so many more summands are tried than the sieve calls for.
const SPARE_SUMMANDS: usize = 2;

pub fn decide(claim: &SumClaim, monitor: &Monitor) -> Result<Decision, Stopped> {
    let named = claim
        .except
        .iter()
        .flatten()
        .chain(&claim.tight_at)
        .max()
        .map_or(0, |&n| index(n) + 1);
    let bound = if claim.except.is_some() {
        SIEVED_BELOW
    } else {
        EXCEPTIONS_SOUGHT_BELOW
    };
    let count = claim.at_most.map_or(1, |count| count.get().into());
    let mut sieve = Sieve::new(
        claim.digits,
        claim.targets,
        count,
        bound.max(named),
        monitor,
    )?;
    if claim.at_most.is_some() {
        return decide_with(claim, &sieve, monitor);
    }
    let too_few = |sieve: &Sieve| match &claim.except {
        Some(except) => sieve
            .failures()
            .any(|number| except.binary_search(&id(number)).is_err()),
        None => !sieve.seems_to_end(),
    };
    while too_few(&sieve) && sieve.count < MAX_SUMMANDS {
        monitor.check()?;
        sieve.add_summand();
    }
    let mut decision = decide_with(claim, &sieve, monitor)?;
    for _ in 0..SPARE_SUMMANDS {
        if matches!(decision.outcome, Outcome::Open(_)) && monitor.check().is_ok() {
            sieve.add_summand();
            let looser = decide_with(claim, &sieve, monitor)?;
            if matches!(looser.outcome, Outcome::Proved { .. }) {
                decision = looser;
            }
        }
    }
    Ok(decision)
}

/// The statement that the sieve supports, or why there is none.
fn complete(claim: &SumClaim, sieve: &Sieve) -> Result<Sum, Box<Outcome>> {
    let at_most = byte(sieve.count);
    if claim.except.is_none() && !sieve.seems_to_end() {
        let (count, last) = (
            sieve.failures().count(),
            sieve.failures().last().unwrap_or(0),
        );
        let first = sieve.failures().take(10).collect();
        return Err(Box::new(Outcome::Endless {
            at_most,
            count,
            first,
            last,
            bound: sieve.bound(),
        }));
    }
    let mut sum = Sum {
        base: byte(claim.digits.base),
        summands: claim.digits.kind,
        targets: claim.targets,
        at_most: NonZeroU8::new(at_most).unwrap_or(NonZeroU8::MIN),
        except: claim
            .except
            .clone()
            .unwrap_or_else(|| sieve.failures().map(id).collect()),
        tight_at: claim.tight_at,
    };
    if let Some((number, flaw)) = sieve.flaw(&sum.except, sum.tight_at) {
        return Err(Box::new(refuted(claim, sum, number, flaw)));
    }
    sum.tight_at = sum.tight_at.or_else(|| sieve.least_tight());
    Ok(sum)
}

fn refuted(claim: &SumClaim, sum: Sum, number: usize, flaw: Flaw) -> Outcome {
    let digits = claim
        .digits
        .word(number, claim.digits.length(number).max(1));
    Outcome::Refuted(Counterexample {
        claim: Statement::Sum(sum),
        digits,
        flaw,
        shortest: true,
    })
}

fn decide_with(claim: &SumClaim, sieve: &Sieve, monitor: &Monitor) -> Result<Decision, Stopped> {
    let mut sum = match complete(claim, sieve) {
        Ok(sum) => sum,
        Err(outcome) => return Ok((*outcome).into()),
    };
    let mut automaton = Remainders::new(claim.digits, claim.targets);
    // One more long summand than is needed makes for a short proof; still more only cost time.
    let long = sieve
        .enough
        .map_or(sieve.count, |enough| enough + 1)
        .min(sieve.count)
        .min(MAX_SUMMANDS);
    let (mut gaps, mut closed, mut wrong_hints, mut lemmas) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (work, findings) in find_lemmas(claim, &sum, long, &mut automaton, monitor) {
        gaps.extend(findings.gaps);
        closed.extend(findings.closed);
        wrong_hints.extend(work.wrong_hints);
        lemmas.extend(findings.first.map(|first| work.proved.into_graph(first)));
    }
    // The small cases may reach past the first sieve, and so may a target that no case fits.
    let unfitted = gaps.iter().filter_map(|gap| match &gap.obstacle {
        Obstacle::NoCase(digits) => Some(digits.len() + 1),
        _ => None,
    });
    let start = lemmas
        .iter()
        .map(Graph::start)
        .chain(unfitted.min())
        .max()
        .unwrap_or(1);
    let bound = claim
        .digits
        .power(start.min(latest_start(claim.digits, sieve.count)) - 1);
    if bound > sieve.bound() && (gaps.is_empty() || monitor.check().is_ok()) {
        match complete(
            claim,
            &Sieve::new(claim.digits, claim.targets, sieve.count, bound, monitor)?,
        ) {
            Ok(completed) => sum = completed,
            Err(outcome) => return Ok((*outcome).into()),
        }
    }
    let found = SumClaim {
        at_most: Some(sum.at_most),
        except: Some(sum.except.clone()),
        tight_at: sum.tight_at,
        hints: closed,
        ..claim.clone()
    };
    let outcome = if gaps.is_empty() {
        Outcome::Proved {
            statement: Statement::Sum(sum),
            automaton,
            lemmas,
        }
    } else {
        Outcome::Open(gaps)
    };
    Ok(Decision {
        outcome,
        found: Some(found),
        wrong_hints,
    })
}

fn find_lemmas(
    claim: &SumClaim,
    sum: &Sum,
    long: usize,
    automaton: &mut Remainders,
    monitor: &Monitor,
) -> Vec<(Work, Findings)> {
    let (digits, at_most) = (claim.digits, usize::from(sum.at_most.get()));
    let usable = |hint: &&Hint| {
        hint.cases
            .iter()
            .all(|case| case.offsets.len() + case.fixed.len() <= at_most)
    };
    let numbered = |hint: &Hint| {
        (
            hint.clone(),
            hint.cases.iter().map(|case| automaton.add(case)).collect(),
        )
    };
    let hints: Vec<(Hint, Vec<CaseId>)> = claim.hints.iter().filter(usable).map(numbered).collect();
    // The lengths of antipalindromes tie them to one parity of n. Palindromes serve both at once.
    let apart = digits.anti()
        || hints
            .iter()
            .any(|hint| hint.0.region.lengths != Parity::All);
    let parities: &[Parity] = if apart {
        &[Parity::Even, Parity::Odd]
    } else {
        &[Parity::All]
    };
    let mut lemmas: Vec<_> = parities
        .iter()
        .map(|&lengths| (Work::new(ProvedNodes::new(lengths)), Findings::default()))
        .collect();
    let earliest = sum
        .except
        .last()
        .map_or(0, |&last| digits.length(index(last)) + 1);
    let (latest_start, top) = (
        latest_start(digits, at_most),
        claim.effort.unwrap_or(DEFAULT_EFFORT),
    );
    let hint_steps =
        2 * Effort::new(top.max(DEFAULT_EFFORT), digits, earliest..=latest_start).attempt_steps;
    for level in 1..=top {
        let effort = Effort::new(level, digits, earliest..=latest_start);
        for (work, findings) in lemmas.iter_mut().filter(|lemma| lemma.1.first.is_none()) {
            let candidates = candidates(digits, long, effort.depth, work.proved.lengths);
            let cases: Vec<CaseId> = candidates.iter().map(|case| automaton.add(case)).collect();
            let task = Task {
                automaton,
                cases: &cases,
                hints: &hints,
                effort,
                latest_start,
                hint_steps,
                thorough: level == top,
                monitor,
            };
            *findings = split::search(&task, work);
        }
        if lemmas
            .iter()
            .flat_map(|lemma| &lemma.1.gaps)
            .any(|gap| gap.obstacle == Obstacle::Stopped)
        {
            break;
        }
    }
    lemmas
}
