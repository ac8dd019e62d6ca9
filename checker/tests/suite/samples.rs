//! Valid certificates to start from, and the parts to build others of.

use crate::forge::Draft;
use serde_json::{Value, json};

pub const HINTS: &str = "/proof/invariants/0/hints";
pub const NODES: &str = "/proof/invariants/0/nodes";

pub fn bytes(name: &str) -> Vec<u8> {
    let folder = env!("CARGO_MANIFEST_DIR");
    std::fs::read(format!("{folder}/tests/data/{name}.json")).unwrap()
}

pub fn stored(name: &str) -> Draft {
    Draft(serde_json::from_slice(&bytes(name)).unwrap())
}

/// At most 4 binary palindromes, and 176 needs 4. The one lemma starts at 8 digits.
pub fn four_palindromes() -> Draft {
    stored("binary-palindromes")
}

/// Odd numbers of n ≥ 8 bits, by the cases [0], [0, 2, 3] and [1, 2, 3].
pub fn three_cases() -> Draft {
    stored("lengths-binary-palindromes")
}

pub fn certificate(statement: Value, proof: Value) -> Draft {
    Draft(json!({"format": "tenet-1", "statement": statement, "proof": proof}))
}

pub fn sum(base: u8, summands: &str, at_most: u8) -> Value {
    json!({"kind": "sum", "base": base, "summands": summands, "targets": "all", "at_most": at_most})
}

pub fn lengths(base: u8, summands: &str, cases: Value) -> Value {
    json!({"kind": "lengths", "base": base, "summands": summands, "targets": "all",
           "min_length": 1, "lengths": "all", "cases": cases})
}

/// Each quota is a kind and its count, and the targets are a modulus and a residue.
pub fn wide_sum(base: u8, quotas: &[(&str, u8)], exactly: bool, targets: (u32, u32)) -> Value {
    let quota = |(kind, count): &(&str, u8)| json!({"kind": kind, "count": count});
    json!({"kind": "wide-sum", "base": base, "summands": Value::from_iter(quotas.iter().map(quota)),
           "exactly": exactly, "targets": {"modulus": targets.0, "residue": targets.1},
           "except": []})
}

pub fn refutation(claim: Value, number: u32) -> Draft {
    let statement = json!({"kind": "refutation", "claim": claim, "counterexample": number});
    certificate(statement, json!({"search": {}}))
}

/// A false claim with one case and one node, which is its own successor and holds (0, 0, 0).
/// It speaks of long numbers only, so no search can come to the rules' aid.
pub fn one_node(base: u8, summands: &str, offsets: Value) -> Draft {
    let b = usize::from(base);
    let lemma = json!({"lengths": "all", "cases": [{"offsets": offsets, "fixed": []}],
                       "states": [[0, 0, 0]], "first": vec![0; b * b - b],
                       "nodes": [{"from": 0, "states": [0], "next": vec![0; b * b]}]});
    let claim = lengths(base, summands, json!([offsets]));
    certificate(claim, json!({"lemmas": [lemma]})).set("/statement/min_length", 255)
}

/// It starts in state 0 and accepts in state 3, unless `fields` says otherwise.
pub fn automaton(name: &str, states: usize, fields: Value) -> Value {
    let mut automaton = json!({"name": name, "states": states, "initial": [0], "accepting": [3],
                               "internals": [], "calls": [], "returns": []});
    for (key, value) in fields.as_object().unwrap() {
        automaton[key] = value.clone();
    }
    automaton
}

pub fn node(context: usize, left: usize, right: Value) -> Value {
    json!({"context": context, "left": [left], "right": right})
}

/// The first automaton is included in the second.
pub fn inclusion(automata: &[Value], nodes: &[Value], hints: &[usize]) -> Draft {
    let statement = json!({"kind": "automata", "letters": ["a", "b", "c"], "automata": automata,
                           "facts": [{"left": [0], "right": [1]}]});
    certificate(
        statement,
        json!({"invariants": [{"nodes": nodes, "hints": hints}]}),
    )
}

/// Both accept aa and ab, but B chooses early, so no simulation exists. B's states are 4 to 7.
pub fn finite() -> Draft {
    let late = json!({"accepting": [2], "internals": [[0, 0, 1], [1, 0, 2], [1, 1, 2]]});
    let early = json!({"internals": [[0, 0, 1], [0, 0, 2], [1, 0, 3], [2, 1, 3]]});
    let nodes = [
        node(0, 0, json!([[0, [4]]])),
        node(0, 1, json!([[0, [5, 6]]])),
        node(0, 2, json!([[0, [7]]])),
    ];
    let automata = [automaton("A", 4, late), automaton("B", 4, early)];
    inclusion(&automata, &nodes, &[0, 1, 2, 2])
}

/// Both accept a< b >c alone. B's states are 4 to 8, and the last is not reached.
pub fn nested() -> Draft {
    let moves = json!({"calls": [[0, 0, 1]], "internals": [[1, 1, 2]], "returns": [[2, 0, 2, 3]]});
    let nodes = [
        node(0, 0, json!([[0, [4]]])),
        node(1, 1, json!([[4, [5]]])),
        node(1, 2, json!([[4, [6]]])),
        node(0, 3, json!([[0, [7]]])),
        // The call is left pending in these two.
        node(0, 1, json!([[0, [5]]])),
        node(0, 2, json!([[0, [6]]])),
    ];
    let automata = [automaton("A", 4, moves.clone()), automaton("B", 5, moves)];
    inclusion(&automata, &nodes, &[0, 1, 4, 2, 5, 3])
}

/// The sample's automata with one fact on a word, which is spelt as in "a< b >c".
pub fn word_fact(sample: &Draft, word: &str, left: &[usize], right: &[usize]) -> Draft {
    let symbol = |symbol: &str| {
        let letter = "abcd".find(symbol.trim_matches(['<', '>'])).unwrap();
        match symbol.as_bytes() {
            [_, b'<'] => json!({"call": letter}),
            [b'>', _] => json!({"return": letter}),
            _ => json!({"internal": letter}),
        }
    };
    let word: Vec<Value> = word.split_whitespace().map(symbol).collect();
    let fact = json!({"left": left, "right": right, "word": word});
    sample
        .set("/statement/facts/0", fact)
        .clear("/proof/invariants")
}

/// Its one node has no states, so S3 refuses it unless a limit does so first.
pub fn stateless(offsets: Value) -> Draft {
    one_node(2, "generalized-palindrome", offsets).clear("/proof/lemmas/0/nodes/0/states")
}

/// The one automaton starts in each of its states, and rejects the word.
pub fn running(states: usize, mut moves: Value, word: &str) -> Draft {
    moves["initial"] = Vec::from_iter(0..states).into();
    moves["accepting"] = json!([]);
    word_fact(&finite(), word, &[], &[0])
        .set("/statement/automata", [automaton("A", states, moves)])
}
