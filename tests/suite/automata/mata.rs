//! `.mata` files.

use super::with_examples;
use crate::harness::{Desk, Run, as_people_save, seeded};
use proptest::prelude::*;

fn compare(command: &str, kind: &str, left: &str, right: &str) -> Run {
    let desk = Desk::new();
    for (name, body) in [("l.mata", left), ("r.mata", right)] {
        desk.write(name, format!("@NFA-{kind}\n%Initial q0\n%Final q1\n{body}"));
    }
    desk.tenet(&format!("{command} l.mata r.mata"))
}

#[test]
fn the_examples_give_what_the_manual_shows() {
    let desk = with_examples();
    desk.tenet("include multiples-of-6.mata even.mata")
        .ends(0)
        .prints("a closed simulation");

    desk.tenet("equivalent multiples-of-6.mata even.mata")
        .ends(1)
        .prints("[1 0] is accepted by the right side, even.mata,");
    desk.tenet("include answered-at-once.mata answered-in-the-end.mata")
        .ends(0)
        .prints("a closed simulation");
    desk.tenet("include answered-in-the-end.mata answered-at-once.mata")
        .ends(1)
        .prints("[\"request & !grant\" ");
    desk.tenet("accepts multiples-of-6.mata 1 1 0").ends(0);
    desk.tenet("accepts multiples-of-6.mata 1 2").ends(1);
    desk.tenet("accepts even.mata")
        .ends(0)
        .prints("the empty word");
    desk.tenet("accepts answered-in-the-end.mata request&!grant grant&request&other")
        .ends(0);
    desk.tenet("accepts answered-in-the-end.mata request")
        .ends(2)
        .complains("leaves open");
    desk.tenet("include even.mata answered-at-once.mata")
        .ends(2)
        .complains("bit vectors");
    desk.tenet("run even.mata")
        .ends(2)
        .complains("tenet include");
}

#[test]
fn an_inclusion_with_no_simulation_gets_an_invariant() {
    // The right has a path of its own for each word, so it must know both ends at once.
    let left = "q0 x a\nq0 y a\na x q1\na y q1";
    let right: String = ["xx", "xy", "yx", "yy"]
        .map(|word| format!("q0 {} {word}\n{word} {} q1\n", &word[..1], &word[1..]))
        .concat();
    compare("include", "explicit", left, &right)
        .ends(0)
        .prints("an inductive invariant");
    compare("include --method simulation", "explicit", left, &right)
        .ends(3)
        .complains("no simulation was found");
}

#[test]
fn each_spelling_means_what_the_plain_one_does() {
    for (spelt, plain) in [
        ("\"q0\" \"x\" \"q1\"", "q0 x q1"),
        (
            "q0 \\\n x \\ \n q1\n# a comment \\\nq1 y q1",
            "q0 x q1\nq1 y q1",
        ),
        ("q0 \"a \\\"b\\\\\" q1", "q0\t\"a \\\"b\\\\\"   q1"),
        (
            "%Final\n%Final q2\n%Initial\nq0 x q1\nq0 y q2",
            "q0 x q1\nq0 y q1",
        ),
        ("%Epsilon e\nq0 e q2\nq2 e q0\nq2 x q3\nq3 e q1", "q0 x q1"),
        ("%Alphabet-enum x y\n%States-enum q0 q1\nq0 x q1", "q0 x q1"),
        ("%Final !q0 & !q3\nq0 x q2\nq0 y q3", "q0 x q1"),
        ("%Final q2 | q3\nq0 x q2\nq0 y q3", "q0 x q1\nq0 y q1"),
        ("q0 x q01\nq0 y q1", "q0 y q1"),
        ("(q0) (x|y)&(q1)", "q0 x q1\nq0 y q1"),
        ("%Final !(q0|q3)\nq0 x q2\nq0 y q3", "q0 x q1"),
        ("%Final (q2 q3)\nq0 x q2\nq0 y q3", "q0 x q1\nq0 y q1"),
        ("%Final false\nq0 x q2", ""),
        ("%Final \"true\"\nq0 false true", "q0 \"false\" q1"),
        ("%Alphabet x y z\n%Epsilon e\nq0 !x q1", "q0 y | z q1"),
        ("%Epsilon e|f # g\nq0 f q2\nq2 g q1", "q0 g q1"),
        ("%Alphabet-utf\nq0 \\u{e9} q1", "q0 é q1"),
        ("q0 x q1\nq0 x q2#q1\n#q1 x q1", "q0\u{A0}x\u{202F}q1"),
    ] {
        compare("equivalent", "explicit", spelt, plain).ends(0);
    }
}

#[test]
fn an_epsilon_formula_is_a_set_of_assignments() {
    for (spelt, plain) in [
        ("%Epsilon a&b\nq0 (b & a) q2\nq2 !a q1", "q0 !a q1"),
        (
            "%Epsilon a & b\nq0 a & b & c q2\nq2 !b q1\nq0 false q1",
            "q0 !b q1",
        ),
        ("%Epsilon e\nq0 e q2\nq2 a q1", "q0 \"a\" q1"),
    ] {
        compare("equivalent", "bits", spelt, plain).ends(0);
    }
    let (spelt, plain) = ("%Epsilon [0-9]\nq0 5 q2\nq2 x q1", "q0 x q1");
    compare("equivalent", "intervals", spelt, plain).ends(0);
}

#[test]
fn intervals_are_sets_of_characters_or_numbers() {
    let same = |left: &str, right: &str| compare("equivalent --json", "intervals", left, right);
    same("q0 [a-z]&![m-z] q1", "q0 ([a-f]|[g-l]) & q1").ends(0);
    same("q0 true q1", "q0 [^#] | \"#\" q1").ends(0);
    assert_eq!(
        same("q0 [a-z] q1", "q0 [a-y] q1").ends(1).json()["counterexample"][0],
        "z"
    );
    let numbers = |label: &str| format!("q0 {label} q1\n%Alphabet-numbers");
    same(&numbers("[^0-9]"), &numbers("[10-\\max]")).ends(0);
    let run = same(&numbers("[5-100]"), &numbers("[5-19] | [21-100]")).ends(1);
    assert_eq!(run.json()["counterexample"][0], "20");
    same(&numbers("[0-9]"), "q0 [0-9] q1")
        .ends(2)
        .complains("intervals of numbers");
}

#[test]
fn a_counterexample_may_be_long_or_use_a_letter_of_one_side() {
    compare("include", "explicit", "q0 x q1\nq1 z q1", "q0 x q1")
        .ends(1)
        .prints("[x z]");
    let chain: String = (1..40)
        .map(|at| format!("%Final q{at}\nq{} x q{at}\nq{} y q{at}\n", at - 1, at - 1))
        .collect();
    let run = compare(
        "include --json",
        "explicit",
        "q0 x q1\nq1 x q1\nq1 y q1",
        &chain,
    )
    .ends(1);
    assert_eq!(run.json()["counterexample"].as_array().unwrap().len(), 40);
}

#[test]
fn parallel_guards_are_joined_and_others_meet_a_limit() {
    compare("include", "bits", "q0 a1 q1", "q0 a2 q1")
        .ends(1)
        .prints("\"a1 & !a2\"");
    let guards = |step: usize| {
        (1..=40)
            .map(|at| format!("q0 a{at} q{}\n", 1 + at * step))
            .collect::<String>()
    };
    compare("include", "bits", &guards(0), "q0 \\true q1").ends(0);
    compare("include", "bits", &guards(1), "q0 \\true q1")
        .ends(2)
        .complains("limit of");
    compare(
        "equivalent",
        "bits",
        &format!("q0 {}a{} q1", "(".repeat(100_000), ")".repeat(100_000)),
        "q0 a q1",
    )
    .ends(0);
}

#[test]
fn an_error_has_its_place_and_cause() {
    for (kind, body, place, cause) in [
        ("explicit", "q0 x", "4:1", "has 2 parts"),
        ("explicit", "q0 x y q1", "4:1", "has 4 parts"),
        ("explicit", "q0 \"x q1", "4:4", "never closed"),
        ("explicit", "%Inital q1", "4:1", "did you mean `%Initial`?"),
        (
            "explicit",
            "%Alphabet x\nq0 y q1",
            "5:4",
            "undeclared letter `y`",
        ),
        (
            "explicit",
            "%States-enum q0 q1\nq0 x q2",
            "5:6",
            "undeclared state",
        ),
        ("explicit", "%Final q0 & q1", "4:8", "expected states"),
        ("explicit", "%Final !q0 !q1", "4:12", "expected `&`"),
        ("explicit", "%Final !q0\n%Final !q1", "5:8", "one formula"),
        (
            "explicit",
            "%Final q0,q1",
            "4:8",
            "does not look like a state",
        ),
        (
            "explicit",
            "%Final q1 // not q0",
            "4:11",
            "`#` opens a comment",
        ),
        (
            "explicit",
            "%Final true\nq0 x true",
            "4:8",
            "a state is named true",
        ),
        ("explicit", "q0 x q1;", "4:6", "another state than `q1`"),
        ("explicit", "q0 # q1", "4:1", "has 1 part"),
        ("explicit", "q0 x&y q1", "4:4", "reads one letter"),
        ("explicit", "q0 !x q1", "4:4", "no %Alphabet-enum"),
        ("explicit", "q0 \\true q1", "4:4", "no %Alphabet-enum"),
        ("explicit", "q0 x \\true", "4:6", "expected a state"),
        ("explicit", "%Alphabet-auto x", "4:16", "takes no values"),
        (
            "explicit",
            "%Alphabet-utf\nq0 [a-z] q1",
            "5:4",
            "only @NFA-intervals",
        ),
        ("explicit", "%Tracks-auto", "4:1", "transducers"),
        ("explicit", "@NFA-bit", "4:1", "did you mean `@NFA-bits`?"),
        ("explicit", "@AFA-bits", "4:1", "alternating automata"),
        ("intervals", "q0 [10-55] q1", "4:4", "%Alphabet-numbers"),
        ("intervals", "q0 [a-z]@x q1", "4:9", "no tracks"),
        ("bits", "%Epsilon a & b\nq0 a q1", "5:4", "partly inside"),
        (
            "bits",
            "q0 a & q1 & q2",
            "4:8",
            "both a variable and a state",
        ),
        ("bits", "q0 a | b & q1", "4:6", "binds tighter"),
        ("bits", "q0 a1 & a2", "4:9", "end of the label"),
        ("bits", "q0 ~a q1", "4:4", "expected a variable"),
        ("bits", "q0 True q1", "4:4", "expected a variable"),
        ("bits", "q0 (a & b q1", "4:4", "never closed"),
        ("bits", "q0 a b q1", "4:6", "expected `&`"),
        ("bits", "q0 a | q1", "4:6", "ends too early"),
        ("bits", "q0 a) q1", "4:5", "closes nothing"),
        ("bits", "q0 \\maybe q1", "4:4", "expected a variable"),
    ] {
        compare("include", kind, body, "")
            .ends(2)
            .complains(&format!("l.mata:{place}: "))
            .complains(cause);
    }
}

#[test]
fn one_of_several_automata_must_be_picked() {
    let desk = with_examples();
    desk.write(
        "two.mata",
        [
            desk.read("multiples-of-6.mata"),
            desk.read("even.mata"),
            b"%Name even".to_vec(),
        ]
        .concat(),
    );
    desk.write("empty.mata", "");
    desk.tenet("include two.mata:1 two.mata:even").ends(0);
    desk.tenet("include two.mata:2 two.mata:1").ends(1);
    desk.tenet("include two.mata even.mata")
        .ends(2)
        .complains("holds 2 automata");
    desk.tenet("include two.mata:3 even.mata")
        .ends(2)
        .complains("from 1 to 2");
    desk.tenet("include empty.mata even.mata")
        .ends(2)
        .complains("holds no automaton");
}

#[test]
fn every_way_to_save_a_file_gives_the_same_certificate() {
    let desk = with_examples();
    for name in ["even.mata", "answered-in-the-end.mata"] {
        desk.tenet(&format!("include {name} {name} -o clean.json"))
            .ends(0);
        for bytes in as_people_save(&format!(
            "# Café\n{}",
            String::from_utf8(desk.read(name)).unwrap()
        )) {
            desk.write("le café.MATA", &bytes);
            Run::of(
                desk.command("tenet", &format!("include -o c.json {name}"))
                    .arg("le café.MATA"),
            )
            .ends(0);
            assert_eq!(desk.read("c.json"), desk.read("clean.json"), "{bytes:?}");
        }
    }
}

/// A formula over three variables, with its truth table.
fn formula() -> impl Strategy<Value = (String, u8)> {
    let atoms = [
        ("a", 0xAA),
        ("b", 0xCC),
        ("c", 0xF0),
        ("\\true", 0xFF),
        ("\\false", 0),
    ];
    prop::sample::select(atoms.to_vec())
        .prop_map(|(text, table)| (text.to_owned(), table))
        .prop_recursive(3, 12, 3, |inner| {
            prop_oneof![
                inner.clone().prop_map(|a| (format!("!{}", a.0), !a.1)),
                (inner.clone(), inner.clone())
                    .prop_map(|(a, b)| (format!("({} & {})", a.0, b.0), a.1 & b.1)),
                (inner.clone(), inner.clone(), inner).prop_map(|(a, b, c)| (
                    format!("({} | {}&{})", a.0, b.0, c.0),
                    a.1 | b.1 & c.1
                )),
            ]
        })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn bit_vectors_agree_with_their_truth_tables(sides in prop::array::uniform2(prop::collection::vec((0..2, formula(), 0..3), 1..6))) {
        let symbolic = sides.each_ref().map(|side| side.iter().map(|(p, label, q)| format!("q{p} {} q{q}\n", label.0)).collect::<String>());
        let explicit = sides.each_ref().map(|side| {
            let rows = side.iter().flat_map(|(p, label, q)| (0..8).filter(|row| label.1 >> row & 1 == 1).map(move |row| format!("q{p} {row} q{q}\n")));
            rows.collect::<String>()
        });
        let [symbolic, explicit] = [("bits", symbolic), ("explicit", explicit)].map(|(kind, [left, right])| compare("include --json", kind, &left, &right).json());
        assert_eq!(symbolic["counterexample"].as_array().map(Vec::len), explicit["counterexample"].as_array().map(Vec::len));
    }
}
