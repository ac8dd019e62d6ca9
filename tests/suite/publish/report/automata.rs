//! Reports on users' automata.

use super::{report, reports};
use crate::harness::Desk;
use regex::Regex;
use serde_json::json;

/// Each arrow of the last figure in a DOT file, as its source, target and label.
fn arrows(graph: &str) -> Vec<String> {
    let arrow = Regex::new(r#"v\d+_(\d+) -> v\d+_(\d+) \[label="(.*)\\n"\]"#).unwrap();
    let found = arrow.captures_iter(graph.split("subgraph").nth(1).unwrap());
    found
        .map(|found| format!("{} {} {}", &found[1], &found[2], &found[3]))
        .collect()
}

#[test]
fn calls_and_returns_lead_to_the_nodes_that_the_hints_name() {
    let desk = Desk::new();
    let automaton = json!({
        "name": "pair", "states": 4, "initial": [0], "accepting": [3],
        "calls": [[0, 0, 1]], "internals": [[1, 1, 2]], "returns": [[2, 0, 2, 3]],
    });
    let statement = json!({
        "kind": "automata", "letters": ["a", "b", "c"], "automata": [automaton],
        "facts": [{ "left": [0], "right": [0] }],
    });
    let nodes = [(0, 0), (1, 1), (1, 2), (0, 3), (0, 1), (0, 2)]
        .map(|(context, q)| json!({ "context": context, "left": [q], "right": [[0, [q]]] }));
    let proof = json!({ "invariants": [{ "nodes": nodes, "hints": [0, 1, 4, 2, 5, 3] }] });
    let certificate = json!({ "format": "tenet-1", "statement": statement, "proof": proof });
    desk.write("a.json", certificate.to_string());
    let graph = report(&desk, &desk.path("a.json"), "r.dot");
    assert_eq!(
        arrows(&graph),
        ["0 1 a<", "0 4 a<<", "1 2 b", "2 3 >c", "4 5 b"]
    );
}

#[test]
fn a_reversed_invariant_has_its_arrows_turned_round() {
    let desk = Desk::new();
    let automaton = json!({
        "name": "ab", "states": 3, "initial": [0], "accepting": [2],
        "calls": [], "internals": [[0, 0, 1], [1, 1, 2]], "returns": [],
    });
    let statement = json!({
        "kind": "automata", "letters": ["a", "b"], "automata": [automaton],
        "facts": [{ "left": [0], "right": [0] }],
    });
    let nodes = [2, 1, 0].map(|q| json!({ "context": 0, "left": [q], "right": [[0, [q]]] }));
    let proof = json!({ "invariants": [{ "reversed": true, "nodes": nodes, "hints": [0, 1, 2] }] });
    let certificate = json!({ "format": "tenet-1", "statement": statement, "proof": proof });
    desk.write("a.json", certificate.to_string());
    let [page, _, graph] = reports(&desk, &desk.path("a.json"));
    assert_eq!(arrows(&graph), ["0 1 b", "1 2 a"]);
    assert!(page.contains("Turn each move round"));
}
