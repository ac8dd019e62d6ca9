//! A certificate as Coq data, for the proved checker in `checker/formal`.
//!
//! Nothing is checked or tidied here: a wrong proof is written as it stands, for Coq to refuse.

use tenet_check::format::{Case, Certificate, Lemma, Node, Proof, Statement};

const HEADER: &str = "\
(* Written by `tenet export`. *)
From Coq Require Import List ZArith.
From Tenet Require Import Statement Certificate.
Import ListNotations.
Open Scope Z_scope.
";

/// Coq reads a list by recursion, so a longer one is written in pieces.
const LONGEST_LIST: usize = 500;

/// Defines `its_statement` and `its_proof`. `None` unless the certificate is about sums.
pub fn to_text(certificate: &Certificate) -> Option<String> {
    let mut text = HEADER.to_owned();
    let statement = match &certificate.statement {
        Statement::Refutation(refuted) => {
            let (claim, number) = (claim(&refuted.claim)?, refuted.counterexample);
            format!("Refutation {claim} {number}")
        }
        statement => format!("Claim {}", claim(statement)?),
    };
    define(&mut text, "its_statement".to_owned(), &statement);
    let proof = match &certificate.proof {
        Proof::Lemmas(lemmas) => {
            let named = |(index, item)| lemma(&mut text, index, item);
            format!("Lemmas {}", list(lemmas.iter().enumerate().map(named)))
        }
        Proof::Search {} => "BySearch".to_owned(),
        _ => return None,
    };
    define(&mut text, "its_proof".to_owned(), &proof);
    Some(text)
}

fn define(text: &mut String, name: String, term: &str) -> String {
    text.push_str(&format!("Definition {name} := {term}.\n"));
    name
}

fn list(items: impl Iterator<Item = String>) -> String {
    let items: Vec<String> = items.collect();
    let bracketed = |items: &[String]| format!("[{}]", items.join("; "));
    if items.len() <= LONGEST_LIST {
        return bracketed(&items);
    }
    let pieces: Vec<String> = items.chunks(LONGEST_LIST).map(bracketed).collect();
    format!("(concat {})", bracketed(&pieces))
}

fn numbers<T: ToString>(items: &[T]) -> String {
    list(items.iter().map(T::to_string))
}

/// The kinds and the parities have the same names in Coq as in Rust.
fn claim(statement: &Statement) -> Option<String> {
    match statement {
        Statement::Sum(sum) => Some(format!(
            "(Sum {} {:?} {:?} {} {} {})",
            sum.base,
            sum.summands,
            sum.targets,
            sum.at_most,
            numbers(&sum.except),
            sum.tight_at
                .map_or("None".to_owned(), |number| format!("(Some {number})")),
        )),
        Statement::Lengths(lengths) => Some(format!(
            "(Lengths {} {:?} {:?} {} {:?} {})",
            lengths.base,
            lengths.summands,
            lengths.targets,
            lengths.min_length,
            lengths.lengths,
            list(lengths.cases.iter().map(|offsets| numbers(offsets))),
        )),
        _ => None,
    }
}

/// Each node has a definition of its own, since Coq is slow on one large term.
fn lemma(text: &mut String, index: usize, lemma: &Lemma) -> String {
    let case = |case: &Case| format!("Case {} {}", numbers(&case.offsets), numbers(&case.fixed));
    let state = |(case, u, v): &(usize, i32, i32)| format!("State {case} ({u}) ({v})");
    let node = |(number, node): (usize, &Node)| {
        let (states, next) = (numbers(&node.states), numbers(&node.next));
        let term = format!("Node {} {states} {next}", node.from);
        define(text, format!("node_{index}_{number}"), &term)
    };
    let term = format!(
        "MakeLemma {:?}\n  {}\n  {}\n  {}\n  {}",
        lemma.lengths,
        list(lemma.cases.iter().map(case)),
        list(lemma.states.iter().map(state)),
        numbers(&lemma.first),
        list(lemma.nodes.iter().enumerate().map(node)),
    );
    define(text, format!("lemma_{index}"), &term)
}
