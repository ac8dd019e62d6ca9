//! Decides a `lengths` claim. Its cases are given, so one search settles it either way.

use super::proved::{Attempt, Goal, ProvedNodes};
use super::{Counterexample, Flaw, Outcome};
use crate::antichain::worklist::Order;
use crate::base::cast::{byte, signed};
use crate::base::monitor::{Monitor, Stopped};
use crate::base::sets::{Scratch, Set, Table};
use crate::sums::digits::{Digits, depth, has_parity};
use crate::sums::remainder::{CaseId, Ends, Remainders};
use tenet_check::format::{Case, Lengths, Parity, Statement};

/// Numbers below this are sieved first, so that a small counterexample is the least one.
const SIEVED_BELOW: usize = 1 << 18;

pub fn decide(claim: &Lengths, monitor: &Monitor) -> Result<Outcome, Stopped> {
    let digits = Digits::new(claim.base, claim.summands);
    let refuted = |digits: Vec<u8>, shortest: bool| {
        let claim = Statement::Lengths(claim.clone());
        Ok(Outcome::Refuted(Counterexample {
            claim,
            digits,
            flaw: Flaw::NoSum,
            shortest,
        }))
    };
    // A lemma begins two digits beyond the depth, at the next length of its parity.
    let deepest = claim
        .cases
        .iter()
        .map(|case| depth(case))
        .max()
        .unwrap_or(0);
    let sieved = (deepest + 1).max(digits.length(SIEVED_BELOW) - 1);
    if let Some(number) =
        (claim.min_length.get().into()..=sieved).find_map(|n| least_misfit(claim, digits, n))
    {
        return refuted(digits.word(number, digits.length(number)), true);
    }
    let mut automaton = Remainders::new(digits, claim.targets);
    let split = claim.lengths == Parity::All && digits.anti() && digits.base.is_multiple_of(2);
    let parities = if split {
        vec![Parity::Even, Parity::Odd]
    } else {
        vec![claim.lengths]
    };
    let (from, mut lemmas) = (
        usize::from(claim.min_length.get()).saturating_sub(2),
        Vec::new(),
    );
    for lengths in parities {
        let (sets, mut proved) = (
            first_sets(claim, &mut automaton, lengths),
            ProvedNodes::new(lengths),
        );
        let goal = Goal {
            sets: &sets,
            from,
            order: Order::SmallestFirst,
            steps: u64::MAX,
        };
        match proved.attempt_strongest(&automaton, goal, false, monitor)? {
            Attempt::Proved(first) => lemmas.push(proved.into_graph(first)),
            Attempt::Fails(place, inner) => {
                let (found, steps) = (
                    wrap(&automaton, place, &inner),
                    (1 << 28) + 16 * proved.steps,
                );
                let (number, shortest) =
                    shorten(claim, &mut automaton, found, sieved, steps, monitor)?;
                assert!(!fits(&automaton, &number), "a counterexample must replay");
                return refuted(number, shortest);
            }
            Attempt::OutOfSteps => return Err(Stopped),
        }
    }
    Ok(Outcome::Proved {
        statement: Statement::Lengths(claim.clone()),
        automaton,
        lemmas,
    })
}

fn least_misfit(claim: &Lengths, digits: Digits, n: usize) -> Option<usize> {
    has_parity(n, claim.lengths).then_some(())?;
    let mut fitting = Table::default();
    fitting.reset(digits.power(n));
    for case in &claim.cases {
        let lengths = case.iter().map(|&d| signed(n) - isize::from(d));
        fitting.add_shifted(&digits.sums(lengths, true, digits.power(n)), 0);
    }
    fitting
        .gaps()
        .find(|&number| number >= digits.power(n - 1) && has_parity(number, claim.targets))
}

fn first_sets(claim: &Lengths, automaton: &mut Remainders, lengths: Parity) -> Vec<Set> {
    let digits = automaton.digits;
    let suited = claim
        .cases
        .iter()
        .filter(|offsets| digits.suits(offsets, lengths));
    let cases: Vec<CaseId> = suited
        .map(|offsets| {
            automaton.add(&Case {
                offsets: offsets.clone(),
                fixed: Vec::new(),
            })
        })
        .collect();
    automaton.successors(&automaton.start(cases), true)
}

fn wrap(automaton: &Remainders, place: usize, inner: &[u8]) -> Vec<u8> {
    let Ends { high, low } = automaton.ends(true).nth(place).unwrap_or_default();
    [&[byte(high)], inner, &[byte(low)]].concat()
}

/// Searches each parity breadth first. Also says whether both searches came to an end.
fn shorten(
    claim: &Lengths,
    automaton: &mut Remainders,
    mut best: Vec<u8>,
    sieved: usize,
    steps: u64,
    monitor: &Monitor,
) -> Result<(Vec<u8>, bool), Stopped> {
    let (least, mut shortest) = (usize::from(claim.min_length.get()).max(sieved + 1), true);
    for lengths in [Parity::Even, Parity::Odd] {
        let earliest = least + usize::from(!has_parity(least, lengths));
        if earliest >= best.len() || !has_parity(earliest, claim.lengths) {
            continue;
        }
        let sets = first_sets(claim, automaton, lengths);
        let mut goal = Goal {
            sets: &sets,
            from: least - 2,
            order: Order::SmallestFirst,
            steps,
        };
        // A parity that holds is far cheaper to prove smallest first.
        if let Attempt::Proved(_) =
            ProvedNodes::new(lengths).attempt_strongest(automaton, goal, false, monitor)?
        {
            continue;
        }
        goal.order = Order::Shortest(u32::MAX);
        match ProvedNodes::new(lengths).attempt(automaton, goal, false, monitor)? {
            Attempt::Fails(place, inner) if inner.len() + 2 < best.len() => {
                best = wrap(automaton, place, &inner)
            }
            Attempt::OutOfSteps => shortest = false,
            _ => {}
        }
    }
    Ok((best, shortest))
}

/// The replay runs from the middle outward, the other way from the search.
fn fits(automaton: &Remainders, number: &[u8]) -> bool {
    let [high, inner @ .., low] = number else {
        return false;
    };
    let place = automaton
        .ends(true)
        .position(|ends| ends.high == usize::from(*high) && ends.low == usize::from(*low));
    let sets = automaton.successors(&automaton.start(CaseId::below(automaton.cases.len())), true);
    let mut reached = Scratch::default();
    reached.load(place.map_or(&[], |place| &sets[place]));
    let mut cases = automaton
        .cases
        .iter()
        .filter(|states| states.depth <= inner.len());
    cases.any(|states| reached.meets(&states.finishers(inner, &mut Table::default())))
}
