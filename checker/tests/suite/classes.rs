//! The classes of nodes in rules S2 and S3, held against the words themselves.

use crate::forge::Draft;
use crate::samples::{certificate, lengths};
use serde_json::{Value, json};
use tenet_check::{Fault, verify};

/// (M, u, v).
type Class = [i64; 3];

const EVERY_WORD: Class = [1, 0, 0];

fn holds_word([modulus, u, v]: Class, base: i64, digits: u32, word: i64) -> bool {
    (word + u * base.pow(digits) + v) % modulus == 0
}

/// The pairs of end digits for which the class must have a successor.
fn admitted([modulus, _, v]: Class, base: i64) -> Vec<(i64, i64)> {
    let possible = |l: i64| (0..modulus).any(|rest| (rest * base + l + v) % modulus == 0);
    let pairs = (0..base).flat_map(|h| (0..base).map(move |l| (h, l)));
    pairs.filter(|&(_, l)| possible(l)).collect()
}

/// Each word of the class that has these end digits has its inner word in `next`.
fn truly_leads(class: Class, base: i64, (h, l): (i64, i64), next: Class) -> bool {
    (0..5).all(|digits| {
        (0..base.pow(digits)).all(|inner| {
            let word = h * base.pow(digits + 1) + base * inner + l;
            !holds_word(class, base, digits + 2, word) || holds_word(next, base, digits, inner)
        })
    })
}

/// A false claim whose nodes have no states, so that only their classes are in question.
fn classes_only(base: i64, from: u32, nodes: &[(Class, Vec<usize>)]) -> Draft {
    let node = |(class, next): &(Class, Vec<usize>)| json!({"from": from, "class": class, "states": [], "next": next});
    let nodes = Value::from_iter(nodes.iter().map(node));
    let lemma = json!({"lengths": "all", "cases": [], "states": [], "first": [], "nodes": nodes});
    let claim = lengths(base.try_into().unwrap(), "palindrome", json!([]));
    certificate(claim, json!({"wide-lemmas": [lemma]}))
        .set("/statement/kind", "wide-lengths")
        .set("/statement/targets", json!({"modulus": 1, "residue": 0}))
}

/// Whether the checker lets the class lead to `next` on its pair of this index.
fn may_lead(class: Class, base: i64, pair: usize, next: Class) -> bool {
    let mut successors = vec![1; admitted(class, base).len()];
    successors[pair] = 2;
    // Node 1 has no successors, so the checker stops there if node 0 passes.
    let nodes = [(class, successors), (EVERY_WORD, vec![]), (next, vec![])];
    let error = verify(classes_only(base, 0, &nodes).text().as_bytes()).unwrap_err();
    let passed = error.fault == Fault::COUNT;
    assert!(passed || error.fault == Fault::CLASS, "{error}");
    let place = if passed { "node 1: " } else { "node 0: " };
    assert!(error.to_string().contains(place), "{error}");
    passed
}

fn classes(modulus: i64) -> impl Iterator<Item = Class> {
    (0..modulus).flat_map(move |u| (0..modulus).map(move |v| [modulus, u, v]))
}

#[test]
fn s2_a_class_leads_only_to_one_that_holds_its_inner_words() {
    // Each with the modulus that is left, and how many classes of that modulus will do.
    for (base, class, left, count) in [
        (2, [3, 1, 2], 3, 1),
        (2, [12, 5, 7], 6, 1),
        (3, [4, 3, 2], 4, 2),
        (3, [5, 2, 4], 5, 1),
        (4, [6, 1, 3], 3, 3),
        (4, [8, 3, 5], 2, 1),
        (6, [4, 1, 3], 2, 1),
    ] {
        for (index, pair) in admitted(class, base).into_iter().enumerate() {
            let mut allowed = 0;
            for next in classes(left).chain(classes(2 * left).step_by(7)) {
                if may_lead(class, base, index, next) {
                    assert!(truly_leads(class, base, pair, next), "{class:?} {next:?}");
                    allowed += 1;
                }
            }
            assert_eq!(allowed, count, "{class:?} on {pair:?}");
        }
    }
}

#[test]
fn s2_each_admitted_pair_has_one_successor() {
    for count in [0, 3, 5, 16] {
        classes_only(4, 0, &[([8, 0, 1], vec![0; count])]).fails_at("node 0: ", Fault::COUNT);
    }
}

#[test]
fn s3_tries_the_words_of_the_class_and_no_others() {
    for modulus in [2, 5, 63, 64, 65, 200] {
        for class in classes(modulus).step_by((modulus * modulus / 23 + 1).try_into().unwrap()) {
            let successors = vec![1; admitted(class, 3).len()];
            let forged = classes_only(3, 4, &[(class, successors), (EVERY_WORD, vec![1; 9])]);
            let place = match (0..81).find(|&word| holds_word(class, 3, 4, word)) {
                Some(word) => format!("length 4: node 0: word {word}: "),
                None => "length 4: node 1: word 0: ".to_string(),
            };
            forged.fails_at(&place, Fault::UNFINISHED);
        }
    }
}
