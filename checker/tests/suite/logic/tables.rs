//! L2: tables are well formed, and speak of numbers whatever their padding.

use super::oracle::{BINARY, System, binary, function, relation};
use super::spelling::*;
use crate::forge::Draft;
use serde_json::{Value, json};
use tenet_check::Fault;
use tenet_check::format::logic::Direction;

fn given(systems: &[&str], direction: &str, table: Value) -> Draft {
    let draft = ordered(System::Base(3)).trivial();
    draft.with_sequence("S", systems, direction, table)
}

fn one_row(moves: Value) -> Draft {
    given(&["s", "s"], "msd", json!([{"output": 5, "moves": moves}]))
}

#[test]
fn a_table_has_a_state() {
    given(&["s"], "msd", json!([])).fails_at("sequence \"S\"", Fault::TABLE);
    given(&["s"], "msd", json!([{"moves": []}])).holds();
    given(&["s"], "lsd", json!([{"moves": []}])).holds();
}

#[test]
fn a_move_has_a_digit_of_each_track_and_a_state() {
    let with = |second: Value| one_row(json!([[[0, 0], 0], second]));
    with(json!([[2, 2], 0])).holds();
    for digits in [json!([3, 2]), json!([2, 3]), json!([2]), json!([2, 2, 0])] {
        with(json!([digits, 0])).fails(Fault::TABLE);
    }
    with(json!([[2, 2], 1])).fails(Fault::TABLE);
}

#[test]
fn moves_rise_strictly_with_the_first_track_fastest() {
    one_row(json!([[[0, 0], 0], [[2, 0], 0], [[0, 1], 0]])).holds();
    one_row(json!([[[0, 0], 0], [[0, 1], 0], [[2, 0], 0]])).fails(Fault::TABLE);
    one_row(json!([[[0, 0], 0], [[0, 0], 0]])).fails(Fault::TABLE);
}

#[test]
fn a_relation_has_no_output_but_1() {
    let draft = base_two().trivial();
    for output in [0, 2] {
        let forged = draft.set("/proof/derivation/adders/0/1/output", output);
        forged.fails(Fault::TABLE);
    }
}

#[test]
fn an_automaton_that_counts_its_letters_depends_on_padding() {
    let parity = json!([
        {"output": 0, "moves": [[[0], 1], [[1], 1], [[2], 1]]},
        {"output": 1, "moves": [[[0], 0], [[1], 0], [[2], 0]]}
    ]);
    for direction in ["msd", "lsd"] {
        given(&["s"], direction, parity.clone()).fails(Fault::PADDING);
    }
}

#[test]
fn padding_is_at_the_most_significant_end() {
    let last_digit = function([System::Base(3)], Direction::Msd, |[n]| {
        i32::try_from(n % 3).ok()
    });
    given(&["s"], "msd", last_digit.clone()).holds();
    given(&["s"], "lsd", last_digit).fails(Fault::PADDING);
}

#[test]
fn an_automaton_that_cannot_read_zeros_depends_on_padding() {
    one_row(json!([])).fails(Fault::PADDING);
    one_row(json!([[[1, 0], 0]])).fails(Fault::PADDING);
}

#[test]
fn outputs_on_invalid_words_do_not_count() {
    // It accepts 11 and no other word, not even 011.
    let table = json!([{"moves": [[[1], 1]]}, {"moves": [[[1], 2]]}, {"output": 1, "moves": []}]);
    let ever = |system| {
        ordered(system)
            .with_sequence("T", &["s"], "msd", table.clone())
            .define("f", exists("n", odious("n")), false)
            .step(&[0], &[0])
    };
    ever(System::Fibonacci).holds();
    ever(BINARY).fails(Fault::PADDING);
}

#[test]
fn a_table_need_not_be_minimal() {
    let table = json!([
        {"output": 0, "moves": [[[0], 3], [[1], 2]]},
        {"output": 7, "moves": []},
        {"output": 1, "moves": [[[0], 2], [[1], 3]]},
        {"output": 0, "moves": [[[0], 0], [[1], 2]]}
    ]);
    base_two()
        .set(&format!("{SEQUENCE}/table"), table)
        .define("f n", odious("n"), binary(|[n]| n.count_ones() % 2 == 1))
        .holds();
}

#[test]
fn a_sequence_keeps_each_of_its_values_in_either_direction() {
    let value = |n: u64| [Some(-1), Some(4), None, Some(9)][usize::try_from(n % 4).unwrap()];
    for (name, direction) in [("msd", Direction::Msd), ("lsd", Direction::Lsd)] {
        let table = function([BINARY], direction, |[n]| value(n));
        for wanted in [-1, 0, 4, 9] {
            let answer = binary(|[n]| value(n) == Some(wanted));
            ordered(BINARY)
                .with_sequence("S", &["s"], name, table.clone())
                .define("f n", values(index("S", ["n"]), "equal", wanted), answer)
                .holds();
        }
    }
}

#[test]
fn the_tracks_of_a_sequence_may_be_in_different_systems() {
    let three = System::Base(3);
    let same_parity = |[x, y]: [u64; 2]| (x % 2 == y % 2).then_some(1);
    let table = function([three, BINARY], Direction::Msd, same_parity);
    let swapped = function([BINARY, three], Direction::Msd, same_parity);
    let holds = values(index("S", ["x", "y"]), "equal", 1);
    let draft = ordered(BINARY).with_system("t", three);
    let draft = draft.with_sequence("S", &["t", "s"], "msd", table);
    draft.define("f y x:t", holds.clone(), swapped).holds();
    let all = relation(three, |[_]| true);
    let total = draft.define("f x:t", exists("y", holds), all);
    total.step(&[0], &[1]).holds();
}
