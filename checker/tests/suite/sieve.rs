//! The searches of rules S7 to S9 on wide statements, held against a sieve that knows only digits.

use crate::samples::{refutation, wide_sum};
use std::collections::BTreeSet;
use tenet_check::{Fault, verify};

const BELOW: u32 = 200;

fn is_summand(base: u32, kind: &str, number: u32) -> bool {
    let mirror = |a| {
        if kind.contains("anti") {
            base - 1 - a
        } else {
            a
        }
    };
    let least = number.checked_ilog(base).map_or(0, |log| log + 1);
    let is_shape = |length: u32| {
        let digit = |place| {
            base.checked_pow(place)
                .map_or(0, |worth| number / worth % base)
        };
        (0..length).all(|place| digit(place) == mirror(digit(length - 1 - place)))
    };
    if kind.starts_with("generalized") {
        (least..=2 * least).any(is_shape)
    } else {
        number > 0 && is_shape(least)
    }
}

fn sums(base: u8, quotas: &[(&str, u8)], exactly: bool) -> BTreeSet<u32> {
    let mut sums = BTreeSet::from([0]);
    for &(kind, count) in quotas {
        let allowed = |&n: &u32| is_summand(base.into(), kind, n) || (n == 0 && !exactly);
        let terms = Vec::from_iter((0..BELOW).filter(allowed));
        for _ in 0..count {
            let longer = sums
                .iter()
                .flat_map(|sum| terms.iter().map(move |t| sum + t));
            sums = longer.filter(|&sum| sum < BELOW).collect();
        }
    }
    sums
}

#[test]
fn a_wide_claim_is_refuted_just_where_the_sieve_finds_no_sum() {
    let (p, a) = ("palindrome", "antipalindrome");
    for (base, quotas, exactly, (modulus, residue)) in [
        (2, vec![(p, 2), (a, 1)], false, (1, 0)),
        (2, vec![(p, 1), (a, 2)], true, (3, 2)),
        (3, vec![(p, 2)], true, (2, 1)),
        (5, vec![(a, 3)], false, (2, 0)),
        (10, vec![(p, 1), (a, 2)], false, (1, 0)),
        (4, vec![(a, 1), ("generalized-palindrome", 1)], true, (1, 0)),
        (6, vec![("generalized-antipalindrome", 2)], true, (67, 3)),
    ] {
        let claim = wide_sum(base, &quotas, exactly, (modulus, residue));
        let (sums, mut refuted) = (sums(base, &quotas, exactly), 0);
        for number in 0..BELOW {
            let fails = number % modulus == residue && !sums.contains(&number);
            let outcome = verify(refutation(claim.clone(), number).text().as_bytes());
            let expected = (!fails).then_some(Fault::NOT_REFUTED);
            let fault = outcome.err().map(|error| error.fault);
            assert_eq!(fault, expected, "{number} under {claim}");
            refuted += usize::from(fails);
        }
        assert!(refuted > 0, "{claim}");
    }
}
