//! The parts of a statement about sums, read from its JSON in the narrow or the wide form.

use crate::brute_force::{Class, Numbers};
use serde_json::Value;

pub fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

pub fn targets(statement: &Value) -> Class {
    let targets = &statement["targets"];
    match targets.as_str() {
        Some("all") => (0, 1),
        Some(parity) => (usize::from(parity == "odd"), 2),
        None => (number(&targets["residue"]), number(&targets["modulus"])),
    }
}

/// Each kind with its count. `None` for a statement about lengths.
pub fn counts(statement: &Value) -> Option<Vec<(Numbers, usize)>> {
    let counted = |kind: &Value, count: &Value| {
        let numbers = Numbers::new(number(&statement["base"]), kind.as_str().unwrap());
        (numbers, number(count))
    };
    match statement["summands"].as_array() {
        Some(quotas) => Some(Vec::from_iter(
            quotas
                .iter()
                .map(|quota| counted(&quota["kind"], &quota["count"])),
        )),
        None => Some(vec![counted(
            &statement["summands"],
            statement.get("at_most")?,
        )]),
    }
}
