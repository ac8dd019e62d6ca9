//! The argument that all theorems on sums share, in the least generality that this one needs.

use crate::publish::report::document::Document;
use crate::sums::targets::Targets;
use crate::sums::theorem::Theorem;
use crate::sums::wording;
use tenet_check::format::WideLemma;

/// Whether a node speaks of only some words. Otherwise the last digit tells all that is needed.
pub fn has_classes(lemma: &WideLemma) -> bool {
    lemma.nodes.iter().any(|node| node.class.0.get() > 1)
}

/// Returns a reference to the lemma that makes a proof of an invariant.
pub fn explain(document: &mut Document, theorem: &Theorem, lemmas: &[WideLemma]) -> String {
    document.heading("Cases and states");
    cases(document, theorem);
    states(document);
    let step = step_lemma(document);
    let class = lemmas
        .iter()
        .any(has_classes)
        .then(|| classes(document, theorem));
    invariants(document, class.is_some());
    induction_lemma(document, &step, class.as_deref())
}

fn cases(document: &mut Document, theorem: &Theorem) {
    let kinds = Vec::from_iter(
        theorem
            .kinds()
            .into_iter()
            .map(|kind| theorem.radix().of(kind)),
    );
    let mirror = match (
        kinds.iter().any(|kind| !kind.anti()),
        kinds.iter().any(|kind| kind.anti()),
    ) {
        (true, false) => "is $a$ itself",
        (false, true) => "is $b − 1 − a$",
        _ => "is $a$ in a palindrome, and $b − 1 − a$ in an antipalindrome",
    };
    let summand = match (
        kinds.iter().any(|kind| !kind.generalized()),
        kinds.iter().any(|kind| kind.generalized()),
    ) {
        (true, false) => "A summand is a shape whose first digit is not 0.",
        (false, true) => "So the summands are the shapes.",
        _ => {
            "A generalized summand is any shape, and another one is a shape whose first digit is not 0."
        }
    };
    let targets = match theorem.targets() {
        Targets::ALL => "all natural numbers".to_owned(),
        targets => format!("the {}", wording::numbers(targets)),
    };
    document.paragraph(format!(
        "The *targets* are {targets}. A *word* is a string of digits, leading zeros allowed, and also \
         stands for its value. The *mirror* $a^{{∗}}$ of a digit $a$ {mirror}. A *shape* is a word in \
         which the $i$-th digit from the right is the mirror of the $i$-th from the left. {summand}"
    ));
    let mixed = match kinds.len() {
        1 => "",
        _ => " Each of these has a stated kind, which decides its shapes and its mirror.",
    };
    document.paragraph(format!(
        "A *case* lists offsets $d_{{1}}, …, d_{{k}}$ and perhaps some fixed summands, whose total \
         is $c$.{mixed} A number of $n$ digits *fits* the case if it is $c$ plus one summand of each \
         length $n − d_{{i}}$. The *depth* $D$ of the case is the greatest of 0 and its offsets."
    ));
}

fn states(document: &mut Document) {
    document.paragraph(
        "The proof reads a target from both ends, a first digit $h$ and a last digit $l$ at a \
         time, and chooses the outer digits of the summands as it goes. A *state* $(C, u, v)$ is a \
         case $C$ with two integers, which are what is still owed at the high and at the low end. \
         The state *finishes* a word $w$ of $m ≥ D$ digits if",
    );
    document.display(&["w + u·b^{m−D} + v = s_{1} + ⋯ + s_{k}"]);
    document.paragraph(
        "for some shapes $s_{i}$ of the lengths $m − d_{i}$. On the pair $(h, l)$ it *steps* to \
         $(C, u′, v′)$ if there are digits $a_{1}, …, a_{k}$ with",
    );
    document.display(&[
        "u′ = b·u + h·b^{D} − ∑ a_{i}·b^{D−d_{i}},",
        "b·v′ = v + l − ∑ a_{i}^{∗}.",
    ]);
    document.paragraph(
        "The *start state* of the case is $(C, 0, −c)$. A *first step* is a step from a start \
         state in which each $a_{i}$ is a digit that its summand may begin with.",
    );
}

fn step_lemma(document: &mut Document) -> String {
    let reference = document.lemma(|document| {
        document.paragraph(
            "Let the word $w$ have the first digit $h$, the last digit $l$, and the word $w′$ \
             between them. If a state steps on $(h, l)$ to one that finishes $w′$, then it finishes \
             $w$. If that is a first step, then $w$ fits the state's case.",
        );
    });
    document.proof(|document| {
        document.paragraph(
            "Let $w$ have $m$ digits, so that $w = h·b^{m−1} + b·w′ + l$, and let the shapes \
             $t_{i}$ finish $w′$. Put $a_{i}$ before $t_{i}$ and its mirror behind. This gives a shape \
             of length $m − d_{i}$, with the value $s_{i} = a_{i}·b^{m−d_{i}−1} + b·t_{i} + \
             a_{i}^{∗}$. Multiply the equation $w′ + u′·b^{m−2−D} + v′ = ∑ t_{i}$ by $b$, and put in \
             the two equations of the step. The result is $w + u·b^{m−D} + v = ∑ s_{i}$. After a \
             first step this reads $w − c = ∑ s_{i}$, and each $s_{i}$ is a summand.",
        );
    });
    reference
}

fn classes(document: &mut Document, theorem: &Theorem) -> String {
    let targets = theorem.targets();
    let residue = if targets.residue == 0 {
        "0".to_owned()
    } else {
        format!("−{}", targets.residue)
    };
    document.heading("Residues");
    document.paragraph(format!(
        "The *class* $[M, x, y]$ holds the words $w$ for which $M$ divides $w + x·b^{{m}} + y$, where \
         $m$ is the length of $w$. So the targets lie in $[{}, 0, {residue}]$. Let $g = gcd(b, M)$. The \
         class *admits* the pair $(h, l)$ if $g$ divides $y + l$. On that pair it *leads to* $[M′, \
         x′, y′]$ if, with $δ = x′ − b·x − h$,",
        targets.modulus
    ));
    document.display(&["g·M′ ∣ M,", "M′ ∣ (b − 1)·δ,", "g·M′ ∣ b·(δ + y′) − y − l."]);
    let reference = document.lemma(|document| {
        document.paragraph(
            "If a class holds the word $w$, made of $h$, $w′$ and $l$ as above, then it admits \
             $(h, l)$, and each class that it leads to on $(h, l)$ holds $w′$.",
        );
    });
    document.proof(|document| {
        document.paragraph(
            "Let $W = w + x·b^{m} + y$ and $W′ = w′ + x′·b^{m−2} + y′$. Now $g$ divides both $W$ and \
             $b$, and so it divides $y + l$. Further, $b·W′ = W + δ·b·(b^{m−2} − 1) + (b·(δ + y′) − y \
             − l)$, and $g·M′$ divides each of these three terms. So $M′$ divides $(b/g)·W′$. It is \
             prime to $b/g$, since it divides $M/g$. Hence it divides $W′$.",
        );
    });
    reference
}

fn invariants(document: &mut Document, has_classes: bool) {
    let when = |text: &'static str| if has_classes { text } else { "" };
    document.heading("Invariants");
    document.paragraph(format!(
        "An *invariant* speaks of all lengths, of the even ones, or of the odd ones. It has finitely \
         many *nodes*. Each node has a set of states, {}a *least length*, and for each pair \
         $(h, l)${} a *successor*, which is a node. The *first table* gives a node for each pair of \
         first and last digits that a target can have. Four conditions must hold.",
        when("a class, "),
        when(" that its class admits"),
    ));
    let conditions = [
        "No state of a node has a depth above the node's least length.".to_owned(),
        format!(
            "Each state of a node's successor on $(h, l)$ is one step on $(h, l)$ from some state \
             of the node.{}",
            when(" The node's class leads to the successor's.")
        ),
        format!(
            "Let $m$ be a length of the invariant, not below a node's least length, and let $m − 2$ \
             be below the least length of one of its successors. Then each word of $m$ digits{} is \
             finished by some state of the node.",
            when(" in the node's class")
        ),
        format!(
            "Each state of the node that the first table gives for $(h, l)$ is reached by a first \
             step on $(h, l)$.{}",
            when(" The targets' class leads to that node's.")
        ),
    ];
    document.items(conditions.iter());
    document.paragraph("Each condition is a finite computation.");
}

fn induction_lemma(document: &mut Document, step: &str, class: Option<&str>) -> String {
    let reference = document.lemma(|document| {
        document.paragraph(
            "Let $n$ be a length of an invariant, and let no node in its first table have a least \
             length above $n − 2$. Then each target of $n$ digits fits one of the invariant's cases.",
        );
    });
    let in_class = if class.is_some() {
        " in the node's class"
    } else {
        ""
    };
    let stays = class.map(|class| format!(" By {class}, $w′$ is in the class of that node."));
    let stays = stays.unwrap_or_default();
    document.proof(|document| {
        document.paragraph(format!(
            "We claim that for each node, and each length $m$ of the invariant from the node's least \
             length on, each word $w$ of $m$ digits{in_class} is finished by a state of the node. By \
             condition 1 this has a meaning. Use induction on $m$. Where condition 3 applies, it is \
             the claim. Otherwise split $w$ into $h$, $w′$ and $l$, and go to the successor on \
             $(h, l)$.{stays} By induction one of its states finishes $w′$. By condition 2 and \
             {step}, a state of the node finishes $w$."
        ));
        document.paragraph(format!(
            "Now split a target of $n$ digits in the same way, and go to the node that the first \
             table gives.{stays} By the claim one of its states finishes $w′$. By condition 4 and \
             {step}, the target fits that state's case."
        ));
    });
    reference
}
