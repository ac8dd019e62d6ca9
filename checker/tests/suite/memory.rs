//! Under a cap on memory the checker ends with a status and a cause, never by a failed allocation.
#![cfg(target_os = "linux")]

use crate::desk::Desk;
use crate::samples::{HINTS, NODES, automaton, finite, node, running};
use serde_json::json;

const MANY: usize = 20_000;

#[track_caller]
fn ends_within(mib: usize, text: &str, status: i32, cause: &str) {
    let desk = Desk::new();
    desk.write("a.json", text);
    let mut shell = std::process::Command::new("sh");
    let script = format!(r#"ulimit -v {}; exec "$@""#, mib * 1024);
    shell.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_tenet-check")]);
    crate::desk::ends(shell.arg(desk.path("a.json")), status, cause);
}

/// A file that opens as Tenet's do, with this list in its statement and that in its proof.
fn file(statement: &str, proof: &str) -> String {
    let statement = format!(r#"{{"cases":[{statement}0],"kind":"lengths"}}"#);
    format!("{{\"format\":\"tenet-1\",\n\"statement\":{statement},\"proof\":[{proof}0]}}")
}

#[test]
fn a_file_is_weighed_before_it_is_parsed() {
    let (lists, name) = ("[[0]],".repeat(200_000), "\u{7F}\\b".repeat(500_000));
    for (text, needed) in [
        (file(&lists, ""), 165),
        (file("", &lists.repeat(2)), 110),
        (file(&"{\"\":0},".repeat(200_000), ""), 132),
        (file(&format!("\"{name}\","), ""), 145),
        // In any other layout, the proof weighs as much as a statement.
        (format!(" {}", file("", &lists)), 165),
    ] {
        let cause = format!("MiB needed {needed}: over the limit on this process's memory");
        ends_within(64, &text, 3, &cause);
    }
    ends_within(256, &file(&lists, ""), 2, "not a well-formed");
}

#[test]
fn slow_a_statement_of_66_mb_is_refused_within_2_gib() {
    let text = file(&"[[0]],".repeat(11_000_000), "");
    ends_within(2048, &text, 3, "MiB needed 5331: over the limit");
}

#[test]
fn an_intersection_of_many_automata_with_many_initial_states() {
    let wide = finite()
        .set("/statement/automata/0/initial", vec![0; MANY])
        .set("/statement/facts/0/left", vec![0; MANY])
        .clear(NODES);
    ends_within(2048, &wide.text(), 1, "rule A1: ");
}

#[test]
fn slow_a_row_that_repeats_a_state_with_many_returns() {
    let returns = Vec::from_iter((0..MANY).map(|target| [0, 0, 0, target]));
    let third = automaton("C", MANY, json!({"returns": returns}));
    let repeating = finite()
        .push("/statement/automata", third)
        .push(NODES, node(1, 8, json!([[8, vec![8; MANY]]])))
        .push(HINTS, 0);
    ends_within(2048, &repeating.text(), 1, "too long or too short");
}

#[test]
fn slow_a_word_on_which_each_state_meets_each_other() {
    let moves = json!({"calls": Vec::from_iter((0..MANY).map(|q| [q, 0, 0])),
                       "internals": Vec::from_iter((0..MANY).map(|q| [0, 0, q]))});
    ends_within(2048, &running(MANY, moves, "a< a").text(), 3, "2^22 pairs");
}
