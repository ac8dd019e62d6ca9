//! The sentence says what the statement means, and no name can speak for the checker.

use super::oracle::{BINARY, System, binary, function, relation};
use super::spelling::*;
use crate::forge::Draft;
use serde_json::{Value, json};
use tenet_check::format::logic::Direction;
use tenet_check::{Fault, sha256};

#[track_caller]
fn says(draft: &Draft, part: &str) {
    let sentence = draft.holds().sentence;
    assert!(sentence.contains(part), "no {part:?} in: {sentence}");
}

#[test]
fn a_sentence_gives_the_conventions_systems_sequences_and_definitions() {
    let fibonacci = relation(System::Fibonacci, |[_]| true);
    let draft = base_two()
        .with_system("fib", System::Fibonacci)
        .define("any n:fib", values(-1, "less", 0), fibonacci)
        .define("some", exists("n", odious("n")), true)
        .step(&[0], &[0])
        .define("all", forall("n m", odious("n")), false)
        .step(&[0], &[0]);
    let expected = "\
Over the natural numbers, where / rounds down, and a comparison or call is false if it subtracts \
to below 0, divides by 0, or indexes a sequence where that has no value. An automaton starts in \
state 0, reads numbers padded with zeros to one length, and has no output where it lacks a move.
    The system s is base 2.
    The system fib writes 0, 1, 2, … as the words, by length and then by digits below 2, that have \
no leading 0 and get the output 1 from a 2-state automaton that reads the highest digits first:
        state 0: output 1; [0] -> 0; [1] -> 1
        state 1: output 1; [0] -> 0
    The sequence T[s] is the output of a 2-state automaton that reads the highest digits first:
        state 0: output 0; [0] -> 0; [1] -> 1
        state 1: output 1; [0] -> 1; [1] -> 0
    $any(n in fib) means: -1 < 0
      Just its solutions get the output 1 from a minimal 2-state automaton that reads the highest \
digits first:
        state 0: output 1; [0] -> 0; [1] -> 1
        state 1: output 1; [0] -> 0
    $some() means: for some n: (T[n] = 1)
      This is TRUE.
    $all() means: for all n, m: (T[n] = 1)
      This is FALSE.";
    assert_eq!(draft.holds().sentence, expected);
}

#[test]
fn each_compound_formula_is_bracketed() {
    let atom = |order| values(0, order, 1);
    let either = json!({"or": [atom("equal"), atom("unequal"), not(atom("less"))]});
    let both = json!({"and": [either, atom("at-most")]});
    let same = json!({"iff": [call::<u8>("trivial", []), atom("less")]});
    let draft = ordered(BINARY)
        .trivial()
        .define("f", json!({"implies": [both, same]}), true)
        .step(&[0, 1, 2], &[])
        .step(&[0, 1], &[])
        .step(&[0, 1, 2], &[]);
    let text = "(((0 = 1) or (0 != 1) or (not (0 < 1))) and (0 <= 1)) implies \
        (($trivial()) iff (0 < 1))\n";
    says(&draft, text);
}

#[test]
fn each_compound_term_is_bracketed() {
    let (left, right) = (multiply(2, add(1, 1)), subtract(5, subtract(2, 1)));
    let draft = base_two()
        .define("f", equal(left, right), true)
        .step(&[0, 1, 2, 3], &[0, 1, 2])
        .step(&[5, 6, 7, 4, 8], &[4, 5, 6, 7])
        .step(&[9, 10, 11], &[3, 8]);
    says(&draft, "means: 2 * (1 + 1) = 5 - (2 - 1)\n");
    let draft = base_two()
        .define(
            "f x",
            odious(divide(add("x", "x"), 1)),
            binary(|[x]| x.count_ones() % 2 == 1),
        )
        .step(&[0, 1, 2, 3, 4, 5], &[1, 2, 3, 4, 5]);
    says(&draft, "means: T[(x + x) / 1] = 1\n");
}

#[test]
fn indices_and_arguments_are_listed_in_order() {
    let table = function([BINARY; 2], Direction::Lsd, |[x, y]| (x < y).then_some(1));
    let below = values(index("S", ["x", "y"]), "equal", 1);
    let draft = ordered(BINARY)
        .with_sequence("S", &["s", "s"], "lsd", table)
        .define("f x y", below, binary(|[x, y]| x < y))
        .define("g a b", call("f", ["b", "a"]), binary(|[a, b]| b < a));
    let given = "S[s][s] is the output of a 2-state automaton that reads the lowest digits first:
        state 0: no output; [0, 0] -> 0; [1, 0] -> 0; [0, 1] -> 1; [1, 1] -> 0\n";
    says(&draft, given);
    says(&draft, "$f(x in s, y in s) means: S[x][y] = 1\n");
    says(&draft, "$g(a in s, b in s) means: $f(b, a)\n");
}

#[test]
fn a_table_of_more_than_200_states_and_moves_is_left_in_the_file() {
    let given = |rows: Vec<Value>| {
        let draft = ordered(BINARY).trivial();
        draft.with_sequence("S", &["s"], "msd", rows.into())
    };
    let mut rows = vec![json!({"moves": [[[0], 0]]}); 100];
    says(&given(rows.clone()), "state 99: no output; [0] -> 0\n");
    rows.push(json!({"moves": []}));
    says(&given(rows), "digits first, which is in the file.\n");
}

#[test]
fn a_digest_is_printed_with_the_number_of_states() {
    let digest = sha256(br#"[{"moves":[]}]"#);
    let answer = json!({"digest": ["lsd", 1, digest]});
    let draft = ordered(BINARY).define("f x", less("x", "x"), true);
    let draft = draft.set(&format!("{DEFINITION}/answer"), answer);
    let text = "a minimal 1-state automaton that reads the lowest digits first, with sha256";
    says(&draft, &format!("{text} {digest}."));
}

/// A draft for each kind of name, with an unused item of this name.
fn named(name: &str) -> [Draft; 4] {
    let (draft, nothing) = (base_two().trivial(), json!([{"moves": []}]));
    let bound = json!({"exists": [[{"name": name, "system": "s"}], values(0, "equal", 0)]});
    [
        draft.with_system(name, BINARY),
        draft.with_sequence(name, &["s"], "msd", nothing),
        draft.set(&format!("{DEFINITION}/name"), name),
        draft.define("f", bound, true),
    ]
}

#[test]
fn a_name_is_a_plain_word() {
    for name in ["x", "Q2", "msd_2", "n'"] {
        named(name).iter().for_each(|draft| drop(draft.holds()));
    }
    for name in [
        "",
        "2",
        "_x",
        "x y",
        "x)",
        "x\nThis is TRUE.",
        "х",
        "x\u{202e}",
    ] {
        named(name)
            .iter()
            .for_each(|draft| draft.fails(Fault::NAME));
    }
}

#[test]
fn a_name_has_one_meaning_of_each_kind() {
    named("s")[0].fails(Fault::NAME);
    named("T")[1].fails(Fault::NAME);
    base_two().trivial().trivial().fails(Fault::NAME);
    let repeated = base_two().define("f x x", odious("x"), json!([]));
    repeated.fails(Fault::NAME);
}

#[test]
fn a_name_must_be_declared() {
    let draft = base_two().trivial();
    let unknown = [
        draft.set(&format!("{SEQUENCE}/systems/0"), "nothing"),
        draft.define("f x:nothing", odious("x"), true),
        draft.define("f", odious("nothing"), true),
        draft.define("f", call("nothing", [0]), true),
        draft.define("f", values(index("nothing", [0]), "less", 0), true),
        draft.define(
            "f",
            json!({"compare": ["nothing", term(0), "less", term(0)]}),
            true,
        ),
    ];
    for forged in unknown {
        forged.fails_at("name \"nothing\"", Fault::NAME);
    }
}
