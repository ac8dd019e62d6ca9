//! Changes valid certificates at random. Whatever the checker still accepts must be true.

mod change;
mod truth;

use crate::harness::seeded;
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

#[test]
fn each_changed_certificate_that_the_checker_accepts_is_true() {
    for (name, _) in frozen::DIGESTS {
        let sample: Value = serde_json::from_slice(&frozen::bytes(name)).unwrap();
        let tally = RefCell::new(Tally::default());
        // The failure prints the forgery, which says more than a shorter way to it would.
        let config = Config {
            max_shrink_iters: 0,
            ..seeded(8)
        };
        let outcome =
            TestRunner::new(config).run(&vec(vec(change::any(), 1..=2), 250), |attempts| {
                tally.borrow_mut().wander(sample.clone(), &attempts);
                Ok(())
            });
        assert!(outcome.is_ok(), "{name}: see the panic above");
        let tally = tally.into_inner();
        let counts = [tally.accepted.len(), tally.refused_and_false.len()];
        let forgeries = tally.accepted_forgeries;
        println!(
            "{name}: accepted {forgeries} forgeries with {} statements",
            counts[0]
        );
        assert!(forgeries >= ENOUGH_FORGERIES, "{name}");
        assert!(
            counts.iter().all(|&count| count >= ENOUGH_STATEMENTS),
            "{name}: {counts:?}"
        );
    }
}
