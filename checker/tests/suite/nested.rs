//! Rules A3 and A4: calls, pending calls and returns. Each forgery breaks one rule.

use crate::forge::Draft;
use crate::samples::{HINTS, NODES, automaton, inclusion, nested, node};
use serde_json::json;
use tenet_check::Fault;

/// The sample, claiming nothing of the right side while the call is pending.
fn matched_only() -> Draft {
    nested()
        .clear(&format!("{NODES}/4/right"))
        .clear(&format!("{NODES}/5/right"))
}

/// False: the left side now accepts a< too.
fn left_accepts_a_pending_call() -> Draft {
    nested().push("/statement/automata/0/accepting", 1)
}

/// False: the right side accepts nothing.
fn right_accepts_nothing() -> Draft {
    nested().clear("/statement/automata/1/accepting")
}

#[test]
fn a3_a_context_is_entered_by_a_call_of_the_right_side() {
    matched_only().holds();
    // Another source, another letter, another target.
    for call in [[4, 0, 1], [0, 1, 1], [0, 0, 2]] {
        matched_only()
            .set("/statement/automata/1/calls/0", call)
            .fails_at("rule A3, node 0: ", Fault::SUBSET);
    }
}

#[test]
fn a3_a_context_is_entered_in_the_target_of_the_left_side() {
    // The forger enters at a state with no way out, so that nothing ever returns.
    right_accepts_nothing()
        .set(&format!("{NODES}/1"), node(2, 3, json!([])))
        .set(&format!("{NODES}/3"), node(2, 3, json!([])))
        .set(HINTS, [0, 1, 4, 5])
        .fails_at("rule A3, node 0: ", Fault::HINT);
}

#[test]
fn a3_a_pending_call_is_accepted_only_if_the_right_side_accepts_it() {
    left_accepts_a_pending_call().fails_at("node 4: ", Fault::ACCEPT);
    left_accepts_a_pending_call()
        .push("/statement/automata/1/accepting", 1)
        .holds();
}

#[test]
fn a3_a_pending_call_is_covered_at_the_top_level() {
    // The left side accepts a< and the right side nothing, which A5 cannot see inside a context.
    let left = automaton("A", 4, json!({"calls": [[0, 0, 3]]}));
    let nodes = [node(0, 0, json!([])), node(1, 3, json!([]))];
    let forged = inclusion(&[left, automaton("B", 4, json!({}))], &nodes, &[0, 1]);
    forged.fails_at("rule A3, node 0: ", Fault::COUNT);
    forged
        .push(HINTS, 1)
        .fails_at("rule A3, node 0: ", Fault::HINT);
}

#[test]
fn a3_a_pending_call_leaves_from_the_states_of_its_node() {
    matched_only()
        .push("/statement/automata/0/accepting", 1)
        .push("/statement/automata/1/calls", [4, 0, 3])
        .set(&format!("{NODES}/4/right"), json!([[0, [7]]]))
        .fails_at("rule A3, node 0: ", Fault::SUBSET);
}

#[test]
fn a2_keeps_the_pushed_state() {
    nested()
        .set("/statement/automata/1/initial", [0, 4])
        .set("/statement/automata/1/returns/0", [2, 4, 2, 3])
        .set(&format!("{NODES}/0/right"), json!([[0, [4, 8]]]))
        .set(&format!("{NODES}/2/right"), json!([[8, [6]]]))
        .fails_at("rule A2, node 1: ", Fault::SUBSET);
}

#[test]
fn a2_takes_no_row_for_an_earlier_one_that_is_missing() {
    // The call from state 8 enters the context, and the forger passes it off as one from 4.
    matched_only()
        .set("/statement/automata/1/calls/0", [4, 0, 1])
        .set(&format!("{NODES}/1/right"), json!([[8, [5]]]))
        .fails_at("rule A2, node 1: ", Fault::SUBSET);
}

#[test]
fn a4_a_return_is_covered() {
    right_accepts_nothing()
        .set(&format!("{NODES}/3"), node(2, 3, json!([])))
        .set(HINTS, [0, 1, 4, 2, 5])
        .fails_at("rule A4, node 2: ", Fault::COUNT);
}

#[test]
fn a4_a_return_goes_back_to_the_context_of_the_caller() {
    right_accepts_nothing()
        .set(&format!("{NODES}/3/context"), 1)
        .fails_at("rule A4, node 2: ", Fault::HINT);
}

#[test]
fn a4_the_right_side_returns_on_the_same_letter_and_pops_what_it_pushed() {
    // Another source, popped state, letter, target.
    for transition in [[1, 0, 2, 3], [2, 4, 2, 3], [2, 0, 1, 3], [2, 0, 2, 4]] {
        nested()
            .set("/statement/automata/1/returns/0", transition)
            .fails_at("rule A4, node 2: ", Fault::SUBSET);
    }
}

#[test]
fn a4_joins_only_the_calls_that_the_caller_can_make() {
    // The right side has the whole run, but from a state in which it does not start.
    let sample = matched_only()
        .push("/statement/automata/1/calls", [4, 0, 1])
        .set("/statement/automata/1/returns/0", [2, 4, 2, 3])
        .push(&format!("{NODES}/1/right"), json!([8, [5]]))
        .push(&format!("{NODES}/2/right"), json!([8, [6]]));
    sample.fails_at("rule A4, node 2: ", Fault::SUBSET);
    sample
        .push("/statement/automata/1/initial", 4)
        .push(&format!("{NODES}/0/right/0/1"), 8)
        .holds();
}

#[test]
fn a4_one_letter_does_not_answer_for_the_next() {
    let with_letter = |letter| {
        nested()
            .push("/statement/automata/0/returns", [2, 0, 1, 3])
            .set("/statement/automata/1/returns/0", [2, 0, letter, 3])
            .push(HINTS, 3)
    };
    with_letter(1).fails_at("rule A4, ", Fault::SUBSET);
    with_letter(2).fails_at("rule A4, ", Fault::SUBSET);
    with_letter(1)
        .push("/statement/automata/1/returns", [2, 0, 2, 3])
        .holds();
}

#[test]
fn a4_a_return_that_pops_no_callers_state_asks_for_nothing() {
    nested()
        .push("/statement/automata/0/returns", [2, 1, 2, 0])
        .push("/statement/automata/0/returns", [0, 0, 0, 3])
        .holds();
}

#[test]
fn a4_returns_to_each_caller_at_any_depth() {
    let moves = json!({"accepting": [0], "calls": [[0, 0, 0]], "returns": [[0, 0, 1, 0]]});
    let automata = ["A", "B"].map(|name| automaton(name, 1, moves.clone()));
    let nodes = [node(0, 0, json!([[0, [1]]])), node(7, 0, json!([[1, [1]]]))];
    let brackets = inclusion(&automata, &nodes, &[0, 1, 0, 1, 0, 1]);
    brackets.holds();
    brackets
        .set(HINTS, [0, 1, 0, 1, 0])
        .fails_at("rule A4, ", Fault::COUNT);
    brackets
        .set(HINTS, [0, 1, 0, 1, 0, 0])
        .fails_at("rule A4, ", Fault::HINT);
}

#[test]
fn a4_each_automaton_of_an_intersection_pops_its_own_state() {
    // The third automaton is a copy of the first, with the states 9 to 12.
    let widen = |draft: Draft, (index, p)| draft.push(&format!("{NODES}/{index}/left"), 9 + p);
    let sample = nested()
        .push("/statement/automata", nested().get("/statement/automata/0"))
        .push("/statement/facts/0/left", 2);
    let sample = [0, 1, 2, 3, 1, 2]
        .into_iter()
        .enumerate()
        .fold(sample, widen);
    sample.holds();
    let unreturned = sample.set(HINTS, [0, 1, 4, 2, 5]);
    unreturned.fails_at("rule A4, ", Fault::COUNT);
    unreturned
        .set("/statement/automata/2/returns/0/1", 1)
        .holds();
}
