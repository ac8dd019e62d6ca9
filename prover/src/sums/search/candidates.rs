//! The cases that a level of effort may choose from.

use crate::base::cast::byte;
use crate::sums::digits::Digits;
use crate::sums::remainder::within_limits;
use tenet_check::format::{Case, Parity};

const MAX_CANDIDATES: usize = 4000;

/// Every case of at most `count` summands that can reach a long target, the shortest lists first.
pub fn candidates(digits: Digits, count: usize, depth: usize, lengths: Parity) -> Vec<Case> {
    // Leading zeros let a generalized antipalindrome be longer than the target.
    let least: i8 = if digits.generalized() && digits.anti() {
        -1
    } else {
        0
    };
    let offsets: Vec<i8> = (least..=byte(depth).cast_signed()).collect();
    let one_is_summand = digits.summands(2).contains(1);
    let (mut lists, mut cases) = (vec![Vec::new()], Vec::new());
    for used in 1..=count {
        let longer = |list: &Vec<i8>| -> Vec<Vec<i8>> {
            let later = offsets
                .iter()
                .filter(|&d| list.last().is_none_or(|last| d >= last));
            later.map(|&d| [&list[..], &[d]].concat()).collect()
        };
        lists = lists
            .iter()
            .flat_map(longer)
            .filter(|list| list[0] <= 3 && digits.suits(list, lengths))
            .collect();
        lists.sort_by_key(|list| list.last().copied());
        lists.truncate(MAX_CANDIDATES / count);
        for list in &lists {
            cases.push(Case {
                offsets: list.clone(),
                fixed: Vec::new(),
            });
            if used < count && one_is_summand && digits.base == 2 {
                cases.push(Case {
                    offsets: list.clone(),
                    fixed: vec![1],
                });
            }
        }
    }
    cases.retain(|case| within_limits(digits, std::slice::from_ref(case)));
    cases
}
