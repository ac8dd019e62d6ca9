//! From a verified certificate to the words, tables and figures that explain it.

mod automata;
mod hints;
mod lemma;
mod refutation;
mod sums;

use super::document::{Block, Document};
use super::figure::Room;
use crate::certificate::Checked;
use crate::sums::decompose::Theorem;
use tenet_check::format::{Proof, Statement};

/// So many lemmas, automata or invariants are shown one by one.
const MAX_PARTS: usize = 8;

pub fn document(checked: &Checked, room: Room) -> Document {
    let title = match checked.statement {
        Statement::Refutation(_) => "A counterexample",
        Statement::Automata(_) => "Facts about automata",
        _ => "A theorem on sums",
    };
    let mut document = Document::new(title, &checked.typeset_sentence());
    match (&checked.statement, &checked.proof) {
        (Statement::Refutation(refuted), _) => refutation::explain(&mut document, refuted),
        (Statement::Automata(claim), Proof::Invariants(invariants)) => {
            automata::explain(&mut document, claim, invariants, room);
        }
        (statement, _) => {
            if let Some(theorem) = Theorem::of(statement) {
                sums::explain(&mut document, theorem, checked, room);
            }
        }
    }
    digests(&mut document, checked);
    trust(&mut document, &checked.statement);
    document
}

fn digests(document: &mut Document, checked: &Checked) {
    document.heading("Digests");
    document.paragraph(
        "The SHA-256 digest of the statement, in canonical form. A paper can cite it, since it \
         stays the same for any other proof:",
    );
    (document.blocks).push(Block::Code(checked.statement_digest.clone()));
    document.paragraph(format!(
        "The SHA-256 digest of the certificate file, which has {} bytes:",
        checked.bytes.len()
    ));
    (document.blocks).push(Block::Code(checked.file_digest.clone()));
}

fn trust(document: &mut Document, statement: &Statement) {
    document.heading("What must be trusted");
    document.paragraph(
        "This report explains a proof and is not one. The certificate was verified when the \
         report was written. To verify it yourself, run the checker, and compare the statement \
         and the digests that it prints:",
    );
    (document.blocks).push(Block::Code("tenet-check CERTIFICATE.json".to_owned()));
    document.paragraph(
        "You then trust the checker's source, the argument that its rules are sound, its \
         libraries for JSON and SHA-256, the Rust compiler and your computer. You need not trust \
         the program that found the proof. A digest tells which statement or file is meant, and \
         is no evidence that it is true.",
    );
    document.paragraph(match statement {
        Statement::Automata(_) => {
            "You also trust that the automata in the certificate are the ones that you mean. \
             Their names are only labels, and the checker has not seen the files that they came from."
        }
        _ => {
            "No automaton or table has to be believed: the checker derives each step from the \
             definition of the summands."
        }
    });
}
