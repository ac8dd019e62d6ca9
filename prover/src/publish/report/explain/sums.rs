//! A `sum` or `lengths` theorem: its terms, its method, and one number taken through the proof.

use super::{MAX_PARTS, lemma};
use crate::base::cast::{byte, index};
use crate::certificate::Checked;
use crate::publish::report::document::{Addition, Block, Document, counted};
use crate::publish::report::figure::Room;
use crate::sums::decompose::walk::{self, Trail};
use crate::sums::decompose::{self, Theorem, Word};
use crate::sums::digits::{Digits, has_parity, spell};
use tenet_check::format::{Lemma, Sum};

pub fn explain(document: &mut Document, theorem: Theorem, checked: &Checked, room: Room) {
    let lemmas = checked.lemmas();
    define(document, theorem.digits());
    if let Theorem::Sum(claim) = theorem {
        exceptions(document, claim, theorem);
    }
    let open = |&n: &usize| theorem.speaks_of_length(n) && walk::lemma_for(lemmas, n).is_none();
    let latest = lemmas.iter().map(walk::start).max().unwrap_or(0);
    let start = (0..latest).rfind(open).map(|n| n + 1);
    method(document, theorem, start);
    let length = (latest.max(8) + 6..).find(|&n| theorem.speaks_of_length(n));
    example(document, theorem, checked, length.unwrap_or_default());
    for (at, lemma) in lemmas.iter().enumerate().take(MAX_PARTS) {
        lemma::explain(document, theorem, at, lemma, room);
    }
    if lemmas.len() > MAX_PARTS {
        let more = counted(lemmas.len() - MAX_PARTS, "more lemma");
        document.summary(format!("The certificate has {more}."));
    }
}

pub fn define(document: &mut Document, digits: Digits) {
    let (base, top) = (digits.base, digits.base - 1);
    let definition = match digits.anti() {
        false => {
            format!("A base-{base} palindrome reads the same in both directions.")
        }
        true => format!(
            "In a base-{base} antipalindrome, any two digits at the same distance from the two \
             ends add up to {top}."
        ),
    };
    let zeros = match digits.generalized() {
        true => "A generalized one may be written with leading zeros, which count in its length.",
        false => "Its first digit is not 0.",
    };
    document.paragraph(format!("{definition} {zeros}"));
}

fn exceptions(document: &mut Document, claim: &Sum, theorem: Theorem) {
    let digits = theorem.digits();
    let in_base = |number: usize| digits.word(number, digits.length(number));
    document.heading("Exceptions");
    if claim.except.is_empty() {
        document.paragraph("There are none. Zero counts as the empty sum.");
    } else {
        document.paragraph(format!(
            "The list has {}, and is exact: the checker has tried every sum for each of them.",
            counted(claim.except.len(), "number")
        ));
        let row = |&number: &u32| [number.to_string(), spell(in_base(index(number)))];
        document.table(&["Exception", "In the base"], claim.except.iter().map(row));
    }
    let tight = claim.tight_at.map(index);
    if let Some((number, summands)) = tight.and_then(|n| Some((n, theorem.search_summands(n)?))) {
        document.paragraph(format!(
            "The bound of {} is tight, since no fewer summands give {number}.",
            claim.at_most
        ));
        addition(document, digits, &summands, &in_base(number));
    }
}

/// `start` is absent if the lemmas cover all that is claimed.
fn method(document: &mut Document, theorem: Theorem, start: Option<usize>) {
    document.heading("How the proof goes");
    let base = theorem.digits().base;
    document.paragraph(match start {
        Some(start) => format!(
            "The numbers of {start} or more digits in base b = {base} are settled by induction. \
             The checker tries the shorter ones one by one."
        ),
        None => format!("The proof is an induction on the number of digits in base b = {base}."),
    });
    document.paragraph(
        "A case fixes the lengths n − d of the summands for a number of n digits. Its depth D is \
         the greatest of 0 and these offsets d. The number is read from both ends, a first digit \
         h and a last digit l at a time, and the outer digits a of the summands are chosen along \
         with them. A state (case, u, v) records what is still owed at the high and the low end. \
         It steps to the state with",
    );
    document.blocks.push(Block::Formula {
        html: "<span><i>u</i>′ = <i>bu</i> + <i>hb</i><sup><i>D</i></sup> − \
               Σ <i>ab</i><sup><i>D</i>−<i>d</i></sup>,</span> \
               <span><i>bv</i>′ = <i>v</i> + <i>l</i> − Σ mirror(<i>a</i>),</span>",
        latex: r"u' = bu + hb^D - \sum ab^{D-d}, \qquad bv' = v + l - \sum \mathrm{mirror}(a),",
    });
    document.paragraph(
        "where mirror(a) is the digit opposite a in its summand. A lemma's invariant is a graph \
         whose nodes are sets of states. Each node claims that, whatever digits remain, one of \
         its states can complete the sum, provided that at least a stated number of them remain. \
         For each pair (h, l) it names a successor, all of whose states are one step from its \
         own. So each claim follows from claims about two digits fewer, and the checker tries \
         the shortest words directly.",
    );
}

fn example(document: &mut Document, theorem: Theorem, checked: &Checked, length: usize) {
    let digits = theorem.digits();
    // The digest gives digits that nobody has picked.
    let hex = checked.statement_digest.as_bytes();
    let digit = |at: usize| usize::from(hex[at % 64]) * 7 + usize::from(hex[(at + 32) % 64]);
    let mut target = Vec::from_iter((0..length).map(|at| byte(digit(at) % digits.base)));
    target[0] = target[0].max(1);
    target[length - 1] ^= u8::from(!has_parity(target[length - 1].into(), theorem.targets()));
    let Ok(found) = theorem.decompose(checked.lemmas(), &target) else {
        return;
    };
    document.heading("A worked addition");
    document.paragraph(format!(
        "Following the proof for one number of {length} digits gives this sum in base {}. The \
         carries are above it.",
        digits.base
    ));
    addition(document, digits, &found.summands, &target);
    if let Some(trail) = &found.trail {
        steps(document, trail, &checked.lemmas()[trail.lemma], &target);
    }
}

pub fn addition(document: &mut Document, digits: Digits, summands: &[Word], total: &[u8]) {
    if summands.is_empty() {
        return;
    }
    let columns = Addition::new(digits.base, summands, total);
    document.blocks.push(Block::Addition(columns));
    if digits.base != 10 {
        let decimal = |word: &[u8]| decompose::value(digits, word).to_string();
        let terms = Vec::from_iter(summands.iter().map(|word| decimal(word))).join(" + ");
        document.paragraph(format!("In decimal, {terms} = {}.", decimal(total)));
    }
}

fn steps(document: &mut Document, trail: &Trail, lemma: &Lemma, target: &[u8]) {
    document.paragraph(format!(
        "It uses case {} of lemma {}, with the lengths {}. The end digits lead through these \
         nodes, and a search completes the digits that then remain.",
        trail.case,
        trail.lemma,
        lemma::case(&lemma.cases[trail.case])
    ));
    let row = |(at, &(node, owed)): (usize, &(usize, walk::Owed))| {
        let last = target.len() - 1 - at;
        [
            spell([target[at], target[last]]),
            node.to_string(),
            lemma::state((trail.case, owed)),
            spell(target[at + 1..last].iter().copied()),
        ]
    };
    let head = &["End digits", "Node", "State used", "Digits that remain"];
    document.table(head, trail.steps.iter().enumerate().map(row));
}
