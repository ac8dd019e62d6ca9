//! The cases that a level of effort may choose from.

use crate::base::cast::byte;
use crate::sums::case;
use crate::sums::digits::Radix;
use crate::sums::mix::Mix;
use crate::sums::remainder::within_limits;
use tenet_check::format::{Fixed, Parity, Summands, Term, WideCase};

const MAX_CANDIDATES: usize = 4000;
/// With a greater least offset, a few terms cannot add up to a target.
const MAX_LEAST_OFFSET: i8 = 3;

/// Every case that can reach a long target, the shortest lists first. `long` has the kind of
/// each summand that may be a term.
pub fn candidates(
    radix: Radix,
    mix: &Mix,
    long: &[Summands],
    depth: usize,
    lengths: Parity,
) -> Vec<WideCase> {
    let mut terms = Vec::new();
    for offset in -1..=byte(depth).cast_signed() {
        // Leading zeros let a generalized antipalindrome be longer than the target.
        let reaches = |&kind: &Summands| offset >= 0 || kind == Summands::GeneralizedAntipalindrome;
        terms.extend(
            mix.kinds()
                .filter(reaches)
                .map(|kind| Term { kind, offset }),
        );
    }
    let has_room = |list: &[Term], kind: Summands| {
        list.iter().filter(|term| term.kind == kind).count()
            < long.iter().filter(|&&other| other == kind).count()
    };
    let longer = |list: &Vec<Term>| -> Vec<Vec<Term>> {
        let later = terms
            .iter()
            .skip_while(|&term| list.last().is_some_and(|last| last != term));
        let allowed = later.filter(|term| has_room(list, term.kind));
        allowed.map(|&term| [&list[..], &[term]].concat()).collect()
    };
    // In base 2 the first digit fixes a summand's parity, and a fixed 1 changes that of the sum.
    let kinds_of_one = mix
        .kinds()
        .filter(|&kind| radix.base == 2 && radix.of(kind).summands(2).contains(1));
    let kinds_of_one: Vec<Summands> = kinds_of_one.collect();
    let (mut lists, mut cases) = (vec![Vec::new()], Vec::new());
    for _ in long {
        lists = lists
            .iter()
            .flat_map(longer)
            .filter(|list| list[0].offset <= MAX_LEAST_OFFSET && case::suits(radix, list, lengths))
            .collect();
        lists.sort_by_key(|list| list.last().map(|term| term.offset));
        lists.truncate(MAX_CANDIDATES / long.len());
        for list in &lists {
            let one = kinds_of_one.iter().find(|&&kind| has_room(list, kind));
            let with_one = one.map(|&kind| vec![Fixed { kind, value: 1 }]);
            for fixed in [Vec::new()].into_iter().chain(with_one) {
                let terms = list.clone();
                cases.extend(mix.complete(radix, &WideCase { terms, fixed }));
            }
        }
    }
    cases.dedup();
    cases.retain(|case| within_limits(radix, std::slice::from_ref(case)));
    cases
}
