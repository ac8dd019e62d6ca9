//! Whether a statement is true, as far as small numbers and short words can tell.

use crate::brute_force::{Numbers, has_parity, mixed_sums, sums_of_fewer};
use crate::statement::{self, number};
use serde_json::Value;
use std::collections::{BTreeSet, VecDeque};

/// Beyond the checker's own search in each sample, so that it is the lemmas that are tried.
const BELOW: usize = 1 << 13;
const MAX_WORDS: usize = 2000;
const MAX_WORD_LENGTH: usize = 8;

pub fn holds(statement: &Value) -> bool {
    match text(&statement["kind"]) {
        "automata" => list(&statement["facts"]).all(|fact| fact_holds(statement, fact)),
        "refutation" => {
            let (claim, named) = (&statement["claim"], number(&statement["counterexample"]));
            let bound = (named + 1) * number(&claim["base"]);
            bound > BELOW || failures(claim, bound).contains(&named)
        }
        _ => failures(statement, BELOW).is_empty(),
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// The numbers below the bound at which a `sum` is false, or a `lengths` at a length that fits.
fn failures(claim: &Value, below: usize) -> Vec<usize> {
    let (residue, modulus) = statement::targets(claim);
    let is_target = |n: usize| n % modulus == residue;
    if let Some(counts) = statement::counts(claim) {
        let sums = mixed_sums(&counts, claim["exactly"] == true, below);
        let fewer = sums_of_fewer(&counts, below);
        let fails = |&n: &usize| {
            let (target, listed) = (is_target(n), list(&claim["except"]).any(|e| e == n));
            listed != (target && !sums[n])
                || (claim["tight_at"] == n && (!target || listed || fewer[n]))
        };
        return (0..below).filter(fails).collect();
    }
    let numbers = Numbers::new(number(&claim["base"]), text(&claim["summands"]));
    let offsets = |case| list(case).map(|d| d.as_i64().unwrap()).collect();
    let cases: Vec<Vec<i64>> = list(&claim["cases"]).map(offsets).collect();
    let lengths = number(&claim["min_length"])..numbers.digits(below).len();
    let misfits = |n| {
        let fitting = numbers.fitting(&cases, n);
        (fitting.len() / numbers.base..fitting.len()).filter(move |&x| is_target(x) && !fitting[x])
    };
    lengths
        .filter(|&n| has_parity(n, text(&claim["lengths"])))
        .flat_map(misfits)
        .collect()
}

/// Each run of one automaton, as its whole stack with the current state on top.
#[derive(Clone)]
struct Runs<'a> {
    automaton: &'a Value,
    stacks: BTreeSet<Vec<usize>>,
}

impl<'a> Runs<'a> {
    fn start(automaton: &'a Value) -> Self {
        let stacks = list(&automaton["initial"]).map(|q| vec![number(q)]);
        Self {
            automaton,
            stacks: stacks.collect(),
        }
    }

    fn after(&self, role: &str, letter: usize) -> Self {
        let mut stacks = BTreeSet::new();
        for transition in list(&self.automaton[format!("{role}s")]) {
            let transition: Vec<usize> = list(transition).map(number).collect();
            let (taken, left, on) = match (role, &transition[..]) {
                ("internal", &[q, a, target]) => (vec![q], vec![target], a),
                ("call", &[q, a, target]) => (vec![q], vec![q, target], a),
                ("return", &[q, popped, a, target]) => (vec![popped, q], vec![target], a),
                _ => unreachable!(),
            };
            let rests = self
                .stacks
                .iter()
                .filter_map(|stack| stack.strip_suffix(&taken[..]));
            if on == letter {
                stacks.extend(rests.map(|rest| [rest, &left].concat()));
            }
        }
        Self { stacks, ..*self }
    }

    fn accept(&self) -> bool {
        let ends_in = |q| {
            self.stacks
                .iter()
                .any(|stack| stack.ends_with(&[number(q)]))
        };
        list(&self.automaton["accepting"]).any(ends_in)
    }
}

fn fact_holds(statement: &Value, fact: &Value) -> bool {
    let width = list(&fact["left"]).count();
    let start: Vec<Runs> = list(&fact["left"])
        .chain(list(&fact["right"]))
        .map(|index| Runs::start(&statement["automata"][number(index)]))
        .collect();
    let separates = |all: &[Runs]| {
        all[..width].iter().all(Runs::accept) && !all[width..].iter().any(Runs::accept)
    };
    if let Some(word) = fact["word"].as_array() {
        let symbols = word.iter().flat_map(|symbol| symbol.as_object().unwrap());
        return separates(&symbols.fold(start, |all, (role, a)| after(&all, role, number(a))));
    }
    let mut words = VecDeque::from([(0, start)]);
    for _ in 0..MAX_WORDS {
        let Some((length, all)) = words.pop_front() else {
            break;
        };
        if separates(&all) {
            return false;
        }
        if length < MAX_WORD_LENGTH && all[..width].iter().all(|runs| !runs.stacks.is_empty()) {
            for role in ["internal", "call", "return"] {
                let letters = 0..list(&statement["letters"]).count();
                words.extend(letters.map(|a| (length + 1, after(&all, role, a))));
            }
        }
    }
    true
}

fn after<'a>(all: &[Runs<'a>], role: &str, letter: usize) -> Vec<Runs<'a>> {
    all.iter().map(|runs| runs.after(role, letter)).collect()
}
