//! `tenet report`, for each kind of certificate and in each format.

use crate::harness::{Desk, Run, shipped, shipped_files};
use serde_json::json;
use std::path::Path;
use std::process::Command;

/// The HTML, the LaTeX and the DOT.
fn reports(desk: &Desk, certificate: &Path) -> [String; 3] {
    ["r.html", "r.TEX", "r.dot"].map(|name| report(desk, certificate, name))
}

fn report(desk: &Desk, certificate: &Path, name: &str) -> String {
    let mut command = desk.command("tenet", &format!("report -o {name}"));
    Run::of(command.arg(certificate)).ends(0).prints(name);
    String::from_utf8(desk.read(name)).unwrap()
}

/// What lies between each `open` and the next `close`.
fn parts<'a>(text: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    let after = text.split(open).skip(1);
    after
        .map(|part| part.split(close).next().unwrap())
        .collect()
}

/// A certificate about one automaton of one state, in which every name is this one.
pub fn certificate_naming(name: &str) -> String {
    let automaton = json!({
        "name": name, "states": 1, "initial": [0], "accepting": [0],
        "internals": [[0, 0, 0]], "calls": [], "returns": [],
    });
    let facts = json!([
        { "left": [0], "right": [0] },
        { "left": [0], "right": [], "word": [{ "internal": 0 }] },
    ]);
    let node = json!({ "context": 0, "left": [0], "right": [[0, [0]]] });
    let statement =
        json!({ "kind": "automata", "letters": [name], "automata": [automaton], "facts": facts });
    let proof = json!({ "invariants": [{ "nodes": [node], "hints": [0, 0] }] });
    json!({ "format": "tenet-1", "statement": statement, "proof": proof }).to_string()
}

#[test]
fn each_shipped_page_has_the_checkers_digests_and_additions_that_add_up() {
    let desk = Desk::new();
    let small = |path: &&std::path::PathBuf| path.metadata().unwrap().len() < 100_000;
    for path in shipped_files("json").iter().filter(small) {
        let (page, bytes) = (report(&desk, path, "r.html"), std::fs::read(path).unwrap());
        assert!(page.contains(&tenet_check::verify(&bytes).unwrap().statement_digest));
        assert!(page.contains(&tenet_check::sha256(&bytes)));
        for outside in ["<script", "src=", "href=", "url(", "NaN"] {
            assert!(!page.contains(outside), "{}: {outside}", path.display());
        }
        let certificate: serde_json::Value = serde_json::from_slice(&bytes).unwrap();
        let Some(base) = certificate["statement"]["base"].as_u64() else {
            continue;
        };
        assert!(page.contains("A worked addition"), "{}", path.display());
        for table in parts(&page, "<table class='addition'>", "</table>") {
            let digit = |cell: &&str| u64::from_str_radix(cell, 36).unwrap_or(0);
            let cells = |row| Vec::from_iter(parts(row, "<td>", "</td>").iter().map(digit));
            let mut rows = Vec::from_iter(parts(table, "<tr", "</tr>").into_iter().map(cells));
            let total = rows.pop().unwrap();
            for at in 1..total.len() {
                let column: u64 = rows.iter().map(|row| row[at]).sum();
                assert_eq!(column, total[at] + base * rows[0][at - 1], "{table}");
            }
        }
    }
}

#[test]
fn a_small_invariant_is_drawn_with_the_certificates_arrows() {
    let (desk, path) = (Desk::new(), shipped("lengths-binary-palindromes"));
    let [page, article, graph] = reports(&desk, &path);
    let certificate: serde_json::Value =
        serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let nodes = certificate["proof"]["lemmas"][0]["nodes"]
        .as_array()
        .unwrap();
    assert_eq!(page.matches("<circle").count(), nodes.len());
    assert_eq!(article.matches("\\circle").count(), nodes.len());
    for (at, node) in nodes.iter().enumerate() {
        for (pair, next) in node["next"].as_array().unwrap().iter().enumerate() {
            let (source, target) = (format!("_{at} -> "), format!("_{next} ["));
            let drawn = |line: &str| {
                let ends = line.contains(&source) && line.contains(&target);
                ends && line
                    .split('"')
                    .nth(1)
                    .is_some_and(|l| l.contains(&format!("{pair:02b}")))
            };
            assert!(graph.lines().any(drawn), "{at} {pair}: {graph}");
        }
    }
    assert!(page.contains("For every n ≥ 8") && page.contains("<td>n−1, n−2, n−3</td>"));
}

#[test]
fn a_large_invariant_is_summarised_and_the_exceptions_are_listed() {
    let page = report(&Desk::new(), &shipped("antipalindromes-3"), "r.html");
    assert!(page.contains("too large to draw") && page.len() < 100_000);
    assert!(page.contains("<td>35082</td><td>1000100100001010</td>"));
    assert!(page.contains("<th>Leading digits</th>"));
}

#[test]
fn a_refutation_says_what_fails() {
    let desk = Desk::new();
    let sum = |more: serde_json::Value| {
        let mut claim = json!({
            "kind": "sum", "base": 2, "summands": "palindrome", "targets": "even", "at_most": 3,
        });
        (claim.as_object_mut().unwrap()).extend(more.as_object().unwrap().clone());
        claim
    };
    let lengths = json!({
        "kind": "lengths", "base": 2, "summands": "palindrome", "targets": "all",
        "min_length": 2, "lengths": "all", "cases": [[0]],
    });
    for (claim, number, flaw) in [
        (
            sum(json!({})),
            176,
            "is 10110000. It is not a sum of at most 3",
        ),
        (sum(json!({ "except": [6] })), 6, "but it has a sum"),
        (sum(json!({ "except": [0] })), 0, "but it has a sum"),
        (sum(json!({ "except": [7] })), 7, "wrong parity"),
        (sum(json!({ "tight_at": 6 })), 6, "it is a sum of 2"),
        (
            sum(json!({ "tight_at": 176, "except": [176] })),
            176,
            "it is an exception",
        ),
        (lengths, 2, "none of the cases"),
    ] {
        let statement = json!({ "kind": "refutation", "claim": claim, "counterexample": number });
        let certificate =
            json!({ "format": "tenet-1", "statement": statement, "proof": { "search": {} } });
        desk.write("no.json", certificate.to_string());
        for text in reports(&desk, &desk.path("no.json")) {
            assert!(text.replace("\\l", "").contains(flaw), "{flaw}: {text}");
        }
    }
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
    let invariant = graph.split("subgraph").nth(1).unwrap();
    let arrows = invariant
        .lines()
        .filter(|line| line.contains("->") && line.contains("label"));
    let brief = |line: &str| {
        let label = parts(line, "=\"", "\\n")[0];
        format!("{} {label}", parts(line, "_", " ").join(" "))
    };
    let arrows = Vec::from_iter(arrows.map(brief));
    assert_eq!(arrows, ["0 1 a<", "0 4 a<<", "1 2 b", "2 3 >c", "4 5 b"]);
}

#[test]
fn names_stay_text() {
    let desk = Desk::new();
    let name = "<i>\\def\"];x&lt;%^^5c$\n\u{1B}\u{202E}é日";
    desk.write("a.json", certificate_naming(name));
    let [page, article, graph] = reports(&desk, &desk.path("a.json"));
    for text in [&page, &article, &graph] {
        assert!(!text.contains(['\u{1B}', '\u{202E}']) && text.contains('é'));
    }
    assert!(!page.contains("<i>") && page.contains("&lt;i&gt;\\def\"];x&amp;lt;"));
    assert!(!article.contains("\\def") && !article.contains(['^', '"', '日']));
    assert!(article.contains("\\texttt{\\char92}def") && article.contains("\\%"));
    assert!(graph.contains("<i>\\\\def\\\"];x&amp;lt;"), "{graph}");
    for line in graph.lines() {
        let quotes = line.replace("\\\\", "").replace("\\\"", "");
        assert!([0, 2].contains(&quotes.matches('"').count()), "{line}");
    }
}

#[test]
fn a_huge_name_is_cut_short() {
    let desk = Desk::new();
    desk.write("a.json", certificate_naming(&"&".repeat(1_000_000)));
    for text in reports(&desk, &desk.path("a.json")) {
        assert!(text.len() < 200_000 && text.contains("This is cut short."));
    }
}

#[test]
#[ignore = "needs pdflatex and Graphviz"]
fn the_latex_and_the_dot_compile() {
    let desk = Desk::new();
    let odd = String::from_iter(('\0'..='\u{17F}').chain(['日']));
    desk.write("odd.json", certificate_naming(&odd));
    desk.write("huge.json", certificate_naming(&"&".repeat(100_000)));
    let own = [desk.path("odd.json"), desk.path("huge.json")];
    for path in shipped_files("json").into_iter().chain(own) {
        report(&desk, &path, "r.tex");
        report(&desk, &path, "r.dot");
        for [program, option, file] in [
            ["pdflatex", "-interaction=nonstopmode", "r.tex"],
            ["dot", "-Tsvg", "r.dot"],
        ] {
            let mut command = Command::new(program);
            let output = command
                .args([option, file])
                .current_dir(desk.path(""))
                .output();
            assert!(output.unwrap().status.success(), "{program} {path:?}");
        }
    }
}

#[test]
fn nothing_is_written_for_a_false_proof_or_an_unknown_format() {
    let desk = Desk::new();
    let text = std::fs::read_to_string(shipped("binary-palindromes")).unwrap();
    desk.write("true.json", &text);
    desk.write("false.json", text.replace("176", "177"));
    for (arguments, cause) in [
        ("false.json -o r.html", "does not verify"),
        ("true.json -o r.pdf", ".html, .tex or .dot"),
    ] {
        (desk.tenet(&format!("report {arguments}")).ends(2)).complains(cause);
    }
    assert_eq!(desk.path("").read_dir().unwrap().count(), 2);
    let written = desk.tenet("report true.json -o r.dot --json").ends(0);
    assert_eq!(written.json()["report"]["bytes"], desk.read("r.dot").len());
}
