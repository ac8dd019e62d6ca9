//! A counterexample, and in what way the claim fails at it.

use super::sums::{addition, define};
use crate::base::cast::index;
use crate::publish::report::document::{Document, counted};
use crate::sums::decompose::Theorem;
use crate::sums::digits::{has_parity, spell};
use tenet_check::format::Refutation;

pub fn explain(document: &mut Document, refuted: &Refutation) {
    let Some(theorem) = Theorem::of(&refuted.claim) else {
        return;
    };
    let (digits, number) = (theorem.digits(), index(refuted.counterexample));
    let word = digits.word(number, digits.length(number).max(1));
    define(document, digits);
    document.heading("Why the claim fails");
    let target = has_parity(number, theorem.targets());
    let summands = target.then(|| theorem.search_summands(number)).flatten();
    let flaw = match (theorem, &summands, theorem.lists(number)) {
        (Theorem::Lengths(_), ..) => "It is a sum by none of the cases.".to_owned(),
        _ if !target => "The claim names it, but it has the wrong parity for a target.".to_owned(),
        (Theorem::Sum(claim), None, false) => format!(
            "It is not a sum of at most {}, and the claim does not list it as an exception.",
            counted(claim.at_most.get().into(), "summand")
        ),
        (_, None, true) => {
            "The claim says that it needs all the summands, but it is an exception.".to_owned()
        }
        (_, Some(_), true) => "The claim lists it as an exception, but it has a sum.".to_owned(),
        (_, Some(summands), false) => format!(
            "The claim says that it needs all the summands, but it is a sum of {}.",
            summands.len()
        ),
    };
    document.summary(format!(
        "In base {}, the number {number} is {}. {flaw}",
        digits.base,
        spell(word.iter().copied())
    ));
    addition(document, digits, &summands.unwrap_or_default(), &word);
    document.paragraph(
        "The certificate holds only the claim and this number. The checker lists every summand \
         up to the number, and tries their sums itself.",
    );
}
