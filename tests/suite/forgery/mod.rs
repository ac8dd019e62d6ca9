//! Changes valid certificates at random. Whatever the checker still accepts must be true.

mod change;
mod truth;

use crate::harness::{Desk, seeded};
use crate::released::certificates as frozen;
use change::Change;
use proptest::collection::vec;
use proptest::test_runner::{Config, TestRunner};
use serde_json::Value;
use std::cell::RefCell;
use std::collections::BTreeSet;

/// Without this many statements on each side of the verdict, a sample would show nothing.
const ENOUGH_STATEMENTS: usize = 5;
const ENOUGH_FORGERIES: usize = 50;

#[derive(Default)]
struct Tally {
    accepted_forgeries: usize,
    accepted: BTreeSet<String>,
    refused_and_false: BTreeSet<String>,
}

impl Tally {
    /// Each accepted forgery is the start of the next, so the certificate drifts far from the sample.
    fn wander(&mut self, mut valid: Value, attempts: &[Vec<Change>]) {
        for changes in attempts {
            let mut forged = valid.clone();
            changes.iter().for_each(|change| change.apply(&mut forged));
            let (statement, key) = (&forged["statement"], forged["statement"].to_string());
            match tenet_check::verify(forged.to_string().as_bytes()) {
                Ok(_) => {
                    assert!(
                        self.accepted.contains(&key) || truth::holds(statement),
                        "{forged}"
                    );
                    self.accepted.insert(key);
                    self.accepted_forgeries += usize::from(forged != valid);
                    valid = forged;
                }
                Err(error) if error.status() == 1 => {
                    if self.refused_and_false.len() < ENOUGH_STATEMENTS && !truth::holds(statement)
                    {
                        self.refused_and_false.insert(key);
                    }
                }
                Err(_) => {}
            }
        }
    }
}

/// Returns how many different statements the checker accepted.
fn forge(name: &str, bytes: &[u8]) -> usize {
    let sample: Value = serde_json::from_slice(bytes).unwrap();
    let tally = RefCell::new(Tally::default());
    // The failure prints the forgery, which says more than a shorter way to it would.
    let config = Config {
        max_shrink_iters: 0,
        ..seeded(8)
    };
    let outcome = TestRunner::new(config).run(&vec(vec(change::any(), 1..=2), 250), |attempts| {
        tally.borrow_mut().wander(sample.clone(), &attempts);
        Ok(())
    });
    assert!(outcome.is_ok(), "{name}: see the panic above");
    let tally = tally.into_inner();
    let (forgeries, statements) = (tally.accepted_forgeries, tally.accepted.len());
    println!("{name}: accepted {forgeries} forgeries with {statements} statements");
    assert!(forgeries >= ENOUGH_FORGERIES, "{name}");
    assert!(tally.refused_and_false.len() >= ENOUGH_STATEMENTS, "{name}");
    statements
}

#[test]
fn each_changed_certificate_that_the_checker_accepts_is_true() {
    for (name, _) in frozen::DIGESTS {
        assert!(
            forge(name, &frozen::bytes(name)) >= ENOUGH_STATEMENTS,
            "{name}"
        );
    }
}

#[test]
#[ignore = "slow"]
fn so_is_each_changed_certificate_of_a_wider_sum() {
    let claims = [
        "2 --summands palindrome --targets even --exactly 4 --except auto",
        "2 --summands 2generalized-palindromes+2palindromes",
        "3 --summands palindrome --targets odd --at-most 4",
        "2 --summands palindrome --targets 1mod4 --min-length 7 --case 0,2,3 --case 1,2,3",
        "2 --summands 2palindromes+1antipalindrome --targets 0mod3",
    ];
    // An exact count has hardly a true neighbour, so the samples are counted together.
    let mut statements = 0;
    for claim in claims {
        let desk = Desk::new();
        desk.tenet(&format!("prove -o c.json --base {claim}"));
        statements += forge(claim, &desk.read("c.json"));
    }
    assert!(
        statements >= claims.len() * ENOUGH_STATEMENTS,
        "{statements}"
    );
}
