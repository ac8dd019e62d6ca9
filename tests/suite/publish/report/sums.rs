//! Reports on sums and on their refutations.

use super::{assert_in_order, frozen, parts, report, reports, words};
use crate::harness::{Desk, shipped, shipped_files};
use serde_json::json;
use std::path::PathBuf;

#[test]
fn each_shipped_page_has_the_checkers_digests_and_additions_that_add_up() {
    let desk = Desk::new();
    let small = |path: &&PathBuf| path.metadata().unwrap().len() < 100_000;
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
    assert_eq!(page.matches("<rect").count(), nodes.len());
    assert_eq!(article.matches("\\oval").count(), nodes.len());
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
}

#[test]
fn a_sum_is_defined_and_stated_before_it_is_drawn() {
    let page = report(&Desk::new(), &frozen("lengths"), "r.html");
    assert_in_order(
        &words(&page),
        &[
            "A palindrome is",
            "Theorem 1. For every n ≥ 8",
            "w + u·bm−D + v = s1 + ⋯ + sk",
            "Lemma 3. For each n ≥ ",
            "B|n − 1, n − 2, n − 3|none|3|",
            "The start states are (A,0,0), (B,0,0).",
            "h|l = 1|\n1|",
            "Node|Least length|States|Successors|",
            "The invariant of Lemma 3. An arrow",
            "Proof of Theorem 1.",
            "proved in Coq",
        ],
    );
    let page = words(&report(&Desk::new(), &frozen("sum"), "r.html"));
    assert_in_order(&page, &["B|n − 1, n − 1, n − 2|1|2|", "(A,0,0), (B,0,−1)"]);
}

#[test]
fn a_large_invariant_is_summarised_and_the_exceptions_are_listed() {
    let page = report(&Desk::new(), &shipped("antipalindromes-3"), "r.html");
    assert!(page.contains("the certificate lists them") && page.len() < 100_000);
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
        (sum(json!({ "except": [7] })), 7, "not among the even"),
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
fn a_residue_class_has_its_lemma_and_mixed_summands_their_kinds() {
    let desk = Desk::new();
    let page = |claim: &str| {
        desk.write("claim.toml", claim);
        desk.tenet("prove claim.toml -o c.json");
        words(&report(&desk, &desk.path("c.json"), "r.html"))
    };
    let even = page("base = 5\nsummands = 'antipalindrome'\ntargets = 'even'\nat-most = 4");
    assert_in_order(
        &even,
        &[
            "The targets are the even numbers",
            "lie in [2, 0, 0]",
            "Lemma 2. If a class holds",
        ],
    );
    let mixed = page("base = 3\nsummands = '2 palindromes + 1 antipalindrome'");
    assert_in_order(
        &mixed,
        &[
            "has a stated kind",
            "(antipalindrome)",
            "From the top, the kinds are",
        ],
    );
    assert!(!mixed.contains("Residues"));
    let odd = page("base = 5\nsummands = 'antipalindrome'\nat-most = 4");
    assert_in_order(
        &odd,
        &[
            "fails at the number 1: “Every",
            "all such sums are even numbers",
        ],
    );
    let short = page("base = 2\nsummands = '2 palindromes + 1 antipalindrome'");
    assert_in_order(
        &short,
        &["antipalindromes up to 81 are, in decimal, 2, 10, 12, 38, 42, 52, 56."],
    );
}
