//! L10: the statement gives each answer exactly.

use super::oracle::{BINARY, System, binary, function, relation};
use super::spelling::*;
use crate::forge::Draft;
use serde_json::{Value, json};
use tenet_check::format::logic::Direction;
use tenet_check::{Fault, sha256};

fn below(answer: Value) -> Draft {
    let draft = ordered(BINARY).define("f x y", less("x", "y"), true);
    draft.set(&format!("{DEFINITION}/answer"), answer)
}

fn table(direction: Direction) -> Value {
    function([BINARY; 2], direction, |[x, y]| (x < y).then_some(1))
}

#[test]
fn a_statement_has_a_definition() {
    base_two().fails(Fault::MEANINGLESS);
}

#[test]
fn the_opposite_truth_value_is_refused() {
    for (order, truth) in [("less", true), ("equal", false)] {
        let claim = |truth: bool| ordered(BINARY).define("f", values(0, order, 1), truth);
        claim(truth).holds();
        claim(!truth).fails_at("definition \"f\"", Fault::ANSWER);
    }
}

#[test]
fn an_open_formula_has_no_truth_value() {
    for truth in [true, false] {
        below(json!({"truth": truth})).fails(Fault::ANSWER);
    }
}

#[test]
fn a_closed_formula_has_no_automaton() {
    let text = r#"[{"output":1,"moves":[[[],0]]}]"#;
    let table: Value = serde_json::from_str(text).unwrap();
    let digest = json!({"digest": ["msd", 1, sha256(text.as_bytes())]});
    for answer in [json!({"automaton": ["msd", table]}), digest] {
        let draft = ordered(BINARY).trivial();
        let forged = draft.set(&format!("{DEFINITION}/answer"), answer);
        forged.fails(Fault::ANSWER);
    }
}

#[test]
fn an_automaton_is_given_in_its_direction() {
    let claim = |name, direction| below(json!({"automaton": [name, table(direction)]}));
    claim("msd", Direction::Msd).holds();
    claim("lsd", Direction::Lsd).holds();
    claim("msd", Direction::Lsd).fails(Fault::ANSWER);
    claim("lsd", Direction::Msd).fails(Fault::ANSWER);
}

#[test]
fn an_automaton_with_one_solution_more_or_less_is_refused() {
    let more = binary(|[x, y]| x < y || [x, y] == [3, 3]);
    let fewer = binary(|[x, y]| x < y && [x, y] != [2, 3]);
    for table in [more, fewer, json!([])] {
        below(json!({"automaton": ["msd", table]})).fails(Fault::ANSWER);
    }
}

#[test]
fn an_automaton_has_no_state_to_spare() {
    let draft = below(json!({"automaton": ["msd", table(Direction::Msd)]}));
    let rows = format!("{DEFINITION}/answer/automaton/1");
    draft.push(&rows, json!({"moves": []})).fails(Fault::ANSWER);
}

#[test]
fn a_digest_is_that_of_the_canonical_table() {
    let text = concat!(
        r#"[{"moves":[[[0,0],0],[[0,1],1],[[1,1],0]]},"#,
        r#"{"output":1,"moves":[[[0,0],1],[[1,0],1],[[0,1],1],[[1,1],1]]}]"#
    );
    let digest = sha256(text.as_bytes());
    below(json!({"digest": ["msd", 2, digest]})).holds();
    below(json!({"digest": ["msd", 3, digest]})).fails(Fault::ANSWER);
    below(json!({"digest": ["lsd", 2, digest]})).fails(Fault::ANSWER);
    below(json!({"digest": ["msd", 2, sha256(b"")]})).fails(Fault::ANSWER);
}

#[test]
fn a_parameter_that_is_not_used_is_any_number() {
    let table = relation(System::Fibonacci, |[x, _, y]| x < y);
    let draft = ordered(System::Fibonacci).define("f x unused y", less("x", "y"), table);
    draft.holds();
}
