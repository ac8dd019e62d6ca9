//! Reports on users' automata.

use super::{assert_in_order, report, reports, words};
use crate::harness::{Desk, root};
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

#[test]
fn states_have_the_users_names_if_the_files_are_given() {
    let desk = Desk::new();
    for name in ["counting.ats", "counting.json", "even.mata", "theorem.json"] {
        let original = root().join("tests/suite/released/files").join(name);
        std::fs::copy(original, desk.path(name)).unwrap();
    }
    desk.tenet("report counting.json --source counting.ats -o r.html")
        .ends(0);
    let page = words(&String::from_utf8(desk.read("r.html")).unwrap());
    assert_in_order(
        &page,
        &[
            "The word 0< 0< 1 >2 >2 is accepted by counting.",
            "Every word that is accepted by counting is accepted by loose.",
            ">2/start",
            "the start|start|\n0<|zeros|\n0<|zeros|\n1|twos|\n>2|twos|\n>2|done|",
            "|0|done|{after}|",
            "the start|before|start|\n1|after|none|",
            "compared with the author's files",
        ],
    );
    let unnamed = words(&report(&desk, &desk.path("counting.json"), "r.html"));
    assert!(!unnamed.contains("twos") && unnamed.contains("has not seen the files"));
    for arguments in [
        "counting.json --source even.mata",
        "counting.json --source a --source b --source c",
        "theorem.json --source counting.ats",
    ] {
        desk.tenet(&format!("report {arguments} -o no.html"))
            .ends(2);
    }
    assert!(!desk.path("no.html").exists());
}

#[test]
fn a_pattern_is_shown_as_it_was_written() {
    let desk = Desk::new();
    desk.tenet(r"include --regex \d{1,2} \w+ -o c.json").ends(0);
    let page = words(&report(&desk, &desk.path("c.json"), "r.html"));
    assert!(
        page.contains(r"accepted by /\d{1,2}/ is accepted by /\w+/."),
        "{page}"
    );
}
